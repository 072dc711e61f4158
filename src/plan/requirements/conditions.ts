import {
  extrasAdmitted,
  PLATFORMS,
  type Platform,
  pythonsWhere,
  TARGETS,
  type Target,
} from "../../ecosystems/python/environment.ts";
import { type Marker, sizeOf } from "../../ecosystems/python/marker.ts";
import type { Declared, Metadata } from "../../ecosystems/python/metadata.ts";
import type { Evidence } from "../../model/evidence.ts";
import { Range } from "../../model/range.ts";
import { PYTHONS, relevantPythons, toVersionList } from "../../model/spack-ranges.ts";
import { formatVersionList } from "../../spack/version-list.ts";
import { groupBy, sameSet } from "../../support/collections.ts";
import { Failure } from "../../support/errors.ts";
import { rangeOfSpecifiers, type Specifier } from "../../versioning/specifiers.ts";

export type Phase = "build" | "run";

/** A condition that one `when=` can state. */
export interface RequirementCondition {
  python: Range;
  platform?: Platform;
  target?: Target;
  variant?: string;
}

/** An upstream requirement under one condition: what one `depends_on` could say. */
export interface Requirement {
  project: string;
  phase: Phase;
  when: RequirementCondition;
  range: Range;
  specifiers: Specifier[];
  extras: string[];
  evidence: Evidence;
}

/** A need whose extras have been turned into the dependency's variants. */
export interface SpackRequirement extends Requirement {
  settings: string[];
  /** Set where it comes from a compiled project's build definition. */
  native?: "library" | "program";
}

/** The Pythons that a release runs on. */
export function supportedPythons(metadata: Metadata): Range {
  return relevantPythons(rangeOfSpecifiers(metadata.python?.specifiers ?? []));
}

/** A release's requirements in one phase. `variants` maps the extras that count to their variants. */
export function expandRequirements(
  project: string,
  metadata: Metadata,
  phase: Phase,
  variants: ReadonlyMap<string, string>,
): Requirement[] {
  const reach = reacher(project, metadata[phase].declared);
  const always = reach("");
  const extras = phase === "run" ? [...variants] : [];
  return [["", undefined] as const, ...extras].flatMap(([extra, variant]) =>
    [...(extra ? reach(extra) : always)].flatMap(([requirement, grid]) => {
      const given = extra ? always.get(requirement) : undefined;
      if (given?.every((range, i) => grid[i]?.within(range))) return [];
      const { specifiers, evidence } = requirement;
      const need = { project: requirement.project, phase, specifiers, evidence };
      return conditionsOf(grid).map((when) => ({
        ...need,
        when: { ...when, variant },
        range: rangeOfSpecifiers(specifiers),
        extras: requirement.extras,
      }));
    }),
  );
}

const HOSTS = PLATFORMS.flatMap((platform) => TARGETS.map((target) => ({ platform, target })));

/** For each of HOSTS, the Pythons on which something holds. */
type Grid = Range[];

function gridOf(marker: Marker, extra: string): Grid {
  return HOSTS.map((host) => pythonsWhere(marker, { ...host, extra }));
}

/** Extras that name each other multiply the work. A step is one comparison, or one extra named. */
const MAX_STEPS = 100_000;

/** Gives the requirements that asking for an extra brings in, through the project's own extras too. */
function reacher(
  project: string,
  declared: readonly Declared[],
): (extra: string) => Map<Declared, Grid> {
  const lines = declared.map((requirement) => ({
    requirement,
    admitted: extrasAdmitted(requirement.marker),
    cost: Math.max(1, sizeOf(requirement.marker)) + requirement.extras.length,
  }));
  const union = (a: Grid, b?: Grid) => (b ? a.map((range, i) => range.or(b[i] ?? Range.NONE)) : a);
  let steps = 0;
  return (extra) => {
    const found = new Map<Declared, Grid>();
    const asked = new Map<string, Grid>();
    const queue = [{ name: extra, grid: HOSTS.map(() => Range.ALL) }];
    for (const { name, grid } of queue) {
      const before = asked.get(name);
      if (before?.every((range, i) => grid[i]?.within(range))) continue;
      asked.set(name, union(grid, before));
      for (const { requirement, admitted, cost } of lines) {
        if (admitted && !admitted.includes(name)) continue;
        steps += cost;
        if (steps > MAX_STEPS) {
          const problem = `the markers and extras of ${project} expand past the limit of ${MAX_STEPS} steps`;
          throw new Failure("too-large", problem, { remedy: "edit its recipe by hand" });
        }
        const { marker } = requirement;
        const holds = marker
          ? gridOf(marker, name).map((range, i) => range.and(grid[i] ?? Range.NONE))
          : grid;
        if (holds.every((range) => range.empty)) continue;
        if (requirement.project !== project)
          found.set(requirement, union(holds, found.get(requirement)));
        else queue.push(...requirement.extras.map((own) => ({ name: own, grid: holds })));
      }
    }
    return found;
  };
}

/**
 * Splits a grid into conditions, since a `when=` cannot say "or" or "not". Excluding FreeBSD or
 * POWER alone is not worth a line each for all the rest, so there the dependency is kept.
 */
function conditionsOf(grid: Grid): RequirementCondition[] {
  const [only = Range.NONE, ...others] = new Set(grid);
  if (others.length === 0)
    return [{ python: relevantPythons(only) }].filter((when) => !when.python.empty);
  const cells = HOSTS.map((host, i) => ({
    ...host,
    python: relevantPythons(grid[i] ?? Range.NONE),
  }));
  type Cell = (typeof cells)[number];
  const agree = (some: Cell[]) => some.every((cell) => some[0]?.python.equals(cell.python));
  const common = (cell: Cell) => cell.platform !== "freebsd" && cell.target !== "ppc64le";
  const byTarget = (some: Cell[], platform?: Platform): RequirementCondition[] => {
    const [first] = some;
    if (first && !first.python.empty && agree(some.filter((cell) => cell.target !== "ppc64le"))) {
      return [{ python: first.python, platform }];
    }
    return some.map(({ python, target }) => ({ python, platform, target }));
  };
  const targets = [...groupBy(cells, (cell) => cell.target).values()];
  const anyPlatform =
    targets.every((some) => agree(some.filter((cell) => cell.platform !== "freebsd"))) &&
    (cells.some((cell) => common(cell) && !cell.python.empty) || targets.every(agree));
  const conditions = anyPlatform
    ? byTarget(targets.map(([first]) => first))
    : [...groupBy(cells, (cell) => cell.platform)].flatMap(([platform, some]) =>
        byTarget(some, platform),
      );
  return conditions.filter((when) => !when.python.empty);
}

/** The terms of a `when=`, without the bounds on Python that the release has anyway. */
export function conditionTerms(
  { python, platform, target, variant }: RequirementCondition,
  supported: Range,
): string[] {
  const pythons = supported.and(PYTHONS);
  const within = python.and(pythons);
  const range = Range.union([
    python,
    python.has(pythons.floor) ? Range.below(pythons.floor) : Range.NONE,
    Range.from(within.cap).and(pythons).empty ? Range.from(within.cap) : Range.NONE,
  ]);
  return [
    variant && `+${variant}`,
    platform && `platform=${platform}`,
    target && `target=${target}:`,
    !pythons.within(python) && `^python@${formatVersionList(toVersionList(range))}`,
  ].filter((term) => typeof term === "string");
}

export function sameRequirement(a: SpackRequirement, b: SpackRequirement): boolean {
  return (
    a.phase === b.phase &&
    a.range.equals(b.range) &&
    sameSet(a.extras, b.extras) &&
    a.when.python.equals(b.when.python) &&
    (["platform", "target", "variant"] as const).every((key) => a.when[key] === b.when[key])
  );
}

/** Whether `outer` holds whenever `inner` does. */
export function covers(outer: RequirementCondition, inner: RequirementCondition): boolean {
  const fixed = (["platform", "target", "variant"] as const).every(
    (key) => outer[key] === undefined || outer[key] === inner[key],
  );
  return fixed && inner.python.within(outer.python);
}

/** Whether upstream asked for the dependency before wherever it does now. */
export function wasRequired(
  { when }: SpackRequirement,
  before: readonly SpackRequirement[],
  pythons: Range,
): boolean {
  const arising = { ...when, python: when.python.and(pythons) };
  const alike = before.filter((old) => covers({ ...old.when, python: Range.ALL }, arising));
  return (
    alike.length > 0 && arising.python.within(Range.union(alike.map((old) => old.when.python)))
  );
}

import type { Evidence } from "../python/declaration.ts";
import {
  extrasAdmitted,
  PLATFORMS,
  type Platform,
  pythonsWhere,
  TARGETS,
  type Target,
} from "../python/environment.ts";
import { type Marker, sizeOf } from "../python/marker.ts";
import type { Declared, Metadata } from "../python/metadata.ts";
import { Range } from "../python/range.ts";
import { rangeOf, type Specifier } from "../python/specifier.ts";
import { formatVersionList } from "../spack/version-list.ts";
import { groupBy, sameSet } from "../support/collections.ts";
import { Failure } from "../support/errors.ts";
import { PYTHONS, relevantPythons, toVersionList } from "./ranges.ts";

export type Phase = "build" | "run";

/** A condition that one `when=` can state. */
export interface Where {
  python: Range;
  platform?: Platform;
  target?: Target;
  variant?: string;
}

/** An upstream requirement under one condition: what one `depends_on` could say. */
export interface Need {
  project: string;
  phase: Phase;
  where: Where;
  range: Range;
  specifiers: Specifier[];
  extras: string[];
  evidence: Evidence;
}

/** A need whose extras have been turned into the dependency's variants. */
export interface Demand extends Need {
  settings: string[];
  /** Set where it comes from a compiled project's build definition. */
  native?: "library" | "program";
}

/** The Pythons that a release runs on. */
export function supportedPythons(metadata: Metadata): Range {
  return relevantPythons(rangeOf(metadata.python?.specifiers ?? []));
}

/** A release's requirements in one phase. `variants` maps the extras that count to their variants. */
export function needsOf(
  project: string,
  metadata: Metadata,
  phase: Phase,
  variants: ReadonlyMap<string, string>,
): Need[] {
  const reach = reacher(project, metadata[phase].declared);
  const always = reach("");
  const extras = phase === "run" ? [...variants] : [];
  return [["", undefined] as const, ...extras].flatMap(([extra, variant]) =>
    [...(extra ? reach(extra) : always)].flatMap(([requirement, grid]) => {
      const given = extra ? always.get(requirement) : undefined;
      if (given?.every((range, i) => grid[i]?.within(range))) return [];
      const { specifiers, evidence } = requirement;
      const need = { project: requirement.project, phase, specifiers, evidence };
      return conditionsOf(grid).map((where) => ({
        ...need,
        where: { ...where, variant },
        range: rangeOf(specifiers),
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
const MOST_STEPS = 100_000;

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
        if (steps > MOST_STEPS) {
          const problem = `the markers and extras of ${project} expand past the limit of ${MOST_STEPS} steps`;
          throw new Failure("too-large", `${problem}; edit its recipe by hand`);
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
function conditionsOf(grid: Grid): Where[] {
  const [only = Range.NONE, ...others] = new Set(grid);
  if (others.length === 0)
    return [{ python: relevantPythons(only) }].filter((where) => !where.python.empty);
  const cells = HOSTS.map((host, i) => ({
    ...host,
    python: relevantPythons(grid[i] ?? Range.NONE),
  }));
  type Cell = (typeof cells)[number];
  const agree = (some: Cell[]) => some.every((cell) => some[0]?.python.equals(cell.python));
  const common = (cell: Cell) => cell.platform !== "freebsd" && cell.target !== "ppc64le";
  const byTarget = (some: Cell[], platform?: Platform): Where[] => {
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
  return conditions.filter((where) => !where.python.empty);
}

/** The terms of a `when=`, without the bounds on Python that the release has anyway. */
export function termsOf({ python, platform, target, variant }: Where, supported: Range): string[] {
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

export function sameDemand(a: Demand, b: Demand): boolean {
  return (
    a.phase === b.phase &&
    a.range.equals(b.range) &&
    sameSet(a.extras, b.extras) &&
    a.where.python.equals(b.where.python) &&
    (["platform", "target", "variant"] as const).every((key) => a.where[key] === b.where[key])
  );
}

/** Whether `outer` holds whenever `inner` does. */
export function covers(outer: Where, inner: Where): boolean {
  const fixed = (["platform", "target", "variant"] as const).every(
    (key) => outer[key] === undefined || outer[key] === inner[key],
  );
  return fixed && inner.python.within(outer.python);
}

/** Whether upstream asked for the dependency before wherever it does now. */
export function wasAsked({ where }: Demand, before: readonly Demand[], pythons: Range): boolean {
  const arising = { ...where, python: where.python.and(pythons) };
  const alike = before.filter((old) => covers({ ...old.where, python: Range.ALL }, arising));
  return (
    alike.length > 0 && arising.python.within(Range.union(alike.map((old) => old.where.python)))
  );
}

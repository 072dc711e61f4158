import { comparePoints, type Point, Range, samePoint } from "../../python/range.ts";
import { parseVersion } from "../../python/version.ts";
import type { Recipe } from "../../spack/recipe.ts";
import type { Version } from "../../spack/version.ts";
import { Window } from "../../spack/window.ts";
import { sameSet, uniqueBy } from "../../support/collections.ts";
import { isRare, reportLackingVariants, reportNoRecipe } from "../availability.ts";
import { type Bump, demandsOf, type Subject, toSubjects, variantsOf } from "../demands.ts";
import type { Catalog, ReleaseFacts } from "../facts.ts";
import { wantIn } from "../merge/cells.ts";
import { decide, inheritedBy, linesOf } from "../merge/decide.ts";
import { applyDecisions } from "../merge/edits.ts";
import { overall } from "../merge/goal.ts";
import {
  combine,
  implicationsOf,
  type Line,
  lineHolds,
  type Situation,
  situationsFor,
  type Terms,
  toLine,
  whereHolds,
} from "../merge/lines.ts";
import { type Demand, supportedPythons } from "../needs.ts";
import { Report } from "../plan.ts";
import { PYTHONS, relevantPythons } from "../ranges.ts";
import { cite, requirementOf } from "../wording.ts";
import { type Checked, type Fault, isExplained } from "./fault.ts";

/** A listed version seen as a bump from itself, so that the merge can mend it. */
export function bumpOf(
  recipe: Recipe,
  version: Checked["version"],
  release: ReleaseFacts,
  catalog: Catalog,
): Bump {
  const { project, metadata, filename } = release;
  const [window, report] = [
    new Window(recipe, version, version),
    new Report(recipe.name, version.text),
  ];
  return {
    project,
    window,
    before: metadata,
    after: metadata,
    wheel: filename.endsWith(".whl"),
    catalog,
    report,
  };
}

/** One dependency of one version: upstream's needs, and the recipe's lines. */
interface Case {
  recipe: Recipe;
  bump: Bump;
  subject: Subject & { name: string };
  subjects: readonly Subject[];
  lines: Line[];
  /** The situations that the release supports. */
  situations: Situation[];
  older: { version: Checked["version"]; demands: Demand[] }[];
}

/** Where the recipe asks less of a dependency than upstream does, or more. */
export function requirementFaults(
  recipe: Recipe,
  { version, older }: Checked,
  release: ReleaseFacts,
  catalog: Catalog,
): Fault[] {
  const bump = bumpOf(recipe, version, release, catalog);
  const variants = variantsOf(recipe, bump);
  const supported = supportedPythons(bump.after);
  const demands = demandsOf(bump, bump.after, variants, recipe).filter(
    ({ where }) => !where.python.and(supported).empty,
  );
  const history = older.map((one) => ({
    ...one,
    demands: demandsOf(bump, one.release.metadata, variants, recipe),
  }));
  const subjects = toSubjects([], demands);
  const { report } = bump;

  const faults = subjects.flatMap((subject): Fault[] => {
    const { name } = subject;
    for (const demand of subject.after) {
      if (name) reportLackingVariants(demand, name, "note", report);
      else reportNoRecipe(demand, "review", bump);
    }
    const unread = recipe.unreadDependencies.find(
      (line) => line.name === name && line.when.admits(version),
    );
    if (!name) return [];
    if (unread) {
      const message = `${cite(recipe, unread.directive)} cannot be read without running the recipe, so \`${name}\` was not checked.`;
      return [
        {
          severity: "note",
          reason: "unreadable-line",
          message,
          dependency: name,
          evidence: [],
          line: unread.directive.line,
        },
      ];
    }
    const all = linesOf(recipe, subject, bump).filter(({ dependency }) =>
      dependency.when.admits(version),
    );
    // Where the maintainers have it only under conditions of their own, those are not questioned.
    const plain = all.filter(({ foreign }) => foreign.length === 0);
    const lines =
      plain.length > 0 || inheritedBy(recipe, name)
        ? plain
        : all.filter(({ foreign }) => sameSet(foreign, all[0]?.foreign ?? []));
    const wheres = subject.after.map(({ where }) => where);
    const situations = situationsFor(
      wheres,
      lines,
      supported,
      implicationsOf(recipe, version),
    ).filter(({ python }) => supported.has(python));
    const past = history.map((one) => ({
      ...one,
      demands: one.demands.filter((demand) => demand.name === name),
    }));
    const one: Case = {
      recipe,
      bump,
      subject: { ...subject, name },
      subjects,
      lines,
      situations,
      older: past,
    };
    const unique = uniqueBy(
      subject.after.flatMap((demand) => shortfall(one, demand)),
      ({ message }) => message,
    );
    return [...unique, ...lines.flatMap((line) => excess(one, line))];
  });
  const line = recipe.entryOf(version)?.directive.line;
  return [...faults, ...report.findings.map((finding) => ({ ...finding, line }))];
}

/** The merge mends a fault when told that upstream used to ask for `before`. */
function mender({ recipe, bump, subject, subjects }: Case, before: Demand[]): Fault["mend"] {
  return (report) => {
    const scratch = { ...bump, report: new Report(recipe.name, "") };
    const edited = applyDecisions(
      recipe,
      decide(recipe, { ...subject, before }, scratch),
      subjects,
      scratch,
    );
    for (const { lines, upstream } of scratch.report.changes) {
      report.change({
        kind: "mended",
        dependency: subject.name,
        lines,
        upstream: { before: [], after: upstream.after },
      });
    }
    return { recipe: edited };
  };
}

/** What the recipe's direct dependencies always bring along at run time, and so have there during its build. */
function broughtAlong({ recipe, bump, subject }: Case): Terms[] {
  const direct = recipe.dependencies.filter(
    ({ when }) =>
      when.admits(bump.window.version) && when.settings.length + when.edges.length === 0,
  );
  return direct.flatMap(({ name }) => {
    const lines = bump.catalog.recipe(name)?.dependencies ?? [];
    const always = lines.filter(
      (line) =>
        line.name === subject.name && line.types.includes("run") && line.when.specs.length === 0,
    );
    return always.map((line) => ({ ...toLine(line, []), types: ["build"] }));
  });
}

function shortfall(one: Case, demand: Demand): Fault[] {
  const { recipe, bump, subject, lines } = one;
  const { name, after } = subject;
  const implied = implicationsOf(
    recipe,
    bump.window.version,
  )(demand.where.variant ? [demand.where.variant] : []);
  const situations = one.situations.filter(
    (at) => whereHolds(demand.where, at) && sameSet(at.variants, implied),
  );
  const given = [
    inheritedBy(recipe, name) ?? [],
    demand.phase === "build" ? broughtAlong(one) : [],
  ].flat();
  const haves = situations.map((at) =>
    combine([...given, ...lines.filter((line) => lineHolds(line, at))]),
  );
  const nearest = lines.find((line) => situations.some((at) => lineHolds(line, at)))?.dependency
    .directive;
  const fault = (
    severity: Fault["severity"],
    reason: Fault["reason"],
    problem: string,
    before: Demand[],
  ): Fault[] => [
    {
      severity: isRare(demand) ? "note" : severity,
      reason,
      message: `Upstream requires ${requirementOf(demand)} to ${demand.phase}${problem}.`,
      dependency: name,
      evidence: [demand.evidence],
      line: (nearest ?? recipe.entryOf(bump.window.version)?.directive)?.line,
      mend:
        severity === "review" && !isRare(demand)
          ? mender(
              one,
              after.flatMap((x) => (x === demand ? before : x)),
            )
          : undefined,
    },
  ];

  // That Rust needs a C compiler is an inference, not something that upstream says.
  const inferred = name === "c" && sameSet(bump.after.native.systems, ["cargo"]);
  if (haves.includes(undefined) && !inferred) {
    return fault(
      "review",
      "missing",
      haves.some(Boolean)
        ? ", and the recipe has it in only some of those cases"
        : ", and the recipe leaves it out",
      [],
    );
  }
  // A line with no type is a link dependency, which Spack keeps installed too.
  const untyped = lines.some(({ dependency }) => !dependency.directive.args.has("type"));
  if (demand.phase === "run" && !untyped && haves.some((have) => !have?.types.includes("run"))) {
    return fault("review", "missing", ", and the recipe has it only to build", [
      { ...demand, phase: "build" },
    ]);
  }
  if (haves.some((have) => demand.settings.some((setting) => !have?.settings.includes(setting)))) {
    return fault(
      "review",
      "loose",
      `, and the recipe does not ask for \`${demand.settings.join("")}\``,
      [{ ...demand, settings: [], extras: [] }],
    );
  }
  const asked = situations.map(
    (at) => wantIn(after, at)[demand.phase]?.range.or(demand.range) ?? demand.range,
  );
  const beyond = Range.union(
    haves.map((have, i) => have?.range.minus(asked[i] ?? Range.ALL) ?? Range.NONE),
  );
  const wrong = name === "python" ? beyond.and(PYTHONS) : beyond;
  if (wrong.empty || inferred) return [];
  const listed = listedIn(wrong, one);
  const live = listed.find(({ deprecated, version }) => !deprecated || isJustRetired(version, one));
  const before = [{ ...demand, range: Range.ALL }];
  if (live) return fault("review", "loose", `, and the recipe admits ${live.version}`, before);
  // A cap that nothing exceeds yet will be exceeded. A floor that nothing lies below does no harm.
  // A pin on 1.2 that is written @1.2 is near enough until a 1.2.1 comes.
  const nearEnough = wrong.hasCap && demand.specifiers.some(({ operator }) => operator === "==");
  if (comparePoints(wrong.cap, demand.range.cap) > 0 && !nearEnough) {
    return fault("review", "loose", ", and the recipe has no such cap", before);
  }
  return listed[0]
    ? fault("note", "loose", `, and the recipe admits the deprecated ${listed[0].version}`, before)
    : [];
}

/** The Python series that Spack deprecated last is still many a cluster's own. */
function isJustRetired({ numbers }: Version, one: Case): boolean {
  const oldest = listedIn(Range.ALL, one).findLast(({ deprecated }) => !deprecated)?.version
    .numbers;
  return one.subject.name === "python" && numbers[1] === (oldest?.[1] ?? 0) - 1;
}

function listedIn(range: Range, { bump, subject }: Case) {
  const versions = bump.catalog.recipe(subject.name)?.versions ?? [];
  return versions.filter(
    ({ version }) => version.isPlain && parseVersion(version.text) && range.has(version.numbers),
  );
}

/**
 * A line that refuses what upstream allows. It is stale if upstream used to have that bound, and
 * suspect if it was written for this release with no comment. Else it is a maintainer's choice.
 */
function excess(one: Case, line: Line): Fault[] {
  const { recipe, bump, subject, older } = one;
  const { directive, when } = line.dependency;
  const own = subject.name === "python" ? relevantPythons(line.range) : line.range;
  const wantsOf = (demands: readonly Demand[]) =>
    one.situations
      .filter((at) => lineHolds(line, at))
      .flatMap((at) => overall(wantIn(demands, at))?.range ?? []);
  const allowed = Range.union(wantsOf(subject.after));
  if (allowed.empty || own.empty || subject.after.some(({ native }) => native)) return [];
  const capped = comparePoints(own.cap, allowed.cap) < 0;
  const floored = listedIn(allowed.and(Range.below(own.floor)), one).some(
    ({ deprecated }) => !deprecated,
  );
  const ends = (["cap", "floor"] as const).filter((end) => (end === "cap" ? capped : floored));
  if (ends.length === 0) return [];

  const had = (end: "cap" | "floor", point: Point) =>
    older.find(
      ({ version, demands }) =>
        when.admits(version) && wantsOf(demands).some((range) => samePoint(range[end], point)),
    );
  const origin = ends.map((end) => had(end, own[end])).find(Boolean);
  const { below } = bump.window;
  // A much higher floor is a maintainer's knowledge. One that is a little higher is a slip.
  const slip = capped || samePoint(own.floor.slice(0, 2), allowed.floor.slice(0, 2));
  const suspect =
    slip && below !== undefined && !when.admits(below) && !isExplained(recipe, directive);
  const demands = subject.after.filter(({ where }) =>
    one.situations.some((at) => lineHolds(line, at) && whereHolds(where, at)),
  );
  const asked = [...new Set(demands.map(requirementOf))].join(", ");
  const about = {
    dependency: subject.name,
    evidence: demands.map(({ evidence }) => evidence),
    line: directive.line,
  };
  const wrong = ends.filter((end) => !origin || had(end, own[end]));
  const narrowed = Range.between(
    wrong.includes("floor") ? own.floor : [0],
    wrong.includes("cap") ? own.cap : allowed.cap,
  );
  const mend = mender(
    one,
    subject.after.map((x) =>
      demands.includes(x)
        ? { ...x, range: x.range.and(narrowed).empty ? narrowed : x.range.and(narrowed) }
        : x,
    ),
  );
  const text = cite(recipe, directive);
  if (origin) {
    return [
      {
        ...about,
        severity: "review",
        reason: "stale",
        message: `${text} has the ${wrong.join(" and ")} of ${origin.version}, but upstream now allows ${asked}.`,
        mend,
      },
    ];
  }
  const message = `${text} refuses versions that upstream allows with ${asked}.`;
  return [
    {
      ...about,
      severity: suspect ? "review" : "note",
      reason: "tight",
      message,
      mend: suspect ? mend : undefined,
    },
  ];
}

import { comparePoints, Range } from "../../python/range.ts";
import type { Version } from "../../spack/version.ts";
import { sameSet } from "../../support/collections.ts";
import { isRare } from "../availability.ts";
import { wantIn } from "../merge/cells.ts";
import { inheritedBy } from "../merge/decide.ts";
import {
  combine,
  implicationsOf,
  lineHolds,
  type Terms,
  toLine,
  whereHolds,
} from "../merge/lines.ts";
import type { Demand } from "../needs.ts";
import { PYTHONS } from "../ranges.ts";
import { requirementOf } from "../wording.ts";
import { type Case, listedIn, mender } from "./case.ts";
import type { Fault } from "./fault.ts";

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

/** Where the recipe asks less of a dependency than one of upstream's demands does. */
export function shortfall(one: Case, demand: Demand): Fault[] {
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

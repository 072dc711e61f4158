import { comparePoints, Range } from "../../model/range.ts";
import type { Version } from "../../spack/version.ts";
import { sameSet } from "../../support/collections.ts";
import { upstreamTermsIn } from "../merge/cells.ts";
import { inheritedBy } from "../merge/decide.ts";
import {
  combine,
  conditionHolds,
  implicationsOf,
  lineHolds,
  type Terms,
  toRecipeLine,
} from "../merge/lines.ts";
import { isForRarePlatform } from "../requirements/availability.ts";
import type { SpackRequirement } from "../requirements/naming.ts";
import { describeRequirement } from "../wording.ts";
import { type DependencyCheck, fixByMerge, listedIn } from "./dependency-check.ts";
import type { CheckFinding } from "./finding.ts";

/** What the recipe's direct dependencies always bring along at run time, and so have there during its build. */
function broughtAlong({ recipe, bump, diff }: DependencyCheck): Terms[] {
  const direct = recipe.dependencies.filter(
    ({ when }) => when.admits(bump.gap.version) && when.settings.length + when.edges.length === 0,
  );
  return direct.flatMap(({ name }) => {
    const lines = bump.catalog.recipe(name)?.dependencies ?? [];
    const always = lines.filter(
      (line) =>
        line.name === diff.name && line.types.includes("run") && line.when.specs.length === 0,
    );
    return always.map((line) => ({ ...toRecipeLine(bump.ecosystem, line), types: ["build"] }));
  });
}

/** Where the recipe asks less of a dependency than one of upstream's demands does. */
export function tooLoose(check: DependencyCheck, requirement: SpackRequirement): CheckFinding[] {
  const { recipe, bump, diff, lines } = check;
  const { name, after } = diff;
  const implied = implicationsOf(
    recipe,
    bump.gap.version,
  )(requirement.when.variant ? [requirement.when.variant] : []);
  const configs = check.configs.filter(
    (at) => conditionHolds(requirement.when, at) && sameSet(at.variants, implied),
  );
  const given = [
    inheritedBy(bump.ecosystem, recipe, name) ?? [],
    requirement.phase === "build" ? broughtAlong(check) : [],
  ].flat();
  const haves = configs.map((at) =>
    combine([...given, ...lines.filter((line) => lineHolds(line, at))]),
  );
  const nearest = lines.find((line) => configs.some((at) => lineHolds(line, at)))?.dependency
    .directive;
  const fault = (
    severity: CheckFinding["severity"],
    reason: CheckFinding["reason"],
    problem: string,
    before: SpackRequirement[],
  ): CheckFinding[] => [
    {
      severity: isForRarePlatform(requirement) ? "note" : severity,
      reason,
      message: `Upstream requires ${describeRequirement(requirement)} to ${requirement.phase}${problem}.`,
      dependency: name,
      evidence: [requirement.evidence],
      line: (nearest ?? recipe.entryOf(bump.gap.version)?.directive)?.line,
      fix:
        severity === "review" && !isForRarePlatform(requirement)
          ? fixByMerge(
              check,
              after.flatMap((other) => (other === requirement ? before : other)),
            )
          : undefined,
    },
  ];

  const { inferred } = requirement;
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
  if (
    requirement.phase === "run" &&
    !untyped &&
    haves.some((have) => !have?.types.includes("run"))
  ) {
    return fault("review", "missing", ", and the recipe has it only to build", [
      { ...requirement, phase: "build" },
    ]);
  }
  if (
    haves.some((have) => requirement.settings.some((setting) => !have?.settings.includes(setting)))
  ) {
    return fault(
      "review",
      "loose",
      `, and the recipe does not ask for \`${requirement.settings.join("")}\``,
      [{ ...requirement, settings: [], extras: [] }],
    );
  }
  const asked = configs.map(
    (at) =>
      upstreamTermsIn(after, at)[requirement.phase]?.range.or(requirement.range) ??
      requirement.range,
  );
  const beyond = Range.union(
    haves.map((have, i) => have?.range.minus(asked[i] ?? Range.ALL) ?? Range.NONE),
  );
  const { interpreter } = bump.ecosystem;
  const wrong = name === interpreter.name ? beyond.and(interpreter.versions) : beyond;
  if (wrong.empty || inferred) return [];
  const listed = listedIn(wrong, check);
  const live = listed.find(
    ({ deprecated, version }) => !deprecated || isJustRetired(version, check),
  );
  const before = [{ ...requirement, range: Range.ALL }];
  if (live) return fault("review", "loose", `, and the recipe admits ${live.version}`, before);
  // A cap that nothing exceeds yet will be exceeded. A floor that nothing lies below does no harm.
  // A pin on 1.2 that is written @1.2 is near enough until a 1.2.1 comes.
  const nearEnough = wrong.hasCap && requirement.constraint.isPin;
  if (comparePoints(wrong.cap, requirement.range.cap) > 0 && !nearEnough) {
    return fault("review", "loose", ", and the recipe has no such cap", before);
  }
  return listed[0]
    ? fault("note", "loose", `, and the recipe admits the deprecated ${listed[0].version}`, before)
    : [];
}

/** The interpreter's series that Spack deprecated last is still the system's own on many clusters. */
function isJustRetired({ numbers }: Version, check: DependencyCheck): boolean {
  const oldest = listedIn(Range.ALL, check).findLast(({ deprecated }) => !deprecated)?.version
    .numbers;
  return (
    check.diff.name === check.bump.ecosystem.interpreter.name &&
    numbers[1] === (oldest?.[1] ?? 0) - 1
  );
}

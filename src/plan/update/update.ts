import { comparePython, parseVersion } from "../../python/version.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { Version } from "../../spack/version.ts";
import { Window } from "../../spack/window.ts";
import { Failure } from "../../support/errors.ts";
import { plural } from "../../support/text.ts";
import { type Bump, subjectsOf } from "../demands.ts";
import type { Catalog, ReleaseFacts } from "../facts.ts";
import { reportGaps } from "../gaps.ts";
import { supportedPythons } from "../needs.ts";
import { type Addition, type Plan, Report } from "../plan.ts";
import { cite } from "../wording.ts";
import { mergeDependencies } from "./dependencies.ts";
import { mergeLicense } from "./license.ts";
import { extendLockstep } from "./lockstep.ts";
import { addVersion, checkEditable } from "./source.ts";
import { verify } from "./verify.ts";

/** A release to add, and the listed version that it follows on from. */
export interface Step {
  release: ReleaseFacts;
  /** `release` is undefined where the index no longer has it. */
  base?: { version: Version; release: ReleaseFacts | undefined };
}

/** How Spack spells a release. It has no epochs and no local versions. */
export function spackVersion(recipe: string, release: string): Version {
  const text = release.replace(/^(\d+!|v)/i, "");
  if (Version.isValid(text)) return new Version(text);
  throw new Failure(
    "unusable-release",
    `${recipe}: Spack cannot spell the version ${release}; pick another`,
  );
}

/** The listed version nearest below a release in upstream's order, else the nearest above. */
export function baseFor(listed: readonly Version[], version: Version): Version | undefined {
  const known = listed
    .filter(({ text }) => parseVersion(text))
    .sort((a, b) => comparePython(a.text, b.text));
  const below = known.findLast(({ text }) => comparePython(text, version.text) < 0);
  return below ?? known[0] ?? listed.findLast((one) => one.compare(version) < 0);
}

/** Adds releases to a recipe, in the order given. */
export function planUpdate(original: Recipe, steps: readonly Step[], catalog: Catalog): Plan {
  checkEditable(original);
  const plan: Plan = { edits: [], additions: [], changes: [], findings: [] };
  let recipe = original;
  for (const { release, base } of steps) {
    const version = spackVersion(recipe.name, release.version);
    const report = new Report(recipe.name, version.text);
    const bump: Bump = {
      project: release.project,
      window: new Window(recipe, version, base?.version),
      before: base?.release?.metadata,
      after: release.metadata,
      wheel: release.filename.endsWith(".whl"),
      catalog,
      report,
    };
    if (supportedPythons(bump.after).empty) {
      const problem = `${recipe.name}: ${version} runs on no Python that Spack has`;
      throw new Failure("unusable-release", `${problem}; pick another version`);
    }
    const before = recipe;
    reportGaps(bump);
    const subjects = subjectsOf(recipe, bump);
    recipe = addVersion(recipe, release, bump);
    recipe = mergeLicense(recipe, bump);
    recipe = extendLockstep(recipe, subjects, bump);
    recipe = mergeDependencies(recipe, subjects, bump);
    reportPatches(recipe, bump);
    verify(before, recipe, bump.window, release);

    plan.additions.push(additionOf(recipe, release, bump));
    plan.changes.push(...report.changes);
    // What is said of an earlier version need not be said again of the next.
    const said = new Set(plan.findings.map((finding) => finding.message));
    plan.findings.push(...report.findings.filter((finding) => !said.has(finding.message)));
  }
  if (steps.length > 0)
    plan.edits.push({ recipe: recipe.name, before: original.source, after: recipe.source });
  return plan;
}

function reportPatches(recipe: Recipe, { window, report }: Bump): void {
  for (const { when, directive } of recipe.entries("patch")) {
    const message = `${cite(recipe, directive)} applies to ${window.version} too, and was not tried against its source.`;
    if (when.admits(window.version)) report.review("patches-not-tried", message);
  }
}

export function hashCheck({ hashVerified }: ReleaseFacts): string {
  return hashVerified
    ? "The download's SHA-256 matches the one that the index gives."
    : "The download was hashed. Upstream gives no SHA-256 to compare with.";
}

function additionOf(
  recipe: Recipe,
  release: ReleaseFacts,
  { window, before, after, wheel }: Bump,
): Addition {
  const { filename, sha256, project } = release;
  const compared = (["run", "build"] as const)
    .filter((phase) => before && before[phase].known !== "none" && after[phase].known !== "none")
    .filter((phase) => phase === "run" || !wheel)
    .map((phase) => (phase === "run" ? "run-time" : phase));
  const checks = [
    hashCheck(release),
    ...(compared.length > 0
      ? [
          `Upstream's ${compared.join(" and ")} requirements were compared with those of ${window.base}.`,
        ]
      : []),
    `The edited recipe was read back: its URL names that file, and what it says of ${plural(window.listed.length, "listed version")} is unchanged.`,
  ];
  return {
    recipe: recipe.name,
    project,
    version: window.version.text,
    previous: window.base?.text,
    created: false,
    filename,
    sha256,
    changelog: after.changelog,
    checks,
  };
}

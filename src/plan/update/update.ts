import type { Addition, Finding, Plan } from "../../model/plan.ts";
import { joinPlans } from "../../model/plan.ts";
import type { Catalog, ReleaseFacts } from "../../model/release.ts";
import { code, Report } from "../../model/report.ts";
import { Editor } from "../../spack/editor.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { Version } from "../../spack/version.ts";
import { VersionGap } from "../../spack/version-gap.ts";
import { Failure } from "../../support/errors.ts";
import { inWords, plural } from "../../support/text.ts";
import { comparePep440, parsePep440 } from "../../versioning/pep440.ts";
import { supportedPythons } from "../requirements/conditions.ts";
import { type BumpContext, diffRequirements } from "../requirements/diff.ts";
import { reportLimitations } from "../requirements/limitations.ts";
import { cite } from "../wording.ts";
import { compareBuilds } from "./builds.ts";
import { mergeDependencies } from "./dependencies.ts";
import { mergeLicense } from "./license.ts";
import { extendLockstep } from "./lockstep.ts";
import { changedSinceListed, checkIsNew, pinArguments, repositoryMoved } from "./tags.ts";
import { verifyEdit } from "./verify.ts";
import { addVersion, checkEditable, whyUneditable } from "./version-line.ts";
import { deprecateYanked } from "./yanked.ts";

/** A release to add, and the listed version that it follows on from. */
export interface UpdateStep {
  release: ReleaseFacts;
  /** `release` is undefined where the index no longer has it. */
  base?: { version: Version; release: ReleaseFacts | undefined };
}

/** How Spack spells a release. It has no epochs and no local versions. A tag's is spelled so already. */
export function spackVersion(recipe: string, release: string, tagged = false): Version {
  const text = tagged ? release : release.replace(/^(\d+!|v)/i, "");
  if (Version.isValid(text)) return new Version(text);
  throw new Failure("unusable-release", `${recipe}: Spack cannot spell the version ${release}`, {
    remedy: "pick another",
  });
}

/** The listed version nearest below a release in upstream's order, else the nearest above. */
export function baseFor(listed: readonly Version[], version: Version): Version | undefined {
  const known = listed
    .filter(({ text }) => parsePep440(text))
    .sort((a, b) => comparePep440(a.text, b.text));
  const below = known.findLast(({ text }) => comparePep440(text, version.text) < 0);
  return below ?? known[0] ?? listed.findLast((other) => other.compare(version) < 0);
}

/** Adds releases to a recipe, in the order given. `yanked` are listed versions to deprecate. */
export function planRecipeUpdate(
  original: Recipe,
  steps: readonly UpdateStep[],
  catalog: Catalog,
  yanked: readonly Version[] = [],
): Plan {
  const plan = joinPlans([]);
  if (whyUneditable(original) && steps.every(({ release }) => release.tag)) {
    return { ...plan, findings: steps.flatMap(({ release }) => byHand(original, release)) };
  }
  checkEditable(original);
  let recipe = original;
  for (const step of steps) {
    const { release, base } = step;
    const version = spackVersion(recipe.name, release.version, release.tag !== undefined);
    const report = new Report(recipe.name, version.text);
    const whole: BumpContext = {
      project: release.project,
      gap: new VersionGap(recipe, version, base?.version),
      before: base?.release?.metadata,
      after: release.metadata,
      wheel: release.filename.endsWith(".whl"),
      catalog,
      report,
    };
    if (supportedPythons(whole.after).empty) {
      const problem = `${recipe.name}: ${version} runs on no Python that Spack has`;
      throw new Failure("unusable-release", problem, { remedy: "pick another version" });
    }
    checkIsNew(recipe, release, report);
    const drifted = base?.release ? changedSinceListed(recipe, base.version, base.release) : [];
    for (const { reason, message } of [...repositoryMoved(release), ...drifted])
      report.note(reason, message);
    const before = recipe;
    const bump = whole.after.nativeOnly ? compareBuilds(recipe, whole) : whole;
    if (bump === whole) reportLimitations(bump);
    const diffs = diffRequirements(recipe, bump);
    recipe = addVersion(recipe, release, bump);
    recipe = mergeLicense(recipe, bump);
    recipe = extendLockstep(recipe, diffs, bump);
    recipe = mergeDependencies(recipe, diffs, bump);
    verifyEdit(before, recipe, bump.gap, release);
    if (step === steps.at(-1)) recipe = deprecateYanked(recipe, yanked, report);

    plan.additions.push(additionOf(recipe, release, whole));
    plan.changes.push(...report.changes);
    // What is said of an earlier version need not be said again of the next.
    const said = new Set(plan.findings.map((finding) => finding.message));
    plan.findings.push(...report.findings.filter((finding) => !said.has(finding.message)));
  }
  if (steps.length > 0)
    plan.edits.push({ recipe: recipe.name, before: original.source, after: recipe.source });
  return plan;
}

/** What a person must add to a table of versions, whose other columns only they can fill. */
function byHand(recipe: Recipe, release: ReleaseFacts): Finding[] {
  const report = new Report(recipe.name, release.version);
  const pins = pinArguments(release, new Editor(recipe).style).map(code);
  const source = release.tag?.byGit ? "" : `, which is that of ${code(release.url)}`;
  const line = recipe.entryOf(recipe.releases.at(-1) ?? new Version("0"))?.directive;
  const place = line ? ` beside what feeds ${cite(recipe, line)},` : "";
  const message = `The recipe's versions ${whyUneditable(recipe)}. Add ${release.version} by hand,${place} with ${inWords(pins)}${source}.`;
  report.review("version-table", message);
  return report.findings;
}

export function hashCheck({ hashVerified, tag }: ReleaseFacts): string {
  if (tag?.byGit) return `The commit is the one that the tag ${code(tag.name)} leads to.`;
  return hashVerified
    ? "The download's SHA-256 matches the one that the index gives."
    : "The download was hashed. Upstream gives no SHA-256 to compare with.";
}

function additionOf(
  recipe: Recipe,
  release: ReleaseFacts,
  { gap, before, after, wheel }: BumpContext,
): Addition {
  const { filename, sha256, project, tag, page, comparison, notes } = release;
  const systems = after.native.systems.filter((system) => before?.native.systems.includes(system));
  const compared = (["run", "build"] as const)
    .filter((phase) => before && before[phase].known !== "none" && after[phase].known !== "none")
    .filter((phase) => !after.nativeOnly && (phase === "run" || !wheel))
    .map((phase) => (phase === "run" ? "run-time" : phase));
  const checks = [
    hashCheck(release),
    ...(compared.length > 0
      ? [
          `Upstream's ${compared.join(" and ")} requirements were compared with those of ${gap.base}.`,
        ]
      : []),
    ...(after.nativeOnly && systems.length > 0
      ? [`Upstream's declarations for ${inWords(systems)} were compared with those of ${gap.base}.`]
      : []),
    `The edited recipe was read back: ${tag?.byGit ? "it pins that commit" : "its URL names that file"}, and what it says of ${plural(gap.listed.length, "listed version")} is unchanged.`,
  ];
  return {
    recipe: recipe.name,
    project,
    version: gap.version.text,
    previous: gap.base?.text,
    created: false,
    filename,
    sha256,
    tag: tag?.name,
    commit: tag?.commit,
    page,
    comparison,
    notes,
    changelog: after.changelog,
    checks,
  };
}

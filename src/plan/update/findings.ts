import { relevantBounds } from "../../model/interpreter.ts";
import type { Finding } from "../../model/plan.ts";
import { isFromBuildFiles } from "../../model/requirement.ts";
import { releasesOf } from "../../model/spack-ranges.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { parseSpec } from "../../spack/spec.ts";
import { includes } from "../../spack/version-list.ts";
import { unique } from "../../support/collections.ts";
import { tryParse } from "../../support/errors.ts";
import { escapeRegExp, inWords } from "../../support/text.ts";
import type { BumpContext } from "../context.ts";
import type { MergeDecision } from "../merge/decide.ts";
import {
  reportMissingVariants,
  reportNoRecipe,
  reportTooOld,
} from "../requirements/availability.ts";
import { canApply, wasRequired } from "../requirements/conditions.ts";
import type { RequirementDiff } from "../requirements/diff.ts";
import { sameRequirement } from "../requirements/diff.ts";
import type { SpackRequirement } from "../requirements/naming.ts";
import { cite, describeRequirement } from "../wording.ts";

/** The new release's requirements that can apply with an interpreter that it runs on. */
function applicableRequirements(
  diff: RequirementDiff,
  { supported }: BumpContext,
): SpackRequirement[] {
  return diff.after.filter((requirement) => canApply(requirement, supported));
}

export function reportMissing(diff: RequirementDiff, bump: BumpContext): void {
  for (const requirement of applicableRequirements(diff, bump)) {
    const known = wasRequired(requirement, diff.before, bump.supported);
    reportNoRecipe(requirement, known ? "note" : "review", bump);
  }
}

/** What the steps that report on one dependency's merge share. */
interface MergeReview {
  recipe: Recipe;
  edited: Recipe;
  decision: MergeDecision;
  bump: BumpContext;
  /** The applicable requirements that are new, or that differ from those of the base version. */
  changed: SpackRequirement[];
}

/** Reports what a person should know about the merge of one dependency. */
export function reportMerge(
  recipe: Recipe,
  edited: Recipe,
  decision: MergeDecision,
  bump: BumpContext,
): void {
  const { diff, name } = decision;
  const changed = applicableRequirements(diff, bump).filter(
    (now) => !diff.before.some((old) => sameRequirement(old, now)),
  );
  const review = { recipe, edited, decision, bump, changed };
  reportOverriddenAndContradicting(review);
  if (changed.length > 0) reportConflicts(review);
  reportStillUsed(review);
  reportKeptCaps(review);
  reportUnmet(review);
  reportExtrasWithoutVariant(review);
  if (changed.length > 0 || diff.before.length !== diff.after.length) reportUnreadLines(review);
  if (decision.add.length > 0)
    reportNewLines(edited, name, bump, { evidence: about(name, changed).evidence });
}

function about(dependency: string, requirements: readonly SpackRequirement[]) {
  return { dependency, evidence: unique(requirements.map(({ evidence }) => evidence)) };
}

function reportOverriddenAndContradicting({ recipe, decision, bump, changed }: MergeReview): void {
  const { name } = decision;
  const { report, gap } = bump;
  for (const { dependency } of decision.overridden) {
    const message = `${cite(recipe, dependency.directive)} asked for more than upstream did, and is closed because upstream changed that requirement. Check that its reason is gone.`;
    report.review("overridden", message, about(name, changed));
  }
  for (const { dependency } of decision.contradicting) {
    const message = `${cite(recipe, dependency.directive)} holds for ${gap.version} but upstream no longer asks for anything that it admits.`;
    report.review("contradicts-upstream", message, about(name, changed));
  }
}

/** Reports a `conflicts` line that excludes every version that upstream now requires. */
function reportConflicts({ recipe, decision: { name }, bump, changed }: MergeReview): void {
  const { report, gap, ecosystem } = bump;
  for (const { value, when, directive } of recipe.entries("conflicts")) {
    const spec = tryParse(() => parseSpec(value));
    if (!spec || !when.admits(gap.version) || !includes(spec.versions, gap.version)) continue;
    const [edge, ...others] = [...spec.edges, ...when.edges];
    const alone = others.length + spec.settings.length + when.settings.length === 0;
    if (!alone || edge?.node.name !== name || edge.node.settings.length > 0) continue;
    const refused = releasesOf(ecosystem.versioning, edge.node.versions);
    const message = `${cite(recipe, directive)} holds for ${gap.version} and rules out all that upstream now asks for.`;
    if (changed.some(({ range }) => range.within(refused)))
      report.review("contradicts-upstream", message, about(name, changed));
  }
}

/** Reports a dropped dependency that the recipe's code still looks up, as in `spec["foo"]`. */
function reportStillUsed({ recipe, edited, decision, bump: { report, gap } }: MergeReview): void {
  const { diff, name } = decision;
  const gone =
    decision.close.length > 0 &&
    !edited.dependencies.some((line) => line.name === name && line.when.admits(gap.version));
  if (gone && new RegExp(`\\[["']${escapeRegExp(name)}["']\\]`).test(recipe.source)) {
    const message = `Upstream dropped \`${name}\`, but the recipe's code still looks it up.`;
    report.review("still-used", message, about(name, diff.before));
  }
}

function reportKeptCaps({ recipe, decision, bump }: MergeReview): void {
  const { diff, name } = decision;
  const { report, gap } = bump;
  const { interpreter } = bump.ecosystem;
  for (const { dependency, range } of decision.stricter) {
    const message = `${cite(recipe, dependency.directive)} has a cap that upstream does not. It is kept for ${gap.version} as a maintainer's choice.`;
    const matters =
      name === interpreter.name
        ? relevantBounds(interpreter, range).hasCap
        : !diff.after.some(isFromBuildFiles);
    if (matters) report.note("differs-from-upstream", message, about(name, diff.after));
  }
}

/** Reports the requirements that cannot be met, and those that the recipe chooses not to meet. */
function reportUnmet({ edited, decision, bump, changed }: MergeReview): void {
  const { diff, name } = decision;
  const { report, gap } = bump;
  if (decision.unsatisfiable.length > 0) {
    const all = unique(applicableRequirements(diff, bump).map(describeRequirement));
    const message = `No one version of \`${name}\` meets all that upstream asks: ${inWords(all)}.`;
    const isNew = changed.length > 0;
    report.find(isNew ? "review" : "note", "unsatisfiable", message, about(name, diff.after));
  }
  for (const requirement of decision.unmet.filter((unmet) => !isFromBuildFiles(unmet))) {
    const has = edited.dependencies.some(
      (line) => diff.used.includes(line.name) && line.when.admits(gap.version),
    );
    const message = `Upstream requires ${describeRequirement(requirement)} to ${requirement.phase}, as before, and the recipe ${has ? "asks for less" : "leaves it out"}. That is kept as a maintainer's choice.`;
    report.note("differs-from-upstream", message, about(name, [requirement]));
  }
}

function reportExtrasWithoutVariant({ decision: { diff, name }, bump }: MergeReview): void {
  for (const requirement of applicableRequirements(diff, bump)) {
    const isNew = requirement.extras.some(
      (extra) => !diff.before.some(({ extras }) => extras.includes(extra)),
    );
    reportMissingVariants(requirement, name, isNew ? "review" : "note", bump.report);
  }
}

/** Reports the unreadable lines that may be for this dependency. */
function reportUnreadLines({ recipe, decision: { diff, name }, bump }: MergeReview): void {
  const { report, gap } = bump;
  for (const line of recipe.unreadDependencies) {
    const concerns = line.name === undefined || line.name === name || diff.used.includes(line.name);
    const message = `${cite(recipe, line.directive)} cannot be read without running the recipe, and may bear on a requirement that changed.`;
    if (concerns && line.when.admits(gap.version)) report.review("unreadable-line", message);
  }
}

/** Reports the dependency's lines that start at the new version and match no version in Spack. */
export function reportNewLines(
  edited: Recipe,
  dependency: string,
  bump: BumpContext,
  about?: Pick<Finding, "evidence">,
): void {
  const { version, base } = bump.gap;
  for (const line of edited.dependencies) {
    const isNew = line.when.admits(version) && !(base && line.when.admits(base));
    if (isNew && line.name === dependency) reportTooOld(edited, line, version, bump, about);
  }
}

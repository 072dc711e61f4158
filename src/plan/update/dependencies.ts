import type { Recipe } from "../../spack/recipe.ts";
import type { BumpContext } from "../context.ts";
import { decideMerge } from "../merge/decide.ts";
import { applyDecisions } from "../merge/edits.ts";
import type { RequirementDiff } from "../requirements/diff.ts";
import { reportEndedLines } from "./ended-lines.ts";
import { reportExtras } from "./extras.ts";
import { reportMerge, reportMissing } from "./findings.ts";

/** Brings the dependency lines of the new version into line with upstream. */
export function mergeDependencies(
  recipe: Recipe,
  diffs: RequirementDiff[],
  bump: BumpContext,
): Recipe {
  const decisions = diffs.flatMap((diff) => decideMerge(recipe, diff, bump));
  const edited = applyDecisions(recipe, decisions, diffs, bump);

  for (const diff of diffs) if (!diff.name) reportMissing(diff, bump);
  for (const decision of decisions) reportMerge(recipe, edited, decision, bump);
  reportExtras(recipe, diffs, bump);
  const handled = decisions.flatMap(({ extend, superseded }) => [...extend, ...superseded]);
  reportEndedLines(recipe, edited, new Set(handled.map((line) => line.dependency)), diffs, bump);
  return edited;
}

import type { Recipe } from "../../spack/recipe.ts";
import type { Bump, Subject } from "../demands.ts";
import { decide } from "../merge/decide.ts";
import { applyDecisions } from "../merge/edits.ts";
import { reportExtras } from "./extras.ts";
import { reportMerge, reportMissing } from "./findings.ts";
import { reportLeftovers } from "./leftovers.ts";

/** Brings the dependency lines of the new version into line with upstream. */
export function mergeDependencies(recipe: Recipe, subjects: Subject[], bump: Bump): Recipe {
  const decisions = subjects.flatMap((subject) => decide(recipe, subject, bump));
  const edited = applyDecisions(recipe, decisions, subjects, bump);

  for (const subject of subjects) if (!subject.name) reportMissing(subject, bump);
  for (const decision of decisions) reportMerge(recipe, edited, decision, bump);
  reportExtras(recipe, subjects, bump);
  const settled = decisions.flatMap(({ extend, superseded }) => [...extend, ...superseded]);
  reportLeftovers(recipe, edited, new Set(settled.map((line) => line.dependency)), subjects, bump);
  return edited;
}

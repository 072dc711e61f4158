import type { Recipe } from "../../spack/recipe.ts";
import type { BumpContext } from "../context.ts";
import type { SpackRequirement } from "../requirements/naming.ts";
import { type Cycle, cycleClosedBy } from "../requirements/new-edges.ts";
import type { RecipeLine } from "./lines.ts";

/**
 * The cycle that a line for the requirement would close. There is none if the recipe already has
 * that edge at the base version. `lines` are the dependency's lines under one custom condition.
 */
export function cycleOfNewLine(
  recipe: Recipe,
  requirement: SpackRequirement,
  lines: readonly RecipeLine[],
  bump: BumpContext,
): Cycle | undefined {
  const { gap, ecosystem, supported } = bump;
  const { name = "", when, settings } = requirement;
  const interpreter = when.interpreter.and(supported).and(ecosystem.interpreter.versions);
  const existing = lines.filter(
    (line) =>
      line.dependency.when.admits(gap.base ?? gap.version) &&
      line.on.every((variant) => variant === when.variant) &&
      (line.platform ?? when.platform) === when.platform &&
      interpreter.within(line.interpreter),
  );
  const isOld =
    (existing.length > 0 || ecosystem.inherited(recipe).has(name)) &&
    settings.every((setting) => existing.some((line) => line.settings.includes(setting)));
  return isOld ? undefined : cycleClosedBy(requirement, [recipe.name, ...recipe.virtuals], bump);
}

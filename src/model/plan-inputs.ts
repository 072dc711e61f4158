import * as z from "zod";

/** What a plan depends on, other than the releases that were asked for. It is stored in markers. */
export const PlanInputs = z.object({
  /** The recipes that the plan edits or names. Their text counts. */
  recipes: z.array(z.string()),
  /**
   * The dependencies that the plan carries, or found missing or too old. Their releases count.
   * `project` is set for one that had no recipe.
   */
  dependencies: z.array(z.object({ recipe: z.string(), project: z.string().optional() })),
  /** A digest of those and of the settings. It is empty if an upstream could not be asked. */
  digest: z.string(),
});
export type PlanInputs = z.infer<typeof PlanInputs>;

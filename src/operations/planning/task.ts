import type { Catalog } from "../../model/catalog.ts";
import type { Ecosystem } from "../../model/ecosystem.ts";
import type { Plan, Wanted } from "../../model/plan.ts";

/**
 * The work on one recipe. Its releases are read once, and it is planned again whenever the plan for
 * one of its dependencies changes.
 */
export interface RecipeTask {
  readonly name: string;
  readonly project: string;
  readonly ecosystem: Ecosystem;
  plan(catalog: Catalog): Plan;
  /** Adds what another recipe requires of this one. Throws a Failure if no release provides it. */
  satisfy(wanted: Wanted): Promise<void>;
}

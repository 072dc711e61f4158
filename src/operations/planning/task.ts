import type { Catalog } from "../../model/catalog.ts";
import type { Ecosystem } from "../../model/ecosystem.ts";
import type { Plan, Wanted } from "../../model/plan.ts";

/** The work on one recipe. Its facts are read once; it is planned anew as its dependencies join. */
export interface RecipeTask {
  readonly name: string;
  readonly project: string;
  readonly ecosystem: Ecosystem;
  plan(catalog: Catalog): Plan;
  /** Takes on what another recipe wants of this one. Throws a Failure if no release offers it. */
  satisfy(wanted: Wanted): Promise<void>;
}

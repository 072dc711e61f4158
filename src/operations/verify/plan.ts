import type { Plan } from "../../model/plan.ts";
import type { Verification } from "../../model/verification.ts";
import { toFileChanges } from "../../repo/apply.ts";
import type { Workspace } from "../../repo/workspace.ts";
import { specTarget, versionTarget } from "./targets.ts";
import { type VerifyOptions, verifyTargets } from "./verify.ts";

export interface VerifyPlanOptions extends VerifyOptions {
  /** The specs to concretize instead of the versions that the plan adds. */
  specs?: readonly string[];
}

/**
 * Verifies a plan on a temporary copy of the repositories, which stay as they are. An empty plan
 * with `specs` gives the state before.
 */
export async function verifyPlan(
  workspace: Workspace,
  plan: Plan,
  env: NodeJS.ProcessEnv,
  options: VerifyPlanOptions = {},
): Promise<Verification[]> {
  const changes = toFileChanges(workspace, plan);
  const added = plan.additions.map((addition) => versionTarget(workspace, changes, addition));
  const targets =
    options.specs?.map(
      (spec) => added.find((target) => target.spec === spec) ?? specTarget(spec, changes),
    ) ?? added;
  const audited = [...plan.additions, ...plan.edits].map(({ recipe }) => recipe);
  return verifyTargets(workspace, { targets, audited, changes }, env, options);
}

import type { Plan } from "../../model/plan.ts";
import type { Verification } from "../../model/verification.ts";
import { toFileChanges } from "../../repo/apply.ts";
import type { Workspace } from "../../repo/workspace.ts";
import { Failure } from "../../support/errors.ts";
import type { VerifyTarget } from "./steps.ts";
import { previousVersion, type VerifyOptions, verifyTargets, versionTarget } from "./verify.ts";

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
  const added = plan.additions.map(({ recipe, version }) =>
    versionTarget(recipe, version, previousVersion(workspace, recipe, version)),
  );
  const targets =
    options.specs?.map(
      (spec) =>
        added.find((target) => target.spec === spec) ?? specTarget(spec, changes.length > 0),
    ) ?? added;
  const audited = [...plan.additions, ...plan.edits].map(({ recipe }) => recipe);
  return verifyTargets(workspace, { targets, audited, changes }, env, options);
}

/** A spec that the plan does not add is compared with itself, as it was before the plan. */
function specTarget(spec: string, hasChanges: boolean): VerifyTarget {
  const [, recipe, version] = /^(\w[\w-]*)(?:@=([\w.-]+))?/.exec(spec) ?? [];
  if (!recipe) throw new Failure("usage", `"${spec}" does not start with the name of a recipe`);
  return { recipe, version, spec, baseline: hasChanges ? { spec } : undefined };
}

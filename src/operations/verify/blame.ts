import type { Blame } from "../../model/verification.ts";
import type { SpackRunner, StepResult } from "./runner.ts";
import { runSteps, SPEC_STEPS, type SpecStep, type VerifyTarget } from "./steps.ts";

/** Takes the previous version as far as the step that failed. */
export async function blameFailure(
  before: SpackRunner,
  { recipe, baseline }: VerifyTarget,
  failure: StepResult,
  onStep: (step: SpecStep) => void,
): Promise<Blame> {
  if (!baseline) return { package: failure.package };
  const last = SPEC_STEPS.findIndex((step) => step === failure.verification.step);
  const steps = SPEC_STEPS.slice(0, last + 1);
  const tried = (await runSteps(before, { recipe, spec: baseline.spec }, steps, onStep)).at(-1);
  return {
    previous: baseline.version,
    isCausedByBump: tried && isCausedByBump(failure, tried),
    package: failure.package,
  };
}

/** A previous version that fails at another step, or in another package, shows nothing. */
function isCausedByBump(failure: StepResult, previous: StepResult): boolean | undefined {
  const { status, step } = previous.verification;
  if (status === "passed") return true;
  const isAlike = step === failure.verification.step && previous.package === failure.package;
  return status === "failed" && isAlike ? false : undefined;
}

/** Audits the recipes as they were. The bump is to blame if the audit now says anything new. */
export async function blameAudit(
  before: SpackRunner,
  recipes: readonly string[],
  failure: StepResult,
): Promise<Blame> {
  const { status, output } = (await before.run("audit", recipes, recipes)).verification;
  if (status === "not-verified") return {};
  const known = new Set(output.split("\n"));
  const lines = failure.verification.output.split("\n");
  return { isCausedByBump: status === "passed" || lines.some((line) => !known.has(line)) };
}

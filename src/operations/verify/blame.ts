import type { Blame, Verification } from "../../model/verification.ts";
import type { SpackRunner, StepResult } from "./runner.ts";
import { runSteps, SPEC_STEPS, type SpecStep } from "./steps.ts";
import type { VerifyTarget } from "./targets.ts";

/** Takes the previous version as far as the step that failed. */
export async function blameFailure(
  before: SpackRunner,
  { recipe, baseline }: VerifyTarget,
  failure: StepResult,
  onStep: (step: SpecStep) => void,
): Promise<Blame> {
  if (!baseline) return { package: failure.package };
  const order: readonly Verification["step"][] = SPEC_STEPS;
  const steps = SPEC_STEPS.slice(0, order.indexOf(failure.verification.step) + 1);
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
  const known = new Set(issuesIn(output));
  const isNew = (issue: string) => !known.has(issue);
  return {
    isCausedByBump: status === "passed" || issuesIn(failure.verification.output).some(isNew),
  };
}

/** Leaves out the counts and the numbering, and the lists of versions, which any bump changes. */
function issuesIn(output: string): string[] {
  return output
    .split("\n")
    .filter((line) => !/^PKG-[A-Z-]+: |^\s*known versions of /.test(line))
    .map((line) => line.replace(/^\d+\. /, ""));
}

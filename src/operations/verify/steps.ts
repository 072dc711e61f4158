import type { Verification } from "../../model/verification.ts";
import type { SpackRunner, StepResult } from "./runner.ts";

/** A spec to verify. */
export interface VerifyTarget {
  recipe: string;
  version?: string;
  spec: string;
  /** What is tried as well if it fails. */
  baseline?: { spec: string; version?: string };
}

export type SpecStep = Exclude<Verification["step"], "audit">;

export const SPEC_STEPS: readonly SpecStep[] = ["concretize", "install", "test"];

/** Takes a spec through the steps, and stops at the first that does not pass. */
export async function runSteps(
  runner: SpackRunner,
  { recipe, spec }: Pick<VerifyTarget, "recipe" | "spec">,
  steps: readonly SpecStep[],
  onStep: (step: SpecStep) => void,
): Promise<StepResult[]> {
  const results: StepResult[] = [];
  for (const step of steps) {
    onStep(step);
    const result = await runner.run(step, [spec], [recipe]);
    results.push(result);
    if (!result.verification.ok) break;
  }
  return results;
}

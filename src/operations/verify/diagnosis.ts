import type { Verification } from "../../model/verification.ts";

export interface Diagnosis {
  status: "failed" | "not-verified";
  explanation: string;
  /** The package in which it happened, if the output says. */
  package?: string;
}

/** Reads the output of a command that failed. */
export function diagnose(
  _step: Verification["step"],
  output: string,
  _recipes: readonly string[],
): Diagnosis {
  const explanation = output.split("\n").slice(-12).join("\n");
  return { status: /clingo/.test(output) ? "not-verified" : "failed", explanation };
}

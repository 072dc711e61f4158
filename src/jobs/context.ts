import type { Workspace } from "../repo/workspace.ts";
import { asFailure, type FailureCode } from "../support/errors.ts";
import type { Sources } from "../upstream/sources.ts";

export const DEFAULT_MAX_CONVERSIONS = 10;

/** Told how far long work has come. */
export type Progress = (label: string, done: number, total: number) => void;

/** What every job works with. */
export interface Context {
  workspace: Workspace;
  source: Sources;
  progress?: Progress;
}

/** Why one recipe could not be dealt with. The others still are. */
export interface Problem {
  recipe: string;
  code: FailureCode;
  message: string;
}

export function problemOf(recipe: string, error: unknown): Problem {
  const { code, message } = asFailure(error);
  return {
    recipe,
    code,
    message: message.startsWith(`${recipe}: `) ? message : `${recipe}: ${message}`,
  };
}

/** Faults that lie in what a recipe or its project is, and that no further try would mend. */
export function isLimit({ code }: Problem): boolean {
  return ["cannot-edit", "unknown-project", "quarantined", "no-upstream"].includes(code);
}

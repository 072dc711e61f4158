import type { Workspace } from "../repo/workspace.ts";
import { asFailure } from "../support/errors.ts";
import type { FailureCode } from "../support/failure-codes.ts";
import type { Datasources } from "./upstream/datasources.ts";

export const DEFAULT_MAX_CONVERSIONS = 10;

/** Receives the progress of a long operation. */
export type Progress = (label: string, done: number, total: number) => void;

/** What every operation needs. */
export interface OperationContext {
  workspace: Workspace;
  datasources: Datasources;
  progress?: Progress;
}

/** Why one recipe could not be dealt with. The others still are. */
export interface RecipeError {
  recipe: string;
  code: FailureCode;
  message: string;
}

export function recipeError(recipe: string, error: unknown): RecipeError {
  const { code, message } = asFailure(error);
  return {
    recipe,
    code,
    message: message.startsWith(`${recipe}: `) ? message : `${recipe}: ${message}`,
  };
}

import type { Workspace } from "../repo/workspace.ts";
import type { Upstream } from "../spack/upstream.ts";
import { type Problem, type Progress, problemOf } from "./context.ts";

import { toGlobs } from "./targets.ts";

export interface Listing {
  name: string;
  /** Newest first. */
  versions: string[];
  /** False where some version could not be read without running the recipe. */
  complete: boolean;
  upstream: Upstream | null;
}

export interface ListResult {
  recipes: Listing[];
  errors: Problem[];
}

export function list(
  workspace: Workspace,
  globs: readonly string[],
  progress?: Progress,
): ListResult {
  const names = workspace.names(toGlobs(workspace, globs), workspace.given);
  const { settings } = workspace;
  const errors: Problem[] = [];
  const recipes = names.map((name, i): Listing => {
    progress?.("Reading recipes", i + 1, names.length);
    try {
      const recipe = workspace.read(name);
      const versions = recipe.versions.map(({ version }) => version.text);
      return {
        name,
        versions,
        complete: recipe.complete,
        upstream: workspace.upstreamOf(recipe, settings) ?? null,
      };
    } catch (error) {
      errors.push(problemOf(name, error));
      return { name, versions: [], complete: false, upstream: null };
    }
  });
  return { recipes, errors };
}

import type { Upstream } from "../spack/upstream.ts";
import { Failure } from "../support/errors.ts";
import { CONNECTIONS } from "../upstream/http.ts";
import { type Context, isLimit, type Problem, problemOf } from "./context.ts";
import { confirmed, type Standing, standingOf } from "./releases.ts";

import { toGlobs } from "./targets.ts";

export interface Outdated {
  name: string;
  current: string | null;
  /** The release that `update` would add. */
  latest: string | null;
  /** A newer one that cannot be added yet. */
  waiting: { version: string; reason: string } | null;
  upstream: Upstream;
}

export interface OutdatedResult {
  recipes: Outdated[];
  /** How many recipes were held against upstream. */
  checked: number;
  skipped: Problem[];
  errors: Problem[];
}

type Survey = { standing: Standing; problem?: never } | { standing?: never; problem: Problem };

/**
 * Holds each recipe that has an upstream against its releases, in the order of their names and
 * a few ahead of the reader, who may stop early. `refine` is done ahead too.
 */
export async function* survey(
  context: Context,
  globs: readonly string[],
  refine = async (standing: Standing) => standing,
): AsyncGenerator<Survey> {
  const { workspace, progress } = context;
  const { settings } = workspace;
  const names = workspace.names(toGlobs(workspace, globs), workspace.own);
  if (names.length === 0 && globs.length > 0) {
    throw new Failure(
      "unknown-recipe",
      `no recipe matches ${globs.join(" ")}; \`respack list\` shows what there is`,
    );
  }
  const look = async (name: string): Promise<{ outcome?: Survey; byIndex: boolean }> => {
    let byIndex = false;
    try {
      const recipe = workspace.read(name);
      const upstream = workspace.upstreamOf(recipe, settings);
      byIndex = upstream?.kind === "pypi";
      return {
        outcome: upstream && {
          standing: await refine(await standingOf(context, recipe, upstream)),
        },
        byIndex,
      };
    } catch (error) {
      return { outcome: { problem: problemOf(name, error) }, byIndex };
    }
  };
  const ahead = names.slice(0, 2 * CONNECTIONS).map(look);
  let failures = 0;
  let answered = false;
  let unknown: Problem | undefined;
  for (let i = 0; i < names.length; i++) {
    const { outcome, byIndex } = (await ahead.shift()) ?? {};
    const next = names[i + 2 * CONNECTIONS];
    if (next) ahead.push(look(next));
    progress?.("Asking upstream", i + 1, names.length);
    const problem = byIndex ? outcome?.problem : undefined;
    if (outcome?.standing) [failures, answered] = [byIndex ? 0 : failures, true];
    if (problem?.code === "unknown-project") unknown ??= problem;
    // One project may be down or private. Several in a row mean that the index is.
    if (problem && /^(unreachable|refused|rate-limited)$/.test(problem.code) && ++failures >= 3) {
      throw new Failure(problem.code, problem.message.replace(/^[\w-]+: /, ""));
    }
    if (outcome) yield outcome;
  }
  // An index that knows none of the projects is most likely the wrong one.
  if (unknown && !answered) throw new Failure(unknown.code, unknown.message);
}

export async function outdated(
  context: Context,
  globs: readonly string[],
): Promise<OutdatedResult> {
  const result: OutdatedResult = { recipes: [], checked: 0, skipped: [], errors: [] };
  for await (const { standing, problem } of survey(context, globs, confirmed)) {
    if (problem) {
      result[isLimit(problem) ? "skipped" : "errors"].push(problem);
      continue;
    }
    const { recipe, upstream, current, newest, waiting } = standing;
    result.checked++;
    if (!newest && !waiting) continue;
    result.recipes.push({
      name: recipe.name,
      current: current?.text ?? null,
      latest: newest?.version ?? null,
      waiting: waiting ? { version: waiting.version, reason: waiting.lacks ?? "" } : null,
      upstream,
    });
  }
  return result;
}

import { type Upstream, upstreamOf } from "../spack/upstream.ts";
import { Failure } from "../support/errors.ts";
import { CONNECTIONS } from "../upstream/http.ts";
import { type Context, isLimit, type Problem, problemOf } from "./context.ts";
import { type Standing, standingOf } from "./releases.ts";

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
 * Holds each recipe that comes from PyPI against its releases, in the order of their names and
 * a few ahead of the reader, who may stop early.
 */
export async function* survey(context: Context, globs: readonly string[]): AsyncGenerator<Survey> {
  const { workspace, source, progress } = context;
  const all = workspace.names(toGlobs(workspace, globs), workspace.own);
  if (all.length === 0 && globs.length > 0) {
    throw new Failure(
      "unknown-recipe",
      `no recipe matches ${globs.join(" ")}; \`respack list\` shows what there is`,
    );
  }
  const names = all.filter((name) => workspace.mayComeFromPyPI(name));
  const look = async (name: string): Promise<Survey | undefined> => {
    try {
      const recipe = workspace.read(name);
      return upstreamOf(recipe) && { standing: await standingOf(recipe, source) };
    } catch (error) {
      return { problem: problemOf(name, error) };
    }
  };
  const ahead = names.slice(0, 2 * CONNECTIONS).map(look);
  let failures = 0;
  let answered = false;
  let unknown: Problem | undefined;
  for (let i = 0; i < names.length; i++) {
    const outcome = await ahead.shift();
    const next = names[i + 2 * CONNECTIONS];
    if (next) ahead.push(look(next));
    progress?.("Asking the index", i + 1, names.length);
    const code = outcome?.problem?.code;
    if (outcome?.standing) [failures, answered] = [0, true];
    if (code === "unknown-project") unknown ??= outcome?.problem;
    // One project may be down or private. Several in a row mean that the index is.
    if (outcome?.problem && (code === "unreachable" || code === "refused") && ++failures >= 3) {
      throw new Failure(code, outcome.problem.message.replace(/^[\w-]+: /, ""));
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
  for await (const { standing, problem } of survey(context, globs)) {
    if (problem) {
      result[isLimit(problem) ? "skipped" : "errors"].push(problem);
      continue;
    }
    const { recipe, project, current, newest, waiting } = standing;
    result.checked++;
    if (!newest && !waiting) continue;
    result.recipes.push({
      name: recipe.name,
      current: current?.text ?? null,
      latest: newest?.version ?? null,
      waiting: waiting ? { version: waiting.version, reason: waiting.lacks ?? "" } : null,
      upstream: { kind: "pypi", project },
    });
  }
  return result;
}

import type { Workspace } from "../repo/workspace.ts";
import type { Recipe } from "../spack/recipe.ts";
import type { Upstream } from "../spack/upstream.ts";
import { Failure } from "../support/errors.ts";
import { CONNECTIONS } from "../upstream/http.ts";
import { type Context, isLimit, type Problem, problemOf } from "./context.ts";
import { confirmed, type Standing, standingOf } from "./releases.ts";

import { toGlobs } from "./targets.ts";

/** From so many recipes on, one list of all the index's serials costs less than a page for each. */
const MANY = 200;
const AHEAD = 4 * CONNECTIONS;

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

/** What came of one recipe. It has no `upstream` if it is not followed, or cannot be read. */
export interface Look<T> {
  name: string;
  upstream?: Upstream;
  value?: T;
  problem?: Problem;
}

export interface Surveyor<T> {
  refine(standing: Standing): Promise<T>;
  follows?(recipe: Recipe): boolean;
}

export async function lookAt<T>(
  context: Context,
  name: string,
  { refine, follows }: Surveyor<T>,
): Promise<Look<T>> {
  const { workspace } = context;
  let upstream: Upstream | undefined;
  try {
    if (workspace.settings.upstreams.get(name) === null) return { name };
    const recipe = follows ? workspace.read(name) : workspace.skim(name);
    upstream = follows?.(recipe) === false ? undefined : workspace.upstreamOf(recipe);
    return {
      name,
      upstream,
      value: upstream && (await refine(await standingOf(context, recipe, upstream))),
    };
  } catch (error) {
    return { name, upstream, problem: problemOf(name, error) };
  }
}

/** The recipes that may be edited and match the globs. */
export function matching(workspace: Workspace, globs: readonly string[]): string[] {
  const names = workspace.names(toGlobs(workspace, globs), workspace.own);
  if (names.length > 0 || globs.length === 0) return names;
  throw new Failure(
    "unknown-recipe",
    `no recipe matches ${globs.join(" ")}; \`respack list\` shows what there is`,
  );
}

/** Holds each recipe that has an upstream against its releases, in order, and a few ahead of the reader. */
export async function* survey<T>(
  context: Context,
  names: readonly string[],
  surveyor: Surveyor<T>,
): AsyncGenerator<Look<T>> {
  const { workspace, progress } = context;
  // A mistake in the settings ends the run, and is no fault of each recipe.
  void workspace.settings;
  if (names.length >= MANY) context.source.index.pages.expectMany();
  const look = (name: string) => lookAt(context, name, surveyor);
  const ahead = names.slice(0, AHEAD).map(look);
  let failures = 0;
  let answered = false;
  let unknown: Problem | undefined;
  for (let i = 0; i < names.length; i++) {
    const outcome = await ahead.shift();
    const byIndex = outcome?.upstream?.kind === "pypi";
    const next = names[i + AHEAD];
    if (next) ahead.push(look(next));
    progress?.("Asking upstream", i + 1, names.length);
    const problem = byIndex ? outcome?.problem : undefined;
    if (outcome?.value) [failures, answered] = [byIndex ? 0 : failures, true];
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
  const names = matching(context.workspace, globs);
  for await (const { value: standing, problem } of survey(context, names, { refine: confirmed })) {
    if (problem) result[isLimit(problem) ? "skipped" : "errors"].push(problem);
    if (!standing) continue;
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

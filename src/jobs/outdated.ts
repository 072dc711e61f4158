import PQueue from "p-queue";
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
const GOLDEN = (Math.sqrt(5) - 1) / 2;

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

/** Holds each recipe that has an upstream against its releases. */
export async function survey<T>(
  context: Context,
  names: readonly string[],
  surveyor: Surveyor<T>,
): Promise<Look<T>[]> {
  const { workspace, source, progress } = context;
  // A mistake in the settings ends the run, and is no fault of each recipe.
  void workspace.settings;
  if (names.length >= MANY) source.index.pages.expectMany();
  const looks: Look<T>[] = [];
  const queue = new PQueue({ concurrency: 4 * CONNECTIONS });
  let [done, failures] = [0, 0];
  const look = async (i: number, name: string) => {
    const seen = await lookAt(context, name, surveyor);
    const { upstream, problem } = seen;
    looks[i] = seen;
    progress?.("Asking upstream", ++done, names.length);
    if (upstream?.kind !== "pypi") return;
    // One project may be down or private. Several in a row mean that the index is.
    failures =
      problem && /^(unreachable|refused|rate-limited)$/.test(problem.code) ? failures + 1 : 0;
    if (problem && failures >= 3)
      throw new Failure(problem.code, problem.message.replace(/^[\w-]+: /, ""));
  };
  // Neighbours by name share a host. Scattered, some are parsed while others wait for theirs.
  const scattered = [...names.entries()].sort(
    ([a], [b]) => ((a * GOLDEN) % 1) - ((b * GOLDEN) % 1),
  );
  await queue.addAll(scattered.map((entry) => () => look(...entry))).finally(() => queue.clear());
  // An index that knows none of the projects is most likely the wrong one.
  const unknown = looks.find(
    (one) => one.upstream?.kind === "pypi" && one.problem?.code === "unknown-project",
  );
  if (unknown?.problem && !looks.some(({ value }) => value))
    throw new Failure(unknown.problem.code, unknown.problem.message);
  return looks;
}

export async function outdated(
  context: Context,
  globs: readonly string[],
): Promise<OutdatedResult> {
  const result: OutdatedResult = { recipes: [], checked: 0, skipped: [], errors: [] };
  const names = matching(context.workspace, globs);
  const refine = async (standing: Standing) => rowOf(await confirmed(standing));
  for (const { value: row, problem } of await survey(context, names, { refine })) {
    if (problem) result[isLimit(problem) ? "skipped" : "errors"].push(problem);
    if (row) result.checked++;
    if (row?.latest || row?.waiting) result.recipes.push(row);
  }
  return result;
}

function rowOf({ recipe, upstream, current, newest, waiting }: Standing): Outdated {
  return {
    name: recipe.name,
    current: current?.text ?? null,
    latest: newest?.version ?? null,
    waiting: waiting ? { version: waiting.version, reason: waiting.lacks ?? "" } : null,
    upstream,
  };
}

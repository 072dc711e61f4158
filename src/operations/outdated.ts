import PQueue from "p-queue";
import { CONNECTIONS } from "../net/http.ts";
import type { Workspace } from "../repo/workspace.ts";
import type { Recipe } from "../spack/recipe.ts";
import type { Upstream } from "../spack/upstream.ts";
import { Failure } from "../support/errors.ts";
import { hasTrait } from "../support/failure-codes.ts";
import type { OperationContext, RecipeError } from "./context.ts";
import { recipeError } from "./context.ts";
import { toGlobs } from "./recipe-request.ts";
import { confirmNewest, type VersionStatus, versionStatusOf } from "./upstream/version-status.ts";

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
  skipped: RecipeError[];
  errors: RecipeError[];
}

/** What came of one recipe. It has no `upstream` if it is not followed, or cannot be read. */
export interface UpstreamCheck<T> {
  name: string;
  upstream?: Upstream;
  value?: T;
  problem?: RecipeError;
}

export interface UpstreamCheckOptions<T> {
  summarize(status: VersionStatus): Promise<T>;
  follows?(recipe: Recipe): boolean;
}

export async function checkUpstream<T>(
  context: OperationContext,
  name: string,
  { summarize, follows }: UpstreamCheckOptions<T>,
): Promise<UpstreamCheck<T>> {
  const { workspace } = context;
  let upstream: Upstream | undefined;
  try {
    if (workspace.settings.upstreams.get(name) === null) return { name };
    const recipe = follows ? workspace.read(name) : workspace.skim(name);
    upstream = follows?.(recipe) === false ? undefined : workspace.upstreamOf(recipe);
    return {
      name,
      upstream,
      value: upstream && (await summarize(await versionStatusOf(context, recipe, upstream))),
    };
  } catch (error) {
    return { name, upstream, problem: recipeError(name, error) };
  }
}

/** The recipes that may be edited and match the globs. */
export function editableRecipes(workspace: Workspace, globs: readonly string[]): string[] {
  const names = workspace.names(toGlobs(workspace, globs), workspace.own);
  if (names.length > 0 || globs.length === 0) return names;
  throw new Failure("unknown-recipe", `no recipe matches ${globs.join(" ")}`, {
    remedy: "`respack list` shows what there is",
  });
}

/** Holds each recipe that has an upstream against its releases. */
export async function checkUpstreams<T>(
  context: OperationContext,
  names: readonly string[],
  checkOptions: UpstreamCheckOptions<T>,
): Promise<UpstreamCheck<T>[]> {
  const { workspace, datasources, progress } = context;
  // A mistake in the settings ends the run, and is no fault of each recipe.
  void workspace.settings;
  if (names.length >= MANY) datasources.index.pages.expectMany();
  const looks: UpstreamCheck<T>[] = [];
  const queue = new PQueue({ concurrency: 4 * CONNECTIONS });
  let [done, failures] = [0, 0];
  const look = async (i: number, name: string) => {
    const seen = await checkUpstream(context, name, checkOptions);
    const { upstream, problem } = seen;
    looks[i] = seen;
    progress?.("Asking upstream", ++done, names.length);
    if (upstream?.kind !== "pypi") return;
    // One project may be down or private. Several in a row mean that the index is.
    failures = problem && hasTrait(problem, "outage") ? failures + 1 : 0;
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
    (check) => check.upstream?.kind === "pypi" && check.problem?.code === "unknown-project",
  );
  if (unknown?.problem && !looks.some(({ value }) => value))
    throw new Failure(unknown.problem.code, unknown.problem.message);
  return looks;
}

export async function outdated(
  context: OperationContext,
  globs: readonly string[],
): Promise<OutdatedResult> {
  const result: OutdatedResult = { recipes: [], checked: 0, skipped: [], errors: [] };
  const names = editableRecipes(context.workspace, globs);
  const summarize = async (status: VersionStatus) => rowOf(await confirmNewest(status));
  for (const { value: row, problem } of await checkUpstreams(context, names, {
    summarize,
  })) {
    if (problem) result[hasTrait(problem, "unsupported") ? "skipped" : "errors"].push(problem);
    if (row) result.checked++;
    if (row?.latest || row?.waiting) result.recipes.push(row);
  }
  return result;
}

function rowOf({ recipe, upstream, current, newest, waiting }: VersionStatus): Outdated {
  return {
    name: recipe.name,
    current: current?.text ?? null,
    latest: newest?.version ?? null,
    waiting: waiting ? { version: waiting.version, reason: waiting.lacks ?? "" } : null,
    upstream,
  };
}

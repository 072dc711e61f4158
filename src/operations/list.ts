import { createHash } from "node:crypto";
import * as z from "zod";
import type { Cache } from "../net/cache.ts";
import { codeDigest } from "../net/code-digest.ts";
import type { Workspace } from "../repo/workspace.ts";
import { recipeOf } from "../spack/names.ts";
import { type Upstream, upstreamOf } from "../spack/upstream.ts";
import { type Progress, type RecipeError, recipeError } from "./context.ts";
import { toGlobs } from "./recipe-request.ts";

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
  errors: RecipeError[];
}

/** What a recipe says, with the digest of its file and of those that it imports from. */
type Entry = [digest: string, listing: Listing, imported: string[]];

// The cache's checksum vouches for the shape.
const Known = z.custom<Record<string, Entry>>((value) => value instanceof Object);

export function list(
  workspace: Workspace,
  globs: readonly string[],
  cache: Cache,
  progress?: Progress,
): ListResult {
  const names = workspace.names(toGlobs(workspace, globs), workspace.given);
  const { hosts, upstreams } = workspace.settings;
  const key = JSON.stringify([
    "listings",
    codeDigest(),
    workspace.given.map(({ root }) => root),
    hosts,
  ]);
  const known = new Map(Object.entries(cache.get(key, Known) ?? {}));
  const errors: RecipeError[] = [];
  let learnt = false;

  const read = (name: string): Listing => {
    const [digest, listing, imported = []] = known.get(name) ?? [];
    if (listing && digest === digestOf(workspace, [name, ...imported])) return listing;
    const recipe = workspace.skim(name);
    const versions = recipe.versions.map(({ version }) => version.text);
    const fresh = {
      name,
      versions,
      complete: recipe.complete,
      upstream: upstreamOf(recipe, hosts) ?? null,
    };
    const others = [...recipe.walker.imported].map((directory) => recipeOf(directory, 2));
    known.set(name, [digestOf(workspace, [name, ...others]), fresh, others]);
    learnt = true;
    return fresh;
  };
  const recipes = names.map((name, i): Listing => {
    progress?.("Reading recipes", i + 1, names.length);
    try {
      const [listing, set] = [read(name), upstreams.get(name)];
      return set === undefined ? listing : { ...listing, upstream: set };
    } catch (error) {
      errors.push(recipeError(name, error));
      return { name, versions: [], complete: false, upstream: null };
    }
  });
  if (learnt)
    cache.put(key, Object.fromEntries([...known].filter(([name]) => workspace.has(name))));
  return { recipes, errors };
}

function digestOf(workspace: Workspace, names: readonly string[]): string {
  const hash = createHash("sha1");
  for (const name of names) hash.update(workspace.peek(name)).update("\0");
  return hash.digest("base64");
}

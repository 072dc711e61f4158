import { normalizeName } from "../python/version.ts";
import { asString } from "../syntax/values.ts";
import type { Recipe } from "./recipe.ts";
import { classUrl, isFetchedByVcs, pypiProjectOf, urlOf } from "./url.ts";

export interface Upstream {
  kind: "pypi";
  /** Normalised. */
  project: string;
}

/** Where a recipe's releases come from, by what it downloads and never by its name. */
export function upstreamOf(recipe: Recipe): Upstream | undefined {
  const newest = recipe.releases.findLast((version) => !isFetchedByVcs(recipe, version));
  const fetched = newest && urlOf(recipe, newest);
  const url = fetched ?? asString(classUrl(recipe));
  const project = url && pypiProjectOf(url);
  if (url && !project && recipe.attribute("url") !== undefined) return undefined;
  const name = (fetched && !project ? undefined : declaredProject(recipe)) ?? project;
  return name ? { kind: "pypi", project: name } : undefined;
}

/** The project that the recipe packages, wherever it gets the source. */
export function projectOf(recipe: Recipe): string | undefined {
  return declaredProject(recipe) ?? upstreamOf(recipe)?.project;
}

function declaredProject(recipe: Recipe): string | undefined {
  const name = /^[\w.-]+(?=\/)/.exec(asString(recipe.attribute("pypi")) ?? "")?.[0];
  return name && normalizeName(name);
}

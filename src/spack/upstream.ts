import { normalizeName } from "../support/names.ts";
import { asString } from "../syntax/values.ts";
import { type HostedRepository, type Hosts, repositoryAt } from "./git-url.ts";
import type { Recipe } from "./recipe.ts";
import { classUrl, isFetchedByVcs, pypiProjectOf, urlOf } from "./url.ts";
import type { Version } from "./version.ts";

/** A project on PyPI, by its normalised name, or a repository. */
export type Upstream = { kind: "pypi"; project: string; url?: never } | HostedRepository;

export function onPyPI(project: string): Upstream {
  return { kind: "pypi", project };
}

/** Where a recipe's releases come from, by what it downloads and never by its name. */
export function upstreamOf(recipe: Recipe, hosts: Hosts = {}): Upstream | undefined {
  const newest = recipe.releases.at(-1);
  const tagged = newest && recipe.entryOf(newest)?.directive.args.has("tag");
  const project = indexProject(recipe);
  if (project && !tagged) return onPyPI(project);
  return repositoryOf(recipe, hosts) ?? (project ? onPyPI(project) : undefined);
}

function indexProject(recipe: Recipe): string | undefined {
  const newest = recipe.releases.findLast((version) => !isFetchedByVcs(recipe, version));
  const fetched = newest && urlOf(recipe, newest);
  const url = fetched ?? asString(classUrl(recipe));
  const project = url && pypiProjectOf(url);
  if (url && !project && recipe.attribute("url") !== undefined) return undefined;
  return (fetched && !project ? undefined : declaredProject(recipe)) ?? project;
}

/** The repository of the newest version. Where that comes from elsewhere, `git` still has the tags. */
function repositoryOf(recipe: Recipe, hosts: Hosts): HostedRepository | undefined {
  const newest = recipe.releases.at(-1) ?? recipe.versions[0]?.version;
  const git = gitOf(recipe, newest);
  const url = (newest && urlOf(recipe, newest)) ?? asString(classUrl(recipe));
  const byGit = newest && isFetchedByVcs(recipe, newest);
  const download = url ? repositoryAt(url, hosts) : undefined;
  // A download's shape tells what its host runs, which a git address does not.
  const known = download ? { ...hosts, [new URL(download.url).host]: download.kind } : hosts;
  const clone = git ? repositoryAt(git, known) : undefined;
  return byGit && git ? clone : (download ?? clone);
}

/** The git address that Spack would clone for a version. */
export function gitOf(recipe: Recipe, version: Version | undefined): string | undefined {
  const own = version && recipe.entryOf(version)?.directive.args.get("git");
  return asString(own ?? recipe.attribute("git"));
}

/** The project that the recipe packages, wherever it gets the source. */
export function projectOf(recipe: Recipe): string | undefined {
  return declaredProject(recipe) ?? indexProject(recipe);
}

/** The project's name as `pypi` spells it. */
export function spelledProject(recipe: Recipe): string | undefined {
  return /^[\w.-]+(?=\/)/.exec(asString(recipe.attribute("pypi")) ?? "")?.[0];
}

function declaredProject(recipe: Recipe): string | undefined {
  const name = spelledProject(recipe);
  return name && normalizeName(name);
}

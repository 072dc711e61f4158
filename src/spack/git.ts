import { asString } from "../syntax/values.ts";
import { inheritedAttribute } from "./base-classes/registry.ts";
import type { HostedRepository, Hosts } from "./git-url.ts";
import { repositoryAt } from "./git-url.ts";
import type { Recipe } from "./recipe.ts";
import { classUrl, isFetchedByVcs, urlOf } from "./url.ts";
import type { Version } from "./version.ts";

/**
 * The repository of the newest version. If that is downloaded from elsewhere, `git` still has the
 * tags.
 */
export function repositoryOf(recipe: Recipe, hosts: Hosts): HostedRepository | undefined {
  const newest = recipe.releases.at(-1) ?? recipe.versions[0]?.version;
  const git = gitOf(recipe, newest);
  const url = (newest && urlOf(recipe, newest)) ?? asString(classUrl(recipe));
  const byGit = newest && isFetchedByVcs(recipe, newest);
  const download = url ? repositoryAt(url, hosts) : undefined;
  // The form of a download URL shows whether a host runs GitHub or GitLab. A git address does not.
  const known = download ? { ...hosts, [new URL(download.url).host]: download.kind } : hosts;
  const clone = git ? repositoryAt(git, known) : undefined;
  return byGit && git ? clone : (download ?? clone);
}

/** The git address that Spack would clone for a version. */
export function gitOf(recipe: Recipe, version: Version | undefined): string | undefined {
  const own = version && recipe.entryOf(version)?.directive.args.get("git");
  return asString(own ?? recipe.attribute("git") ?? inheritedAttribute(recipe, "git"));
}

import { dirname, join, relative, sep } from "node:path";
import type { OperationContext, Progress } from "../operations/context.ts";
import type { Datasources } from "../operations/upstream/datasources.ts";
import { type Checkout, type Checkouts, checkoutRoot, type GitSource } from "../repo/checkout.ts";
import { findRepositories, openRepositories, type Repository } from "../repo/repository.ts";
import { mistakeIn, readSettings, SETTINGS_FILE, type Settings } from "../repo/settings.ts";
import { Workspace } from "../repo/workspace.ts";
import { asFailure, Failure } from "../support/errors.ts";
import { hasTrait } from "../support/failure-codes.ts";
import { headOf } from "./branch.ts";
import { connect, type GitHubOptions, nameOf, type Remote } from "./client.ts";
import type { Ends } from "./pulls.ts";

// Every recipe is needed to tell which patch, provide or package what.
const RECIPES_ONLY = ["package.py", "repo.yaml", "/spack-repo-index.yaml", `/${SETTINGS_FILE}`];

export interface SiteOptions extends GitHubOptions {
  datasources: Datasources;
  /** The Spack repositories in a checkout of it. With none, it is cloned. */
  repositories?: readonly Repository[];
  /** Where the Spack repository lies in that clone, if not at its top. */
  subdirectory?: string;
  extraRepositories?: readonly Repository[];
  /** Those that Spack has registered, to look dependencies up in. */
  registered?: readonly Repository[];
  /** These two stand over the settings. */
  base?: string;
  fork?: string;
  /** Whether to fetch only the recipes, and no patch file until `widen` is called. */
  sparse?: boolean;
  /** For an app, which has a token for each owner. */
  accessTo?(fullName: string): Promise<GitHubOptions>;
  progress?: Progress;
}

/** A Spack repository on GitHub, as one pass or one command sees it. */
export interface Site extends OperationContext, Ends {
  settings: Settings;
  /** The top of the checkout. */
  root: string;
  /** False for a user's own checkout, which may differ from the base. */
  isFresh: boolean;
  base: { sha: string; tree: string; branch: string; isDefault: boolean };
  /** Whether respack may label, and keep an issue. A guest who sends from a fork may not. */
  isMember: boolean;
  hasIssues: boolean;
  /** It is the fork that its parent's settings name, and so has a copy of them. */
  holdsOurBranches: boolean;
  /** The same repository at another ref, such as a pull request's head. */
  at(ref: string): Promise<Site>;
  /** Brings in all that is beside some recipes. Returns whether any of it was lacking. */
  widen(recipes: readonly string[]): Promise<boolean>;
}

export async function openSite(
  remote: Remote,
  checkouts: Checkouts,
  options: SiteOptions,
): Promise<Site> {
  const { token, datasources, progress, repositories = [], accessTo } = options;
  const { data } = await remote.octokit.repos.get({ owner: remote.owner, repo: remote.repo });
  const sparse = options.sparse ? RECIPES_ONLY : undefined;
  const clone = (slot: string, ref: string) =>
    checkouts.get(`${nameOf(remote)} ${slot}`, { url: data.clone_url, ref, token, sparse });

  const [local] = repositories;
  const home: { root: string } & Partial<Checkout> = local
    ? { root: checkoutRoot(local.root) ?? local.root }
    : await clone("default", data.default_branch);
  const settings = readSettings(home.root);
  /** What a setting names may not be there, which is a mistake in that line. */
  const named = async <T>(
    path: (string | number)[] | false,
    read: () => T | Promise<T>,
  ): Promise<T> => {
    try {
      return await read();
    } catch (error) {
      const failure = asFailure(error);
      if (!path || !hasTrait(failure, "bad-reference")) throw error;
      return mistakeIn(home.root, path, failure.problem.replace(/\/\S*respack-\w+\/\w+\//, ""));
    }
  };
  const branch = options.base || settings.base || data.default_branch;
  const isDefault = branch === data.default_branch;
  const checkout = await named(!options.base && !isDefault && ["base"], async () => {
    if (!local)
      return isDefault && home.sha && home.tree
        ? { root: home.root, sha: home.sha, tree: home.tree }
        : clone("base", branch);
    const head = await headOf(remote, branch);
    if (head) return { ...head, root: home.root };
    throw new Failure("usage", `${data.full_name} has no branch "${branch}"`, {
      remedy: "name another as the base",
    });
  });

  const extra = [...(options.extraRepositories ?? [])];
  for (const [i, entry] of settings["extra-repos"].entries()) {
    const cloning = () => cloneExtra(checkouts, { url: data.clone_url, token }, entry);
    extra.push(...(await named(["extra-repos", i], cloning)));
  }
  const directory = options.subdirectory ?? settings.directory;
  const workspaceOf = (own: readonly Repository[]) =>
    new Workspace(own, extra, options.registered, settings);
  const own = local
    ? repositories
    : await named(!options.subdirectory && !!directory && ["directory"], () =>
        spackIn(checkout.root, data.full_name, directory),
      );

  const forkName = options.fork ?? settings.fork;
  const forked = forkName !== undefined && forkName.toLowerCase() !== nameOf(remote).toLowerCase();
  const fork = !forked
    ? remote
    : accessTo
      ? connect(forkName, await named(!options.fork && ["fork"], () => accessTo(forkName)))
      : { ...connect(forkName, options), octokit: remote.octokit };
  const widened = new Set<string>();
  const site: Site = {
    datasources,
    progress,
    remote,
    fork,
    settings,
    root: checkout.root,
    workspace: workspaceOf(own),
    isFresh: !local,
    base: { sha: checkout.sha, tree: checkout.tree, branch, isDefault },
    isMember: !forked || accessTo !== undefined || data.permissions?.push === true,
    hasIssues: data.has_issues,
    holdsOurBranches: data.fork && settings.fork?.toLowerCase() === nameOf(remote).toLowerCase(),
    async widen(recipes) {
      const lacking = recipes.filter(
        (name) => site.workspace.isEditable(name) && !widened.has(name),
      );
      if (!options.sparse || lacking.length === 0) return false;
      const patterns = lacking.map((name) => `/${dirname(pathIn(site, name))}/**`);
      await checkouts.widen(checkout, { url: data.clone_url, token }, patterns);
      for (const name of lacking) widened.add(name);
      return true;
    },
    async at(ref) {
      const { root, sha, tree } = await clone("other", ref);
      const workspace = workspaceOf(spackIn(root, data.full_name, directory));
      return {
        ...site,
        root,
        workspace,
        isFresh: true,
        base: { sha, tree, branch: ref, isDefault: false },
      };
    },
  };
  return site;
}

/** The Spack repositories in `OWNER/REPO[@BRANCH]`, which lies on the same host as `beside`. */
export async function cloneExtra(
  checkouts: Checkouts,
  beside: GitSource,
  entry: string,
): Promise<Repository[]> {
  const [name = "", ref] = entry.split("@");
  const url = new URL(`../${name}.git`, beside.url).href;
  return spackIn(
    (await checkouts.get(`${beside.url} ${entry}`, { ...beside, url, ref })).root,
    name,
  );
}

function spackIn(root: string, name: string, directory?: string): Repository[] {
  const found = directory ? openRepositories(join(root, directory)) : findRepositories(root);
  // A fork's repo.yaml must not lead to another checkout on this machine.
  if (found.some(({ packages }) => !`${packages}${sep}`.startsWith(root + sep)))
    throw new Failure("bad-repository", `${name} names a directory outside itself`, {
      remedy: "mend its repo.yaml",
    });
  if (found.length > 0) return found;
  throw new Failure(
    "bad-repository",
    `${name} has no repo.yaml or spack-repo-index.yaml at its top`,
    { remedy: "name the directory with --repo, or in the settings" },
  );
}

/** A recipe's file as git names it. */
export function pathIn({ root, workspace }: Site, recipe: string): string {
  return relative(root, workspace.pathOf(recipe)).replaceAll(sep, "/");
}

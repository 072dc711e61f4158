import { join } from "node:path";
import { isLimit, type Problem, type Progress, problemOf } from "../jobs/context.ts";
import { survey } from "../jobs/outdated.ts";
import { confirmed } from "../jobs/releases.ts";
import { checkoutRoot, withCheckout } from "../repo/checkout.ts";
import { findRepositories, openRepositories, type Repository } from "../repo/repository.ts";
import { Workspace } from "../repo/workspace.ts";
import { isDefined } from "../support/collections.ts";
import { asFailure, Failure } from "../support/errors.ts";
import type { Sources } from "../upstream/sources.ts";
import { headOf } from "./branch.ts";
import { connect, explain, type GitHubOptions } from "./client.ts";
import {
  type Deferred,
  mayOffer,
  type Offer,
  type OfferOptions,
  offer,
  type Pass,
  withdraw,
} from "./offer.ts";
import { openPulls } from "./pulls.ts";

export interface SyncOptions extends GitHubOptions, OfferOptions {
  /** `OWNER/REPO`. */
  github: string;
  source: Sources;
  /** The Spack repositories in a checkout of it. With none, it is cloned. */
  repositories?: readonly Repository[];
  /** Where the Spack repository lies in that clone, if not at its top. */
  subdirectory?: string;
  extraRepositories?: readonly Repository[];
  /** Those that Spack has registered, to look dependencies up in. */
  registered?: readonly Repository[];
  /** Globs; all recipes by default. */
  recipes?: readonly string[];
  /** The default branch by default. */
  base?: string;
  progress?: Progress;
}

export interface SyncResult {
  pullRequests: Offer[];
  deferred: Deferred[];
  skipped: Problem[];
  errors: Problem[];
}

/** One full pass: finds new releases, and opens or refreshes one pull request for each recipe. */
export async function sync(options: SyncOptions): Promise<SyncResult> {
  const { token, source, progress, repositories = [], extraRepositories } = options;
  if (!token && !options.dryRun) {
    throw new Failure(
      "refused",
      "opening pull requests needs a token; set GITHUB_TOKEN, or use --dry-run",
    );
  }
  const remote = connect(options.github, options);
  try {
    const { data } = await remote.octokit.repos.get({ owner: remote.owner, repo: remote.repo });
    const branch = options.base || data.default_branch;
    const head = await headOf(remote, branch);
    if (!head)
      throw new Failure(
        "usage",
        `${data.full_name} has no branch "${branch}"; name another as the base`,
      );
    const base = { ...head, branch, isDefault: branch === data.default_branch };
    const open = await openPulls(remote);
    const run = (own: readonly Repository[], root: string) => {
      const workspace = new Workspace(own, extraRepositories, options.registered);
      return offerAll(
        {
          workspace,
          source,
          progress,
          options,
          remote,
          root,
          base,
          open,
          room: options.maxOpen - open.filter((pull) => pull.base === branch).length,
        },
        options.recipes ?? [],
      );
    };
    const [local] = repositories;
    if (local) return await run(repositories, checkoutRoot(local.root) ?? local.root);
    return await withCheckout({ url: data.clone_url, branch, token }, (root) => {
      const found = options.subdirectory
        ? openRepositories(join(root, options.subdirectory))
        : findRepositories(root);
      if (found.length > 0) return run(found, root);
      throw new Failure(
        "bad-repository",
        `${data.full_name} has no repo.yaml or spack-repo-index.yaml at its top; name the directory with --repo`,
      );
    });
  } catch (error) {
    throw explain(error, remote);
  }
}

async function offerAll(pass: Pass, globs: readonly string[]): Promise<SyncResult> {
  const result: SyncResult = { pullRequests: [], deferred: [], skipped: [], errors: [] };
  const record = (problem: Problem) =>
    result[isLimit(problem) ? "skipped" : "errors"].push(problem);
  for await (const { standing: listed, problem } of survey(pass, globs)) {
    if (problem) {
      record(problem);
      continue;
    }
    const { recipe } = listed;
    try {
      const standing = mayOffer(pass, listed) ? await confirmed(listed) : listed;
      const { newest, waiting } = standing;
      if (waiting && !newest) {
        const { version, lacks } = waiting;
        const message = `${version} ${lacks}`;
        result.deferred.push({ recipe: recipe.name, version, reason: "waiting", message });
      }
      const outcome = newest && (await offer(pass, standing, newest));
      if (outcome && "action" in outcome) result.pullRequests.push(outcome);
      else result.deferred.push(...[outcome, await withdraw(pass, standing)].filter(isDefined));
    } catch (error) {
      const explained = explain(error, pass.remote);
      record(problemOf(recipe.name, explained));
      // What GitHub refuses for one recipe it would refuse for all the others.
      if (explained !== error && asFailure(explained).code !== "github") break;
    }
  }
  return result;
}

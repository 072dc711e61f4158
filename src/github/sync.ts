import { join, relative, sep } from "node:path";
import { type Context, isLimit, type Problem, type Progress, problemOf } from "../jobs/context.ts";
import { diffOf } from "../jobs/diff.ts";
import { survey } from "../jobs/outdated.ts";
import { isRelease, type Standing } from "../jobs/releases.ts";
import { planBump } from "../jobs/update.ts";
import { needsReview } from "../plan/plan.ts";
import { toFileChanges } from "../repo/apply.ts";
import { checkoutRoot, withCheckout } from "../repo/checkout.ts";
import { findRepositories, openRepositories, type Repository } from "../repo/repository.ts";
import { Workspace } from "../repo/workspace.ts";
import { asFailure, Failure } from "../support/errors.ts";
import type { Release, Source } from "../upstream/source.ts";
import { bodyOf, titleOf } from "./body.ts";
import { BRANCH_PREFIX, type Commit, checkCurrent, headOf, push } from "./branch.ts";
import { connect, explain, type GitHubOptions, type Remote } from "./client.ts";
import { openPull, openPulls, type Pull, pullsFrom, revisePull } from "./pulls.ts";

export interface SyncOptions extends GitHubOptions {
  /** `OWNER/REPO`. */
  github: string;
  source: Source;
  /** The Spack repositories in a checkout of it. With none, it is cloned. */
  repositories?: readonly Repository[];
  /** Where the Spack repository lies in that clone, if not at its top. */
  subdirectory?: string;
  extraRepositories?: readonly Repository[];
  /** Globs; all recipes by default. */
  recipes?: readonly string[];
  /** The default branch by default. */
  base?: string;
  maxOpen: number;
  dryRun?: boolean;
  runUrl?: string;
  progress?: Progress;
}

export interface Offer {
  recipe: string;
  version: string;
  action: "opened" | "updated" | "unchanged";
  /** Null in a dry run, for a pull request that does not exist. */
  number: number | null;
  url: string | null;
  draft: boolean;
  /** What was, or would be, written. */
  proposal?: { title: string; body: string; diff: string };
}

export interface Deferred {
  recipe: string;
  version: string;
  reason: "cap" | "waiting" | "declined" | "edited";
  message: string;
}

export interface SyncResult {
  pullRequests: Offer[];
  deferred: Deferred[];
  skipped: Problem[];
  errors: Problem[];
}

/** What stays the same through one pass. */
interface Pass extends Context {
  options: SyncOptions;
  remote: Remote;
  /** The top of the checkout. */
  root: string;
  base: Commit & { branch: string; isDefault: boolean };
  open: Pull[];
  /** How many more pull requests may be opened. */
  room: number;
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
    const open = (await openPulls(remote)).filter((pull) => pull.base === branch);
    const run = (own: readonly Repository[], root: string) => {
      const workspace = new Workspace(own, extraRepositories);
      return offerAll({
        workspace,
        source,
        progress,
        options,
        remote,
        root,
        base,
        open,
        room: options.maxOpen - open.length,
      });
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

async function offerAll(pass: Pass): Promise<SyncResult> {
  const result: SyncResult = { pullRequests: [], deferred: [], skipped: [], errors: [] };
  const record = (problem: Problem) =>
    result[isLimit(problem) ? "skipped" : "errors"].push(problem);
  for await (const { standing, problem } of survey(pass, pass.options.recipes ?? [])) {
    if (problem) {
      record(problem);
      continue;
    }
    const { recipe, newest, waiting } = standing;
    if (waiting && !newest) {
      const message = `${waiting.version} ${waiting.lacks}`;
      result.deferred.push({
        recipe: recipe.name,
        version: waiting.version,
        reason: "waiting",
        message,
      });
    }
    try {
      const outcome = newest && (await offer(pass, standing, newest));
      if (outcome && "action" in outcome) result.pullRequests.push(outcome);
      else if (outcome) result.deferred.push(outcome);
    } catch (error) {
      const explained = explain(error, pass.remote);
      record(problemOf(recipe.name, explained));
      // What GitHub refuses for one recipe it would refuse for all the others.
      if (explained !== error && asFailure(explained).code !== "github") break;
    }
  }
  return result;
}

async function offer(pass: Pass, standing: Standing, release: Release): Promise<Offer | Deferred> {
  const { remote, base, options, workspace } = pass;
  const subject = { recipe: standing.recipe.name, version: release.version };
  const defer = (reason: Deferred["reason"], message: string): Deferred => ({
    ...subject,
    reason,
    message,
  });
  const offers = (pull: Pull) =>
    pull.marker?.versions.some((version) => isRelease(version, release));
  const branch =
    BRANCH_PREFIX +
    (base.isDefault ? "" : `${base.branch.replaceAll("/", "-")}--`) +
    subject.recipe;

  const open = pass.open.find((pull) => pull.branch === branch);
  if (open && offers(open))
    return {
      ...subject,
      action: "unchanged",
      number: open.number,
      url: open.url,
      draft: open.draft,
    };
  if (open && !open.marker)
    return defer("edited", `#${open.number} has no marker that this respack can read`);
  if (!open && pass.room <= 0)
    return defer("cap", `${options.maxOpen} pull requests are open already`);
  const closed = await pullsFrom(remote, branch, "closed");
  const declined = closed.find((pull) => !pull.merged && offers(pull));
  if (declined) return defer("declined", `#${declined.number} offered it and was closed`);
  const head = await headOf(remote, branch);
  const spent = closed.some((pull) => pull.merged && pull.head === head?.sha);
  const edited = defer(
    "edited",
    `someone else has pushed to ${branch}; ${open ? `finish #${open.number}` : "delete the branch"} to go on`,
  );
  if (head && !head.ours && !spent) return edited;

  const plan = await planBump(pass, standing, [release]);
  const title = titleOf(subject.recipe, plan);
  const body = bodyOf(subject.recipe, plan, {
    pageOf: (...at) => pass.source.pageOf(...at),
    runUrl: options.runUrl,
  });
  const proposal = { title, body, draft: needsReview(plan) };
  const files = toFileChanges(workspace, plan.edits).map((file) => ({
    ...file,
    path: relative(pass.root, file.path).replaceAll(sep, "/"),
  }));
  await checkCurrent(remote, base, files);

  let pull = open;
  if (!options.dryRun) {
    if (!(await push(remote, { branch, base, head, title, files }))) return edited;
    pull = open
      ? await revisePull(remote, open, proposal)
      : await openPull(remote, branch, base.branch, proposal);
  }
  if (!open) pass.room--;
  return {
    ...subject,
    action: open ? "updated" : "opened",
    number: pull?.number ?? null,
    url: pull?.url ?? null,
    draft: pull?.draft ?? proposal.draft,
    proposal: { title, body, diff: diffOf(workspace, plan.edits, pass.root) },
  };
}

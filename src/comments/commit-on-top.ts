import { disableOwnAutoMerge } from "../github/api/auto-merge.ts";
import { fullNameOf, type GitHubRepository } from "../github/api/client.ts";
import { type CommitContent, fastForward, writeCommit, writeTree } from "../github/api/commits.ts";
import { unlessDenied } from "../github/api/errors.ts";
import { codeBlock, codeSpan } from "../github/markdown/format.ts";
import { describePlan } from "../github/markdown/plan-sections.ts";
import type { PullRequestDetails } from "../github/pull-request.ts";
import type { Plan } from "../model/plan.ts";
import { changedFiles, diffOf } from "../operations/diff.ts";
import { concurrentPushFailure } from "../sync/decide/replan.ts";
import { type CommandResult, type Invocation, requireOpenPullRequest } from "./invocation.ts";
import type { PullRequestHead } from "./pull-request-head.ts";

/**
 * Commits a plan on top of a pull request. The commit counts as the user's work, so no later plan
 * replaces it. If respack may not push to the branch, the reply contains the diff instead.
 */
export async function commitOnTop(
  invocation: Invocation,
  { context }: PullRequestHead,
  plan: Plan,
  title: string,
): Promise<CommandResult> {
  const { user, trailer, options } = invocation;
  const pull = requireOpenPullRequest(invocation);
  const files = changedFiles(context.workspace, plan, context.root);
  const reply = (lead: string) => [lead, describePlan(plan)].filter(Boolean).join("\n\n");
  if (files.length === 0) return { plan, text: reply("There is nothing to change.") };

  const remote = options.dryRun ? undefined : writableRepository(invocation, pull);
  const trailers = [`Requested-by: ${user}`, trailer];
  const content = {
    onto: context.base,
    files,
    title,
    trailers,
    signOff: context.settings["sign-off"],
  };
  if (remote) await disableOwnAutoMerge(context.remote, pull);
  const sha = remote && (await pushCommit(remote, pull.branch, content).catch(unlessDenied));
  if (sha)
    return { plan, files: files.map(({ path }) => path), text: reply(`Committed as ${sha}.`) };
  const lead = options.dryRun
    ? "This is a dry run, so the following change was not committed:"
    : `respack is not allowed to push to ${codeSpan(pull.branch)}. To make the change yourself, apply this diff with ${codeSpan("git apply")}:`;
  return { plan, text: reply(`${lead}\n\n${codeBlock(diffOf(files), "diff")}`) };
}

async function pushCommit(
  remote: GitHubRepository,
  branch: string,
  content: CommitContent,
): Promise<string> {
  const tree = await writeTree(remote, content);
  const sha = await writeCommit(remote, content, {
    tree,
    parents: [content.onto.sha],
    isPlan: false,
  });
  if (!(await fastForward(remote, branch, sha, true))) throw concurrentPushFailure();
  return sha;
}

/** The repository of a pull request's branch, if respack may push there for this user. */
function writableRepository(
  { context, isWriter }: Invocation,
  { headRepository, canModify }: PullRequestDetails,
): GitHubRepository | undefined {
  // Being the author is not enough: anyone can open a pull request between two of our branches.
  const own = [context.remote, context.fork].find(
    (remote) => fullNameOf(remote).toLowerCase() === headRepository,
  );
  if (own) return isWriter ? own : undefined;
  const [owner, repo] = headRepository?.split("/") ?? [];
  return canModify && owner && repo ? { octokit: context.remote.octokit, owner, repo } : undefined;
}

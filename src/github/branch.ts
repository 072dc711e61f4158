import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import type { FileChange } from "../repo/apply.ts";
import { Failure, messageOf } from "../support/errors.ts";
import { type Remote, statusOf, unlessMissing } from "./client.ts";

export interface Commit {
  sha: string;
  tree: string;
  /** Made by respack and not amended since. */
  ours: boolean;
}

/** A commit of ours names its own tree. An amended or added commit cannot, whoever it credits. */
const TRAILER = "Respack-Tree";

export const BRANCH_PREFIX = "respack/";

export async function headOf(
  { octokit, owner, repo }: Remote,
  branch: string,
): Promise<Commit | undefined> {
  const ref = await octokit.git
    .getRef({ owner, repo, ref: `heads/${branch}` })
    .catch(unlessMissing);
  if (!ref) return undefined;
  const { data } = await octokit.git.getCommit({ owner, repo, commit_sha: ref.data.object.sha });
  const ours = data.message.split("\n").includes(`${TRAILER}: ${data.tree.sha}`);
  return { sha: data.sha, tree: data.tree.sha, ours };
}

/** Refuses files that were read from a checkout which differs from the base: that would undo others' work. */
export async function checkCurrent(
  { octokit, owner, repo }: Remote,
  base: Commit,
  files: readonly FileChange[],
): Promise<void> {
  for (const { path, before } of files) {
    const found = await octokit.repos
      .getContent({ owner, repo, path, ref: base.sha })
      .catch(unlessMissing);
    const theirs = found && !Array.isArray(found.data) ? found.data.sha : null;
    const ours =
      before && createHash("sha1").update(`blob ${before.length}\0`).update(before).digest("hex");
    if (theirs === ours) continue;
    const problem = `${path} here differs from the base branch of ${owner}/${repo}`;
    throw new Failure(
      "stale-checkout",
      `${problem}; check out that branch's newest commit and run again`,
    );
  }
}

export interface Push {
  branch: string;
  base: Commit;
  /** The branch as it was read, if it exists. */
  head: Commit | undefined;
  title: string;
  /** With paths from the top of the git repository. */
  files: readonly FileChange[];
}

/**
 * Makes the branch hold the base plus the files. It only ever moves forward, so a commit that
 * someone pushes meanwhile cannot be lost: the push fails instead, and this returns false.
 */
export async function push(
  remote: Remote,
  { branch, base, head, title, files }: Push,
): Promise<boolean> {
  const { octokit, owner, repo } = remote;
  const entries = [];
  for (const { path, after } of files) {
    const blob = isUtf8(after)
      ? undefined
      : await octokit.git.createBlob({
          owner,
          repo,
          content: after.toString("base64"),
          encoding: "base64",
        });
    const content = blob ? { sha: blob.data.sha } : { content: after.toString() };
    entries.push({ path, mode: "100644", type: "blob", ...content } as const);
  }
  const tree = (await octokit.git.createTree({ owner, repo, base_tree: base.tree, tree: entries }))
    .data.sha;
  if (head?.tree === tree) return true;
  // With no author or committer given, GitHub signs the commit.
  const message = `${title}\n\n${TRAILER}: ${tree}`;
  const parents = head && head.sha !== base.sha ? [head.sha, base.sha] : [base.sha];
  const { sha } = (await octokit.git.createCommit({ owner, repo, message, tree, parents })).data;
  try {
    if (head)
      await octokit.git.updateRef({ owner, repo, ref: `heads/${branch}`, sha, force: false });
    else await octokit.git.createRef({ owner, repo, ref: `refs/heads/${branch}`, sha });
    return true;
  } catch (error) {
    if (statusOf(error) !== 422 || !/already exists|fast.forward/i.test(messageOf(error)))
      throw error;
    // The first try may have worked, and only its reply been lost.
    return (await headOf(remote, branch))?.sha === sha;
  }
}

import { isUtf8 } from "node:buffer";
import type { FileChange } from "../repo/apply.ts";
import { blobOf } from "../repo/checkout.ts";
import { Failure, messageOf } from "../support/errors.ts";
import { ONCE, type Remote, statusOf, unlessMissing } from "./client.ts";

export interface Commit {
  sha: string;
  tree: string;
  /** Made by respack and not amended since. */
  ours: boolean;
  /** The base that a commit of ours was planned on. */
  base?: string;
}

/** A commit of ours names its own tree. An amended or added commit cannot, whoever it credits. */
const TRAILER = "Respack-Tree";
const BASE = "Respack-Base";

export const BRANCH_PREFIX = "respack/";

/** Where a bot has opened the branch's pull request, only a bot's commit can be ours. */
export async function headOf(
  { octokit, owner, repo }: Remote,
  branch: string,
  pull?: { author: string },
): Promise<Commit | undefined> {
  const ref = await octokit.git
    .getRef({ owner, repo, ref: `heads/${branch}` })
    .catch(unlessMissing);
  if (!ref) return undefined;
  const { data } = await octokit.git.getCommit({ owner, repo, commit_sha: ref.data.object.sha });
  const byPerson = pull?.author.endsWith("[bot]") && !data.author.name.endsWith("[bot]");
  const base = new RegExp(`^${BASE}: (\\w+)$`, "m").exec(data.message)?.[1];
  return { sha: data.sha, tree: data.tree.sha, ours: isPlanCommit(data) && !byPerson, base };
}

interface Described {
  message: string;
  tree: { sha: string };
  author: { email?: string } | null;
  committer: { email?: string } | null;
}

export function isPlanCommit({ message, tree, author, committer }: Described): boolean {
  // GitHub commits in its own name what it signs for an author.
  const recommitted =
    committer?.email !== author?.email && !committer?.email?.startsWith("noreply@");
  return !recommitted && message.split("\n").includes(`${TRAILER}: ${tree.sha}`);
}

/** The commits of a pull request that are not respack's plans. */
export async function foreignCommits(
  { octokit, owner, repo }: Remote,
  number: number,
): Promise<string[]> {
  const query = { owner, repo, pull_number: number, per_page: 100 };
  const all = await octokit.paginate(octokit.pulls.listCommits, query);
  return all.filter(({ commit }) => !isPlanCommit(commit)).map(({ sha }) => sha);
}

/** Refuses files that were read from a checkout which differs from the base: that would undo others' work. */
export async function checkCurrent(
  { octokit, owner, repo }: Remote,
  base: Pick<Commit, "sha">,
  files: readonly Pick<FileChange, "path" | "before">[],
): Promise<void> {
  for (const { path, before } of files) {
    const found = await octokit.repos
      .getContent({ owner, repo, path, ref: base.sha })
      .catch(unlessMissing);
    const theirs = found && !Array.isArray(found.data) ? found.data.sha : null;
    if (theirs === (before && blobOf(before))) continue;
    const problem = `${path} here differs from the base branch of ${owner}/${repo}`;
    throw new Failure("stale-checkout", problem, {
      remedy: "check out that branch's newest commit and run again",
    });
  }
}

export interface Draft {
  /** The commit whose tree the files go on. */
  onto: Pick<Commit, "sha" | "tree">;
  /** With paths from the top of the git repository. */
  files: readonly FileChange[];
  title: string;
  /** True signs off as the commit's author. */
  signOff: boolean | string;
  /** Further trailers. */
  notes?: readonly string[];
}

export async function writeTree(
  { octokit, owner, repo }: Remote,
  { onto, files }: Draft,
): Promise<string> {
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
  return (await octokit.git.createTree({ owner, repo, base_tree: onto.tree, tree: entries })).data
    .sha;
}

/** `ours` marks it as one that a later plan may replace. */
export async function writeCommit(
  remote: Remote,
  draft: Draft,
  commit: { tree: string; parents: string[]; ours: boolean },
): Promise<string> {
  const { octokit, owner, repo } = remote;
  const { title, signOff } = draft;
  const { tree, parents, ours } = commit;
  const trailers = [
    ...(draft.notes ?? []),
    ours && `${BASE}: ${draft.onto.sha}`,
    ours && `${TRAILER}: ${tree}`,
    typeof signOff === "string" && `Signed-off-by: ${signOff}`,
  ];
  const message = `${title}\n\n${trailers.filter(Boolean).join("\n")}`.trim();
  // With no author or committer given, GitHub signs the commit. Only its reply tells who we are.
  const { sha, author } = (await octokit.git.createCommit({ owner, repo, message, tree, parents }))
    .data;
  if (signOff !== true) return sha;
  return writeCommit(remote, { ...draft, signOff: `${author.name} <${author.email}>` }, commit);
}

/** Moves a branch forward, or makes it. False where someone else has got there first. */
export async function advance(
  remote: Remote,
  branch: string,
  sha: string,
  exists: boolean,
): Promise<boolean> {
  const { octokit, owner, repo } = remote;
  try {
    if (exists)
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

/**
 * Makes the branch hold the base plus the files. It only ever moves forward, so a commit that
 * someone pushes meanwhile cannot be lost: the push fails instead, and this returns false.
 */
export async function push(
  remote: Remote,
  branch: string,
  head: Commit | undefined,
  draft: Draft,
): Promise<boolean> {
  const base = draft.onto.sha;
  const tree = await writeTree(remote, draft);
  if (head?.tree === tree) return true;
  const parents = !head
    ? [base]
    : head.base === base || head.sha === base
      ? [head.sha]
      : [head.sha, base];
  const sha = await writeCommit(remote, draft, { tree, parents, ours: true });
  if (await advance(remote, branch, sha, head !== undefined)) return true;
  // A run that was cut short may have left a branch and no pull request.
  const left = head ? undefined : await headOf(remote, branch);
  return left?.ours === true && push(remote, branch, left, draft);
}

/** Starts a branch over. GitHub cannot make that conditional, so the head is read once more just before. */
export async function forcePush(
  remote: Remote,
  branch: string,
  head: Commit | undefined,
  draft: Draft,
): Promise<boolean> {
  const { octokit, owner, repo } = remote;
  const tree = await writeTree(remote, draft);
  const sha = await writeCommit(remote, draft, { tree, parents: [draft.onto.sha], ours: true });
  if ((await headOf(remote, branch))?.sha !== head?.sha) return false;
  await octokit.git.updateRef({ owner, repo, ref: `heads/${branch}`, sha, force: true, ...ONCE });
  return true;
}

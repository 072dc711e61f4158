import { ONCE, type Remote } from "./client.ts";
import { hide } from "./marker.ts";

function stamp(key: string): string {
  return hide("respack-comment", { format: 1, key });
}

/** Whether a comment with that key stands on an issue or a pull request. */
export async function hasSaid(
  { octokit, owner, repo }: Remote,
  number: number,
  key: string,
): Promise<boolean> {
  const query = { owner, repo, issue_number: number, per_page: 100 };
  const comments = await octokit.paginate(octokit.issues.listComments, query);
  // A quotation of ours has a mark before the line.
  return comments.some(({ body }) => body?.split(/\r?\n/).includes(stamp(key)));
}

export async function say(
  { octokit, owner, repo }: Remote,
  number: number,
  key: string,
  text: string,
): Promise<void> {
  const body = `${text}\n\n${stamp(key)}`;
  await octokit.issues.createComment({ owner, repo, issue_number: number, body, ...ONCE });
}

export async function sayOnce(
  remote: Remote,
  number: number,
  key: string,
  text: string,
): Promise<void> {
  if (!(await hasSaid(remote, number, key))) await say(remote, number, key, text);
}

import { ONCE, type Remote } from "./client.ts";
import { MAX_LENGTH, quiet } from "./markdown.ts";
import { hidden, hide } from "./marker.ts";
import { isTrusted } from "./people.ts";

function stamp(key: string): string {
  return hide("respack-comment", { format: 1, key });
}

export function isOwnComment(body: string): boolean {
  return hidden("respack-comment", body) !== undefined;
}

/** Whether a comment with that key stands on an issue or a pull request. */
export async function hasSaid(remote: Remote, number: number, key: string): Promise<boolean> {
  const { octokit, owner, repo } = remote;
  const query = { owner, repo, issue_number: number, per_page: 100 };
  const comments = await octokit.paginate(octokit.issues.listComments, query);
  // A quotation of ours has a mark before the line.
  for (const { body, user } of comments)
    if (body?.split(/\r?\n/).includes(stamp(key)) && (await isTrusted(remote, user?.login ?? "")))
      return true;
  return false;
}

async function say(
  { octokit, owner, repo }: Remote,
  number: number,
  key: string,
  text: string,
): Promise<void> {
  const body = `${quiet(text.slice(0, MAX_LENGTH + 5000))}\n\n${stamp(key)}`;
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

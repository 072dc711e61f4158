import * as z from "zod";
import { escapeSpackbot, MAX_BODY_LENGTH } from "../markdown/format.ts";
import { readHiddenLine, toHiddenLine } from "../markdown/marker.ts";
import { type GitHubRepository, NO_RETRY } from "./client.ts";
import { isTrustedAuthor } from "./permissions.ts";

function commentMarker(key: string): string {
  return toHiddenLine("respack-comment", { format: 1, key });
}

export function isOwnComment(body: string): boolean {
  return readHiddenLine("respack-comment", body) !== undefined;
}

/** The key in a comment's marker. Anyone can write one, so the author must be checked too. */
export function commentKeyOf(body: string): string | undefined {
  return z.object({ key: z.string() }).safeParse(readHiddenLine("respack-comment", body)).data?.key;
}

export function listComments({ octokit, owner, repo }: GitHubRepository, number: number) {
  const query = { owner, repo, issue_number: number, per_page: 100 };
  return octokit.paginate(octokit.issues.listComments, query);
}

/** Whether respack has posted a comment with this key on an issue or a pull request. */
export async function hasComment(
  remote: GitHubRepository,
  number: number,
  key: string,
): Promise<boolean> {
  const comments = await listComments(remote, number);
  // The marker must be a whole line. In a quotation of our comment, it has a ">" before it.
  for (const { body, user } of comments)
    if (
      body?.split(/\r?\n/).includes(commentMarker(key)) &&
      (await isTrustedAuthor(remote, user?.login ?? ""))
    )
      return true;
  return false;
}

async function postComment(
  { octokit, owner, repo }: GitHubRepository,
  number: number,
  key: string,
  text: string,
): Promise<void> {
  const body = `${escapeSpackbot(text.slice(0, MAX_BODY_LENGTH + 5000))}\n\n${commentMarker(key)}`;
  await octokit.issues.createComment({ owner, repo, issue_number: number, body, ...NO_RETRY });
}

export async function commentOnce(
  remote: GitHubRepository,
  number: number,
  key: string,
  text: string,
): Promise<void> {
  if (!(await hasComment(remote, number, key))) await postComment(remote, number, key, text);
}

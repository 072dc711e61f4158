import type { GitHubRepository } from "./client.ts";
import { httpStatusOf, unlessDenied } from "./errors.ts";

const cache = new WeakMap<GitHubRepository, Map<string, Promise<boolean>>>();

/** A dry run may have no token, and GitHub then answers 401. */
const unlessUnauthorized = (error: unknown) =>
  httpStatusOf(error) === 401 ? undefined : unlessDenied(error);

function cached(
  remote: GitHubRepository,
  key: string,
  ask: () => Promise<boolean>,
): Promise<boolean> {
  const answers = cache.get(remote) ?? new Map<string, Promise<boolean>>();
  const answer = answers.get(key) ?? ask();
  cache.set(remote, answers.set(key, answer));
  answer.catch(() => answers.delete(key));
  return answer;
}

/** This asks the API, because `author_association` in a webhook payload does not imply access. */
export function hasWriteAccess(remote: GitHubRepository, username: string): Promise<boolean> {
  const { octokit, owner, repo } = remote;
  return cached(remote, username, async () => {
    const reply = await octokit.repos
      .getCollaboratorPermissionLevel({ owner, repo, username })
      .catch(unlessUnauthorized);
    return ["admin", "write"].includes(reply?.data.permission ?? "");
  });
}

/**
 * Whether markers written by this account are believed. Anyone can write a marker, but respack only
 * ever posts as an installed bot, as a user with write access, or as the owner of its token.
 */
export async function isTrustedAuthor(remote: GitHubRepository, login: string): Promise<boolean> {
  if (login.endsWith("[bot]") || (await hasWriteAccess(remote, login))) return true;
  return cached(remote, `self ${login}`, async () => {
    const reply = await remote.octokit.users.getAuthenticated().catch(unlessUnauthorized);
    return reply?.data.login === login;
  });
}

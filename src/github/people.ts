import { type Remote, statusOf, unlessDenied } from "./client.ts";

const known = new WeakMap<Remote, Map<string, Promise<boolean>>>();

/** A dry run may have no token. */
const unlessUnknown = (error: unknown) =>
  statusOf(error) === 401 ? undefined : unlessDenied(error);

function remembered(remote: Remote, key: string, ask: () => Promise<boolean>): Promise<boolean> {
  const answers = known.get(remote) ?? new Map<string, Promise<boolean>>();
  const answer = answers.get(key) ?? ask();
  known.set(remote, answers.set(key, answer));
  answer.catch(() => answers.delete(key));
  return answer;
}

/** By the API: a payload's `author_association` says nothing of access. */
export function mayWrite(remote: Remote, username: string): Promise<boolean> {
  const { octokit, owner, repo } = remote;
  return remembered(remote, username, async () => {
    const reply = await octokit.repos
      .getCollaboratorPermissionLevel({ owner, repo, username })
      .catch(unlessUnknown);
    return ["admin", "write"].includes(reply?.data.permission ?? "");
  });
}

/**
 * Whether a marker in someone's text counts. Anyone can write one, but respack speaks as a bot that
 * the repository has installed, as someone who may write, or as the account whose token it has.
 */
export async function isTrusted(remote: Remote, login: string): Promise<boolean> {
  if (login.endsWith("[bot]") || (await mayWrite(remote, login))) return true;
  return remembered(remote, `self ${login}`, async () => {
    const reply = await remote.octokit.users.getAuthenticated().catch(unlessUnknown);
    return reply?.data.login === login;
  });
}

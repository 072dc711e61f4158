import { setTimeout as sleep } from "node:timers/promises";
import { mentionsAllowList } from "../../net/refusal.ts";
import { Failure, messageOf } from "../../support/errors.ts";
import { fullNameOf, type GitHubRepository } from "./client.ts";
import { explainGitHubError, httpStatusOf } from "./errors.ts";

/** The pauses between checks, as multiples of the pace. By default they add up to five minutes. */
const PAUSES = [1, 2, 4, 8, 15, 30, 60, 60, 60, 60];

/** Returns the name of the token owner's fork. GitHub creates the fork if there is none. */
export async function ensureFork(remote: GitHubRepository, pace = 1000): Promise<string> {
  const { octokit, owner, repo } = remote;
  try {
    const { data } = await octokit.repos.createFork({ owner, repo, default_branch_only: true });
    const fork = { octokit, owner: data.owner.login, repo: data.name };
    const pauses = [...PAUSES];
    while (!(await isForkReady(fork, data.default_branch))) {
      const pause = pauses.shift();
      if (!pause)
        throw new Failure("github", `GitHub is still making the fork ${data.full_name}`, {
          remedy: "run again later",
        });
      await sleep(pause * pace);
    }
    return data.full_name;
  } catch (error) {
    const failure = explainGitHubError(error, remote);
    const isRateLimit = failure instanceof Failure && failure.retryAt;
    if (httpStatusOf(error) !== 403 || isRateLimit || mentionsAllowList(messageOf(error)))
      throw failure;
    const remedy =
      "set the input token to a personal token with the scopes public_repo and workflow";
    throw new Failure("refused", `the token may not fork ${fullNameOf(remote)}`, { remedy });
  }
}

/** GitHub creates a fork in the background. Until then it is missing (404) or empty (409). */
async function isForkReady(
  { octokit, owner, repo }: GitHubRepository,
  branch: string,
): Promise<boolean> {
  try {
    await octokit.git.getRef({ owner, repo, ref: `heads/${branch}` });
    return true;
  } catch (error) {
    if (httpStatusOf(error) === 404 || httpStatusOf(error) === 409) return false;
    throw error;
  }
}

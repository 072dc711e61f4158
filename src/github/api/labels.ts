import type { PullRequest } from "../pull-request.ts";
import type { GitHubRepository } from "./client.ts";
import { unlessDenied } from "./errors.ts";

/**
 * Replaces the labels that respack set before. Labels that people added or removed stay that way.
 */
export async function replaceLabels(
  { octokit, owner, repo }: GitHubRepository,
  { number, labels: present }: PullRequest,
  before: readonly string[],
  after: readonly string[],
): Promise<void> {
  const issue = { owner, repo, issue_number: number };
  const labels = after.filter((name) => !before.includes(name) && !present.includes(name));
  if (labels.length > 0) await octokit.issues.addLabels({ ...issue, labels }).catch(unlessDenied);
  for (const name of before.filter((name) => !after.includes(name) && present.includes(name)))
    await octokit.issues.removeLabel({ ...issue, name }).catch(unlessDenied);
}

export async function addLabelsIfNeverLabelled(
  remote: GitHubRepository,
  pull: PullRequest,
  labels: readonly string[],
): Promise<void> {
  const { octokit, owner, repo } = remote;
  const query = { owner, repo, issue_number: pull.number, per_page: 100 };
  const events = await octokit.issues.listEvents(query).catch(unlessDenied);
  if (events?.data.every(({ event }) => event !== "labeled"))
    await replaceLabels(remote, pull, [], labels);
}

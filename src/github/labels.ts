import { needsReview, type Plan } from "../model/plan.ts";
import { unlessDenied } from "./client.ts";
import type { Pull } from "./pulls.ts";
import type { Site } from "./site.ts";

export function labelsFor(
  { settings: { labels } }: Site,
  plan: Plan,
  isSecurity: boolean,
): string[] {
  const changesMore = plan.changes.some(({ dependency }) => dependency !== undefined);
  return [
    ...labels.all,
    needsReview(plan) ? labels.review : labels.routine,
    ...(changesMore ? [labels.dependencies] : []),
    ...(isSecurity ? [labels.security] : []),
  ];
}

/** Goes from the labels that respack gave before to the new ones. What people added or removed stays so. */
export async function relabel(
  { remote: { octokit, owner, repo }, isMember }: Site,
  { number, labels: present }: Pull,
  before: readonly string[],
  now: readonly string[],
): Promise<void> {
  if (!isMember) return;
  const issue = { owner, repo, issue_number: number };
  const labels = now.filter((name) => !before.includes(name) && !present.includes(name));
  if (labels.length > 0) await octokit.issues.addLabels({ ...issue, labels }).catch(unlessDenied);
  for (const name of before.filter((item) => !now.includes(item) && present.includes(item)))
    await octokit.issues.removeLabel({ ...issue, name }).catch(unlessDenied);
}

/** A run may have been cut short between opening a pull request and labelling it. */
export async function ensureLabelled(site: Site, pull: Pull): Promise<void> {
  const { octokit, owner, repo } = site.remote;
  const given = pull.marker?.labels;
  if (!given || pull.labels.length > 0 || !site.isMember) return;
  const query = { owner, repo, issue_number: pull.number, per_page: 100 };
  const events = await octokit.issues.listEvents(query).catch(unlessDenied);
  if (events?.data.every(({ event }) => event !== "labeled")) await relabel(site, pull, [], given);
}

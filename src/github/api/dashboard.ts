import { Failure } from "../../support/errors.ts";
import {
  type Dashboard,
  NO_DASHBOARD,
  parseDashboardState,
  tickedRecipes,
} from "../markdown/dashboard-state.ts";
import { withIgnoreRecords } from "../markdown/ignore-record.ts";
import { fullNameOf, type GitHubRepository, NO_RETRY } from "./client.ts";
import {
  DASHBOARD_LABEL,
  DASHBOARD_TITLE,
  type DashboardIssue,
  findUnlabelledDashboard,
  listLabelledDashboards,
  toDashboardIssue,
} from "./dashboard-issues.ts";
import { unlessDenied } from "./errors.ts";
import { readIgnoreRecords } from "./ignore-records.ts";

const MAX_WRITES = 4;

/**
 * A closed dashboard is still used, because whoever closed it does not want a new one. The state
 * includes the ignore records that the body lacks. They are read only if the number of comments has
 * changed, or if `hasNewRecord` is set, so this is normally one request.
 */
export async function readDashboard(
  remote: GitHubRepository,
  { hasNewRecord = false } = {},
): Promise<Dashboard> {
  const labelled = await listLabelledDashboards(remote);
  if (!labelled) return NO_DASHBOARD;
  const [first, ...duplicates] = labelled;
  const issue = first ?? (await findUnlabelledDashboard(remote));
  return issue ? dashboardOf(remote, issue, duplicates, hasNewRecord) : NO_DASHBOARD;
}

async function dashboardOf(
  remote: GitHubRepository,
  issue: DashboardIssue,
  duplicates: readonly DashboardIssue[],
  hasNewRecord: boolean,
): Promise<Dashboard> {
  const state = parseDashboardState(issue.body);
  if (!state) {
    const problem = `the dashboard, ${fullNameOf(remote)}#${issue.number}, is damaged or from a later respack`;
    throw new Failure("bad-repository", problem, {
      remedy: "upgrade, or take its label off to start a new one",
    });
  }
  const dashboard = { issue, state, requested: tickedRecipes(issue.body) };
  const all = [issue, ...duplicates];
  const count = all.reduce((sum, { comments }) => sum + comments, 0);
  if (!hasNewRecord && count === (state.folded?.comments ?? 0)) return dashboard;
  const numbers = all.map(({ number }) => number);
  const { records, comments } = await readIgnoreRecords(remote, numbers);
  return { ...dashboard, state: withIgnoreRecords(state, records, comments) };
}

/**
 * Writes the body that `render` gives, if it has changed, and opens the dashboard if there is none.
 * Returns the issue, or undefined if access is denied.
 */
export async function writeDashboard(
  remote: GitHubRepository,
  dashboard: Dashboard,
  render: (latest: Dashboard) => string | Promise<string>,
): Promise<DashboardIssue | undefined> {
  const { octokit, owner, repo } = remote;
  let latest = dashboard.issue ? dashboard : await openDashboard(remote, await render(dashboard));
  for (let writes = 1; latest.issue; writes++) {
    const { issue } = latest;
    const where = { owner, repo, issue_number: issue.number };
    if (!issue.hasLabel)
      await octokit.issues.addLabels({ ...where, labels: [DASHBOARD_LABEL] }).catch(unlessDenied);
    const body = await render(latest);
    if (issue.body.replaceAll("\r\n", "\n") === body) return issue;
    const reply = await octokit.issues.update({ ...where, body }).catch(unlessDenied);
    if (!reply) return undefined;
    // A new comment may be the record of a command whose body this write has just replaced.
    if (reply.data.comments === issue.comments || writes === MAX_WRITES)
      return toDashboardIssue(reply.data);
    latest = await readDashboard(remote);
  }
  return undefined;
}

/** If another run has opened a dashboard at the same time, the older one is used. */
async function openDashboard(remote: GitHubRepository, body: string): Promise<Dashboard> {
  const { octokit, owner, repo } = remote;
  const reply = await octokit.issues
    .create({ owner, repo, title: DASHBOARD_TITLE, body, labels: [DASHBOARD_LABEL], ...NO_RETRY })
    .catch(unlessDenied);
  if (!reply) return NO_DASHBOARD;
  const opened = toDashboardIssue(reply.data);
  const [oldest = opened] = (await listLabelledDashboards(remote)) ?? [];
  if (oldest.number >= opened.number) return dashboardOf(remote, opened, [], false);
  await octokit.issues.update({
    owner,
    repo,
    issue_number: opened.number,
    state: "closed",
    body: `The dashboard is #${oldest.number}.`,
    labels: [],
  });
  return dashboardOf(remote, oldest, [], false);
}

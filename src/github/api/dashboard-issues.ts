import { Failure } from "../../support/errors.ts";
import { type Dashboard, hasDashboardState } from "../markdown/dashboard-state.ts";
import { fullNameOf, type GitHubRepository } from "./client.ts";
import { httpStatusOf, unlessDenied } from "./errors.ts";
import { isTrustedAuthor } from "./permissions.ts";

/** Only people with triage access can set labels, so a stranger cannot fake the dashboard. */
export const DASHBOARD_LABEL = "respack: dashboard";
export const DASHBOARD_TITLE = "respack dashboard";

export type DashboardIssue = NonNullable<Dashboard["issue"]>;

export function toDashboardIssue(
  issue: { number: number; html_url: string; body?: string | null; comments: number },
  hasLabel = true,
): DashboardIssue {
  const { number, html_url, body, comments } = issue;
  return { number, url: html_url, body: body ?? "", comments, hasLabel };
}

/** The oldest is the dashboard. There are others if two runs each opened one at the same time. */
export async function listLabelledDashboards({
  octokit,
  owner,
  repo,
}: GitHubRepository): Promise<DashboardIssue[] | undefined> {
  const query = { owner, repo, labels: DASHBOARD_LABEL, state: "all", direction: "asc" } as const;
  const reply = await octokit.issues.listForRepo(query).catch(unlessDenied);
  return reply?.data.flatMap((issue) => (issue.pull_request ? [] : toDashboardIssue(issue)));
}

/**
 * Finds the newest dashboard that has lost its label. Its author must vouch for it instead. This is
 * a search, because listing a large repository's issues takes hundreds of requests.
 */
export async function findUnlabelledDashboard(
  remote: GitHubRepository,
): Promise<DashboardIssue | undefined> {
  const q = `repo:${fullNameOf(remote)} is:issue in:title,body "${DASHBOARD_TITLE}"`;
  // GitHub gives at most 1,000 results.
  for (let page = 1; page <= 10; page++) {
    const reply = await remote.octokit
      .request("GET /search/issues", { q, sort: "created", order: "desc", per_page: 100, page })
      // GitHub answers 422 if the token may not search the repository.
      .catch((error) => (httpStatusOf(error) === 422 ? undefined : unlessDenied(error)));
    const issues = reply?.data.items ?? [];
    for (const issue of issues) {
      const login = issue.user?.login ?? "";
      // A maintainer may have pasted a dashboard into an issue about something else.
      const isOwn = issue.title === DASHBOARD_TITLE || login.endsWith("[bot]");
      if (isOwn && hasDashboardState(issue.body ?? "") && (await isTrustedAuthor(remote, login)))
        return toDashboardIssue(issue, false);
    }
    // A new dashboard would hide the old one for good.
    if (reply?.data.incomplete_results)
      throw new Failure("github", "GitHub's search for the dashboard timed out", {
        remedy: "try again later",
      });
    if (issues.length < 100) break;
  }
  return undefined;
}

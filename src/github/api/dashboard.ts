import { Failure } from "../../support/errors.ts";
import {
  type Dashboard,
  NO_DASHBOARD,
  parseDashboardState,
  tickedRecipes,
} from "../markdown/dashboard-state.ts";
import { fullNameOf, type GitHubRepository, NO_RETRY } from "./client.ts";
import { unlessDenied } from "./errors.ts";

/** Only people with triage access can set labels, so a stranger cannot fake the dashboard. */
export const DASHBOARD_LABEL = "respack: dashboard";

/** A closed dashboard is still used, because whoever closed it does not want a new one. */
export async function readDashboard(remote: GitHubRepository): Promise<Dashboard> {
  const { octokit, owner, repo } = remote;
  const query = { owner, repo, labels: DASHBOARD_LABEL, state: "all", direction: "asc" } as const;
  const reply = await octokit.issues.listForRepo(query).catch(unlessDenied);
  const found = reply?.data.find((issue) => !issue.pull_request);
  if (!found) return NO_DASHBOARD;
  const issue = { number: found.number, url: found.html_url, body: found.body ?? "" };
  const state = parseDashboardState(issue.body);
  if (state) return { issue, state, requested: tickedRecipes(issue.body) };
  const problem = `the dashboard, ${fullNameOf(remote)}#${issue.number}, is damaged or from a later respack`;
  throw new Failure("bad-repository", problem, {
    remedy: "upgrade, or take its label off to start a new one",
  });
}

/** Writes the body if it has changed. Returns the issue's URL, or undefined if access is denied. */
export async function writeDashboard(
  { octokit, owner, repo }: GitHubRepository,
  { issue }: Dashboard,
  body: string,
): Promise<string | undefined> {
  if (issue?.body.replaceAll("\r\n", "\n") === body) return issue.url;
  const writing = issue
    ? octokit.issues.update({ owner, repo, issue_number: issue.number, body })
    : octokit.issues.create({
        owner,
        repo,
        title: "respack dashboard",
        body,
        labels: [DASHBOARD_LABEL],
        ...NO_RETRY,
      });
  return (await writing.catch(unlessDenied))?.data.html_url;
}

import { Failure } from "../../support/errors.ts";
import type { Dashboard } from "../markdown/dashboard-state.ts";
import { NO_DASHBOARD, parseDashboardState, tickedRecipes } from "../markdown/dashboard-state.ts";
import type { GitHubRepository } from "./client.ts";
import { fullNameOf, NO_RETRY } from "./client.ts";
import { unlessDenied } from "./errors.ts";

/** Only those who may triage can give a label, so a stranger's issue cannot pass for the dashboard. */
export const DASHBOARD_LABEL = "respack: dashboard";

/** A closed one still counts: whoever closed it does not want another. */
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

/** Writes only what has changed. Returns the issue's address, or undefined where that is not allowed. */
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

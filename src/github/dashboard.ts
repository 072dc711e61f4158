import * as z from "zod";
import { parseVersionList } from "../spack/version-list.ts";
import { Failure, tryParse } from "../support/errors.ts";
import { nameOf, ONCE, type Remote, unlessDenied } from "./client.ts";
import { hidden, hide } from "./marker.ts";
import { Deferred } from "./outcomes.ts";
import type { Site } from "./site.ts";

/** Only those who may triage can give a label, so a stranger's issue cannot pass for the dashboard. */
export const DASHBOARD_LABEL = "respack: dashboard";
const KIND = "respack-dashboard";

/** What the dashboard remembers. It is stored in the issue, so its format may only grow. */
const Memory = z.object({
  format: z.literal(1),
  ignored: z.array(
    z.object({
      recipe: z.string(),
      versions: z.string().refine((text) => tryParse(() => parseVersionList(text))),
    }),
  ),
  /** What it cost requests or downloads to find out. */
  notes: z.array(Deferred),
});
export type Memory = z.infer<typeof Memory>;

export interface Dashboard {
  issue?: { number: number; url: string; body: string };
  memory: Memory;
  /** The recipes whose box is ticked. */
  asked: string[];
}

export const NO_DASHBOARD: Dashboard = { memory: { format: 1, ignored: [], notes: [] }, asked: [] };

export function checkbox(recipe: string, ticked: boolean): string {
  return `- [${ticked ? "x" : " "}] <!-- offer ${recipe} -->`;
}

export function ticksIn(body: string): string[] {
  return [...body.matchAll(/^- \[x\] <!-- offer ([\w-]+) -->/gim)].map(([, name = ""]) => name);
}

/** A closed one still counts: whoever closed it does not want another. */
export async function readDashboard(remote: Remote): Promise<Dashboard> {
  const { octokit, owner, repo } = remote;
  const query = { owner, repo, labels: DASHBOARD_LABEL, state: "all", direction: "asc" } as const;
  const reply = await octokit.issues.listForRepo(query).catch(unlessDenied);
  const found = reply?.data.find((item) => !item.pull_request);
  if (!found) return NO_DASHBOARD;
  const issue = { number: found.number, url: found.html_url, body: found.body ?? "" };
  const stored = hidden(KIND, issue.body);
  const { data: memory } = Memory.safeParse(stored ?? NO_DASHBOARD.memory);
  if (memory) return { issue, memory, asked: ticksIn(issue.body) };
  const problem = `the dashboard, ${nameOf(remote)}#${issue.number}, is damaged or from a later respack`;
  throw new Failure("bad-repository", problem, {
    remedy: "upgrade, or take its label off to start a new one",
  });
}

export function usesDashboard({ settings, isMember, hasIssues }: Site): boolean {
  return settings.dashboard && isMember && hasIssues;
}

export function hideMemory(memory: Memory): string {
  return hide(KIND, memory);
}

/** Writes only what has changed. Returns the issue's address, or undefined where that is not allowed. */
export async function writeDashboard(
  { octokit, owner, repo }: Remote,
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
        ...ONCE,
      });
  return (await writing.catch(unlessDenied))?.data.html_url;
}

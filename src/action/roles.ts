import { context } from "@actions/github";
import * as z from "zod";
import { open } from "../comments/additions.ts";
import { readHead } from "../comments/call.ts";
import { examine } from "../comments/checks.ts";
import { commentOf } from "../comments/comment.ts";
import { acknowledge, answer, type Desk } from "../comments/dispatch.ts";
import { connect, explain } from "../github/client.ts";
import { span } from "../github/markdown.ts";
import { readPull } from "../github/pulls.ts";
import { describePlan } from "../github/sections.ts";
import { pathIn } from "../github/site.ts";
import { summarize } from "../github/summary.ts";
import { sync } from "../github/sync.ts";
import { joinPlans, openFindings } from "../model/plan.ts";
import { changedFiles, diffOf } from "../operations/diff.ts";
import { type PlanRequest, planRequest } from "../operations/plan-request.ts";
import { parseRecipeRequest } from "../operations/recipe-request.ts";
import { applyPlan } from "../operations/update.ts";
import { Checkouts } from "../repo/checkout.ts";
import { readSettings } from "../repo/settings.ts";
import { Failure } from "../support/errors.ts";
import { oneLine, plural } from "../support/text.ts";
import { annotate } from "./log.ts";
import type { Outcome, Run } from "./run.ts";

const MAX_SUMMARY_LINES = 500;

export async function runSync(run: Run): Promise<Outcome> {
  const { inputs, options } = run;
  const repositories = run.github === run.home ? run.localRepositories : [];
  const result = await run.withDatasources((datasources) =>
    sync({
      ...run.siteOptions(datasources),
      ...options,
      repositories,
      recipes: inputs.recipes,
      maxOpen: inputs["max-open"],
    }),
  );
  const lines = summarize(result, options.dryRun).map(oneLine);
  const errors = result.errors.map(({ message }) => message);
  const all = [...errors.map((message) => `Failed: ${message}`), ...lines];
  const text = all
    .slice(0, MAX_SUMMARY_LINES)
    .map((line) => `- ${span(line)}`)
    .join("\n");
  const proposals = result.pullRequests.flatMap(({ proposal }) => proposal ?? []);
  const plan = joinPlans(proposals.map((proposal) => proposal.plan));
  return {
    text,
    lines,
    errors,
    plan,
    offers: result.pullRequests,
    files: proposals.flatMap(({ files }) => files),
  };
}

export async function runComment(run: Run): Promise<Outcome> {
  const comment = commentOf(context.payload);
  if (!comment) return { text: "The comment has no command for respack." };
  const remote = connect(run.home, run.access);
  const { options } = run;
  const desk: Desk = {
    remote,
    options,
    willRetry: false,
    withSite: (base, job) => run.withSite({ github: run.home, base: base ?? run.inputs.base }, job),
  };
  if (!options.dryRun)
    await acknowledge(remote, comment).catch((error) => Promise.reject(explain(error, remote)));
  const answers = await answer(desk, comment);
  return {
    text: answers.map(({ text }) => text).join("\n\n") || "That has been answered already.",
    plan: joinPlans(answers.flatMap(({ plan }) => plan ?? [])),
    offers: answers.flatMap(({ offers }) => offers ?? []),
    files: answers.flatMap(({ files }) => files ?? []),
    // A slip in a comment has its reply, and is no fault of the workflow's.
    errors: answers.flatMap(({ failure }) =>
      failure && failure.code !== "usage" ? failure.message : [],
    ),
  };
}

export async function runCheck(run: Run): Promise<Outcome> {
  const number = z.object({ number: z.number() }).safeParse(context.payload.pull_request)
    .data?.number;
  if (!number)
    throw new Failure("usage", "check needs a pull request", {
      remedy: "run it on the event pull_request",
    });
  const remote = connect(run.home, run.access);
  const pull = await readPull(remote, number).catch((error) =>
    Promise.reject(explain(error, remote)),
  );
  return run.withSite({ github: run.home, base: pull.base }, async (site) => {
    const head = await readHead(site, pull);
    const { plan, lead, failed } = await examine(head, { fix: false });
    const strict = run.inputs["fail-on-fault"];
    for (const finding of plan.findings)
      annotate(finding, pathIn(head.site, finding.recipe), strict);
    const faults = openFindings(plan).length;
    const errors = [
      ...failed.map(({ message }) => message),
      ...(faults > 0 ? [`${plural(faults, "fault")} in the changed recipes`] : []),
    ];
    return { plan, text: `${lead}\n\n${describePlan(plan)}`, errors: strict ? errors : [] };
  });
}

export function runUpdate(run: Run): Promise<Outcome> {
  const { recipes } = run.inputs;
  if (recipes.length === 0) throw new Failure("usage", "update needs the input recipes");
  return runRequest(run, { update: recipes.map(parseRecipeRequest) });
}

export function runCreate(run: Run): Promise<Outcome> {
  const { project } = run.inputs;
  if (!project) throw new Failure("usage", "create needs the input project");
  return runRequest(run, { create: project });
}

async function runRequest(run: Run, request: PlanRequest): Promise<Outcome> {
  const { options, inputs } = run;
  if (!inputs["workspace-only"])
    return run.withSite({}, (site) => open({ site, options }, request));
  if (run.localRepositories.length === 0 && !readSettings(run.workspace).directory)
    throw new Failure("usage", "workspace-only needs a Spack repository in the workspace", {
      remedy: "add actions/checkout, or set the input repo",
    });
  const checkouts = new Checkouts();
  try {
    const workspace = await run.localWorkspace(checkouts);
    const { plan, remarks } = await run.withDatasources((datasources) =>
      planRequest({ workspace, datasources }, request, options),
    );
    const files = changedFiles(workspace, plan, run.workspace);
    if (!options.dryRun) applyPlan(workspace, plan);
    const text = [describePlan(plan), ...remarks.map(span)].join("\n\n");
    return { plan, text, lines: [diffOf(files), ...remarks], files: files.map(({ path }) => path) };
  } finally {
    await checkouts.close();
  }
}

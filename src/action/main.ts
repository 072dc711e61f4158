import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { setOutput, setSecret, summary } from "@actions/core";
import { context } from "@actions/github";
import { span } from "../github/markdown.ts";
import { summarize } from "../github/summary.ts";
import { sync } from "../github/sync.ts";
import { findRepositories, openRepositories } from "../repo/repository.ts";
import { asFailure, Failure } from "../support/errors.ts";
import { oneLine } from "../support/text.ts";
import { Sources } from "../upstream/sources.ts";
import { type Inputs, readInputs } from "./inputs.ts";
import { fail, printForeign } from "./log.ts";

const SYNCING_EVENTS = ["schedule", "workflow_dispatch"];
const MOST_SUMMARY_LINES = 500;

async function runSync(inputs: Inputs): Promise<void> {
  const workspace = process.env.GITHUB_WORKSPACE ?? process.cwd();
  const github = `${context.repo.owner}/${context.repo.repo}`;
  const dryRun = inputs["dry-run"];
  const local = resolve(workspace, inputs.repo ?? ".");
  const source = new Sources({
    indexUrl: inputs["index-url"],
    env: { ...process.env, GITHUB_TOKEN: inputs.token },
  });
  const result = await sync({
    github,
    source,
    dryRun,
    token: inputs.token,
    apiUrl: context.apiUrl,
    // Without a checkout step there is nothing here, and the repository is cloned.
    repositories: !existsSync(local)
      ? []
      : inputs.repo
        ? openRepositories(local)
        : findRepositories(local),
    subdirectory: inputs.repo,
    extraRepositories: inputs["extra-repos"].flatMap((path) =>
      openRepositories(resolve(workspace, path)),
    ),
    recipes: inputs.recipes,
    base: inputs.base,
    maxConversions: inputs["max-conversions"],
    maxOpen: inputs["max-open"],
    runUrl: context.runId
      ? `${context.serverUrl}/${github}/actions/runs/${context.runId}`
      : undefined,
  }).finally(() => source.close());

  const lines = summarize(result, dryRun).map(oneLine);
  const diffs = dryRun ? result.pullRequests.flatMap(({ proposal }) => proposal?.diff ?? []) : [];
  printForeign([...diffs, ...lines]);
  const pullRequests = result.pullRequests.map(({ proposal: _, ...offer }) => offer);
  setOutput("pull-requests", JSON.stringify(pullRequests));
  if (process.env.GITHUB_STEP_SUMMARY) {
    const all = [...result.errors.map(({ message }) => `Failed: ${message}`), ...lines];
    const items = all.slice(0, MOST_SUMMARY_LINES).map((line) => `- ${span(line)}\n`);
    await summary.addRaw(`### respack\n\n${items.join("")}`).write();
  }
  for (const { message } of result.errors) fail(message);
}

try {
  const inputs = readInputs();
  const index = inputs["index-url"] ?? "";
  const password = URL.canParse(index) && new URL(index).password;
  if (password) setSecret(password);
  if (!inputs.command && !SYNCING_EVENTS.includes(context.eventName)) {
    const remedy = `run it on ${SYNCING_EVENTS.join(" or ")}, or set the input command`;
    throw new Failure(
      "usage",
      `respack has no job for the event "${context.eventName}"; ${remedy}`,
    );
  }
  await runSync(inputs);
} catch (error) {
  fail(asFailure(error).message);
}

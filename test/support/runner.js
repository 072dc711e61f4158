import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "yaml";
import { actionsCache } from "../stand-ins/actions-cache.js";
import {
  conditionHolds,
  execute,
  runComposite,
  runSteps,
  startJob,
} from "../stand-ins/actions-runner.js";
import { scratch } from "./world.js";

export const PROJECT = fileURLToPath(new URL("../..", import.meta.url));

export { execute };

/** The committed action, in a directory with no node_modules above it. */
export function installAction() {
  const directory = scratch();
  for (const path of ["action.yml", "dist"])
    cpSync(join(PROJECT, path), join(directory, path), { recursive: true });
  return directory;
}

/** The lines of a log that the runner would obey. */
export const commandsIn = (log) =>
  log
    .replace(/^::stop-commands::(\S+)\n[\s\S]*?^::\1::$/gm, "")
    .split("\n")
    .filter((line) => /^\s*::|##\[/.test(line));

/** The annotations that GitHub shows for a step: the first ten of each kind. */
function shownAnnotations(log) {
  const obeyed = log.replace(/^::stop-commands::(\S+)\n[\s\S]*?^::\1::$/gm, "");
  return ["error", "warning", "notice"].flatMap((kind) =>
    (obeyed.match(new RegExp(`^::${kind}\\b.*`, "gm")) ?? []).slice(0, 10),
  );
}

function newJob({
  workspace = scratch(),
  event = "schedule",
  payload = { schedule: "0 5 * * *" },
  cache = actionsCache(scratch()),
  actions,
  ...rest
}) {
  const all = { ...cache.actions, ...actions };
  return startJob({ ...rest, workspace, event, payload, temporary: scratch(), actions: all });
}

function report(job, { status, log, outputs }) {
  const written = readFileSync(join(job.temporary, "summary"));
  // The runner drops a summary of over 1 MiB.
  const summary = written.length > 2 ** 20 ? "" : written.toString();
  return { status, log, outputs, summary, annotations: shownAnnotations(log) };
}

/** Runs the steps of action.yml as GitHub's runner does those of a composite action. */
export async function runAction({ inputs = {}, ...options }) {
  const job = newJob(options);
  return report(job, await runComposite(job, installAction(), inputs));
}

/**
 * Runs the one job of a workflow, with a token that has only the workflow's permissions. Returns
 * undefined if the event does not start it. `respack` is the name under which it uses the Action,
 * and `inputs` are added to those of that step.
 */
export async function runWorkflow(text, { respack, inputs, actions, ...options }) {
  const { on, permissions, jobs } = parse(text);
  const [[id, { name = id, steps, if: condition }]] = Object.entries(jobs);
  const useRespack = (given, job) => runComposite(job, installAction(), { ...given, ...inputs });
  const job = newJob({ ...options, actions: { ...actions, [respack]: useRespack } });
  const isStarted = job.contexts.github.event_name in on && conditionHolds(condition, job.contexts);
  if (!isStarted) return undefined;
  Object.assign(options.github.repositories.get(options.repository), {
    readOnly: permissions.contents !== "write" || permissions["pull-requests"] !== "write",
    mayCreateLabels: permissions.issues === "write",
    checksAreReadable: "checks" in permissions,
  });
  return { name, ...report(job, await runSteps(job, steps)) };
}

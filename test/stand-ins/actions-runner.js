// The part of GitHub's runner that runs steps. It does not need vitest, so the benchmark uses it too.
import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { data, Evaluator, Lexer, Parser } from "@actions/expressions";
import { truthy } from "@actions/expressions/result";
import { parse } from "yaml";

export function execute(command, words, options) {
  return new Promise((resolve) => {
    execFile(command, words, options, (error, out, err) =>
      resolve({ status: error?.code ?? 0, out, err }),
    );
  });
}

function readOutputs(text) {
  const matches = text.matchAll(/^([\w-]+)(?:=(.*)|<<(\S+)\n([\s\S]*?)\n\3)$/gm);
  return Object.fromEntries([...matches].map(([, name, plain, , block]) => [name, plain ?? block]));
}

const STATUS_FUNCTION = /\b(success|failure|always|cancelled)\(\)/;

function evaluate(text, contexts, hasFailed = false) {
  const statuses = { success: !hasFailed, failure: hasFailed, always: true, cancelled: false };
  const source = text.replace(new RegExp(STATUS_FUNCTION, "g"), (_, name) => statuses[name]);
  const expression = new Parser(new Lexer(source).lex().tokens, Object.keys(contexts), []).parse();
  return new Evaluator(expression, JSON.parse(JSON.stringify(contexts), data.reviver)).evaluate();
}

const expand = (text, contexts) =>
  String(text ?? "").replace(/\$\{\{(.*?)\}\}/g, (_, inner) =>
    evaluate(inner, contexts).coerceString(),
  );

const expandAll = (values, contexts) =>
  Object.fromEntries(
    Object.entries(values ?? {}).map(([name, value]) => [name, expand(value, contexts)]),
  );

/** Whether the `if:` of a step or a job lets it run. */
export function conditionHolds(condition = "true", contexts = {}, hasFailed = false) {
  const text = condition.replace(/^\$\{\{(.*)\}\}$/s, "$1");
  return (!hasFailed || STATUS_FUNCTION.test(text)) && truthy(evaluate(text, contexts, hasFailed));
}

/** What all the steps of a job share. `temporary` is an empty directory for this job alone. */
export function startJob({ github, repository, workspace, temporary, event, payload, ...rest }) {
  const { runId = "42", env, actions } = rest;
  writeFileSync(join(temporary, "event.json"), JSON.stringify(payload));
  writeFileSync(join(temporary, "summary"), "");
  const run = { run_id: runId, run_attempt: "1", event_name: event, event: payload };
  return {
    workspace,
    temporary,
    actions,
    contexts: { github: { token: github.token, ...run }, runner: { temp: temporary } },
    env: {
      PATH: process.env.PATH,
      HOME: temporary,
      GITHUB_ACTIONS: "true",
      GITHUB_API_URL: github.url,
      GITHUB_SERVER_URL: github.url,
      GITHUB_REPOSITORY: repository,
      GITHUB_RUN_ID: runId,
      GITHUB_WORKSPACE: workspace,
      GITHUB_EVENT_NAME: event,
      GITHUB_EVENT_PATH: join(temporary, "event.json"),
      GITHUB_OUTPUT: join(temporary, "output"),
      RUNNER_TEMP: temporary,
      RESPACK_PACE_MS: "2",
      ...env,
      GITHUB_STEP_SUMMARY: join(temporary, "summary"),
    },
  };
}

async function runScript(job, step, contexts) {
  const [script, output] = ["step.sh", "output"].map((name) => join(job.temporary, name));
  writeFileSync(script, expand(step.run, contexts));
  writeFileSync(output, "");
  const { status, out, err } = await execute(
    `/bin/${step.shell ?? "bash"}`,
    ["--noprofile", "--norc", "-eo", "pipefail", script],
    { cwd: job.workspace, env: { ...job.env, ...expandAll(step.env, contexts) } },
  );
  return { status, log: out + err, outputs: readOutputs(readFileSync(output, "utf8")) };
}

/** `job.actions` has a function for each action that a step uses, by its name without the ref. */
export async function runSteps(job, steps, inputs = {}) {
  const contexts = { ...job.contexts, inputs, steps: {} };
  const result = { status: 0, log: "", contexts };
  for (const step of steps) {
    if (!conditionHolds(step.if, contexts, result.status !== 0)) continue;
    const action = step.uses && job.actions[step.uses.split("@")[0]];
    if (step.uses && !action) throw new Error(`there is no stand-in for ${step.uses}`);
    const done = await (action
      ? action(expandAll(step.with, contexts), job)
      : runScript(job, step, contexts));
    if (step.id) contexts.steps[step.id] = { outputs: done?.outputs ?? {} };
    result.log += done?.log ?? "";
    if (!step["continue-on-error"]) result.status ||= done?.status ?? 0;
  }
  return result;
}

/** Runs the composite action in the directory `path`. */
export async function runComposite(job, path, given) {
  const action = parse(readFileSync(join(path, "action.yml"), "utf8"));
  for (const name of Object.keys(given))
    if (!action.inputs[name]) throw new Error(`action.yml has no input ${name}`);
  const inputs = Object.entries(action.inputs).map(([name, input]) => [
    name,
    String(given[name] ?? expand(input.default, job.contexts)),
  ]);
  const { status, log, contexts } = await runSteps(
    { ...job, env: { ...job.env, GITHUB_ACTION_PATH: path } },
    action.runs.steps,
    Object.fromEntries(inputs),
  );
  const outputs = Object.entries(action.outputs).map(([name, { value }]) => [name, value]);
  return { status, log, outputs: expandAll(Object.fromEntries(outputs), contexts) };
}

import { execFile } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "yaml";
import { scratch } from "./world.js";

export const PROJECT = fileURLToPath(new URL("../..", import.meta.url));

export function execute(command, words, options) {
  return new Promise((resolve) => {
    execFile(command, words, options, (error, out, err) =>
      resolve({ status: error?.code ?? 0, out, err }),
    );
  });
}

/** The committed action, in a directory with no node_modules above it. */
export function installAction() {
  const directory = scratch();
  for (const path of ["action.yml", "dist"])
    cpSync(join(PROJECT, path), join(directory, path), { recursive: true });
  return directory;
}

function readOutputs(text) {
  const matches = text.matchAll(/^([\w-]+)(?:=(.*)|<<(\S+)\n([\s\S]*?)\n\3)$/gm);
  return Object.fromEntries([...matches].map(([, name, plain, , block]) => [name, plain ?? block]));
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

/** Runs the steps of action.yml as GitHub's runner does those of a composite action. */
export async function runAction({
  github,
  repository,
  workspace = scratch(),
  event = "schedule",
  payload = { schedule: "0 5 * * *" },
  inputs = {},
  env: more = {},
}) {
  const path = installAction();
  const action = parse(readFileSync(join(path, "action.yml"), "utf8"));
  const temporary = scratch({ "event.json": JSON.stringify(payload), summary: "" });
  const contexts = { github: { token: github.token, action_path: path }, inputs: {}, steps: {} };
  const expand = (text = "") =>
    String(text).replace(
      /\$\{\{\s*([\w.-]+)\s*\}\}/g,
      (_, name) => name.split(".").reduce((at, key) => at?.[key], contexts) ?? "",
    );
  for (const name of Object.keys(inputs))
    if (!action.inputs[name]) throw new Error(`action.yml has no input ${name}`);
  for (const [name, input] of Object.entries(action.inputs))
    contexts.inputs[name] = inputs[name] ?? expand(input.default);

  const result = { status: 0, log: "" };
  for (const step of action.runs.steps) {
    const [script, output] = ["step.sh", "output"].map((name) => join(temporary, name));
    writeFileSync(script, expand(step.run));
    writeFileSync(output, "");
    const env = {
      PATH: process.env.PATH,
      HOME: temporary,
      GITHUB_ACTIONS: "true",
      GITHUB_ACTION_PATH: path,
      GITHUB_API_URL: github.url,
      GITHUB_SERVER_URL: github.url,
      GITHUB_REPOSITORY: repository,
      GITHUB_RUN_ID: "42",
      GITHUB_WORKSPACE: workspace,
      GITHUB_EVENT_NAME: event,
      GITHUB_EVENT_PATH: join(temporary, "event.json"),
      GITHUB_OUTPUT: output,
      RUNNER_TEMP: temporary,
      RESPACK_PACE_MS: "2",
      ...more,
      GITHUB_STEP_SUMMARY: join(temporary, "summary"),
      ...Object.fromEntries(
        Object.entries(step.env ?? {}).map(([name, value]) => [name, expand(value)]),
      ),
    };
    const { status, out, err } = await execute(
      `/bin/${step.shell}`,
      ["--noprofile", "--norc", "-eo", "pipefail", script],
      { cwd: workspace, env },
    );
    contexts.steps[step.id] = { outputs: readOutputs(readFileSync(output, "utf8")) };
    result.log += out + err;
    result.status = status;
    if (status !== 0) break;
  }
  const outputs = Object.fromEntries(
    Object.entries(action.outputs).map(([name, { value }]) => [name, expand(value)]),
  );
  const written = readFileSync(join(temporary, "summary"));
  // The runner drops a summary of over 1 MiB.
  const summary = written.length > 2 ** 20 ? "" : written.toString();
  return { ...result, outputs, summary, annotations: shownAnnotations(result.log) };
}

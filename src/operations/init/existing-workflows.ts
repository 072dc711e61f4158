import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import * as z from "zod";
import { type ActionReference, parseActionReference } from "./action-reference.ts";

export const WORKFLOWS_DIRECTORY = ".github/workflows";

const Step = z.object({
  uses: z.string().optional(),
  with: z.object({ command: z.string().optional() }).optional().catch(undefined),
});

const Workflow = z.object({
  on: z.union([
    z.string().transform((event) => [event]),
    z.array(z.string()),
    z.record(z.string(), z.unknown()).transform((events) => Object.keys(events)),
  ]),
  jobs: z.record(z.string(), z.object({ steps: z.array(Step).default([]) })),
});

/** What the Action does for an event if the step names no command. */
const ROLE_OF_EVENT = new Map([
  ["schedule", "sync"],
  ["workflow_dispatch", "sync"],
  ["issue_comment", "comment"],
  ["pull_request", "check"],
  ["pull_request_target", "check"],
]);

/** A step of an existing workflow that runs respack. */
export interface RespackStep {
  path: string;
  action: ActionReference;
  roles: string[];
}

/** Finds the steps that use an Action called respack, or the one in the repository `named`. */
export function findRespackSteps(root: string, named?: ActionReference): RespackStep[] {
  const directory = join(root, WORKFLOWS_DIRECTORY);
  if (!statSync(directory, { throwIfNoEntry: false })?.isDirectory()) return [];
  const isRespack = ({ repository }: ActionReference) =>
    /\/respack$/i.test(repository) || repository === named?.repository;
  const names = readdirSync(directory).filter((name) => /\.ya?ml$/.test(name));
  return names.sort().flatMap((name) => {
    const { on = [], jobs = {} } = readWorkflow(join(directory, name)) ?? {};
    const byEvent = on.flatMap((event) => ROLE_OF_EVENT.get(event) ?? []);
    return Object.values(jobs)
      .flatMap(({ steps }) => steps)
      .flatMap((step) => {
        const action = parseActionReference(step.uses ?? "");
        if (!action || !isRespack(action)) return [];
        const roles = step.with?.command ? [step.with.command] : byEvent;
        return { path: `${WORKFLOWS_DIRECTORY}/${name}`, action, roles };
      });
  });
}

/** GitHub does not run a workflow that cannot be read, so it counts as none. */
function readWorkflow(path: string): z.infer<typeof Workflow> | undefined {
  try {
    return Workflow.parse(parse(readFileSync(path, "utf8"), { logLevel: "error" }));
  } catch {
    return undefined;
  }
}

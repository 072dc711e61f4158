import { relative } from "node:path";
import { diffOf } from "../jobs/diff.ts";
import type { Plan } from "../plan/plan.ts";
import { checkoutRoot } from "../repo/checkout.ts";
import type { Workspace } from "../repo/workspace.ts";
import { oneLine } from "../support/text.ts";
import type { Shell } from "./options.ts";
import type { Terminal } from "./terminal.ts";

/** Paths are shown from the top of the git checkout, as git shows them. */
function rootOf({ own: [first] }: Workspace): string {
  return checkoutRoot(first.root) ?? first.root;
}

export function planAsJson(workspace: Workspace, { edits, ...rest }: Plan) {
  const root = rootOf(workspace);
  const files = edits.map((edit) => ({
    recipe: edit.recipe,
    path: relative(root, workspace.pathOf(edit.recipe)),
    diff: diffOf(workspace, [edit], root),
  }));
  return { files, ...rest };
}

/** In a dry run standard output is the diff alone, so that it can go to `git apply`. */
export function printPlan(
  { terminal }: Shell,
  workspace: Workspace,
  plan: Plan,
  dryRun: boolean,
  remarks: string[],
): void {
  const lines = [...describe(terminal, plan, dryRun), ...remarks];
  if (!dryRun) terminal.print(...lines);
  else {
    terminal.diff(diffOf(workspace, plan.edits, rootOf(workspace)));
    terminal.aside(...lines);
  }
}

function describe(terminal: Terminal, plan: Plan, dryRun: boolean): string[] {
  return plan.additions.flatMap(({ recipe, version, previous }) => {
    const own = (one: { recipe: string; version: string }) =>
      one.recipe === recipe && one.version === version;
    const changes = plan.changes
      .filter((change) => own(change) && change.kind !== "version")
      .map((change) => {
        const [before, after] = [change.upstream.before, change.upstream.after].map((side) =>
          side.map(({ text }) => text).join(", "),
        );
        const cause = before && after ? `${before} -> ${after}` : before || after;
        const label = [change.kind, change.dependency].filter(Boolean).join(" ");
        return `  ${label}${cause ? terminal.paint("dim", `: ${oneLine(cause)}`) : ""}`;
      });
    const findings = plan.findings
      .filter(own)
      .map(
        ({ severity, message }) =>
          `  ${terminal.paint(severity === "review" ? "yellow" : "dim", `${severity}:`)} ${oneLine(message)}`,
      );
    const head = `${terminal.paint("bold", recipe)}: ${dryRun ? "would add" : "added"} ${version}`;
    return [previous ? `${head} (compared with ${previous})` : head, ...changes, ...findings];
  });
}

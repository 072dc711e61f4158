import { relative } from "node:path";
import type { Command } from "commander";
import { changedFiles, diffOf, exactDiffOf } from "../operations/diff.ts";
import type { PlanResult } from "../operations/planning/dependencies.ts";
import { applyPlan } from "../operations/update.ts";
import { findSpack, verifyWithSpack } from "../operations/verify.ts";
import { checkoutRoot } from "../repo/checkout.ts";
import type { Workspace } from "../repo/workspace.ts";
import { groupBy } from "../support/collections.ts";
import { Failure } from "../support/errors.ts";
import { oneLine } from "../support/text.ts";
import {
  type ClosureFlags,
  reportErrors,
  withClosureOptions,
  withCommonOptions,
} from "./options.ts";
import type { CommonOptions, Shell } from "./shell.ts";

/** The flags of the commands that make a plan and write it. */
export interface PlanOptions extends CommonOptions, ClosureFlags {
  verify?: boolean;
}

export function withPlanOptions(command: Command, { env }: Shell): Command {
  return withClosureOptions(withCommonOptions(command))
    .option(
      "--verify",
      "have your own Spack audit and concretize the result; this executes recipes",
    )
    .hook("preAction", (own) => {
      const { verify: asked, dryRun } = own.opts<PlanOptions>();
      if (asked && dryRun)
        throw new Failure("usage", "--verify needs the result on disk", {
          remedy: "leave out --dry-run",
        });
      if (asked) findSpack(env);
    });
}

/** Paths are given from the top of the git checkout, as git gives them. */
function rootOf({ own: [first] }: Workspace): string {
  return checkoutRoot(first.root) ?? first.root;
}

export interface Outcome extends PlanResult {
  /** What to tell a person. */
  lines: string[];
  /** Further fields of the JSON. */
  fields?: object;
  /** What to verify beside the newest addition to each recipe. */
  versions?: { recipe: string; version: string }[];
}

/** Writes a plan, or prints its diff, and reports. In a dry run standard output is the diff alone. */
export async function conclude(
  shell: Shell,
  workspace: Workspace,
  options: Omit<PlanOptions, keyof ClosureFlags>,
  outcome: Outcome,
): Promise<void> {
  const { terminal, env } = shell;
  const { plan, unresolved, errors, lines, fields, versions = [] } = outcome;
  const dryRun = options.dryRun === true;
  const root = rootOf(workspace);
  const written = changedFiles(workspace, plan, root);
  if (!dryRun) applyPlan(workspace, plan);
  if (!options.json && dryRun) terminal.diff(diffOf(written), exactDiffOf(written));
  if (!options.json) terminal[dryRun ? "aside" : "print"](...lines);

  const added = [...groupBy(plan.additions, ({ recipe }) => recipe).values()].map(
    (group) => group.at(-1) ?? group[0],
  );
  const verification = options.verify
    ? await verifyWithSpack(workspace, [...versions, ...added], env)
    : [];
  if (verification.some(({ ok }) => !ok)) shell.status = 1;
  if (options.json) {
    const { additions, changes, patches } = plan;
    const files = written.map((file) => ({
      recipe: file.recipe,
      path: file.path,
      diff: diffOf([file]),
    }));
    const findings = plan.findings.map((finding) =>
      finding.line
        ? { ...finding, path: relative(root, workspace.locate(finding.recipe)) }
        : finding,
    );
    terminal.json({
      dryRun,
      files,
      additions,
      changes,
      patches,
      findings,
      unresolved,
      verification,
      ...fields,
      errors,
    });
  } else {
    for (const { command, ok, output } of verification) {
      const said = ok ? [] : output.split("\n").map((line) => `    ${oneLine(line)}`);
      terminal.print(
        `${command}: ${ok ? terminal.paint("green", "passed") : terminal.paint("red", "failed")}`,
        ...said,
      );
    }
  }
  reportErrors(shell, errors);
}

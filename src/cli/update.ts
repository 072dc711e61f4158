import type { Command } from "commander";
import { parseTarget } from "../jobs/targets.ts";
import { applyPlan, update } from "../jobs/update.ts";
import { oneLine } from "../support/text.ts";
import {
  type CommonOptions,
  reportErrors,
  type Shell,
  withCommonOptions,
  withContext,
} from "./options.ts";
import { planAsJson, printPlan } from "./plan.ts";

export function addUpdateCommand(program: Command, shell: Shell): void {
  withCommonOptions(program.command("update"))
    .description("add the newest, or the named, versions to recipes")
    .argument("<recipe[@version]...>")
    .action(async (words: string[], options: CommonOptions) => {
      const targets = words.map(parseTarget);
      await withContext(shell, options, async (context) => {
        const { workspace } = context;
        const { plan, unchanged, errors } = await update(context, targets);
        const dryRun = options.dryRun === true;
        if (!dryRun) applyPlan(workspace, plan);
        if (options.json)
          shell.terminal.json({ dryRun, ...planAsJson(workspace, plan), unchanged, errors });
        else
          printPlan(
            shell,
            workspace,
            plan,
            dryRun,
            unchanged.map(({ recipe, message }) => `${recipe}: ${oneLine(message)}`),
          );
        reportErrors(shell, errors);
      });
    });
}

import type { Command } from "commander";
import { list } from "../jobs/list.ts";
import { outdated } from "../jobs/outdated.ts";
import { plural } from "../support/text.ts";
import { reportErrors, withCommonOptions, withContext } from "./options.ts";
import { openWorkspace } from "./repositories.ts";
import type { CommonOptions, Shell } from "./shell.ts";

export function addListCommands(program: Command, shell: Shell): void {
  const { terminal } = shell;

  withCommonOptions(program.command("list"))
    .description("show what the repositories hold, without the network")
    .argument("[glob...]", "names of recipes, such as 'py-*'")
    .action(async (globs: string[], options: CommonOptions) => {
      const result = list(await openWorkspace(shell, options), globs, terminal.progress);
      const rows = result.recipes.map(({ name, versions, complete, upstream }) => [
        name,
        versions.find((version) => /^\d/.test(version)) ?? versions[0] ?? "",
        `${versions.length}${complete ? "" : " (incomplete)"}`,
        upstream ? `${upstream.kind}:${upstream.project}` : "",
      ]);
      if (options.json) terminal.json(result);
      else if (rows.length > 0) terminal.table(["Recipe", "Newest", "Versions", "Upstream"], rows);
      else terminal.aside("No recipe matches.");
      reportErrors(shell, result.errors);
    });

  withCommonOptions(program.command("outdated"))
    .description("show the recipes that have newer releases")
    .argument("[glob...]", "names of recipes, such as 'py-*'")
    .action(async (globs: string[], options: CommonOptions) => {
      const result = await withContext(shell, options, (context) => outdated(context, globs));
      const rows = result.recipes.map(({ name, current, latest, waiting }) => [
        name,
        current ?? "",
        latest ?? "",
        waiting ? `${waiting.version} ${waiting.reason}` : "",
      ]);
      if (options.json) terminal.json(result);
      else {
        if (rows.length > 0) terminal.table(["Recipe", "Has", "Latest", "Waiting"], rows);
        for (const { message } of result.skipped) terminal.error(`skipped ${message}`);
        if (result.checked > 0 || result.errors.length === 0) {
          terminal.print(
            `${rows.length} outdated, of ${plural(result.checked, "recipe")} checked.`,
          );
        }
      }
      reportErrors(shell, result.errors);
    });
}

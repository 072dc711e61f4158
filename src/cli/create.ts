import type { Command } from "commander";
import { create, DEFAULT_VERSIONS_PER_PACKAGE } from "../operations/create.ts";
import { withContext } from "./context.ts";
import { describeAdditions, summarize } from "./describe.ts";
import { atLeastOne } from "./options.ts";
import { conclude, type PlanOptions, withPlanOptions } from "./plan.ts";
import type { Shell } from "./shell.ts";

interface Options extends PlanOptions {
  versionsPerPackage: number;
  allowDuplicate?: boolean;
}

export function addCreateCommand(program: Command, shell: Shell): void {
  const { terminal } = shell;
  withPlanOptions(program.command("create"), shell)
    .description("write a recipe, and those of the dependencies that Spack lacks")
    .argument("<project>", "a name on PyPI, owner/repo, or a GitHub URL")
    .option(
      "--versions-per-package <count>",
      "how many of the newest releases to list",
      atLeastOne,
      DEFAULT_VERSIONS_PER_PACKAGE,
    )
    .option("--allow-duplicate", "write it even though another repository has it")
    .action((project: string, options: Options) =>
      withContext(shell, options, async (context) => {
        const closure = await create(context, project, options);
        const dryRun = options.dryRun === true;
        const written = closure.plan.edits.length > 0;
        const blind =
          "Spack's builtin repository was not found, so it may have some of these. Name it with --extra-repo.";
        const summary = [
          "",
          ...summarize(closure, dryRun),
          ...(context.workspace.hasBuiltin ? [] : [blind]),
        ];
        const lines = written
          ? [...describeAdditions(terminal, closure.plan, dryRun), ...summary]
          : [];
        await conclude(shell, context.workspace, options, { ...closure, lines });
      }),
    );
}

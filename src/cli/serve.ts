import type { Command } from "commander";
import type { Shell } from "./shell.ts";

export function addServeCommand(program: Command, { env }: Shell): void {
  program
    .command("serve")
    .description(
      "run the GitHub App, which is configured with environment variables (see docs/app.md)",
    )
    .option(
      "--index-url <url>",
      "the Python package index (default: PIP_INDEX_URL if it is set, otherwise PyPI)",
    )
    .action(async ({ indexUrl }: { indexUrl?: string }) => {
      // The app is loaded here, so that it does not slow the start of other commands.
      const { serve } = await import("../app/serve.ts");
      await serve({ ...env, PIP_INDEX_URL: indexUrl ?? env.PIP_INDEX_URL });
    });
}

import { randomUUID } from "node:crypto";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Command } from "commander";
import { parseRecipeRequest } from "../operations/recipe-request.ts";
import { versionsToVerify } from "../operations/verify/requests.ts";
import { findSpack, verifyWithSpack } from "../operations/verify/verify.ts";
import { atLeastOne, reportErrors, withRepositoryOptions } from "./options.ts";
import { openWorkspace } from "./repositories.ts";
import type { CommonOptions, Shell } from "./shell.ts";
import { describeVerifications, withSteadyProgress } from "./verification.ts";

interface VerifyFlags extends CommonOptions {
  build?: boolean;
  logDir?: string;
  timeout?: number;
}

export function addVerifyCommand(program: Command, shell: Shell): void {
  const { terminal, cwd, env } = shell;
  withRepositoryOptions(program.command("verify"))
    .description("have your own Spack audit and concretize recipes; this executes them")
    .argument("<recipe[@version]...>")
    .option("--build", "install and test as well; this executes upstream's code")
    .option("--log-dir <dir>", "where to keep the logs (default: a new temporary directory)")
    .option("--timeout <minutes>", "the time after which the rest is not verified", atLeastOne)
    .option("--json", "print the result as JSON")
    .action(async (words: string[], options: VerifyFlags) => {
      const requests = words.map(parseRecipeRequest);
      findSpack(env);
      const workspace = await openWorkspace(shell, options);
      const { versions, errors } = versionsToVerify(workspace, requests);
      const { build, logDir, timeout } = options;
      const logDirectory = logDir
        ? resolve(cwd, logDir)
        : join(env.TMPDIR || tmpdir(), `respack-logs-${randomUUID().slice(0, 8)}`);
      const deadline = timeout && Date.now() + timeout * 60_000;
      const verification = await withSteadyProgress(terminal, (progress) =>
        verifyWithSpack(workspace, versions, env, { build, deadline, logDirectory, progress }),
      );
      if (verification.some(({ ok }) => !ok)) shell.status = 1;
      if (options.json) terminal.json({ verification, errors });
      else if (verification.length > 0)
        terminal.print(
          ...describeVerifications(terminal, verification),
          `The logs are in ${logDirectory}`,
        );
      reportErrors(shell, errors);
    });
}

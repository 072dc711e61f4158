import { Command, CommanderError } from "commander";
import { VERSION } from "../support/about.ts";
import { asFailure } from "../support/errors.ts";
import { addCheckCommand } from "./check.ts";
import { addCreateCommand } from "./create.ts";
import { addListCommands } from "./list.ts";
import { addPatchCommand } from "./patch.ts";
import { addServeCommand } from "./serve.ts";
import type { Shell } from "./shell.ts";
import { addSyncCommand } from "./sync.ts";
import { type Stream, Terminal } from "./terminal.ts";
import { addUpdateCommand } from "./update.ts";

export interface Process {
  cwd: string;
  env: NodeJS.ProcessEnv;
  stdout: Stream;
  stderr: Stream;
  ask?: Shell["ask"];
}

/** Runs the command line, and returns the exit code: 0 done, 1 failed, 2 bad usage. */
export async function run(
  words: readonly string[],
  { cwd, env, stdout, stderr, ask }: Process,
): Promise<number> {
  const shell: Shell = { cwd, env, ask, terminal: new Terminal(stdout, stderr, env), status: 0 };
  const program = new Command("respack")
    .description("Keeps Spack recipes current with upstream.")
    .version(VERSION)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
      outputError: (text) =>
        shell.terminal.error(`${text.replace(/^error: /, "").trim()}; see --help`),
    });
  addUpdateCommand(program, shell);
  addCreateCommand(program, shell);
  addCheckCommand(program, shell);
  addPatchCommand(program, shell);
  addListCommands(program, shell);
  addSyncCommand(program, shell);
  addServeCommand(program, shell);
  try {
    await program.parseAsync(words, { from: "user" });
    return shell.status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    const { code, message, cause } = asFailure(error);
    shell.terminal.error(message);
    if (env.RESPACK_DEBUG && cause instanceof Error) shell.terminal.aside(cause.stack ?? "");
    if (words.includes("--json"))
      shell.terminal.json({ errors: [{ recipe: null, code, message }] });
    return code === "usage" ? 2 : 1;
  }
}

import { resolve } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import type { Context, Problem } from "../jobs/context.ts";
import { findRepositories, openRepositories, type Repository } from "../repo/repository.ts";
import { Workspace } from "../repo/workspace.ts";
import { DEFAULT_INDEX, PyPI } from "../upstream/pypi.ts";
import type { Terminal } from "./terminal.ts";

/** What a command runs in. A command sets `status` to make the exit code. */
export interface Shell {
  cwd: string;
  env: NodeJS.ProcessEnv;
  terminal: Terminal;
  status: number;
}

export interface CommonOptions {
  repo?: string;
  extraRepo?: string[];
  indexUrl?: string;
  dryRun?: boolean;
  json?: boolean;
}

export function withCommonOptions(command: Command): Command {
  const collect = (value: string, earlier: string[] = []) => [...earlier, value];
  return command
    .option("--repo <dir>", "the Spack repository (default: the one around the working directory)")
    .option(
      "--extra-repo <dir>",
      "a further repository, only read; repeat in search order",
      collect,
    )
    .option(
      "--index-url <url>",
      `the package index (default: PIP_INDEX_URL, else ${DEFAULT_INDEX})`,
    )
    .option("--dry-run", "write nothing, and print the diff")
    .option("--json", "print the result as JSON");
}

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

export function ownRepositories({ cwd }: Shell, { repo }: CommonOptions): Repository[] {
  return repo ? openRepositories(resolve(cwd, repo)) : findRepositories(cwd);
}

export function extraRepositories({ cwd }: Shell, { extraRepo = [] }: CommonOptions): Repository[] {
  return extraRepo.flatMap((directory) => openRepositories(resolve(cwd, directory)));
}

export function openWorkspace(shell: Shell, options: CommonOptions): Workspace {
  return new Workspace(ownRepositories(shell, options), extraRepositories(shell, options));
}

export function openSource({ env }: Shell, { indexUrl }: CommonOptions): PyPI {
  return new PyPI(indexUrl || env.PIP_INDEX_URL || undefined);
}

export async function withContext<T>(
  shell: Shell,
  options: CommonOptions,
  job: (context: Context) => Promise<T>,
): Promise<T> {
  const workspace = openWorkspace(shell, options);
  const source = openSource(shell, options);
  try {
    return await job({ workspace, source, progress: shell.terminal.progress });
  } finally {
    await source.close();
  }
}

export function reportErrors(shell: Shell, errors: readonly Problem[]): void {
  for (const { message } of errors) shell.terminal.error(message);
  if (errors.length > 0) shell.status = 1;
}

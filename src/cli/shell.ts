import type { Terminal } from "./terminal.ts";

/** The environment of a command. The command sets `status`, which becomes the exit code. */
export interface Shell {
  cwd: string;
  env: NodeJS.ProcessEnv;
  terminal: Terminal;
  status: number;
  /** Asks the user a question. It is undefined if there is no interactive terminal. */
  ask?: (question: string) => Promise<string>;
}

export interface CommonOptions {
  repo?: string;
  extraRepo?: string[];
  indexUrl?: string;
  dryRun?: boolean;
  json?: boolean;
}

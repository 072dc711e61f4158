import type { Terminal } from "./terminal.ts";

/** What a command runs in. A command sets `status` to make the exit code. */
export interface Shell {
  cwd: string;
  env: NodeJS.ProcessEnv;
  terminal: Terminal;
  status: number;
  /** Asks the user a question. Undefined where there is no terminal to ask on. */
  ask?: (question: string) => Promise<string>;
}

export interface CommonOptions {
  repo?: string;
  extraRepo?: string[];
  indexUrl?: string;
  dryRun?: boolean;
  json?: boolean;
}

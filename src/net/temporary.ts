import { setMaxListeners } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { rm } from "node:fs/promises";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import { Failure, messageOf } from "../support/errors.ts";

// A child that is being stopped may still add a file.
const WHOLLY = { recursive: true, force: true, maxRetries: 5 };
const directories = new Set<string>();
const interruption = new AbortController();

/** For child processes, which must not go on in a directory that is being removed. */
export const interrupted: AbortSignal = interruption.signal;
setMaxListeners(0, interrupted);

/** Synchronous, so that no signal comes between making the directory and noting it. */
export function makeTemporary(): string {
  try {
    const directory = mkdtempSync(join(tmpdir(), "respack-"));
    directories.add(directory);
    return directory;
  } catch (error) {
    return cannotStore(error);
  }
}

export async function removeTemporary(directory: string): Promise<void> {
  await rm(directory, WHOLLY);
  directories.delete(directory);
}

export function cannotStore(error: unknown): never {
  const problem = `cannot store a temporary file in ${tmpdir()} (${messageOf(error)})`;
  throw new Failure("cannot-write", problem, { remedy: "free space or set TMPDIR" });
}

/**
 * Has SIGINT and SIGTERM remove the temporary directories before they end the process. A handler
 * runs only between turns of the event loop, so it cannot cut the writing of a plan short.
 */
export function cleanUpOnSignals(report: (message: string) => void): void {
  for (const signal of ["SIGINT", "SIGTERM"] as const) {
    process.once(signal, () => {
      try {
        interruption.abort();
        report(`stopped by ${signal}; no file was left half written`);
        for (const directory of directories) rmSync(directory, WHOLLY);
      } finally {
        // A shell leaves its loop only for a child that died of the signal. Process 1 cannot.
        process.kill(process.pid, signal);
        process.exit(128 + constants.signals[signal]);
      }
    });
  }
}

import { randomUUID } from "node:crypto";
import { error, info } from "@actions/core";
import { oneLine } from "../support/text.ts";

/** Prints text that upstream had a hand in. The runner obeys `##[...]` anywhere in a line. */
export function printForeign(lines: readonly string[]): void {
  const token = randomUUID();
  info([`::stop-commands::${token}`, ...lines, `::${token}::`].join("\n"));
}

export function fail(message: string): void {
  error(oneLine(message).replaceAll("##[", "## ["));
  process.exitCode = 1;
}

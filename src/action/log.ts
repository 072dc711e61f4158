import { randomUUID } from "node:crypto";
import { error, info, notice, warning } from "@actions/core";
import type { Finding } from "../model/plan.ts";
import { oneLine } from "../support/text.ts";

/** The runner treats `##[...]` as a command anywhere in a line. */
const escapeCommands = (text: string) => oneLine(text).replaceAll("##[", "## [");

/** Prints text that may come from upstream, with workflow commands turned off. */
export function printUntrusted(lines: readonly string[]): void {
  const token = randomUUID();
  info([`::stop-commands::${token}`, ...lines, `::${token}::`].join("\n"));
}

export function annotate(
  { severity, message, reason, line, evidence }: Finding,
  file: string,
  strict: boolean,
): void {
  const cited = evidence.slice(0, 3).map((evidence) => `${evidence.file}: ${evidence.text}`);
  const report = severity === "note" ? notice : strict ? error : warning;
  report([message, ...cited].map(escapeCommands).join("\n"), {
    file: escapeCommands(file),
    startLine: line ?? 1,
    title: `respack: ${reason}`,
  });
}

export function failStep(message: string): void {
  error(escapeCommands(message));
  process.exitCode = 1;
}

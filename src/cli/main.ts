#!/usr/bin/env node
import { once } from "node:events";
import { createInterface } from "node:readline/promises";
import { isatty } from "node:tty";
import { run } from "./program.ts";

const { argv, env, stdout, stderr } = process;

// A reader such as `head` may leave early.
stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

async function askAtTerminal(question: string): Promise<string> {
  const lines = createInterface({ input: process.stdin, output: stderr });
  // Ctrl-D and Ctrl-C are no answer.
  const closed = once(lines, "close").then(() => "");
  return Promise.race([lines.question(question).catch(() => ""), closed]).finally(() =>
    lines.close(),
  );
}

const ask = isatty(0) && stderr.isTTY ? askAtTerminal : undefined;
process.exitCode = await run(argv.slice(2), { cwd: process.cwd(), env, stdout, stderr, ask });

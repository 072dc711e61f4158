#!/usr/bin/env node
import { once } from "node:events";
import { createInterface } from "node:readline/promises";
import { isatty } from "node:tty";
import { cleanUpOnSignals } from "../net/temporary.ts";
import { run } from "./program.ts";

const { argv, env, stdout, stderr } = process;

const complain = (message: string) => stderr.write(`respack: ${message}\n`);

stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may leave early.
  if (error.code === "EPIPE") return;
  complain(`cannot write the output (${error.message}); check free space`);
  process.once("exit", () => {
    process.exitCode = 1;
  });
});

// `serve` drains instead. `list` has nothing to clean up, and would keep a handler waiting.
if (argv[2] !== "serve" && argv[2] !== "list") cleanUpOnSignals(complain);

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

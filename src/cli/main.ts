#!/usr/bin/env node
import { run } from "./program.ts";

const { argv, env, stdout, stderr } = process;

// A reader such as `head` may leave early.
stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

process.exitCode = await run(argv.slice(2), { cwd: process.cwd(), env, stdout, stderr });

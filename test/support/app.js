import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { onTestFinished, vi } from "vitest";
import { serve } from "../stand-ins/server.js";
import { hosted } from "./hosted.js";
import { PROJECT } from "./runner.js";
import { scratch } from "./world.js";

export const withoutRedis = spawnSync("redis-server", ["--version"]).status !== 0;

/** Waits for an assertion to hold. The limit only ends a hang. */
export const eventually = (check, timeout = 60_000) => vi.waitFor(check, { timeout, interval: 50 });

function supervised(command, words, options) {
  const child = spawn(command, words, options);
  const exited = once(child, "exit");
  const lines = [];
  for (const input of [child.stdout, child.stderr])
    createInterface({ input }).on("line", (line) => lines.push(line));
  const stop = async (signal = "SIGTERM") => {
    child.kill(signal);
    return (await exited)[0];
  };
  // Killed outright, it would leave git writing into a directory that is being removed.
  onTestFinished(() => Promise.race([stop(), sleep(5000).then(() => stop("SIGKILL"))]));
  return { lines, stop };
}

export async function startRedis() {
  const { url, close } = await serve(() => ({}));
  await close();
  const { port } = new URL(url);
  const words = ["--port", port, "--bind", "127.0.0.1", "--save", "", "--dir", scratch()];
  const { lines, stop } = supervised("redis-server", words);
  await eventually(() => lines.find((line) => /Ready to accept/.test(line)).length);
  return { url: `redis://127.0.0.1:${port}`, stop };
}

export function appEnv({ github, index }) {
  return {
    PATH: process.env.PATH,
    TMPDIR: scratch(),
    APP_ID: String(github.app.id),
    PRIVATE_KEY: github.app.privateKey,
    WEBHOOK_SECRET: github.app.secret,
    GITHUB_API_URL: github.url,
    PIP_INDEX_URL: index.url,
    HOST: "127.0.0.1",
    PORT: "0",
    LOG_LEVEL: "debug",
    RESPACK_POLL_SECONDS: "0.2",
    RESPACK_PACE_MS: "2",
  };
}

/** The built app as a process of its own. `project` may be the checkout of another release. */
export async function startApp(made, more = {}, project = PROJECT) {
  const env = { ...appEnv(made), ...more };
  const { lines, stop } = supervised(process.execPath, [join(project, "dist/cli.js"), "serve"], {
    env,
  });
  const port = await eventually(() => {
    const found = /"port":(\d+)/.exec(lines.join("\n"));
    if (!found) throw new Error(`it is not listening: ${lines.join("\n")}`);
    return found[1];
  });
  const url = `http://127.0.0.1:${port}`;
  const metrics = async () => (await fetch(`${url}/metrics`)).text();
  const count = (text) => lines.filter((line) => line.includes(text)).length;
  return {
    url,
    env,
    lines,
    stop,
    metrics,
    deliver: (event, options) => made.github.app.deliver(url, event, options),
    /** Waits until a repository has had a turn, and no job is left. */
    idle: () =>
      eventually(async () => {
        const done =
          count('"kind":"repository"') > 1 &&
          (await metrics()).includes("\nrespack_queue_jobs 0\n");
        if (!done) throw new Error(`it is busy: ${lines.slice(-5).join("\n")}`);
      }),
  };
}

/** As `hosted`, with the app installed. Its own recipes alone are followed. */
export async function installed(projects, settings = "", files = {}, options = {}) {
  const recipes = "recipes: ['*', '!py-{bar,baz,qux,setuptools,hatchling}']\n";
  const made = await hosted(
    projects,
    { ".github/respack.yml": recipes + settings, ...files },
    options,
  );
  made.github.register().install(made.repo);
  return made;
}

// The built app while it reads a list of projects as long as PyPI's. Fails if it is slow to answer
// or needs too much memory.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { gzipSync } from "node:zlib";
import { startGitHub } from "../../test/stand-ins/github.js";
import { startIndex } from "../../test/stand-ins/pypi.js";
import { recipe, repositoryFiles } from "../../test/support/recipes.js";
import { nodeWords, peakIn, row, scratch } from "./measure.js";

const PROJECTS = 900_000;
const RECIPES = 2700;
const SWEEPS = 5;
const MAX_SECONDS = 1;
const MAX_MIB = 300;

/** This has a thread of its own, because the stand-in for GitHub blocks while git runs. */
const PROBE = `
  const { parentPort, workerData: url } = require("node:worker_threads");
  const { get } = require("node:http");
  (function ask() {
    const start = performance.now();
    get(url, (reply) => {
      if (reply.resume().statusCode !== 200) throw new Error("the app is not healthy");
      parentPort.postMessage((performance.now() - start) / 1000);
      setTimeout(ask, 20);
    });
  })();`;

async function until(what, holds) {
  for (const end = Date.now() + 300_000; !(await holds()); await sleep(100))
    if (Date.now() > end) throw new Error(`gave up waiting for ${what}`);
}

/** Each read gets the whole page, as PyPI's changes between any two sweeps. */
async function startLargeIndex(names, isCompressed) {
  const index = await startIndex();
  for (const name of names)
    index.upload(name, { filename: `${name}-1.0.tar.gz`, version: "1.0", bytes: Buffer.alloc(1) });
  const { meta, projects } = await (await fetch(index.url)).json();
  for (let i = projects.length; i < PROJECTS; i++)
    projects.push({ "_last-serial": 20_000_000 + i, name: `Other_Project-${i.toString(36)}` });
  const page = Buffer.from(JSON.stringify({ meta, projects }));
  const headers = {
    "content-type": "application/vnd.pypi.simple.v1+json",
    ...(isCompressed && { "content-encoding": "gzip" }),
  };
  const body = isCompressed ? gzipSync(page) : page;
  index.intercept = ({ url }) => (url.pathname === "/simple/" ? { headers, body } : undefined);
  return { index, size: page.length };
}

function startApp(github, index) {
  const env = {
    PATH: process.env.PATH,
    TMPDIR: scratch(),
    APP_ID: String(github.app.id),
    PRIVATE_KEY: github.app.privateKey,
    WEBHOOK_SECRET: github.app.secret,
    GITHUB_API_URL: github.url,
    PIP_INDEX_URL: index.url,
    HOST: "127.0.0.1",
    PORT: "0",
    RESPACK_POLL_SECONDS: "1",
    RESPACK_SWEEP_SECONDS: "5",
  };
  const child = spawn(process.execPath, nodeWords(["serve"]), { env });
  const app = { child, log: "", stderr: text(child.stderr), exited: once(child, "exit") };
  child.stdout.on("data", (chunk) => {
    app.log += chunk;
  });
  return app;
}

/** Returns the time of each answer from `/healthz`, from the app's start until after the sweeps. */
async function probe(app, repo) {
  await until("the app to listen", () => /"port":\d+/.test(app.log));
  const url = `http://127.0.0.1:${/"port":(\d+)/.exec(app.log)[1]}`;
  const answers = [];
  const worker = new Worker(PROBE, { eval: true, workerData: `${url}/healthz` });
  worker.on("message", (seconds) => answers.push(seconds));
  const reads = async () => {
    const metrics = await (await fetch(`${url}/metrics`)).text();
    return Number(/source="serials",outcome="done"\} (\d+)/.exec(metrics)?.[1] ?? 0);
  };
  try {
    await until("the first look at every recipe", () => repo.dashboard);
    const goal = (await reads()) + SWEEPS;
    await until("the sweeps", async () => (await reads()) >= goal);
    return answers;
  } finally {
    await worker.terminate();
  }
}

export async function benchSweep() {
  const names = Array.from({ length: RECIPES }, (_, i) => `p${i}`);
  const recipes = Object.fromEntries(names.map((name) => [`py-${name}`, recipe(`py-${name}`)]));
  for (const isCompressed of [true, false]) {
    const { index, size } = await startLargeIndex(names, isCompressed);
    const github = await startGitHub();
    const repo = github.create("acme/recipes", repositoryFiles(recipes));
    github.register().install(repo);
    const app = startApp(github, index);
    const answers = await probe(app, repo).finally(async () => {
      app.child.kill();
      await app.exited;
      await Promise.all([index.close(), github.close()]);
    });
    const result = { seconds: Math.max(...answers), mib: peakIn(await app.stderr) };
    const page = `${PROJECTS} projects in ${(size / 2 ** 20).toFixed(0)} MiB`;
    const label = `serve, slowest /healthz, ${isCompressed ? "gzip" : "plain"}`;
    row(label, result, `${answers.length} answers; ${page}`);
    if (result.seconds < MAX_SECONDS && result.mib < MAX_MIB) continue;
    console.error(`The app must answer within ${MAX_SECONDS} s and stay under ${MAX_MIB} MiB.`);
    process.exitCode = 1;
  }
}

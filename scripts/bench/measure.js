import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const REPORT =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

const top = mkdtempSync(join(tmpdir(), "respack-bench-"));
process.on("exit", () => rmSync(top, { recursive: true, force: true }));

export function write(directory, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, path)), { recursive: true });
    writeFileSync(join(directory, path), text);
  }
  return directory;
}

export const scratch = (files = {}) => write(mkdtempSync(join(top, "d-")), files);

/** Seconds, and MiB where the process tells its peak. It must succeed. */
export async function timed(command, words, options) {
  const start = performance.now();
  const { stdout, stderr } = await promisify(execFile)(command, words, {
    ...options,
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - start) / 1000;
  return { seconds, mib: peakIn(stderr), stdout };
}

/** The arguments with which Node runs the built command line, and tells its peak memory at the end. */
export const nodeWords = (words) => ["--import", REPORT, CLI, ...words];

export const peakIn = (stderr) => Number(/^peak (\d+)/m.exec(stderr)?.[1]) / 1024;

export function respack(cwd, words, env = {}) {
  // A closed port as the proxy keeps a request that has no stand-in from leaving the machine.
  const proxy = "http://127.0.0.1:9";
  const offline = { HTTP_PROXY: proxy, HTTPS_PROXY: proxy, NO_PROXY: "127.0.0.1,localhost" };
  const options = { cwd, env: { PATH: process.env.PATH, ...offline, ...env } };
  return timed(process.execPath, nodeWords(words), options);
}

export async function median(runs, measure) {
  const all = [];
  for (let i = 0; i < runs; i++) all.push(await measure());
  return all.sort((a, b) => a.seconds - b.seconds)[Math.floor(runs / 2)];
}

export function row(label, { seconds, mib }, more = "") {
  const memory = mib ? `${mib.toFixed(0)} MiB` : "";
  console.log(
    `${label.padEnd(44)}${`${seconds.toFixed(2)} s`.padStart(9)}${memory.padStart(10)}  ${more}`,
  );
}

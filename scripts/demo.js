// Runs the built `respack sync` on a small repository, against stand-ins for PyPI and GitHub.
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify, styleText } from "node:util";
import { FILES, RELEASES } from "../test/demo/sample.js";
import { startGitHub } from "../test/stand-ins/github.js";
import { startIndex } from "../test/stand-ins/pypi.js";

const CLI = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
const COLOURS = { "+": "green", "-": "red", "@": "cyan" };
const paint = (style, text) => (style ? styleText(style, text) : text);
const heading = (text) => console.log(`\n${paint("bold", text)}\n`);

const [index, github] = await Promise.all([startIndex(), startGitHub()]);
const cwd = mkdtempSync(join(tmpdir(), "respack-demo-"));
try {
  for (const [project, version, release] of RELEASES)
    await index.publish(project, version, release);
  const repository = github.create("demo/recipes", FILES);

  const words = ["sync", "py-tide*", "--github", "demo/recipes"];
  const env = {
    PATH: process.env.PATH,
    GITHUB_API_URL: github.url,
    GITHUB_TOKEN: github.token,
    PIP_INDEX_URL: index.url,
  };
  const sync = async () =>
    (await promisify(execFile)(process.execPath, [CLI, ...words], { cwd, env })).stdout.trimEnd();

  heading(`$ respack ${words.join(" ")}`);
  console.log(await sync());
  for (const pull of repository.pulls) {
    heading(`Pull request #${pull.number}: ${pull.title}${pull.draft ? " (draft)" : ""}`);
    console.log(pull.body);
    heading("Its diff");
    for (const line of repository.diff(pull).trimEnd().split("\n"))
      console.log(paint(COLOURS[line[0]], line));
  }

  const writes = github.writes.length;
  heading("The same command again");
  console.log(await sync());
  console.log(`It made ${github.writes.length - writes} writes.`);
} finally {
  await Promise.all([index.close(), github.close()]);
  rmSync(cwd, { recursive: true, force: true });
}

import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { onTestFinished } from "vitest";
import { run } from "../../src/cli/program.ts";
import { recipeDirectory } from "../../src/spack/names.ts";
import { startIndex } from "../stand-ins/pypi.js";
import { NEIGHBOURS, repositoryFiles } from "./recipes.js";

/** A directory of `{path: text}` that lasts for one test. */
export function scratch(files = {}) {
  const directory = realpathSync(mkdtempSync(join(tmpdir(), "respack-test-")));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true, maxRetries: 10 }));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, path)), { recursive: true });
    writeFileSync(join(directory, path), text);
  }
  return directory;
}

/** Every file below a directory, to show that nothing changed. */
export function snapshot(directory) {
  const files = readdirSync(directory, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const paths = files.map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    paths.map((path) => [relative(directory, path), readFileSync(path, "latin1")]),
  );
}

export async function closing(starting) {
  const server = await starting;
  onTestFinished(() => server.close());
  return server;
}

/** Runs the command line in this process. */
export async function cli(words, { cwd, env = {}, tty = false, ask }) {
  const result = { out: "", err: "" };
  const stream = (key) => ({
    isTTY: tty,
    write(text) {
      // A slow machine gets lines of progress.
      if (tty || !/^[A-Z][a-z ]+ \d+\/\d+\n$/.test(text)) result[key] += text;
    },
  });
  result.status = await run(words, { cwd, env, ask, stdout: stream("out"), stderr: stream("err") });
  if (words.includes("--json") && result.out) result.json = JSON.parse(result.out);
  return result;
}

/** A repository on disk with the usual neighbours, and an index for it. */
export async function world(recipes, { api = 2, namespace, index: options, files, env } = {}) {
  // Settings are looked for at the top of a checkout.
  const checkout = files?.[".github/respack.yml"] && { ".git/HEAD": "" };
  const root = scratch({
    ...repositoryFiles({ ...NEIGHBOURS, ...recipes }, { api, namespace }),
    ...checkout,
    ...files,
  });
  const index = await closing(startIndex(options));
  const path = (name) =>
    join(
      root,
      api === 2 ? "spack_repo/sample" : "",
      "packages",
      recipeDirectory(name, api),
      "package.py",
    );
  return {
    root,
    index,
    path,
    read: (name) => readFileSync(path(name), "utf8"),
    respack: (...words) => cli(words, { cwd: root, env: { PIP_INDEX_URL: index.url, ...env } }),
  };
}

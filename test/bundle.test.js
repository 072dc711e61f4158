import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import ts from "typescript";
import { afterAll, beforeAll, expect, test } from "vitest";
import { compileSource } from "../scripts/bundle/source.js";
import { recipe } from "./support/recipes.js";
import { execute, PROJECT } from "./support/runner.js";
import { scratch, world } from "./support/world.js";

const temporary = mkdtempSync(join(tmpdir(), "respack-bundle-"));
afterAll(() => rmSync(temporary, { recursive: true }));

const filesIn = (directory) =>
  readdirSync(directory, { recursive: true })
    .filter((name) => statSync(join(directory, name)).isFile())
    .sort();

/** Builds a copy of the project, after `edit` has seen each source file. Returns its dist/. */
async function build(name, edit) {
  const root = join(temporary, name);
  for (const path of ["src", "scripts", "package.json", "tsconfig.json"])
    cpSync(join(PROJECT, path), join(root, path), { recursive: true });
  symlinkSync(join(PROJECT, "node_modules"), join(root, "node_modules"));
  for (const file of filesIn(join(root, "src"))) {
    const path = join(root, "src", file);
    writeFileSync(path, edit(readFileSync(path, "utf8"), file));
  }
  const { status, err } = await execute(process.execPath, [join(root, "scripts/build.js")]);
  expect([status, err]).toEqual([0, ""]);
  return join(root, "dist");
}

function digests(dist) {
  const digest = (name) =>
    createHash("sha1")
      .update(readFileSync(join(dist, name)))
      .digest("hex");
  return Object.fromEntries(filesIn(dist).map((name) => [name, digest(name)]));
}

/** Puts comments before every statement, property and member of a type, and in every call. */
function addComments(text) {
  const comments = "\n/*! Legal. */\n// A line comment.\n/** A doc comment, zzz qqq. */\n";
  const file = ts.createSourceFile("file.ts", text, ts.ScriptTarget.Latest);
  const offsets = [];
  const visit = (node) => {
    const items = node.statements ?? node.properties ?? node.members ?? node.arguments ?? [];
    offsets.push(...items.map((item) => item.getStart(file)));
    node.forEachChild(visit);
  };
  visit(file);
  offsets.sort((a, b) => a - b);
  return [0, ...offsets].map((start, i) => text.slice(start, offsets[i])).join(comments);
}

/** Makes the recipe reader take version 1.0 for 0.9. */
const changeReader = (text, file) =>
  file === join("spack", "skim.ts")
    ? text.replace(
        /^export function skim\(.*\{$/m,
        `$&\nsource = source.replace('"1.0"', '"0.9"');`,
      )
    : text;

let [original, commented, changed] = [];
beforeAll(async () => {
  [original, commented, changed] = await Promise.all([
    build("original", (text) => text),
    build("commented", addComments),
    build("changed", changeReader),
  ]);
}, 300_000);

test("comments in the planner, the recipe reader, the public types and elsewhere change nothing", () => {
  for (const file of ["plan/merge/merge.ts", "spack/recipe.ts", "library/index.ts"])
    expect(readFileSync(join(commented, "../src", file), "utf8")).toContain("A doc comment");
  expect(digests(commented)).toEqual(digests(original));
});

test("a change of one line changes only the file that holds it", () => {
  const [before, after] = [digests(original), digests(changed)];
  expect(Object.keys(after)).toEqual(Object.keys(before));
  expect(Object.keys(after).filter((name) => after[name] !== before[name])).toEqual([
    join("lib", "spack.cjs"),
  ]);
});

test("the cache of `list` is shared by builds of the same code, and by no others", async () => {
  const { root } = await world({ "py-foo": recipe("py-foo") });
  const env = { XDG_CACHE_HOME: scratch() };
  const list = async (dist) => {
    const words = [join(dist, "cli.js"), "list", "py-foo", "--json"];
    const { out } = await execute(process.execPath, words, { cwd: root, env });
    return [JSON.parse(out).recipes[0].versions, filesIn(env.XDG_CACHE_HOME).length];
  };
  expect(await list(original)).toEqual([["1.0"], 1]);
  expect(await list(commented)).toEqual([["1.0"], 1]);
  expect(await list(changed)).toEqual([["0.9"], 2]);
});

test.each([
  ["list", /undici|tar-stream|yauzl|octokit|probot|bullmq|ioredis|actions/],
  ["update", /octokit|probot|bullmq|ioredis|actions/],
])("`%s` loads no package that it does not need", async (command, unwanted) => {
  const report = `process.on("exit", () => console.error(Object.keys(require.cache).join("\\n")));`;
  const preload = join(scratch({ "preload.cjs": report }), "preload.cjs");
  const words = ["--require", preload, join(original, "cli.js"), command, "--help"];
  const loaded = (await execute(process.execPath, words)).err.replaceAll(original, "");
  expect(loaded).toContain("commander");
  expect(loaded).not.toMatch(unwanted);
});

/** Compiles a small project whose entry point is src/a/main.ts. */
function compile(sources) {
  const root = scratch({ "tsconfig.json": "{}", ...sources });
  cpSync(join(PROJECT, "scripts/bundle"), join(root, "scripts/bundle"), { recursive: true });
  return compileSource(root, { "main.js": "src/a/main.ts" }).files;
}

test("a module runs once, after its imports, and a dynamic import waits until it is called", async () => {
  const files = compile({
    "src/a/main.ts": `console.log("main", renamed);
      import { value as renamed } from "../b/index.ts";
      const { default: late } = await import("../b/late.ts");
      console.log(late);`,
    "src/b/index.ts": 'export { value } from "./value.ts";',
    "src/b/value.ts": 'console.log("value"); export const value = await Promise.resolve(1);',
    "src/b/late.ts": `import path from "path"; import { value } from "./value.ts";
      console.log("late"); export default path.basename("a/b") + value;`,
  });
  const dist = scratch({ "package.json": '{ "type": "module" }' });
  for (const [name, text] of files) {
    mkdirSync(dirname(join(dist, name)), { recursive: true });
    writeFileSync(join(dist, name), text);
  }
  const { out } = await execute(process.execPath, [join(dist, "main.js")]);
  expect(out).toBe("value\nmain 1\nlate\nb1\n");
});

test("changes to neighbouring source files merge without a conflict", () => {
  const built = (one, two) =>
    compile({
      "src/a/main.ts": 'import "./one.ts"; import "./two.ts";',
      "src/a/one.ts": `export const a = 1; ${one}`,
      "src/a/two.ts": `${two} export const b = 2;`,
    }).get("lib/a.cjs");
  const [one, two] = ["const x = 1; export const c = x;", "const x = 2; export const d = x;"];
  const cwd = scratch({ base: built("", ""), ours: built(one, ""), theirs: built("", two) });
  const merge = spawnSync("git", ["merge-file", "-p", "ours", "base", "theirs"], { cwd });
  expect([merge.status, String(merge.stdout)]).toEqual([0, built(one, two)]);
});

test.each([
  ['import "./main.ts";', "import cycle: src/a/main.ts -> src/a/main.ts"],
  ["console.log(import.meta.dirname);", "import.meta"],
  ["export let count = 0;", "`export let`"],
  ['export * from "node:fs";', "`export *`"],
  ["await import(process.argv[2]);", "a computed name"],
])("the build rejects what its loader cannot run: %s", (source, message) => {
  expect(() => compile({ "src/a/main.ts": source })).toThrow(message);
});

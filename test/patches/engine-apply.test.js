import { describe, expect, it } from "vitest";
import { applyPatch } from "../../src/patches/apply.ts";
import { parsePatch } from "../../src/patches/parse.ts";
import { findPatchOptions, pathsOfPatch } from "../../src/patches/paths.ts";
import { gnuPatch, hasGnuPatch } from "./gnu-patch.js";

const TOP = { level: 1, workingDir: ".", reverse: false };
const HEAD = "--- a/f\n+++ b/f\n";
const HUNK = "@@ -1,3 +1,3 @@\n a\n-b\n+B\n c\n";
const [OLD, NEW] = ["a\nb\nc\n", "a\nB\nc\n"];
const EPOCH = "\t1970-01-01 01:00:00.000000000 +0100";
const GIT = `diff --git a/f b/f\nindex 1234567..89abcde 100644\n${HEAD}`;
const transfer = (verb, from, to) =>
  `diff --git a/${from} b/${to}\n${verb} from ${from}\n${verb} to ${to}\n`;
const treeOf = (files) => files && new Map(Object.entries(files));

// Name, patch, files before, files after (none if it fails), options.
const CASES = [
  ["an offset", HEAD + HUNK, { f: `x\n${OLD}` }, { f: `x\n${NEW}` }],
  ["a reversal", HEAD + HUNK, { f: NEW }, { f: OLD }, { reverse: true }],
  ["a working directory", HEAD + HUNK, { "s/f": OLD }, { "s/f": NEW }, { workingDir: "s" }],
  ["a patch that is applied already", HEAD + HUNK, { f: NEW }],
  ["a missing file", HEAD + HUNK, { g: OLD }],
  ["an Index line alone", `Index: x/f\n${HUNK}`, { f: OLD }, { f: NEW }],
  ["an Index line beside names", `Index: x/g\n${HEAD}${HUNK}`, { g: OLD }],
  [
    "a name from a backup",
    `--- a/f.orig\n+++ b/f\n${HUNK}`,
    { f: OLD, "f.orig": OLD },
    { f: NEW, "f.orig": OLD },
  ],
  ["only the old name", `--- a/f\n+++ b/f.new\n${HUNK}`, { f: OLD }, { f: NEW }],
  [
    "a deeper old name",
    `--- a/d/f\n+++ b/g\n${HUNK}`,
    { "d/f": OLD, g: OLD },
    { "d/f": OLD, g: NEW },
  ],
  ["a deeper but shorter old name", `--- a/d/f\n+++ b/long\n${HUNK}`, { "d/f": OLD, long: OLD }],
  [
    "a deeper but shorter new name",
    `--- a/long\n+++ b/d/f\n${HUNK}`,
    { "d/f": OLD, long: OLD },
    { "d/f": OLD, long: NEW },
  ],
  ["one name outside the tree", `--- ../f\n+++ f\n${HUNK}`, { f: OLD }, { f: NEW }, { level: 0 }],
  [
    "a quoted name",
    `--- "a/\\303\\240"\n+++ "b/\\303\\240"\n${HUNK}`,
    { "\xc3\xa0": OLD },
    { "\xc3\xa0": NEW },
  ],
  ["a blank in a name", `--- a/f g\t\n+++ b/f g\t\n${HUNK}`, { "f g": OLD }, { "f g": NEW }],
  [
    "a date after a blank",
    `--- a/f 2020-01-01\n+++ b/f 2020-01-01\n${HUNK}`,
    { f: OLD },
    { f: NEW },
  ],
  [
    "context that lost its blank",
    `${HEAD}@@ -1,3 +1,3 @@\n\n-b\n+B\n\tc\n`,
    { f: "\nb\n\tc\n" },
    { f: "\nB\n\tc\n" },
  ],
  [
    "a hunk cut short",
    `${HEAD}@@ -1,3 +1,3 @@\n a\n-b\n+B\n`,
    { f: "a\nb\n\n" },
    { f: "a\nB\n\n" },
  ],
  ["an indent", (HEAD + HUNK).replace(/^(?=.)/gm, "   "), { f: OLD }, { f: NEW }],
  ["CRLF throughout", (HEAD + HUNK).replaceAll("\n", "\r\n"), { f: OLD }, { f: NEW }],
  ["CRLF in the file too", (HEAD + HUNK).replaceAll("\n", "\r\n"), { f: "a\r\nb\r\nc\r\n" }],
  ["CRLF in the hunk only", `${HEAD}@@ -1 +1 @@\n-b\r\n+B\r\n`, { f: "b\r\n" }, { f: "B\r\n" }],
  [
    "no final newline",
    `${HEAD}@@ -1 +1 @@\n-a\n\\ No newline\n+\xff\n\\ No newline\n`,
    { f: "a" },
    { f: "\xff" },
  ],
  ["a mail", `Subject: x\n\n---\n f | 2 +-\n\n${GIT}${HUNK}-- \n2.43.0\n`, { f: OLD }, { f: NEW }],
  ["a new file by its date", `--- a/f${EPOCH}\n+++ b/f\n@@ -0,0 +1 @@\n+a\n`, {}, { f: "a\n" }],
  ["a new file that exists", "--- /dev/null\n+++ b/f\n@@ -0,0 +1 @@\n+a\n", { f: "b\n" }],
  [
    "a new empty file",
    "diff --git a/f b/f\nnew file mode 100644\nindex 0000000..e69de29\n",
    {},
    { f: "" },
  ],
  ["a deletion by its date", `--- a/f\n+++ b/f${EPOCH}\n@@ -1 +0,0 @@\n-a\n`, { f: "a\n" }, {}],
  ["an emptied file", `${HEAD}@@ -1 +0,0 @@\n-a\n`, { f: "a\n" }, { f: "" }],
  ["a deletion that leaves lines", "--- a/f\n+++ /dev/null\n@@ -1 +0,0 @@\n-a\n", { f: OLD }],
  [
    "a mode alone",
    "diff --git a/f b/f\nold mode 100644\nnew mode 100755\n",
    { f: OLD },
    { f: OLD },
  ],
  ["one file twice", `${GIT}${HUNK}${GIT}@@ -2 +2 @@\n-B\n+C\n`, { f: OLD }, { f: "a\nC\nc\n" }],
  ["half a rename", "diff --git a/f b/g\nrename to g\n", { f: OLD }, { f: OLD }],
  ["a rename", transfer("rename", "f", "g"), { f: OLD }, { g: OLD }],
  [
    "a swap",
    transfer("rename", "f", "g") + transfer("rename", "g", "f"),
    { f: OLD, g: NEW },
    { f: NEW, g: OLD },
  ],
  [
    "a copy of a file that it edits",
    GIT + HUNK + transfer("copy", "f", "g"),
    { f: OLD },
    { f: NEW, g: OLD },
  ],
].map(([name, text, before, after, options]) => ({
  name,
  text,
  tree: treeOf(before),
  after: treeOf(after),
  options: { ...TOP, ...options },
}));

describe("applyPatch", () => {
  it.each(CASES)("handles $name", ({ text, options, tree, after }) => {
    expect(applyPatch(parsePatch(text), options, tree)?.tree).toEqual(after);
  });

  it.skipIf(!hasGnuPatch)("expects of those cases what GNU patch does", () => {
    for (const [index, tree] of gnuPatch(CASES).entries()) {
      expect(tree, CASES[index].name).toEqual(CASES[index].after);
    }
  });

  it("reports fuzz", () => {
    const result = applyPatch(parsePatch(HEAD + HUNK), TOP, treeOf({ f: "x\nb\nc\n" }));
    expect(result).toEqual({ tree: treeOf({ f: "x\nB\nc\n" }), fuzz: 1 });
  });
});

describe("parsePatch", () => {
  it.each([
    ["<html>\n", "it holds no diff"],
    ["diff --git a/f b/f\nindex 1..2\nGIT binary patch\nliteral 0\n", "it is a binary patch"],
    ["diff --git a/f b/f\nindex 1..2\nBinary files a/f and b/f differ\n", "it is a binary patch"],
    ["*** a/f\n--- b/f\n***************\n*** 1 ****\n! a\n", "it is a context diff"],
    ["1c1\n< a\n---\n> b\n", "it is a diff without context, in the old format"],
    [`${HEAD}1d\n`, "it is an ed script"],
    ["diff --git a/f b/f\nnew file mode 120000\n", "it changes a symbolic link or a submodule"],
    [`${HEAD}@@ -1,2 +1,2 @@\n-a\nb\n`, "its hunk at line 3 is malformed"],
    [`${HEAD}@@ -1,999999999999 +1,1 @@\n-a\n`, "its hunk at line 3 is malformed"],
  ])("refuses %j", (text, why) => {
    expect(parsePatch(text).unsupported).toBe(why);
  });
});

describe("pathsOfPatch", () => {
  it.each([
    ["--- a/./x//f.orig\n+++ b/x/f\n", "s/../t/", ["t/x/f.orig", "t/x/f"]],
    ["--- a/../f\n+++ b/../f\n", ".", []],
    [HEAD, "../s", []],
    [HEAD, "/s", []],
  ])("reads %j in %s", (head, workingDir, paths) => {
    expect(pathsOfPatch(parsePatch(head + HUNK), { ...TOP, workingDir })).toEqual(paths);
  });
});

describe("findPatchOptions", () => {
  it.each([
    ["a/s/f", { "s/f": OLD, f: OLD }, TOP],
    ["s/f", { "s/f": OLD }, { ...TOP, level: 0 }],
    ["s/f", { "s/f": OLD, f: "other\n" }, { ...TOP, level: 0 }],
    ["x/a/s/f", { "s/f": OLD }, { ...TOP, level: 2 }],
    ["a/s/f", { "s/f": NEW }, TOP],
    ["a/s/f", { "llvm/s/f": OLD }, { ...TOP, workingDir: "llvm" }],
    ["a/s/f", { "llvm/s/f": OLD, "lld/s/f": "other\n" }, { ...TOP, workingDir: "llvm" }],
    ["a/s/f", { "llvm/s/f": OLD, "lld/s/f": OLD }, undefined],
    ["a/s/f", { "other/f": "other\n" }, undefined],
  ])("places %s in %j", (name, files, options) => {
    const patch = parsePatch(`--- ${name}\n+++ ${name}\n${HUNK}`);
    expect(findPatchOptions(patch, treeOf(files))).toEqual(options);
  });
});

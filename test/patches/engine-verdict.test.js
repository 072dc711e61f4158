import { structuredPatch } from "diff";
import { describe, expect, it } from "vitest";
import { parsePatch } from "../../src/patches/parse.ts";
import { determineVerdict } from "../../src/patches/verdict.ts";

const TOP = { level: 1, workingDir: ".", reverse: false };

/** A file with one line for each letter. */
const text = (letters) => [...letters].map((letter) => `${letter}\n`).join("");
const treeOf = (files) =>
  files && new Map(Object.entries(files).map(([path, letters]) => [path, text(letters)]));

function diff(before, after, path = "f") {
  const { hunks } = structuredPatch("", "", text(before), text(after), "", "", { context: 3 });
  const body = hunks.map(
    ({ oldStart, oldLines, newStart, newLines, lines }) =>
      `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@ main()\n${lines.join("\n")}\n`,
  );
  return `diff --git a/${path} b/${path}\n--- a/${path}\n+++ b/${path}\n${body.join("")}`;
}

const mail = (digit, body) =>
  `From ${digit.repeat(40)} Mon Sep 17 00:00:00 2001\nFrom: Author ${digit}\n\n${body}-- \n2.43.0\n\n`;

const verdictOn = (patch, files, previous, options) =>
  determineVerdict(parsePatch(patch), { ...TOP, ...options }, treeOf(files), treeOf(previous));

const brief = (verdict) => verdict.rejection?.why ?? verdict.how?.join() ?? verdict.kind;

const BASE = "abcdefghijklmnopqrst";
const FIXED = "abcdEfghijklmnopqrst";
const TWICE = "abcdEfghijklmnoPqrst";
const OVERLAP = "upstream changed the same lines";
const NOT_FOUND = "its context is not found";
const AMBIGUOUS = "it matches in two places";
const TOO_LITTLE = "too little of its context matches";
const NEARBY = "upstream has the lines that it adds, but not at the same place";

describe("one file", () => {
  // Name, before, after, the source now, the verdict without and with the previous source.
  it.each([
    ["an offset", BASE, FIXED, `12${BASE}`, "applies", "applies"],
    ["a merge", BASE, FIXED, `12${FIXED}`, "upstream", "upstream"],
    ["changed context", BASE, FIXED, "a1cdefghijkl", "fuzz", "fuzz"],
    ["a change beside it", BASE, FIXED, "abc1efghijkl", NOT_FOUND, OVERLAP],
    ["another fix", BASE, FIXED, "abcd1fghijkl", NOT_FOUND, OVERLAP],
    [
      "a change between its edits",
      BASE,
      "abcdEfghiJklmnopqrst",
      "abcdef1hijklmn",
      NOT_FOUND,
      "three-way",
    ],
    ["one hunk of two merged", BASE, TWICE, FIXED, "partly-merged", "partly-merged"],
    ["half a hunk merged", BASE, "abcdEfgHijklmnopqrst", FIXED, NOT_FOUND, "partly-merged"],
    ["a merge, then an edit beside it", BASE, FIXED, "abc1Efghijkl", NOT_FOUND, "upstream"],
    ["a merge, then an edit of it", BASE, "abcdEFghijkl", "abcdE1ghijkl", NOT_FOUND, OVERLAP],
    ["two places", BASE, FIXED, "1cdefg2cdefg3", AMBIGUOUS, AMBIGUOUS],
    ["a merged insertion at the end", "abcd", "abcdXY", "abcdXY", "upstream", "upstream"],
    [
      "an insertion that upstream made further on",
      BASE,
      "abcdXefghijklmnopqrst",
      "a1cdefghiXjkl",
      NEARBY,
      NEARBY,
    ],
    ["an insertion where upstream made another", "abcd", "abcdXY", "abcd12", TOO_LITTLE, OVERLAP],
    ["a merged deletion", BASE, "abcdghijklmnopqrst", "1abcdghijkl", "upstream", "upstream"],
    [
      "a deletion whose line only moved",
      BASE,
      "abcdfghijklmnopqrst",
      "abcdfghijklmnopqrste",
      NOT_FOUND,
      OVERLAP,
    ],
    [
      "a deletion whose context has a twin",
      "abcXdef1234abcdef",
      "abcdef1234abcdef",
      "abcYdef1234abcdef",
      AMBIGUOUS,
      OVERLAP,
    ],
    [
      "a merge that applies again at a twin",
      "1abcdefg2abcdefg3",
      "1abcDefg2abcdefg3",
      "1abcDefg2abcdefg3",
      "applies",
      "upstream",
    ],
    [
      "a changed place whose twin fits",
      "1abcdefg2Zbcdefg3",
      "1abcDefg2Zbcdefg3",
      "1abcXefg2Zbcdefg3",
      "fuzz",
      OVERLAP,
    ],
    ["braces alone", "ab}e}cd", "ab}E}cd", "12}e}34", TOO_LITTLE, "fuzz"],
  ])("judges %s", (_, before, after, now, alone, informed) => {
    const patch = diff(before, after);
    expect(brief(verdictOn(patch, { f: now }))).toBe(alone);
    expect(brief(verdictOn(patch, { f: now }, { f: before }))).toBe(informed);
  });

  it("sees a merged insertion that GNU patch would make again with fuzz", () => {
    const patch = diff("abc}}}def", "abc}}X}}}def");
    const files = { f: "abc}}X}}}def" };
    expect(brief(verdictOn(patch, files))).toBe("upstream");
    expect(brief(verdictOn(patch, files, files))).toBe("upstream");
  });

  it("does not take one of two equal lines for deleted", () => {
    const patch = "--- a/f\n+++ b/f\n@@ -1,4 +1,3 @@\n a\n-}\n }\n b\n";
    expect(verdictOn(patch, { f: "1a}}bc" }, { f: "a}}bc" }).tree).toEqual(treeOf({ f: "1a}bc" }));
  });

  it("shows the hunk beside the source", () => {
    expect(verdictOn(diff(BASE, FIXED), { f: "1234567abcd8fghijklm" }).rejection).toEqual({
      file: "f",
      why: NOT_FOUND,
      missingFile: false,
      hunk: "@@ -2,7 +2,7 @@ main()\n b\n c\n d\n-e\n+E\n f\n g\n h\n",
      source: text("67abcd8fghijk"),
      line: 6,
    });
  });

  it("names line endings as the cause", () => {
    const tree = new Map([["f", text(BASE).replaceAll("\n", "\r\n")]]);
    const verdict = determineVerdict(parsePatch(diff(BASE, FIXED)), TOP, tree);
    expect(brief(verdict)).toBe("its line endings differ from the file's");
  });
});

describe("a refresh", () => {
  const [now, fixed] = ["0a1cdefghijkl", "0a1cdEfghijkl"];

  it("changes only context and numbers", () => {
    expect(verdictOn(mail("1", diff(BASE, FIXED)), { f: now })).toEqual({
      kind: "refreshed",
      text: mail("1", diff(now, fixed)),
      tree: treeOf({ f: fixed }),
      how: ["fuzz"],
    });
  });

  it("stays reversed", () => {
    const verdict = verdictOn(diff(FIXED, BASE), { f: now }, undefined, { reverse: true });
    expect(verdict.text).toBe(diff(fixed, now));
  });

  it("keeps a patch's own line ends", () => {
    const crlf = (patch) => patch.replaceAll("\n", "\r\n");
    expect(verdictOn(crlf(diff(BASE, FIXED)), { f: now }).text).toBe(crlf(diff(now, fixed)));
  });
});

describe.each([undefined, { f: BASE }])("a series, with previous %j", (previous) => {
  const [second, third] = ["abcdXfghijklmnopqrst", "abcdYfghijklmnopqrst"];
  const commits = [diff(BASE, FIXED), diff(FIXED, second), diff(second, third)].map((body, index) =>
    mail(`${index}`, body),
  );

  it("applies, or is upstream, as a whole", () => {
    expect(verdictOn(commits.join(""), { f: `1${BASE}` }, previous).tree).toEqual(
      treeOf({ f: `1${third}` }),
    );
    expect(verdictOn(commits.join(""), { f: third }, previous)).toEqual({ kind: "upstream" });
  });

  it.each([
    [FIXED, 1],
    [second, 2],
  ])("loses the commits that %s has, with their messages", (now, merged) => {
    expect(verdictOn(commits.join(""), { f: now }, previous).text).toBe(
      commits.slice(merged).join(""),
    );
  });

  it("does not take a commit and its revert for merged", () => {
    const patch = diff(BASE, FIXED) + diff(FIXED, BASE) + diff(BASE, second);
    expect(verdictOn(patch, { f: `1${BASE}` }, previous).kind).toBe("applies");
  });
});

describe("whole files", () => {
  const create = "--- /dev/null\n+++ b/f\n@@ -0,0 +1,2 @@\n+a\n+b\n";
  const remove = "--- a/f\n+++ /dev/null\n@@ -1,2 +0,0 @@\n-a\n-b\n";
  const rename = "diff --git a/f b/g\nrename from f\nrename to g\n";
  const edit = diff(BASE, FIXED, "old/f");
  const old = { "old/f": BASE };

  it.each([
    [create, { f: "ab" }, {}, "upstream"],
    [create, { f: "ac" }, {}, "the file that it creates exists, with other content"],
    [remove, {}, { f: "ab" }, "upstream"],
    [remove, { f: "abc" }, { f: "ab" }, "upstream changed the file that it deletes"],
    [remove, { "d/f": "ab" }, { f: "ab" }, "the file that it deletes seems to have moved to d/f"],
    [rename, { g: "ab" }, { f: "ab" }, "upstream"],
    [edit, {}, old, "the file is gone"],
    [edit, { "new/f": FIXED }, old, "upstream"],
    [edit, { "x/f": BASE, "y/f": BASE }, old, "the file is gone, and both x/f and y/f fit"],
    [edit, { "x/f": BASE }, { ...old, "x/f": BASE }, "the file is gone"],
    [edit, { "x/f": "1bcdefgh2" }, old, "the file is gone"],
    [edit, { "x/f": BASE, "y/f": "123" }, undefined, "the file is gone"],
    [edit, { "x/old/f": BASE, "y/f": "123" }, undefined, "moved"],
  ])("judges %j on %j after %j", (patch, files, previous, expected) => {
    expect(brief(verdictOn(patch, files, previous))).toBe(expected);
  });

  it("follows a file that has moved", () => {
    expect(verdictOn(edit, { "new/f": BASE }, old)).toEqual({
      kind: "refreshed",
      text: diff(BASE, FIXED, "new/f"),
      tree: treeOf({ "new/f": FIXED }),
      how: ["moved"],
    });
  });

  it("does not follow it out of the working directory", () => {
    const verdict = verdictOn(edit, { "t/f": BASE }, { "s/old/f": BASE }, { workingDir: "s" });
    expect(verdict.rejection).toMatchObject({
      file: "s/old/f",
      why: "the file has moved to t/f, outside its working_dir",
      missingFile: true,
      source: "",
    });
  });
});

describe("what is not checked", () => {
  it.each([
    ["text\n", ".", "it holds no diff"],
    [diff(BASE, FIXED, "../f"), ".", "its path ../f leaves the source tree"],
    [diff(BASE, FIXED), "../s", "its working_dir ../s leaves the source tree"],
  ])("refuses %j in %s", (patch, workingDir, why) => {
    const verdict = verdictOn(patch, { f: BASE }, undefined, { workingDir });
    expect(verdict).toEqual({ kind: "not-checked", why });
  });
});

describe("large input", () => {
  it("ends on a long hunk in a file of equal lines", () => {
    const run = " x\n".repeat(20_000);
    const patch = `--- a/f\n+++ b/f\n@@ -9,40001 +9,40000 @@\n${run}-y\n${run}`;
    const files = { f: `y${"x".repeat(300_000)}` };
    expect(brief(verdictOn(patch, files))).toBe(AMBIGUOUS);
  });

  it("refreshes thousands of hunks", () => {
    const file = Array.from({ length: 100_000 }, (_, at) => `line ${at}\n`).join("");
    const hunks = Array.from({ length: 5000 }, (_, index) => {
      const rows = [" ", " ", "-", " ", " "].map((sign, at) => `${sign}line ${index * 20 + at}\n`);
      return `@@ -${index * 20 + 1},5 +${index * 19 + 1},4 @@\n${rows.join("")}`;
    });
    const patch = parsePatch(`--- a/f\n+++ b/f\n${hunks.join("")}`);
    const tree = new Map([["f", file.replaceAll("0\n", "0;\n")]]);
    expect(brief(determineVerdict(patch, TOP, tree, new Map([["f", file]])))).toBe("fuzz");
  });
});

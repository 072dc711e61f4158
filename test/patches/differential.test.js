import { beforeAll, describe, expect, it } from "vitest";
import { applyPatch } from "../../src/patches/apply.ts";
import { parsePatch } from "../../src/patches/parse.ts";
import { determineVerdict } from "../../src/patches/verdict.ts";
import { makeCase } from "./differential-cases.js";
import { gnuPatch, hasGnuPatch } from "./gnu-patch.js";

const COUNT = 1200;

describe.skipIf(!hasGnuPatch)("against GNU patch", () => {
  const cases = Array.from({ length: COUNT }, (_, index) => makeCase(index + 1));
  const judged = (kind) => cases.filter(({ verdict }) => verdict.kind === kind);
  const changedLines = (text) =>
    parsePatch(text)
      .diffs.flatMap(({ hunks }) => hunks.flatMap(({ lines }) => lines))
      .filter(({ sign }) => sign !== " ")
      .map(({ sign, text }) => sign + text);

  beforeAll(() => {
    for (const [index, gnu] of gnuPatch(cases).entries()) {
      const each = cases[index];
      each.gnu = gnu;
      each.patch = parsePatch(each.text);
      each.verdict = determineVerdict(each.patch, each.options, each.tree, each.previous);
    }
  });

  it("meets each verdict and each kind of refresh often", () => {
    for (const kind of ["applies", "upstream", "refreshed", "conflict"]) {
      expect(judged(kind).length, kind).toBeGreaterThan(150);
    }
    expect(judged("not-checked").length).toBeGreaterThan(15);
    for (const how of ["fuzz", "moved", "partly-merged", "three-way"]) {
      const found = judged("refreshed").filter(({ verdict }) => verdict.how.includes(how));
      expect(found.length, how).toBeGreaterThan(5);
    }
  });

  it("fails where it fails, and else gives the same bytes", () => {
    for (const { seed, patch, options, tree, gnu } of cases) {
      expect(applyPatch(patch, options, tree)?.tree, `seed ${seed}`).toEqual(gnu);
    }
  });

  it.each(["applies", "refreshed"])("needs no fuzz for the tree of each that %s", (kind) => {
    const found = judged(kind);
    const trees = gnuPatch(
      found.map((each) => ({ ...each, text: each.verdict.text ?? each.text, flags: "--fuzz=0" })),
    );
    for (const [index, { seed, verdict, gnu }] of found.entries()) {
      expect(trees[index], `seed ${seed}`).toEqual(verdict.tree);
      if (kind === "applies") expect(gnu, `seed ${seed}`).toEqual(verdict.tree);
    }
  });

  it("keeps the added and removed lines in a refresh, less those that are upstream", () => {
    for (const { seed, text, verdict } of judged("refreshed")) {
      const [original, fresh] = [text, verdict.text].map(changedLines);
      expect(original, `seed ${seed}`).toEqual(expect.arrayContaining(fresh));
      if (verdict.how.includes("partly-merged")) continue;
      expect(fresh.sort(), `seed ${seed}`).toEqual(original.sort());
    }
  });

  it("calls no patch upstream whose own lines the source lacks", () => {
    const fixes = (tree) => [...tree.values()].join("").match(/fix \d+/g) ?? [];
    // Once it is merged, upstream is free to edit those lines.
    const unedited = judged("upstream").filter(({ drift }) => drift !== "edited");
    for (const { seed, tree, patched } of unedited) {
      expect(fixes(tree), `seed ${seed}`).toEqual(expect.arrayContaining(fixes(patched)));
    }
  });
});

import { describe, expect, test } from "vitest";
import { create } from "../support/create.js";
import { change, fix, on, reviews } from "../support/merging.js";
import { recipe } from "../support/recipes.js";

/** Other recipes, by their bodies. Each lists 2.0 and 1.0. */
function stock(bodies) {
  const entries = Object.entries(bodies);
  const others = entries.map(([name, body]) => [
    name,
    recipe(name, { versions: ["2.0", "1.0"], body }),
  ]);
  return { others: Object.fromEntries(others) };
}

const variant = (name, value) => `variant("${name}", default=${value}, description="X")`;
const BACK = on("py-foo");
const BACK_IF_X = `${variant("x", "False")}\n${on("py-foo", "+x")}`;

describe("a new requirement", () => {
  test.each([
    ["directly", { "py-one": BACK }],
    ["through another recipe", { "py-one": on("py-two"), "py-two": BACK }],
    ["to build", { "py-one": on("py-foo", "", 'type="build"') }],
    ["by a default variant", { "py-one": `${variant("x", "True")}\n${on("py-foo", "+x")}` }],
    ["by a variant that is off", { "py-one": `${variant("x", "False")}\n${on("py-foo", "~x")}` }],
    ["by a default value", { "py-one": `${variant("gui", '"qt"')}\n${on("py-foo", "gui=qt")}` }],
    [
      "by a variant that is asked for on the way",
      { "py-one": on("py-two+x"), "py-two": BACK_IF_X },
    ],
    ["by a virtual's only provider", { "py-one": on("pen"), "py-two": `provides("pen")\n${BACK}` }],
  ])("that closes a cycle %s is left out, and needs review", async (_, bodies) => {
    const result = await change("", [], ["one"], stock(bodies));
    expect([result.edits, result.reasons]).toEqual([[], ["review dependency-cycle"]]);
    expect(result.findings[0].message).toMatch(/`py-foo -> py-one -> .*py-foo`/);
  });

  test.each([
    ["a variant that is off by default", { "py-one": BACK_IF_X }],
    [
      "one value of a variant whose default is computed",
      { "py-one": `${variant("gui", "str(dir()[0])")}\n${on("py-foo", "gui=qt")}` },
    ],
    ["an old version", { "py-one": on("py-foo", "@:1") }],
    ["tests", { "py-one": on("py-foo", "", 'type="test"') }],
    ["Windows", { "py-one": on("py-foo", "platform=windows") }],
    ["a Python that the release refuses", { "py-one": on("py-foo", "^python@:3.8") }],
    ["nothing but a cycle of others", { "py-one": on("py-two"), "py-two": on("py-one") }],
    [
      "one of a virtual's providers",
      { "py-one": on("pen"), "py-two": `provides("pen")\n${BACK}`, "py-six": 'provides("pen")' },
    ],
  ])("is routine if the way back is through %s", async (_, bodies) => {
    const python = ">=3.9";
    const after = { python, requires: ["one"] };
    const result = await change(on("python@3.9:"), { python }, after, stock(bodies));
    expect([result.edits, result.reasons]).toEqual([[`+ ${on("py-one", "@2:")}`], []]);
  });

  test("is tested with the version that it asks for", async () => {
    const result = await change("", [], ["one<2"], stock({ "py-one": on("py-foo", "@:1") }));
    expect([result.edits, result.reasons]).toEqual([[], ["review dependency-cycle"]]);
  });
});

describe("an old requirement", () => {
  test("that was left out for a cycle stays out when its pin moves", async () => {
    const result = await change("", ["one==1.0"], ["one==2.0"], stock({ "py-one": BACK }));
    expect([result.edits, result.findings]).toMatchObject([
      [],
      [{ severity: "note", reason: "dependency-cycle", preexisting: true }],
    ]);
  });

  test.each([
    ["new", "one>=1", "review"],
    ["old", "one[x]>=1", "note"],
  ])("loses only the %s extra that closes a cycle", async (_, before, severity) => {
    const others = stock({ "py-one": BACK_IF_X });
    const result = await change(on("py-one@1:"), [before], ["one[x]>=2"], others);
    expect([result.edits, result.reasons]).toEqual([
      [`+ ${on("py-one@2:", "@2:")}`],
      [`${severity} dependency-cycle`],
    ]);
  });

  test("needs review if it moves to a version that depends on the recipe", async () => {
    const others = stock({ "py-one": on("py-foo", "@2:") });
    const result = await change(on("py-one@1"), ["one==1.*"], ["one==2.*"], others);
    expect(reviews(result)).toEqual(["review dependency-cycle"]);
  });

  test("is merged as usual if the recipe had that cycle before", async () => {
    const result = await change(on("py-one@1:"), ["one>=1"], ["one>=2"], stock({ "py-one": BACK }));
    expect([result.edits, result.reasons]).toEqual([[`+ ${on("py-one@2:", "@2:")}`], []]);
  });
});

test("check notes a missing dependency that would close a cycle, and does not add it", async () => {
  const result = await fix("", ["one"], ["one"], stock({ "py-one": BACK }));
  expect([result.edits, result.reasons]).toEqual([[], ["note dependency-cycle"]]);
});

describe("create", () => {
  test("leaves out a requirement that closes a cycle through existing recipes", async () => {
    const others = stock({ "py-one": on("py-two"), "py-two": BACK });
    const { rules, reasons } = await create({ "1.0": { requires: ["one", "bar"] } }, others);
    expect([rules.filter((line) => line.includes("BR")), reasons]).toEqual([
      [on("py-bar")],
      ["review dependency-cycle"],
    ]);
  });

  test.each([
    ["has a recipe", stock({ "py-one": BACK })],
    ["would get a recipe", { projects: { one: { "1.0": { requires: ["foo"] } } } }],
  ])("offers no variant for an extra whose cyclic requirement %s", async (_, more) => {
    const { text, names, reasons } = await create({ "1.0": { extras: { x: ["one"] } } }, more);
    expect([names, reasons]).toEqual([["py-foo"], ["note extra-left-out"]]);
    expect(text).not.toMatch(/variant|py-one/);
  });
});

import { describe, expect, test } from "vitest";
import { change, fix, on, reviews } from "../support/merging.js";

const NO_NEW_PYTHON = [
  'conflicts("^python@3.12:")',
  'conflicts("python@3.12:")',
  'conflicts("%python@3.12:")',
  'conflicts("@1: ^python@3.12:")',
  'conflicts("@1:", when="^python@3.12:")',
  'conflicts("^python@3.12:", when="@1:", msg="imp is gone")',
  'with when("^python@3.12:"):\n    conflicts("@1:")',
  'requires("^python@:3.11")',
  'requires("^python@3.10", "^python@3.11", policy="any_of")',
  'requires("@:0", when="^python@3.12:")',
];

describe("update", () => {
  test.each(NO_NEW_PYTHON)("%s needs review if it leaves no Python", async (line) => {
    const result = await change(line, { python: ">=3.9" }, { python: ">=3.12" });
    expect(reviews(result)).toEqual(["review contradicts-upstream"]);
  });

  test.each(NO_NEW_PYTHON)("%s is routine while some Python remains", async (line) => {
    const result = await change(line, { python: ">=3.9" }, { python: ">=3.11" });
    expect([result.edits, reviews(result)]).toEqual([[`+ ${on("python@3.11:", "@2:")}`], []]);
  });

  test.each([
    ['conflicts("^py-bar@2:")', "bar>=2", "contradicts-upstream"],
    ['requires("^py-bar@:1")', "bar>=2", "contradicts-upstream"],
    ['conflicts("^py-bar@2")\nconflicts("^py-bar@3:")', "bar>=2", "contradicts-upstream"],
    ['conflicts("^py-bar@2:", when="platform=darwin")', "bar>=2", "contradicts-upstream"],
    ['conflicts("^py-bar@2.5:")', "bar>=2.1", "dependency-too-old"],
  ])("%s leaves nothing for %s", async (lines, after, reason) => {
    const result = await change(`${on("py-bar")}\n${lines}`, ["bar"], [after]);
    expect(reviews(result)).toEqual([`review ${reason}`]);
  });

  test("a conflict with every version of a new requirement needs review", async () => {
    const result = await change('conflicts("^py-bar")', [], ["bar"]);
    expect(reviews(result)).toEqual(["review contradicts-upstream"]);
  });

  test.each([
    'conflicts("^[virtuals=pen] py-bar@2:")',
    'variant("x", default=False, when="@:0.9", description="X")\nconflicts("^py-bar@2:", when="+x")',
  ])("%s rules out no version of the dependency", async (lines) => {
    expect((await change(`${on("py-bar")}\n${lines}`, ["bar"], ["bar>=2"])).reasons).toEqual([]);
  });

  test("a variant that could not be built before is only noted", async () => {
    const body = `variant("x", default=False, description="X")\n${on("py-bar@2:")}\nconflicts("^py-bar@2:", when="+x")`;
    expect((await change(body, ["bar>=2"], ["bar>=2"])).findings).toMatchObject([
      { severity: "note", reason: "contradicts-upstream", preexisting: true },
    ]);
  });

  test.each([
    ['conflicts("^py-bar@3:")', 'conflicts("^py-bar@3:", when="@:1.0")'],
    ['requires("^py-bar@:2")', 'requires("^py-bar@:2", when="@:1.0")'],
    ['conflicts("@1:", when="^py-bar@3:")', 'conflicts("@1:", when="@:1.0 ^py-bar@3:")'],
  ])("%s, which repeats upstream's cap, moves with it", async (line, closed) => {
    const result = await change(`${on("py-bar")}\n${line}`, ["bar<3"], ["bar<4"]);
    expect([result.edits.toSorted(), result.reasons]).toEqual([
      [`+ ${closed}`, `+ ${on("py-bar@:3", "@2:")}`, `- ${line}`].toSorted(),
      [],
    ]);
  });

  test("a conflict of the maintainers' own stays when upstream's cap moves", async () => {
    const result = await change(`${on("py-bar")}\nconflicts("^py-bar@2.5:")`, ["bar<3"], ["bar<4"]);
    expect([result.edits, result.reasons]).toEqual([[], ["note differs-from-upstream"]]);
  });

  test("a floor that a conflict already sets needs no line", async () => {
    const result = await change(`${on("py-bar")}\nconflicts("^py-bar@:1")`, ["bar"], ["bar>=2"]);
    expect([result.edits, result.reasons]).toEqual([[], []]);
  });

  test("a requires ends with the dependency that it insists on", async () => {
    const result = await change(`${on("py-bar")}\nrequires("^py-bar@2:")`, ["bar>=2"], []);
    expect(result.edits).toContain('+ requires("^py-bar@2:", when="@:1.0")');
  });
});

describe("check", () => {
  test.each([
    ['conflicts("^py-bar@3:")', "bar<3"],
    ['conflicts("py-bar@1.5")', "bar!=1.5.*"],
    ['requires("^py-bar@2:")', "bar>=2"],
  ])("%s meets %s", async (line, requirement) => {
    const result = await fix(`${on("py-bar")}\n${line}`, [requirement], [requirement]);
    expect([result.edits, result.reasons]).toEqual([[], []]);
  });

  test("closes a conflict that is left over from an older release", async () => {
    const result = await fix(`${on("py-bar")}\nconflicts("^py-bar@3:")`, ["bar<3"], ["bar"]);
    expect([result.edits, result.reasons]).toEqual([
      ['- conflicts("^py-bar@3:")', '+ conflicts("^py-bar@3:", when="@:1.0")'],
      ["review stale"],
    ]);
  });

  test("only notes a conflict of the maintainers' own", async () => {
    const result = await fix(`${on("py-bar")}\nconflicts("^py-bar@3:", when="@2:")`, [], ["bar"]);
    expect([result.edits, result.reasons]).toEqual([[], ["note tight"]]);
  });

  test("finds a version that has no Python", async () => {
    const body = `${on("python@3.12:", "@2:")}\nconflicts("python@3.12:")`;
    expect(reviews(await fix(body, [], { python: ">=3.12" }))).toEqual(["review unsatisfiable"]);
  });
});

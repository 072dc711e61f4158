import { describe, expect, test } from "vitest";
import { change, fix, on, reviews } from "../support/merging.js";

function classified(...minors) {
  const texts = minors.map((minor) => `Programming Language :: Python :: 3.${minor}`);
  const project = `[project]\nname = "foo"\nclassifiers = ${JSON.stringify(texts)}\n`;
  return { files: { "pyproject.toml": `[build-system]\nrequires = ["setuptools"]\n${project}` } };
}

const built = (version, tags) => ({ wheel: `foo-${version}-${tags}-manylinux_2_28_x86_64.whl` });
const scripted = (text) => ({ files: { "setup.py": `${text}\nsetup()\n` } });
const limit = (minor) => scripted(`max_python_version = "3.${minor}"  # exclusive`);
const compared = (minor) =>
  scripted(`MAX_PYTHON = (3, ${minor})\nif sys.version_info[:2] > MAX_PYTHON:\n    sys.exit(1)`);

const CAP = on("python@:3.12");
const RAISED = [`- ${CAP}`, `+ ${on("python@:3.13", "@2:")}`, `+ ${on("python@:3.12", "@:1.0")}`];

describe("a cap at the newest Python that the base version supported", () => {
  test.each([
    ["classifiers", classified(9, 12), classified(9, 12, 13)],
    ["wheel tags", built("1.0", "cp312-cp312"), built("2.0", "cp313-cp313")],
    ["an exclusive limit in setup.py", limit(13), limit(14)],
    ["an inclusive limit in setup.py", compared(12), compared(13)],
  ])("rises with %s", async (_, before, after) => {
    const result = await change(CAP, before, after);
    expect([result.edits, result.reasons]).toEqual([RAISED, []]);
  });

  test("rises if it is written as a conflict", async () => {
    const { edits } = await change('conflicts("^python@3.13:")', classified(12), classified(13));
    expect(edits).toContain('+ conflicts("^python@3.13:", when="@:1.0")');
    expect(edits).toContain(`+ ${on("python@:3.13", "@2:")}`);
  });

  test("rises together with the floor", async () => {
    const [before, after] = [classified(12), classified(13)];
    const body = on("python@3.9:3.12");
    const result = await change(
      body,
      { ...before, python: ">=3.9" },
      { ...after, python: ">=3.10" },
    );
    expect(result.edits).toContain(`+ ${on("python@3.10:3.13", "@2:")}`);
    expect(result.reasons).toEqual([]);
  });

  test("is carried over without a finding if the support is the same", async () => {
    const result = await change(on("python@:3.12", "@:1.0"), classified(12), classified(12));
    expect([result.edits.at(-1), result.reasons]).toEqual([
      expect.stringMatching(/"python@:3\.12", (when="@:2(\.0)?", )?BR/),
      [],
    ]);
  });

  test("is right to check, and stale once upstream supports more", async () => {
    expect((await fix(CAP, classified(12), classified(12))).reasons).toEqual([]);
    const result = await fix(CAP, classified(12), classified(13));
    expect([result.edits, result.reasons]).toEqual([RAISED, ["review stale"]]);
  });
});

test.each([
  ["a lower cap", CAP, classified(13), classified(14)],
  ["a cap whose support shrinks", CAP, classified(12), classified(11)],
  ["a cap beside stable-ABI wheels", CAP, built("1.0", "cp312-abi3"), built("2.0", "cp313-abi3")],
  ["a recipe without a cap", "", classified(12), classified(13)],
])("%s is left alone", async (_, body, before, after) => {
  for (const run of [change, fix]) {
    const result = await run(body, before, after);
    expect([result.edits, reviews(result)]).toEqual([[], []]);
  }
});

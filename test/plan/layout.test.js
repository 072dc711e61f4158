import { describe, expect, test } from "vitest";
import { bump } from "../support/bump.js";
import { dedent } from "../support/recipes.js";

/** `picture` is the recipe's body, with + before the lines that 2.0 adds and - before those it removes. */
async function expectLayout(picture, before, after) {
  const side = (without) =>
    dedent(picture)
      .split("\n")
      .filter((line) => !line.startsWith(without))
      .map((line) => line.slice(2))
      .join("\n");
  const release = (one) => ({ build: [], ...(Array.isArray(one) ? { requires: one } : one) });
  const result = await bump({
    body: side("+"),
    versions: ["1.0", "0.9", "0.8"],
    releases: { "1.0": release(before), "2.0": release(after) },
  });
  expect(dedent(result.text.split('"0.8", sha256=HASH)\n')[1])).toBe(side("-"));
  expect(result.reasons.filter((reason) => reason.startsWith("review"))).toEqual([]);
  return result;
}

describe("a table of disjoint ranges", () => {
  test("gains a whole row, and the previous row is closed", () =>
    expectLayout(
      `
      + depends_on("py-bar@2:3", when="@2:", BR)
      + depends_on("py-bar@1.5:3", when="@1", BR)
      - depends_on("py-bar@1.5:3", when="@1:", BR)
        depends_on("py-bar@1.2:2", when="@0.9", BR)
        depends_on("py-bar@1", when="@:0.8", BR)
        # https://example.org/issues/1
        depends_on("py-bar@:2", when="@:0.9", BR)`,
      ["bar>=1.5,<4"],
      ["bar>=2,<4"],
    ));

  test("may have only floors", () =>
    expectLayout(
      `
      + depends_on("py-bar@2:", when="@2:", BR)
      + depends_on("py-bar@1.5:", when="@1", BR)
      - depends_on("py-bar@1.5:", when="@1:", BR)
        depends_on("py-bar@1.2:", when="@:0", BR)`,
      ["bar>=1.5"],
      ["bar>=2"],
    ));

  test.each(['"py-bar@1.2:"', '"py-bar@1", when="@:0"'])("is not seen in %s", (older) =>
    expectLayout(
      `
      + depends_on("py-bar@2:", when="@2:", BR)
        depends_on("py-bar@1.5:", when="@1:", BR)
        depends_on(${older}, BR)`,
      ["bar>=1.5"],
      ["bar>=2"],
    ),
  );
});

describe("lines for platforms", () => {
  const unix = (floor) => [`bar>=${floor}; sys_platform != "win32"`];

  test("do not interleave, and gain none for FreeBSD", async () => {
    const { findings } = await expectLayout(
      `
      + depends_on("py-bar@2:", when="@2: platform=linux", BR)
      + depends_on("py-bar@2:", when="@2: platform=darwin", BR)
        depends_on("py-bar@1:", when="platform=linux", BR)
        depends_on("py-bar@1:", when="platform=darwin", BR)`,
      unix(1),
      unix(2),
    );
    expect(findings).toEqual([]);
  });

  test("stay in their loop, with FreeBSD if that has it", () =>
    expectLayout(
      `
        for system in ["linux", "darwin", "freebsd"]:
      +     depends_on("py-bar@2:", when=f"@2: platform={system}", BR)
            depends_on("py-bar@1:", when=f"platform={system}", BR)`,
      unix(1),
      unix(2),
    ));

  test("leave their loop if only one platform changes", () =>
    expectLayout(
      `
        # Unix
      + depends_on("py-bar@2:", when="@2: platform=darwin", BR)
        for system in ["linux", "darwin"]:
            depends_on("py-bar@1:", when=f"platform={system}", BR)`,
      unix(1),
      [...unix(1), 'bar>=2; sys_platform == "darwin"'],
    ));

  test("a requirement for FreeBSD alone is left out with a note", async () => {
    const requires = ["bar", 'baz; "freebsd" in sys_platform'];
    const { edits, reasons } = await bump({
      body: 'depends_on("py-bar", BR)',
      releases: { "1.0": { build: [], requires: ["bar"] }, "2.0": { build: [], requires } },
    });
    expect([edits, reasons]).toEqual([[], ["note approximate-requirement"]]);
  });
});

describe("comments", () => {
  const raised = (above, below) =>
    expectLayout(
      [
        ...above.map((text) => `  # ${text}`),
        '+ depends_on("py-bar@2:", when="@2:", BR)',
        ...below.map((text) => `  # ${text}`),
        '  depends_on("py-bar@1:", BR)',
        '  depends_on("py-baz", BR)',
      ].join("\n"),
      ["bar>=1", "baz"],
      ["bar>=2", "baz"],
    );

  test.each([
    [["Run dependencies"], []],
    [["Core"], []],
    [["From README.rst and setup.py"], []],
    [["https://example.org/install.html", "Required dependencies"], []],
    [["Runtime dependencies (no upper bounds, although 1.2 has some)"], []],
    [["Run dependencies"], ["foo@1.0 works with any bar"]],
    [["pyproject.toml"], ["https://example.org/foo/issues/12"]],
    [[], ["Upstream imports this one but forgets to say so"]],
    [[], ["The dependency on bar is not optional"]],
  ])("a new floor goes below %j and above %j", raised);

  test("a floor stays out from under the source of the caps", () =>
    expectLayout(
      `
      + depends_on("python@3.10:", when="@2:", BR)
        # Based on the wheels that exist
        depends_on("python@:3.13", BR)
        depends_on("py-bar", BR)`,
      ["bar"],
      { python: ">=3.10", requires: ["bar"] },
    ));

  test("a new dependency avoids a comment about another, and the historical section", () =>
    expectLayout(
      `
        depends_on("py-bar", BR)
      + depends_on("py-qux", when="@2:", BR)

        # Needed because of a bug in the loader
        depends_on("py-baz", BR)

        # Historical dependencies
        depends_on("py-qux", when="@:0.8", BR)`,
      ["bar", "baz"],
      ["bar", "baz", "qux"],
    ));

  test("a new dependency is set apart if every line has a comment", () =>
    expectLayout(
      `
        # Needed because of a bug in the loader
        depends_on("py-baz", BR)
      +
      + depends_on("py-qux", when="@2:", BR)`,
      ["baz"],
      ["baz", "qux"],
    ));

  test("the first build dependency stays out of the run-time section", () =>
    expectLayout(
      `
      + depends_on("py-hatchling", when="@2:", type="build")
      +
        # Run-time dependencies
        depends_on("py-bar", BR)`,
      ["bar"],
      { build: ["hatchling"], requires: ["bar"] },
    ));
});

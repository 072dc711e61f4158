import { expect, test } from "vitest";
import { classOf, recipeDirectory, recipeOf } from "../../src/spack/names.ts";
import { parseSpec, withVersions } from "../../src/spack/spec.ts";
import { Version } from "../../src/spack/version.ts";
import { formatVersionList, includes, parseVersionList } from "../../src/spack/version-list.ts";
import { ParseError } from "../../src/support/errors.ts";
import recorded from "../recorded/spack.json";

const versions = recorded.versions.map((text) => new Version(text));
const members = (list) => versions.map((version) => Number(includes(list, version))).join("");

test("every pair of versions is ordered as Spack orders it", () => {
  const order = versions.map((a) =>
    versions.map((b) => "<=>"[Math.sign(a.compare(b)) + 1]).join(""),
  );
  expect(order).toEqual(recorded.order);
});

test("every range holds the versions that Spack says, and prints as it was written", () => {
  const texts = Object.keys(recorded.ranges);
  expect(Object.fromEntries(texts.map((text) => [text, members(parseVersionList(text))]))).toEqual(
    recorded.ranges,
  );
  expect(texts.map((text) => formatVersionList(parseVersionList(text)))).toEqual(texts);
});

test.each(Object.entries(recorded.specs))(
  "the spec %j is read as Spack reads it",
  (text, answer) => {
    if (!answer) return expect(() => parseSpec(text)).toThrow(ParseError);
    const node = ({ name = "", versions: list, settings }) => ({
      name,
      versions: members(list),
      switches: Object.fromEntries(
        settings
          .filter(({ value }) => typeof value === "boolean")
          .map(({ name: key, value }) => [key, value ? "True" : "False"]),
      ),
    });
    const spec = parseSpec(text);
    expect({ ...node(spec), edges: spec.edges.map((edge) => node(edge.node)) }).toEqual({
      ...answer,
      name: answer.name ?? "",
    });
  },
);

test("quoted values and edge attributes are kept", () => {
  const spec = parseSpec(`@1: cflags='-O2 -g' ^[virtuals=blas when="+a"] openblas %c,cxx=gcc`);
  expect(spec.settings).toMatchObject([{ name: "cflags", value: "-O2 -g" }]);
  expect(spec.edges).toMatchObject([
    {
      sigil: "^",
      attributes: [
        { name: "virtuals", value: "blas" },
        { name: "when", value: "+a" },
      ],
    },
    { sigil: "%", attributes: [{ name: "virtuals", value: "c,cxx" }], node: { name: "gcc" } },
  ]);
});

test.each([
  ["+a ^python@3.9", "@:2 +a ^python@3.9"],
  ["+a@1: ^python@3.9", "+a@:2 ^python@3.9"],
  ["py-foo+a", "py-foo@:2+a"],
  ["", "@:2"],
])("new versions go on the root of %j", (text, expected) => {
  expect(withVersions(parseSpec(text), ":2")).toBe(expected);
});

test.each([
  ["py-foo-bar", "py_foo_bar", "PyFooBar"],
  ["3proxy", "_3proxy", "_3proxy"],
  ["pass", "_pass", "Pass"],
])("%s has its directory and class", (name, directory, className) => {
  expect([recipeDirectory(name, 2), recipeDirectory(name, 1), classOf(name)]).toEqual([
    directory,
    name,
    className,
  ]);
  expect(recipeOf(directory, 2)).toBe(name);
});

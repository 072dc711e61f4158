// Kept free of the source's own naming rules, so that tests can check those and the demo can run it.
const classOf = (name) =>
  name.replace(/(?:^|-)(\w)/g, (_, first) => first.toUpperCase()).replace(/^\d/, "_$&");
const directoryOf = (name, api) =>
  api === 1 ? name : name.replaceAll("-", "_").replace(/^\d/, "_$&");

export const HASH = "0123456789abcdef".repeat(4);
export const BR = 'type=("build", "run")';

export function dedent(text) {
  const lines = text.replace(/^\n/, "").trimEnd().split("\n");
  const depth = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(depth)).join("\n");
}

const indent = (text) => dedent(text).replace(/^(?=.)/gm, "    ");

/**
 * The text of a recipe. `body` follows the versions; `head` replaces the `pypi` line. In both,
 * BR stands for the types of a run-time dependency and HASH for a checksum.
 */
export function recipe(name, { versions = ["1.0"], body, head, base = "PythonPackage" } = {}) {
  const project = name.replace(/^py-/, "");
  const file = `${project.replaceAll("-", "_")}-${versions.findLast((one) => /^[\d.]+$/.test(one)) ?? "1.0"}.tar.gz`;
  const source =
    base === "PythonPackage"
      ? `pypi = "${project}/${file}"`
      : `url = "https://example.org/${file}"`;
  const lines = versions.map((one) =>
    /^\d/.test(one) ? `version("${one}", sha256="${HASH}")` : `version("${one}", branch="${one}")`,
  );
  const system = base === "PythonPackage" ? "python" : "generic";
  const parts = [`"""A sample."""`, head ?? source, lines.join("\n"), body].filter(Boolean);
  return `from spack_repo.builtin.build_systems.${system} import ${base}

from spack.package import *


class ${classOf(name)}(${base}):
${parts
  .map(indent)
  .join("\n\n")
  .replace(/\bBR\b/g, BR)
  .replace(/\bHASH\b/g, `"${HASH}"`)}
`;
}

/**
 * The files of a repository that holds `{name: text}`, by their paths. Unless it is given another
 * namespace, it stands for Spack's builtin repository.
 */
export function repositoryFiles(recipes, { api = 2, namespace } = {}) {
  const root = api === 2 ? `spack_repo/${namespace ?? "sample"}/` : "";
  const entries = Object.entries(recipes).map(([name, text]) => [
    `${root}packages/${directoryOf(name, api)}/package.py`,
    text,
  ]);
  return {
    [`${root}repo.yaml`]: `repo:\n  namespace: ${namespace ?? "builtin"}\n${api === 2 ? "  api: v2.2\n" : ""}`,
    ...Object.fromEntries(entries),
  };
}

const MANY = ["9.0", "4.0", "3.0", "2.5", "2.0", "1.5", "1.3", "1.2", "1.0"];

/** Recipes for others to depend on. */
export const NEIGHBOURS = {
  python: recipe("python", {
    base: "Package",
    versions: ["3.14.0", "3.13.5", "3.12.11", "3.11.13", "3.10.18", "3.9.23", "3.8.20"],
  }),
  cmake: recipe("cmake", { base: "Package", versions: ["3.30.0", "3.22.0"] }),
  "py-setuptools": recipe("py-setuptools", { versions: ["80.0.0", "61.0.0"] }),
  "py-hatchling": recipe("py-hatchling", { versions: ["1.27.0"] }),
  "py-bar": recipe("py-bar", {
    versions: MANY,
    body: 'variant("toml", default=False, description="TOML")',
  }),
  "py-baz": recipe("py-baz", { versions: MANY }),
  "py-qux": recipe("py-qux", { versions: MANY }),
};

import { expect } from "vitest";
import { shortened } from "./bump.js";
import { recipe } from "./recipes.js";
import { ruffCheck, ruffFormat } from "./ruff.js";
import { world } from "./world.js";

const BACK_ENDS =
  "flit-core pdm-backend poetry-core uv-build scikit-build-core meson-python maturin setuptools-rust".split(
    " ",
  );
const native = (name, versions, body) => [name, recipe(name, { base: "Package", versions, body })];

/** Back ends and native packages, beside the usual neighbours. */
export const TOOLS = Object.fromEntries([
  ...BACK_ENDS.map((name) => [`py-${name}`, recipe(`py-${name}`, { versions: ["3.12", "1.0"] })]),
  native("rust", ["1.85.0", "1.70.0"]),
  native("meson", ["1.8.0"]),
  native("ninja", ["1.12.0"]),
  native("hdf5", ["1.14.0"]),
  native("gcc", ["14.2.0"], 'provides("c", "cxx")\nprovides("fortran", when="@5:")'),
  native("openmpi", ["5.0.0"], 'provides("mpi@:3.1")'),
]);

/** The part of a recipe below its versions, unindented and without blank lines. */
export function rulesIn(text) {
  const lines = shortened(text)
    .split("\n")
    .map((line) => line.trim());
  return lines
    .slice(lines.findLastIndex((line) => line.includes("sha256=HASH")) + 1)
    .filter(Boolean);
}

/** Publishes `{project: {version: release}}`, with a licence unless they say otherwise. */
export async function publishAll(index, projects) {
  for (const [project, releases] of Object.entries(projects)) {
    for (const [version, release] of Object.entries(releases))
      await index.publish(project, version, { license: "MIT", ...release });
  }
}

/** Runs `create foo` through the command line, and holds each file that it writes against ruff. */
export async function create(releases, { words = ["foo"], projects, others, ...options } = {}) {
  const made = await world({ ...TOOLS, ...others }, options);
  await publishAll(made.index, { foo: releases, ...projects });
  const { json, err, status } = await made.respack("create", ...words, "--json");
  expect([status, err]).toEqual([0, ""]);
  const names = json.files.map((file) => file.recipe);
  for (const text of names.map(made.read))
    expect([ruffFormat(text), ruffCheck(text)]).toEqual([text, []]);
  const text = made.read(names[0]);
  return {
    ...made,
    ...json,
    names,
    text,
    rules: rulesIn(text),
    reasons: json.findings.map(({ severity, reason }) => `${severity} ${reason}`),
  };
}

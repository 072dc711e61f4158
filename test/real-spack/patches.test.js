import { createHash } from "node:crypto";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { serve } from "../stand-ins/server.js";
import { change, FIX, patching, SOURCES } from "../support/patching.js";
import { closing, scratch } from "../support/world.js";
import { absent, spack } from "./spack.js";

const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
const OTHER = change({ 30: "other" });
const patches = {
  "py_foo/x.patch": FIX,
  "py_foo/y.patch": OTHER,
  "py_app/x.patch": FIX,
  "py_app/y.patch": OTHER,
};

/** What Spack makes of a repository before and after a command. */
async function around(made, ...words) {
  const copy = scratch();
  cpSync(made.root, copy, { recursive: true });
  expect((await made.run(...words)).status).toBe(0);
  const script = fileURLToPath(new URL("patches.py", import.meta.url));
  const read = async (root) =>
    JSON.parse((await spack(["python", script, join(root, "spack_repo/sample")])).stdout);
  return Promise.all([read(copy), read(made.root)]);
}

const own = (body) => ({ body, holders: { "py-app": "" } });
const held = (body) => ({ holders: { "py-app": body } });
const SHAPES = {
  "its own": own('patch("x.patch", when="@1.2:")\npatch("y.patch")'),
  "its own, in a block": own(
    'with when("platform=linux"):\n    patch("x.patch")\npatch("y.patch")',
  ),
  "a name": held('depends_on("py-foo", patches=["x.patch", "y.patch"])'),
  "a call": held(
    'depends_on("py-foo", when="@1:", patches=[patch("x.patch", when="@1.3:"), "y.patch"])',
  ),
  "a name in a block": held(
    'with when("@:1.0"), default_args(type="run"):\n    depends_on("py-foo", patches=["x.patch", "y.patch"])',
  ),
};

test
  .skipIf(absent)
  .each(
    Object.keys(SHAPES).flatMap((shape) =>
      ["upstream", "refreshed"].map((verdict) => [shape, verdict]),
    ),
  )("Spack gives old versions the same hashes: %s, %s", async (shape, verdict) => {
  const made = await patching({ ...SHAPES[shape], patches, sources: { 1.4: SOURCES[verdict] } });
  const [before, { 1.4: added, ...after }] = await around(made, "update", "py-foo");
  expect(before["1.3"].map(([hash]) => hash)).toEqual([sha256(FIX), sha256(OTHER)]);
  expect(after).toEqual(before);
  const holder = SHAPES[shape].body ? "py-foo" : "py-app";
  const copy = verdict === "refreshed" ? [sha256(made.file(holder, "x-1.4.patch"))] : [];
  expect(added.map(([hash]) => hash)).toEqual([...copy, sha256(OTHER)]);
});

test.skipIf(absent)("Spack loads a capped holder, with the same hashes", async () => {
  const made = await patching({ ...SHAPES["a name"], patches, sources: { 1.4: SOURCES.conflict } });
  const [before, after] = await around(made, "update", "py-foo");
  expect(made.read("py-app")).toContain('"py-foo@:1.3"');
  expect(after).toMatchObject(before);
});

test.skipIf(absent).each([["py-foo"], ["py-app", "--on", "py-foo"]])(
  "Spack loads a compressed patch added to %s",
  async (name, ...on) => {
    const { url } = await closing(serve(() => ({ body: gzipSync(FIX) })));
    const made = await patching({
      ...held('depends_on("py-foo")'),
      sources: { 1.2: SOURCES.conflict },
    });
    const [, after] = await around(made, "patch", name, `${url}/fix.patch.gz`, ...on);
    expect(after).toEqual({ 1.2: [], 1.3: [[sha256(FIX), "", ""]] });
  },
);

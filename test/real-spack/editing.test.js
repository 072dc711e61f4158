import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { upstreamOf } from "../../src/registry/datasources.ts";
import { openRepositories } from "../../src/repo/repository.ts";
import { Workspace } from "../../src/repo/workspace.ts";
import { startIndex } from "../stand-ins/pypi.js";
import { ruffCheck, ruffFormat } from "../support/ruff.js";
import { cli, closing, scratch } from "../support/world.js";
import { ADDED, invent } from "./invent.js";
import { absent, BUILTIN, describeInSpack, SPACK_PACKAGES } from "./spack.js";

/** The added requirement is itself built with these, so it would close a cycle in them. */
const BUILD_TOOLS = ["py-flit-core", "py-packaging", "py-pip", "py-wheel"];

describe.skipIf(absent)("every builtin recipe that comes from PyPI", () => {
  test("takes an invented release, and means what it meant for older versions", async () => {
    const copy = process.env.KEEP_EDITS_IN ?? scratch();
    cpSync(join(SPACK_PACKAGES, BUILTIN), join(copy, BUILTIN), { recursive: true });
    const workspace = new Workspace(openRepositories(SPACK_PACKAGES));
    const index = await closing(startIndex());
    const names = workspace
      .names([])
      .filter((name) => upstreamOf(workspace.recipe(name))?.kind === "pypi");
    // Dependencies from other sources are not bumped: only the index has a stand-in here.
    const hosted = workspace.names([]).filter((name) => !names.includes(name));
    const upstreams = Object.fromEntries(hosted.map((name) => [name, "none"]));
    for (const folder of [".git", ".github"]) mkdirSync(join(copy, folder), { recursive: true });
    writeFileSync(join(copy, ".github/respack.yml"), JSON.stringify({ upstreams }));
    // Nor is a patch's URL fetched: this proxy refuses it.
    vi.stubEnv("HTTPS_PROXY", index.origin)
      .stubEnv("HTTP_PROXY", index.origin)
      .stubEnv("NO_PROXY", "127.0.0.1");
    onTestFinished(() => vi.unstubAllEnvs());
    const cases = new Map();
    const projects = new Set([ADDED.project]);
    for (const name of names) {
      const { project } = upstreamOf(workspace.recipe(name));
      const invented = !projects.has(project) && invent(workspace.recipe(name), workspace);
      if (!invented) continue;
      projects.add(project);
      cases.set(name, invented);
      for (const [version, release] of Object.entries(invented.releases))
        await index.publish(project, version, release);
    }

    const targets = [...cases].map(([name, { version }]) => `${name}@${version}`);
    const { json } = await cli(
      ["update", ...targets, "--json", "--repo", BUILTIN, "--index-url", index.url],
      { cwd: copy },
    );
    const edited = json.files.map((file) => file.recipe);
    console.log(
      `${names.length} recipes, ${cases.size} with an invented release: ${edited.length} edited, ${json.errors.length} refused`,
    );
    console.log(json.errors.map(({ message }) => message).join("\n"));
    expect.soft(json.errors.filter(({ code }) => code === "internal")).toEqual([]);
    expect.soft(edited.length / cases.size).toBeGreaterThanOrEqual(0.98);

    const [before, after] = await Promise.all([
      describeInSpack(edited),
      describeInSpack(edited, copy),
    ]);
    const faults = edited.flatMap((name) => {
      if (after[name].error) return before[name].error ? [] : `${name}: ${after[name].error}`;
      const { version, dropped } = cases.get(name);
      const [old, text] = [
        workspace.recipe(name).source,
        readFileSync(workspace.pathOf(name).replace(SPACK_PACKAGES, copy), "utf8"),
      ];
      const kept = (key) =>
        Object.entries(before[name][key]).every(
          ([at, said]) => JSON.stringify(said) === JSON.stringify(after[name][key][at]),
        );
      const needs = Object.keys(after[name].meanings[version].needs);
      const flagged = json.findings.some(
        (one) => one.recipe === name && one.dependency === dropped && one.severity === "review",
      );
      const isCycle = json.findings.some(
        (one) =>
          one.recipe === name &&
          one.dependency === ADDED.recipe &&
          one.reason === "dependency-cycle" &&
          one.severity === "review",
      );
      const { filename } = json.additions.find((one) => one.recipe === name);
      const checks = {
        "old meanings": kept("meanings"),
        "old URLs": kept("urls"),
        "new URL": after[name].urls[version]?.endsWith(`/${filename}`),
        added: BUILD_TOOLS.includes(name)
          ? isCycle && !needs.includes(ADDED.recipe)
          : /^@1[.\d]*: b?l?r/.test(after[name].meanings[version].needs[ADDED.recipe]),
        dropped: flagged || !needs.includes(dropped),
        ruff:
          ruffFormat(old) !== old ||
          (ruffFormat(text) === text && ruffCheck(text).length <= ruffCheck(old).length),
      };
      return Object.keys(checks).flatMap((check) => (checks[check] ? [] : `${name}: ${check}`));
    });
    expect(faults).toEqual([]);
  });
});

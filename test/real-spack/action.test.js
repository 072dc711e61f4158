import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openRepositories } from "../../src/repo/repository.ts";
import { Workspace } from "../../src/repo/workspace.ts";
import { startGitHub } from "../stand-ins/github.js";
import { startIndex } from "../stand-ins/pypi.js";
import { runAction } from "../support/runner.js";
import { closing, scratch } from "../support/world.js";
import { ADDED, invent } from "./invent.js";
import { absent, BUILTIN, describeInSpack, SPACK_PACKAGES, spack } from "./spack.js";

describe.skipIf(absent)("the action", () => {
  test("opens a pull request on a real recipe, which Spack loads and audits", async () => {
    const workspace = new Workspace(openRepositories(SPACK_PACKAGES));
    const [github, index] = [await closing(startGitHub()), await closing(startIndex())];
    const { version, releases } = invent(workspace.recipe("py-black"), workspace);
    for (const [at, release] of Object.entries(releases)) await index.publish("black", at, release);
    const path = `${BUILTIN}/packages/py_black/package.py`;
    const paths = ["spack-repo-index.yaml", `${BUILTIN}/repo.yaml`, path];
    const repo = github.create(
      "spack/packages",
      Object.fromEntries(paths.map((one) => [one, readFileSync(join(SPACK_PACKAGES, one))])),
    );

    const inputs = { "index-url": index.url, "extra-repos": SPACK_PACKAGES };
    expect(await runAction({ github, repository: "spack/packages", inputs })).toMatchObject({
      status: 0,
    });
    expect(repo.pulls).toMatchObject([{ title: `py-black: add v${version}` }]);
    console.log(repo.diff(repo.pulls[0]));

    const copy = scratch();
    cpSync(join(SPACK_PACKAGES, BUILTIN), join(copy, BUILTIN), { recursive: true });
    writeFileSync(join(copy, path), repo.git.read(repo.pulls[0].head, path));
    const { meanings } = (await describeInSpack(["py-black"], copy))["py-black"];
    expect(meanings[version].needs).toHaveProperty(ADDED.recipe);
    await spack(["audit", "packages", "py-black"], copy);
  });
});

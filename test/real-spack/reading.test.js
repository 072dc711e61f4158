import { beforeAll, describe, expect, test } from "vitest";
import { openRepositories } from "../../src/repo/repository.ts";
import { Workspace } from "../../src/repo/workspace.ts";
import { parseSpec } from "../../src/spack/spec.ts";
import { urlOf } from "../../src/spack/url.ts";
import { Version } from "../../src/spack/version.ts";
import { tryParse } from "../../src/support/errors.ts";
import { cli } from "../support/world.js";
import { absent, describeInSpack, SPACK_PACKAGES } from "./spack.js";

describe.skipIf(absent)("every builtin recipe", () => {
  let truth, listed, workspace;
  beforeAll(async () => {
    truth = await describeInSpack();
    listed = (await cli(["list", "--json"], { cwd: SPACK_PACKAGES })).json.recipes.filter(
      ({ name }) => name in truth,
    );
    workspace = new Workspace(openRepositories(SPACK_PACKAGES));
  });

  test("has Spack's versions in Spack's order, or is marked incomplete", () => {
    const same = ({ name, versions }) => String(versions) === String(truth[name].versions);
    const right = listed.filter((one) => one.complete && same(one));
    console.log(
      `${listed.length} recipes: ${listed.filter(same).length} with Spack's versions, ${right.length} of them marked complete`,
    );
    expect(listed.length).toBe(Object.keys(truth).length);
    expect(listed.filter((one) => one.complete && !same(one))).toEqual([]);
    expect(right.length / listed.length).toBeGreaterThanOrEqual(0.99);
  });

  test("that comes from PyPI has Spack's URLs, or unknown ones", () => {
    const urls = listed
      .filter((one) => one.upstream && one.complete)
      .flatMap(({ name }) => {
        const recipe = workspace.read(name);
        return Object.entries(truth[name].urls).map(([version, real]) => ({
          name,
          real,
          ours: urlOf(recipe, new Version(version)),
        }));
      });
    const known = urls.filter(({ ours }) => ours);
    console.log(`${urls.length} versions from PyPI: ${known.length} with a known URL`);
    expect(known.filter(({ ours, real }) => real && ours !== real)).toEqual([]);
    expect(known.length / urls.length).toBeGreaterThanOrEqual(0.99);
  });

  test("has no spec that cannot be parsed", () => {
    const texts = listed.flatMap(({ name }) =>
      workspace
        .read(name)
        .directives.flatMap(({ args }) =>
          ["spec", "when", "conflict_spec"].map((key) => args.get(key)),
        ),
    );
    const specs = new Set(texts.filter((text) => typeof text === "string"));
    console.log(`${specs.size} distinct specs`);
    expect([...specs].filter((text) => !tryParse(() => parseSpec(text)))).toEqual([]);
  });
});

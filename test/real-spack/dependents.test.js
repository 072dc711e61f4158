import { expect, test } from "vitest";
import { startIndex } from "../stand-ins/pypi.js";
import { findingsOf } from "../support/dependents.js";
import { recipe } from "../support/recipes.js";
import { cli, closing, scratch } from "../support/world.js";
import { cannotBuild, makeSite, SETUPTOOLS } from "./site.js";

const needing = (name, ...specs) =>
  recipe(name, {
    body: [SETUPTOOLS, ...specs.map((spec) => `depends_on("${spec}", BR)`)].join("\n"),
  });

/** Bumps py-core from 1.1 and 1.0 to 2.0, and has Spack solve its dependents. */
async function bumpCore(dependents, { isYanked = false, requires = {} } = {}) {
  const site = await makeSite(scratch());
  const index = await closing(startIndex());
  site.write("py-core", recipe("py-core", { versions: ["1.1", "1.0"], body: SETUPTOOLS }));
  for (const [name, specs] of Object.entries(dependents)) site.write(name, needing(name, ...specs));
  for (const version of ["1.0", "1.1", "2.0"])
    await index.publish("core", version, { yanked: isYanked && version === "1.1" });
  for (const [project, list] of Object.entries(requires))
    await index.publish(project, "1.0", { requires: list });
  const words = ["update", "py-core", "--verify", "--json", "--index-url", index.url];
  const { json, status } = await cli([...words, "--extra-repo", site.builtin], {
    cwd: site.repo,
    env: site.env,
  });
  const solves = json.verification.filter(({ step }) => step === "concretize");
  return {
    status,
    findings: findingsOf(json),
    statuses: Object.fromEntries(solves.map((each) => [each.recipe, each.status])),
    solveOf: (name) => solves.find((each) => each.recipe === name),
  };
}

test.skipIf(cannotBuild)(
  "Spack catches the dependent that a bump breaks, and blames no other",
  async () => {
    // The bump deprecates the yanked 1.1, which is all that py-pinned admits.
    const { status, findings, statuses, solveOf } = await bumpCore(
      {
        "py-pinned": ["py-core@1.1"],
        "py-sound": ["py-core"],
        "py-unsound": ["py-core", "python@:2"],
      },
      { isYanked: true },
    );
    expect(statuses).toEqual({ "py-core": "passed", "py-pinned": "failed", "py-sound": "passed" });
    expect(solveOf("py-pinned").blame.isCausedByBump).toBe(true);
    expect(solveOf("py-sound").output).toContain("py-core@2.0");
    expect(findings).toEqual([
      "review dependent-broken py-pinned",
      "note dependent-broken py-unsound",
    ]);
    expect(status).toBe(1);
  },
);

test.skipIf(cannotBuild)(
  "a capped dependent, and one that falls back because of it, still solve",
  async () => {
    const { status, findings, statuses, solveOf } = await bumpCore(
      { "py-lib": ["py-core"], "py-app": ["py-core", "py-lib"] },
      { requires: { lib: ["core<2"] } },
    );
    expect(statuses).toEqual({ "py-core": "passed", "py-lib": "passed", "py-app": "passed" });
    for (const name of ["py-lib", "py-app"]) expect(solveOf(name).output).toContain("py-core@1.1");
    expect([status, findings]).toEqual([0, ["note dependent-falls-back py-app"]]);
  },
);

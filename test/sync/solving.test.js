import { expect, test } from "vitest";
import { fakeSpack } from "../stand-ins/spack.js";
import { actions, pathOf, reasons } from "../support/hosted.js";
import { recipe } from "../support/recipes.js";
import { REVIEW, ROUTINE, settled, stateOf, upkept } from "../support/upkeep.js";
import { cli, scratch } from "../support/world.js";

const UNSOLVABLE = [{ step: "concretize", spec: "py-foo@=2.0" }];

async function solving(rules = [], projects = ["foo"]) {
  const made = await upkept(projects);
  const spack = fakeSpack({ rules });
  const options = { verify: { env: { ...spack.env, HOME: scratch() } } };
  const changeInputs = () => {
    const bar = made.repo.git.read("develop", pathOf("py-bar"));
    made.repo.git.commit("develop", { [pathOf("py-bar")]: `${bar}    # Newer.\n` });
  };
  return { ...made, spack, options, changeInputs, solve: () => made.sync(options) };
}

test("the checks show what Spack did, and an unchanged plan is not solved again", async () => {
  const made = await solving();
  await made.solve();
  const pull = made.pullOf("py-foo");
  expect(pull.body).toMatch(/`spack audit packages py-foo` passed[\s\S]*py-foo@=2.0` passed/);
  expect(stateOf(pull)).toEqual(["ready", ROUTINE]);
  const { length } = made.spack.calls;
  await settled(made, made.options);
  made.changeInputs();
  await made.solve();
  expect([made.spack.calls.length, pull.body]).toEqual([length, expect.stringContaining("passed")]);
});

test("a failure makes a draft with the blame, which a pass without Spack keeps", async () => {
  const made = await solving(UNSOLVABLE);
  await made.solve();
  const pull = made.pullOf("py-foo");
  expect(pull.body).toMatch(/passes for `1.0`, so this update causes that[\s\S]*What Spack said/);
  await settled(made, made.options);
  made.changeInputs();
  await made.sync();
  expect(stateOf(pull)).toEqual(["draft", REVIEW]);

  made.spack.setRules([]);
  made.changeInputs();
  await made.solve();
  expect(stateOf(pull)).toEqual(["ready", ROUTINE]);
});

test("a missing solver is not verified, is no fault, and is made up for later", async () => {
  const made = await solving([{ step: "concretize", answer: "no-solver" }]);
  await made.solve();
  const pull = made.pullOf("py-foo");
  expect([stateOf(pull), pull.body]).toEqual([
    ["ready", ROUTINE],
    expect.stringContaining("is not verified"),
  ]);
  await settled(made, made.options);
  made.spack.setRules([]);
  const head = made.repo.git.resolve(pull.head);
  await made.solve();
  expect(pull.body).not.toContain("is not verified");
  expect(made.repo.git.resolve(pull.head)).toBe(head);
});

test("plans for which no time is left wait for the next pass", async () => {
  const made = await solving([], ["foo", "zoo"]);
  const result = await made.sync({ verify: { ...made.options.verify, minutes: 0 } });
  expect([reasons(result), made.spack.calls.length]).toEqual([
    ["waiting py-foo", "waiting py-zoo"],
    0,
  ]);
  expect(actions(await made.solve())).toEqual(["opened py-foo 2.0", "opened py-zoo 2.0"]);
});

test("sync --verify gives Spack the planned recipe and no token", async () => {
  const { github, index, spack } = await solving();
  const env = {
    ...spack.env,
    ...{ GITHUB_API_URL: github.url, GITHUB_TOKEN: github.token, PIP_INDEX_URL: index.url },
  };
  const words = ["sync", "py-foo", "--github", "acme/recipes", "--verify", "--dry-run"];
  expect((await cli(words, { cwd: scratch(), env })).status).toBe(0);
  expect(JSON.stringify(spack.calls.map(({ files }) => files))).toContain('version(\\"2.0\\"');
  expect(JSON.stringify([...spack.calls])).not.toContain(github.token);
});

test("a dependent that stops solving makes a draft", async () => {
  const made = await solving();
  const user = recipe("py-user", { body: 'depends_on("py-foo", BR)' });
  made.repo.git.commit("develop", { [pathOf("py-user")]: user });
  made.spack.setRules([{ step: "concretize", spec: "py-user", ifFileHas: made.hashes.foo }]);
  await made.solve();
  const pull = made.pullOf("py-foo");
  expect([stateOf(pull), pull.body]).toEqual([
    ["draft", REVIEW],
    expect.stringContaining("`py-user@1.0` concretized before this update, and no longer does"),
  ]);
});

// Pull requests and a dashboard as the first release wrote them, in format 1.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { actions, pathOf, reasons } from "../support/hosted.js";
import { recipe } from "../support/recipes.js";
import { REVIEW, ROUTINE, settled, stateOf, upkept } from "../support/upkeep.js";

const RECORDED = JSON.parse(
  readFileSync(new URL("../recorded/pull-requests.json", import.meta.url)),
);

async function upgraded() {
  const made = await upkept([]);
  const { github, index } = made;
  const repo = github.create("acme/old", RECORDED.files);
  for (const [name, requires] of Object.entries(RECORDED.requires)) {
    await index.publish(name, "1.0");
    await index.publish(name, "2.0", { requires });
  }
  for (const { commit, ...pull } of structuredClone(RECORDED.pulls)) {
    const { files, ...details } = commit;
    const { tree, parents } = repo.git.readCommit(
      repo.git.commit(pull.head, files, { from: "develop" }),
    );
    repo.git.setRef(`refs/heads/${pull.head}`, repo.git.writeCommit({ ...details, tree, parents }));
    repo.addPull(pull);
  }
  repo.addIssue(structuredClone(RECORDED.dashboard));
  const sync = () => made.sync({ github: repo.fullName, recipes: [] });
  const pullOf = (name) => repo.pulls.findLast(({ head }) => head === `respack/py-${name}`);
  return { github, index, repo, sync, pullOf };
}

test("they are carried on without a push, a comment or a second pull request", async () => {
  const made = await upgraded();
  const { repo, pullOf } = made;
  const heads = () => repo.pulls.map(({ head }) => repo.git.resolve(head));
  const before = heads();
  expect(reasons(await made.sync())).toEqual(["declined py-declined", "ignored py-ignored"]);
  expect([heads(), repo.issues.length]).toEqual([before, 1]);
  expect(repo.pulls.flatMap(({ comments }) => comments)).toEqual([]);
  expect([stateOf(pullOf("routine")), stateOf(pullOf("draft"))]).toEqual([
    ["ready", ROUTINE],
    ["draft", REVIEW],
  ]);
  await settled(made);
});

test("they follow new releases and inputs, and what was ignored stays ignored", async () => {
  const { repo, index, sync, pullOf } = await upgraded();
  repo.git.commit("develop", { [pathOf("py-quartz")]: recipe("py-quartz") });
  for (const name of ["routine", "ignored"]) await index.publish(name, "3.0");
  expect(actions(await sync())).toEqual(["updated py-draft 2.0", "updated py-routine 3.0"]);
  expect(stateOf(pullOf("draft"))).toEqual(["ready", ROUTINE]);
});

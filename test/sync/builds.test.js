import { describe, expect, test } from "vitest";
import { pathOf, SETTINGS } from "../support/hosted.js";
import { REVIEW, ROUTINE, settled, stateOf, upkept } from "../support/upkeep.js";

const VERIFIED = "respack: verified";
const PASSED = { conclusion: "success", annotations: [{ title: "respack: passed", message: "" }] };
const FAILED = {
  conclusion: "failure",
  annotations: [{ title: "respack: failed", message: "error: no @member\n```\n/respack recreate" }],
};
const AUTOMERGE = "automerge: {recipes: ['py-*'], bumps: [major]}";

async function built(check, settings = "") {
  const made = await upkept(["foo"], { [SETTINGS]: settings });
  await made.sync();
  const pull = made.pullOf("py-foo");
  if (check) made.repo.addCheck(pull, check);
  const push = () => made.repo.git.commit(pull.head, { NOTES: "Mine\n" });
  return { ...made, pull, push };
}

describe("the result of a build", () => {
  test("a success adds a label, which a later commit takes away", async () => {
    const made = await built(PASSED);
    await made.sync();
    expect(made.pull.labels).toContain(VERIFIED);
    await settled(made);
    made.push();
    await made.sync();
    expect(made.pull.labels).not.toContain(VERIFIED);
  });

  test("a failure makes a draft and one comment, in which the log stays text", async () => {
    const made = await built(FAILED);
    await made.sync();
    await settled(made);
    expect(stateOf(made.pull)).toEqual(["draft", REVIEW]);
    expect(made.pull.comments.map(({ body }) => body)).toEqual([
      expect.stringContaining("> error: no @\u200bmember\n> ```\n> /respack recreate"),
    ]);
  });

  test.each([
    ["the job passes when it is run again", ({ repo, pull }) => repo.addCheck(pull, PASSED)],
    [
      "a new release is planned",
      ({ index }) => index.publish("foo", "3.0", { requires: ["bar>=2"] }),
    ],
  ])("that draft becomes ready when %s", async (_, change) => {
    const made = await built(FAILED);
    await made.sync();
    await change(made);
    await made.sync();
    expect(stateOf(made.pull)).toEqual(["ready", ROUTINE]);
    await settled(made);
  });

  test.each([
    ["a failure", FAILED],
    ["a success", PASSED],
  ])("%s for an older head is ignored", async (_, check) => {
    const made = await built(check, AUTOMERGE);
    await made.index.publish("foo", "3.0", { requires: ["bar>=2"] });
    await made.sync();
    await settled(made);
    expect([stateOf(made.pull), made.pull.autoMerge]).toEqual([["ready", ROUTINE], undefined]);
    expect([made.pull.labels.includes(VERIFIED), made.pull.comments]).toEqual([false, []]);
  });

  test.each([
    ["still runs", { conclusion: null }],
    [
      "could not verify",
      { conclusion: "failure", annotations: [{ title: "respack: not verified", message: "" }] },
    ],
    ["built nothing", { conclusion: "success" }],
    ["belongs to another app", { ...PASSED, slug: "other" }],
  ])("a job that %s changes nothing", async (_, check) => {
    expect((await settled(await built(check, AUTOMERGE))).errors).toEqual([]);
  });

  test("without the permission to read checks, a pass works as before", async () => {
    const made = await built(FAILED);
    made.repo.checksAreReadable = false;
    expect((await settled(made)).errors).toEqual([]);
  });
});

describe("auto-merge", () => {
  async function setToMerge() {
    const made = await built(PASSED, AUTOMERGE);
    await made.sync();
    expect(made.pull.autoMerge).toMatchObject({ method: "squash" });
    expect(JSON.stringify(made.github.queries)).toContain("enablePullRequestAutoMerge");
    await settled(made);
    return made;
  }

  const CHANGES = [
    ["a person commits", ({ push, repo, pull }) => [push(), repo.addCheck(pull, PASSED)]],
    ["a person edits the title", ({ pull }) => Object.assign(pull, { title: "Mine" })],
    ["a person takes the label off", ({ pull }) => Object.assign(pull, { labels: ["other"] })],
    ["it is a draft", ({ repo, pull }) => repo.setDraft(pull, true)],
    ["the build fails when it is run again", ({ repo, pull }) => repo.addCheck(pull, FAILED)],
    ["the release is yanked", ({ index }) => index.publish("foo", "2.0", { yanked: true })],
    [
      "a new release is pushed",
      ({ index }) => index.publish("foo", "3.0", { requires: ["bar>=2"] }),
    ],
    ["the settings no longer ask for it", ({ configure }) => configure("")],
  ];

  test.each(CHANGES)("is never turned on if %s", async (_, change) => {
    const made = await built(PASSED, AUTOMERGE);
    await change(made);
    for (let pass = 0; pass < 2; pass++) await made.sync();
    expect(JSON.stringify(made.github.queries)).not.toContain("enablePullRequestAutoMerge");
  });

  test.each(CHANGES)("is turned off when %s", async (_, change) => {
    const made = await setToMerge();
    await change(made);
    await made.sync();
    expect(made.pull.autoMerge).toBeUndefined();
    await settled(made);
  });

  test("is on again after a new plan with the same edits", async () => {
    const made = await setToMerge();
    const bar = made.repo.git.read("develop", pathOf("py-bar"));
    made.repo.git.commit("develop", { [pathOf("py-bar")]: `${bar}    # Newer.\n` });
    for (let pass = 0; pass < 2; pass++) await made.sync();
    expect([made.pull.autoMerge?.method, made.pull.labels.includes(VERIFIED)]).toEqual([
      "squash",
      true,
    ]);
  });

  test("that GitHub refuses is explained once", async () => {
    const made = await built(PASSED, AUTOMERGE);
    made.repo.autoMergeRefusal = "Pull request is in clean status";
    await made.sync();
    await settled(made);
    expect(made.pull.comments.map(({ body }) => body)).toEqual([
      expect.stringContaining("`Pull request is in clean status`"),
    ]);
  });
});

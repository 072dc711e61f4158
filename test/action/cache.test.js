import { expect, test } from "vitest";
import { AdvisoryCache } from "../../src/datasources/pypi/advisory-cache.ts";
import { Cache } from "../../src/net/cache.ts";
import { actionsCache } from "../stand-ins/actions-cache.js";
import { hosted, pathOf } from "../support/hosted.js";
import { recipe } from "../support/recipes.js";
import { runAction } from "../support/runner.js";
import { scratch } from "../support/world.js";

const NAMES = Array.from({ length: 200 }, (_, i) => `p${i}`);

test("with a backlog, a second run sends few requests and still sees a new release", async () => {
  const files = NAMES.map((name) => [pathOf(`py-${name}`), recipe(`py-${name}`)]);
  const { github, index } = await hosted([], Object.fromEntries(files));
  const upload = (name, version) =>
    index.upload(name, { filename: `${name}-${version}.tar.gz`, version, bytes: Buffer.alloc(1) });
  for (const name of NAMES) for (const version of ["1.0", "2.0"]) upload(name, version);
  const cache = actionsCache(scratch());
  const run = async (runId) => {
    const inputs = { "index-url": index.url, recipes: "py-p*", "max-open": "0" };
    const { status, log } = await runAction({
      github,
      repository: "acme/recipes",
      inputs,
      cache,
      runId,
    });
    expect(status, log).toBe(0);
    return index.requests.splice(0).length;
  };
  expect([await run("1"), await run("2")]).toEqual([402, 42]);
  upload("p7", "3.0");
  expect(await run("3")).toBeLessThanOrEqual(44);
  expect(github.repositories.get("acme/recipes").dashboard.body).toMatch(/py-p7\b.*3\.0/);
  expect(cache.calls).toEqual(["miss", "save", "restore", "save", "restore", "save"]);
});

test.each([
  ["workflow_dispatch", {}, true],
  ["push", { command: "sync" }, true],
  ["pull_request", { command: "sync" }, false],
  ["pull_request_target", { command: "sync" }, false],
  ["issue_comment", {}, false],
  ["workflow_run", { command: "sync" }, false],
  ["workflow_dispatch", { command: "update" }, false],
  ["schedule", { cache: "false" }, false],
  ["schedule", { "index-url": "http://user:secret@127.0.0.1:9/simple/" }, false],
])("on %s with %j, the cache is used: %s", async (event, inputs, isUsed) => {
  const cache = actionsCache(scratch());
  // The invalid input ends the run early, which also shows that a failed run saves its cache.
  const { status } = await runAction({
    ...{ github: { url: "http://127.0.0.1:9" }, repository: "acme/recipes", event, cache },
    inputs: { ...inputs, "max-open": "many" },
  });
  expect([status, cache.calls]).toEqual([1, isUsed ? ["miss", "save"] : []]);
});

/** Returns a function that makes one run a day, and gives the releases that it asked about. */
function dailyRuns() {
  const cache = new Cache({ RESPACK_CACHE_DIR: scratch() });
  let day = 20_000;
  return async ({ serials = {}, answer = () => [] } = {}) => {
    const advisories = new AdvisoryCache(cache, new URL("http://127.0.0.1/"), day++ * 86_400_000);
    const [asked, found] = [[], {}];
    for (const name of NAMES)
      found[name] = await advisories.get(name, serials[name] ?? 1, async () => {
        asked.push(name);
        return answer(name);
      });
    advisories.save();
    return { asked, found };
  };
}

test("every advisory is read again in turn", async () => {
  const run = dailyRuns();
  await run();
  const asked = [];
  for (let i = 0; i < 5; i++) asked.push(...(await run()).asked);
  expect(asked).toEqual(NAMES);
});

test("a project that has changed is asked about at once, and again on the next days", async () => {
  const run = dailyRuns();
  await run();
  for (let i = 0; i < 3; i++) expect((await run({ serials: { p199: 2 } })).asked).toContain("p199");
});

test("a failed request keeps the known advisories, and is repeated by the next run", async () => {
  const run = dailyRuns();
  const known = [{ id: "PYSEC-1", aliases: [], fixedIn: ["2.0"] }];
  await run({ answer: (name) => (name === "p199" ? undefined : known) });
  const { asked, found } = await run({ answer: () => undefined });
  expect([asked, found.p0, found.p100]).toEqual([[...NAMES.slice(0, 40), "p199"], known, known]);
  expect((await run()).asked).toEqual(asked);
});

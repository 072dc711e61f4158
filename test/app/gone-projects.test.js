import { expect, test } from "vitest";
import { eventually, installed, startApp } from "../support/app.js";

const headers = { "content-type": "application/vnd.pypi.simple.v1+json" };

async function sweeping() {
  const made = await installed(["foo", "zoo"]);
  const app = await startApp(made, { RESPACK_SWEEP_SECONDS: "1" });
  const { index, repo } = made;
  await eventually(() => expect(repo.dashboard.body).toContain("py-zoo"));
  const reads = (path) => index.requests.filter(({ url }) => url.pathname === path).length;
  const sweeps = (count) => {
    const goal = reads("/simple/") + count;
    return eventually(() => expect(reads("/simple/")).toBeGreaterThanOrEqual(goal));
  };
  const serveRoot = (body) => {
    index.intercept = ({ url }) => (url.pathname === "/simple/" ? { headers, body } : undefined);
  };
  const root = await (await fetch(index.url)).text();
  return { ...made, app, reads, sweeps, serveRoot, root };
}

test.each([
  ["quarantine", "is quarantined"],
  ["remove", "has no project"],
])("a project leaves the list by %s, and its pull request becomes a draft", async (how, note) => {
  const { index, repo } = await sweeping();
  index[how]("foo");
  await eventually(() => expect(repo.pulls.map(({ draft }) => draft)).toEqual([true, false]));
  await eventually(() => expect(repo.dashboard.body).toContain(note));
});

test("a project's return is noticed without a higher serial", async () => {
  const { index, repo, root, serveRoot } = await sweeping();
  index.quarantine("foo");
  await eventually(() => expect(repo.dashboard.body).toContain("is quarantined"));
  serveRoot(root);
  index.quarantine("foo", false);
  await eventually(() => expect(repo.dashboard.body).not.toContain("is quarantined"));
});

test("a cut-off list is an error, and no project counts as gone", async () => {
  const { app, repo, root, serveRoot, sweeps, reads } = await sweeping();
  await sweeps(2);
  const before = reads("/simple/zoo/");
  serveRoot(root.slice(0, root.indexOf(',{"name":"zoo"')));
  await sweeps(5);
  expect(await app.metrics()).toContain('respack_polls_total{source="serials",outcome="failed"}');
  expect(app.lines.join("\n")).toContain("is not a complete list of projects");
  expect([reads("/simple/zoo/"), repo.pulls.map(({ draft }) => draft)]).toEqual([
    before,
    [false, false],
  ]);
});

import { describe, expect, test } from "vitest";
import { listChangedPaths } from "../../src/github/api/changed-paths.ts";
import { connect } from "../../src/github/api/client.ts";
import { PullRequestFiles } from "../../src/github/api/pull-request-files.ts";
import { serve } from "../stand-ins/server.js";
import { actions, hosted, pathOf, reasons } from "../support/hosted.js";
import { closing } from "../support/world.js";

const FILES = "GET /repos/{owner}/{repo}/pulls/{pull_number}/files";
const fileRequests = ({ exchanges }) =>
  exchanges.filter(({ route }) => route === FILES).map(({ params }) => Number(params.pull_number));

/** Other people have `count` open pull requests, and then one that adds 2.0 to py-foo. */
async function crowded(count, fields = () => ({})) {
  const made = await hosted(["foo", "qux"]);
  const { github, repo } = made;
  for (let i = 0; i < count; i++) {
    repo.git.commit(`work-${i}`, { [`file-${i}`]: "x" }, { from: "develop" });
    repo.addPull({ title: "Work", head: `work-${i}`, author: "someone", ...fields(i + 1) });
  }
  const path = pathOf("py-foo");
  const text = repo.git.read("develop", path).replace(/^ {4}version\(/m, '    version("2.0")\n$&');
  repo.git.commit("rival", { [path]: text }, { from: "develop" });
  const rival = repo.addPull({ title: "Add 2.0", head: "rival", author: "someone" });
  const remote = connect("acme/recipes", { apiUrl: github.url, token: github.token, pace: 1 });
  return { ...made, rival, remote };
}

function expectYieldAndOpen(result) {
  expect([reasons(result), actions(result), result.errors]).toEqual([
    ["yielded py-foo"],
    ["opened py-qux 2.0"],
    [],
  ]);
}

describe("a query that runs out of time", () => {
  test.each([502, 504, 200])("with the status %i is halved, not repeated", async (status) => {
    const { github, remote } = await crowded(13, () => ({ seconds: 1 }));
    github.timeoutStatus = status;
    expect((await listChangedPaths(remote)).size).toBe(14);
    // Pages of 25 and 12 fail, and three pages of 6 follow.
    expect(github.queries).toHaveLength(5);
  });

  test("for one pull request alone is moved past it", async () => {
    const { github, sync, rival } = await crowded(12, (n) => ({ seconds: n === 3 ? 60 : 0 }));
    expectYieldAndOpen(await sync());
    expect(fileRequests(github)).toEqual([rival.number, 3]);
  });
});

describe("a pull request that cannot be read", () => {
  test.each([2, 12])("among %i holds up no recipe", async (count) => {
    const { sync } = await crowded(count, (n) => ({ isUnreadable: n === 2 }));
    expectYieldAndOpen(await sync());
  });

  test("holds up only the recipe that it is known to change", async () => {
    const { github, sync } = await crowded(12, (n) => ({ isUnreadable: n === 2 }));
    github.intercept = ({ route }) =>
      route === FILES ? { status: 500, json: { message: "Server Error" } } : undefined;
    const result = await sync();
    expect([actions(result), result.errors]).toMatchObject([
      ["opened py-qux 2.0"],
      [{ recipe: "py-foo", code: "github" }],
    ]);
  });

  test("because of a rate limit is not taken for one without changes", async () => {
    const { github, sync } = await crowded(1);
    const limited = { status: 403, json: { message: "API rate limit exceeded" } };
    github.intercept = ({ route }) => (route === FILES ? limited : undefined);
    expect(await sync()).toMatchObject({ pullRequests: [], errors: [{ code: "rate-limited" }] });
  });
});

test("without a token for GraphQL, a dry run asks about each pull request", async () => {
  const { github, rival } = await crowded(11);
  const files = new PullRequestFiles(connect("acme/recipes", { apiUrl: github.url, pace: 1 }));
  const numbers = Array.from({ length: 12 }, (_, i) => i + 1);
  expect(await files.mayChange(pathOf("py-foo"), numbers)).toEqual(numbers);
  expect(await files.diff(rival.number, pathOf("py-foo"))).toContain('version("2.0")');
  expect(github.queries).toHaveLength(1);
});

test.each([
  ["is down", 502, "{}", 6],
  ["is forbidden", 200, '{"errors": [{"type": "FORBIDDEN", "message": "No"}]}', 1],
  ["answers nonsense", 200, '{"data": {"repository": null}}', 1],
])("if GraphQL %s, only the newest hundred are looked at", async (_, status, body, queries) => {
  let count = 0;
  const { url } = await closing(
    serve(() => {
      count++;
      return { status, headers: { "content-type": "application/json" }, body };
    }),
  );
  const files = new PullRequestFiles(connect("a/b", { apiUrl: url, token: "secret", pace: 1 }));
  const numbers = Array.from({ length: 700 }, (_, i) => i + 1);
  for (const path of ["a", "b"])
    expect(await files.mayChange(path, numbers)).toEqual(numbers.slice(600));
  expect(count).toBe(queries);
});

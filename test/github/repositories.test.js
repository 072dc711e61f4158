import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { connect } from "../../src/github/api/client.ts";
import { readBranchHead } from "../../src/github/api/commits.ts";
import { explainGitHubError } from "../../src/github/api/errors.ts";
import { Datasources } from "../../src/operations/upstream/datasources.ts";
import { Checkouts } from "../../src/repo/checkout.ts";
import { withRepositoryContext } from "../../src/sync/open-repository.ts";
import { errorPacket } from "../stand-ins/git.js";
import { serve } from "../stand-ins/server.js";
import { actions, hosted, pathOf, reasons, SETTINGS } from "../support/hosted.js";
import { closing } from "../support/world.js";

describe.each([
  ["the repository", false],
  ["the fork", true],
])("under the old name of %s", (_, usesFork) => {
  async function renamed(projects, settings) {
    const made = await hosted(projects, {
      [SETTINGS]: `${settings}\n${usesFork ? "fork: bot/recipes\n" : ""}`,
    });
    const { github, repo } = made;
    const holder = usesFork ? github.fork(repo, "bot/recipes") : repo;
    expect(actions(await made.sync())).toEqual(["opened py-foo 2.0"]);
    github.rename(holder, "elsewhere/packages");
    return made;
  }

  test("the cap holds, and the open pull request is still respack's", async () => {
    const { sync, repo } = await renamed(["foo", "qux"], "max-open: 1");
    const result = await sync();
    expect([actions(result), reasons(result)]).toEqual([["unchanged py-foo 2.0"], ["cap py-qux"]]);
    expect(repo.pulls).toHaveLength(1);
  });

  test("a closed pull request stays declined, and the next release is offered", async () => {
    const { sync, repo, index } = await renamed(["foo"], "dashboard: false");
    repo.close(repo.pulls[0]);
    expect(reasons(await sync())).toEqual(["declined py-foo"]);
    await index.publish("foo", "3.0", { requires: ["bar>=2"] });
    expect(actions(await sync())).toEqual(["opened py-foo 3.0"]);
  });
});

describe("a renamed fork", () => {
  async function open(name, options = {}) {
    const { github, repo } = await hosted([], { [SETTINGS]: "fork: bot/recipes\n" });
    github.rename(github.fork(repo, "bot/recipes"), "bot/packages");
    const access = { token: github.token, apiUrl: github.url, patient: false };
    const accessTo = options.asked && (async (name) => options.asked.push(name) && access);
    const datasources = await closing(Datasources.open());
    return withRepositoryContext(
      { ...access, github: name, accessTo, datasources },
      async (context) => context,
    );
  }

  test("knows that the settings, which it has copied, mean itself", async () => {
    const { isBranchFork, fork, remote } = await open("bot/packages");
    expect([isBranchFork, fork === remote]).toEqual([true, true]);
  });

  test("gets the token of its present name", async () => {
    const asked = [];
    expect((await open("acme/recipes", { asked })).branchRepository).toBe("bot/packages");
    expect(asked).toEqual(["bot/packages"]);
  });
});

describe("the workflows permission", () => {
  test("is named if a fork that is behind refuses the branch, and syncing the fork helps", async () => {
    const { github, repo, sync } = await hosted();
    const fork = Object.assign(github.fork(repo, "bot/recipes"), { guardsWorkflows: true });
    const newer = repo.git.commit("develop", { ".github/workflows/ci.yml": "on: push\n" });
    expect((await sync({ fork: "bot/recipes" })).errors).toMatchObject([
      {
        code: "refused",
        message: expect.stringMatching(/bot\/recipes.*`workflows` permission; sync the fork/),
      },
    ]);
    fork.git.setRef("refs/heads/develop", newer);
    expect(actions(await sync({ fork: "bot/recipes" }))).toEqual(["opened py-foo 2.0"]);
  });

  const SPELLED_OUT =
    "refusing to allow a GitHub App to create or update workflow `.github/workflows/ci.yml` without `workflows` permission";
  const VAGUE = "Resource not accessible by integration";
  test.each([
    ["PATCH", "bot/recipes/git/refs/heads%2Fa", 422, SPELLED_OUT, /bot\/recipes.*`workflows`/],
    ["POST", "bot/recipes/merges", 403, VAGUE, /bot\/recipes.*`workflows`/],
    ["POST", "bot/recipes/git/trees", 403, VAGUE, /^GitHub denies access to bot\/recipes/],
    ["POST", "acme/recipes/git/refs", 403, VAGUE, /^GitHub denies access to acme\/recipes/],
  ])("is blamed or not for %s %s", (method, path, status, message, problem) => {
    const request = { method, url: `https://api.github.com/repos/${path}` };
    const error = Object.assign(new Error(message), { status, request, response: { headers: {} } });
    expect(explainGitHubError(error, { owner: "acme", repo: "recipes" })).toMatchObject({
      code: "refused",
      problem: expect.stringMatching(problem),
    });
  });
});

describe("a public Spack repository behind an IP allow list", () => {
  test("can be read for a dry run, and a real run names the list", async () => {
    const { repo, sync } = await hosted();
    repo.hasAllowList = true;
    expect(actions(await sync({ dryRun: true }))).toEqual(["opened py-foo 2.0"]);
    expect((await sync()).errors).toMatchObject([
      { code: "refused", message: expect.stringContaining("IP allow list of acme/recipes") },
    ]);
  });

  test("can be checked out in part", async () => {
    const { github, repo } = await hosted();
    repo.hasAllowList = true;
    const checkouts = await closing(new Checkouts());
    const source = { url: `${github.url}/acme/recipes.git`, token: github.token };
    const checkout = await checkouts.get("one", { ...source, sparse: ["package.py"] });
    const has = (path) => existsSync(join(checkout.root, path));
    expect([has(pathOf("py-foo")), has("README.md")]).toEqual([true, false]);
    await checkouts.addSparsePatterns(checkout, source, ["/README.md"]);
    expect(has("README.md")).toBe(true);
  });
});

test("a branch of a private repository behind an IP allow list is not taken for missing", async () => {
  const { url } = await closing(
    serve(({ headers }) =>
      headers.authorization ? { status: 403, body: "It has an IP allow list." } : { status: 404 },
    ),
  );
  const remote = connect("a/b", { apiUrl: url, token: "secret", patient: false });
  await expect(readBranchHead(remote, "main")).rejects.toMatchObject({ status: 403 });
});

test("a clone that is throttled by an ERR packet says so", async () => {
  const { url } = await closing(
    serve(() => ({
      headers: { "content-type": "application/x-git-upload-pack-advertisement" },
      body: errorPacket("GitHub is temporarily limiting some unauthenticated downloads."),
    })),
  );
  const checkouts = await closing(new Checkouts());
  await expect(checkouts.get("one", { url: `${url}/a/b.git` })).rejects.toMatchObject({
    code: "rate-limited",
  });
});

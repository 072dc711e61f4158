import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { commented } from "../support/commenting.js";
import { hosted, pathOf, SETTINGS } from "../support/hosted.js";
import { FILE, FIX, text } from "../support/patching.js";
import { recipe, repositoryFiles } from "../support/recipes.js";
import { PROJECT, runAction } from "../support/runner.js";
import { event } from "../support/webhooks.js";
import { cli, scratch, snapshot } from "../support/world.js";

const DISPATCHED = ["workflow_dispatch", {}];
const BUMP = '+    version("2.0"';

const run = ({ github, index }, [name, payload], inputs, more) =>
  runAction({
    github,
    repository: "acme/recipes",
    event: name,
    payload,
    inputs: { "index-url": index.url, ...inputs },
    ...more,
  });

/** A public repository with an extra one, an issue, and someone's pull request that has a fault. */
async function published() {
  const made = await hosted(["foo", "zoo"], { [SETTINGS]: "extra-repos: [site/more]" });
  const { github, repo, index, hashes } = made;
  const files = repositoryFiles({ "py-other": recipe("py-other") }, { namespace: "more" });
  const project = github.create("owner/tool", { "pyproject.toml": '[project]\nname = "tool"\n' });
  project.tag("v1.0", {});
  for (const one of [repo, project, github.create("site/more", files)]) one.isPublic = true;
  await index.publish("fresh", "1.0", { license: "MIT", files: { [FILE]: text() } });
  const source = repo.git
    .read("develop", pathOf("py-zoo"))
    .replace("    version(", `    version("2.0", sha256="${hashes.zoo}")\n$&`);
  repo.git.commit("work", { [pathOf("py-zoo")]: source }, { from: "develop" });
  const pull = repo.addPull({ title: "Bump", head: "work", author: "newcomer" });
  return { ...made, pull, issue: repo.addIssue({ title: "Wishes" }) };
}

const said = (thread, body) => (made) => commented(made, made[thread], body).event;
const released = () =>
  event("release", {
    action: "published",
    release: { tag_name: "v2.0", prerelease: false, draft: false },
  });
const opened = () =>
  event("pull_request", { action: "opened", pull_request: { number: 1, labels: [] } });

const WRITING_ROLES = [
  ["sync", () => DISPATCHED, { recipes: "py-foo" }, BUMP],
  ["update", () => DISPATCHED, { command: "update", recipes: "py-foo" }, BUMP],
  ["create", () => DISPATCHED, { command: "create", project: "fresh" }, "+class PyFresh"],
  ["release", released, { repository: "acme/recipes", recipes: "py-foo" }, BUMP],
  ["/respack update", said("issue", "/respack update py-foo"), {}, BUMP],
];

describe("without a token", () => {
  test.each([
    ...WRITING_ROLES,
    ["check", opened, {}, "1 version checked: 1 fault."],
    ["/respack create", said("issue", "/respack create fresh"), {}, "+class PyFresh"],
    ["/respack check", said("pull", "/respack check"), {}, "1 version checked: 1 fault."],
    ["/respack fix", said("pull", "/respack fix"), {}, '+    depends_on("py-bar@2:"'],
    ["/respack fix, by its reply,", said("pull", "/respack fix"), {}, "This is a dry run"],
    ["/respack ignore", said("issue", "/respack ignore py-foo"), {}, "will not be offered"],
  ])("a dry run of %s works", async (_, eventOf, inputs, shown) => {
    const made = await published();
    const { status, log } = await run(made, eventOf(made), {
      ...inputs,
      token: "",
      "dry-run": "true",
    });
    expect(log).toContain(shown);
    expect([status, made.github.writes]).toEqual([0, []]);
  });

  test.each(["rebase", "recreate"])("a dry run of /respack %s works", async (command) => {
    const made = await published();
    await made.sync({ recipes: ["py-foo"] });
    const { length: writes } = made.github.writes;
    const { event: sent } = commented(made, made.repo.pulls[1], `/respack ${command}`);
    const { status, log } = await run(made, sent, { token: "", "dry-run": "true" });
    expect(log).toContain("The update was made again");
    expect([status, made.github.writes.length]).toEqual([0, writes]);
  });

  test.each(WRITING_ROLES)("a real run of %s fails at once", async (_, eventOf, inputs) => {
    const made = await published();
    const { status, annotations } = await run(made, eventOf(made), { ...inputs, token: "" });
    expect([status, annotations, made.github.exchanges]).toEqual([
      1,
      [expect.stringContaining("needs a token; check that the secret in the input token exists")],
      [],
    ]);
  });

  test.each([
    ["sync py-foo --github acme/recipes", BUMP],
    ["update py-foo", BUMP],
    ["create fresh", "+class PyFresh"],
    ["create owner/tool", "+class PyTool"],
    ["check py-foo --fix", '+    version("1.0"'],
    ["patch py-fresh PATCH", '+    patch("fix.patch"'],
  ])("respack %s --dry-run works", async (line, shown) => {
    const { github, index, repo, checkOut } = await published();
    if (line.startsWith("patch")) {
      const sha256 = await index.publish("fresh", "1.0", { files: { [FILE]: text() } });
      const source = recipe("py-fresh").replace(/[\da-f]{64}/, sha256);
      repo.git.commit("develop", { [pathOf("py-fresh")]: source });
    }
    const cwd = checkOut();
    const before = snapshot(join(cwd, "spack_repo"));
    const words = line.replace("PATCH", join(scratch({ "fix.patch": FIX }), "fix.patch"));
    const env = { GITHUB_API_URL: github.url, PIP_INDEX_URL: index.url };
    const { status, out, err } = await cli([...words.split(" "), "--dry-run"], { cwd, env });
    expect(out + err).toContain(shown);
    expect([status, github.writes, snapshot(join(cwd, "spack_repo"))]).toEqual([0, [], before]);
  });
});

test("a dry run that has a token still refuses a stranger's command", async () => {
  const made = await published();
  const { event: sent } = commented(made, made.issue, "/respack update py-foo", "stranger");
  expect((await run(made, sent, { "dry-run": "true" })).log).toContain("requires write permission");
});

describe("labels", () => {
  const page = readFileSync(join(PROJECT, "docs/action.md"), "utf8");
  const workflows = [...page.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => parse(text));
  const permissionsOf = (job) => workflows.find(({ jobs }) => job in jobs).permissions;

  async function labelsWith(permissions, inputs) {
    const made = await published();
    made.repo.mayCreateLabels = permissions.issues === "write";
    expect((await run(made, DISPATCHED, inputs)).status).toBe(0);
    return made.repo.pulls[1].labels;
  }

  test.each([
    ["update", { recipes: "py-foo" }],
    ["create", { project: "fresh" }],
  ])("are created with the permissions of the manual's %s workflow", async (command, inputs) => {
    expect(await labelsWith(permissionsOf(command), { command, ...inputs })).not.toEqual([]);
  });

  test("are done without if the workflow may not write issues", async () => {
    expect(await labelsWith({}, { command: "update", recipes: "py-foo" })).toEqual([]);
  });
});

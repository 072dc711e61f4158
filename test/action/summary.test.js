import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { renderSummary } from "../../src/action/summary.ts";
import { hosted, pathOf } from "../support/hosted.js";
import { runAction } from "../support/runner.js";
import { event } from "../support/webhooks.js";

const run = ({ github, index }, [name, payload], inputs, more) =>
  runAction({
    github,
    repository: "acme/recipes",
    event: name,
    payload,
    inputs: { "index-url": index.url, ...inputs },
    ...more,
  });
const DISPATCHED = ["workflow_dispatch", {}];
const missing = (count) => Array.from({ length: count }, (_, i) => `absent${i}x`);
const itemsIn = (summary) => summary.match(/^- `py-foo@.*/gm);

test("check lists more findings in the summary than GitHub shows as annotations", async () => {
  const made = await hosted();
  const { repo, index } = made;
  const requires = missing(300);
  const sha256 = await index.publish("foo", "2.0", { requires });
  const source = repo.git
    .read("develop", pathOf("py-foo"))
    .replace("    version(", `    version("2.0", sha256="${sha256}")\n$&`);
  repo.git.commit("work", { [pathOf("py-foo")]: source }, { from: "develop" });
  repo.addPull({ title: "Bump", head: "work", author: "newcomer" });
  const opened = event("pull_request", {
    action: "opened",
    pull_request: { number: 1, labels: [] },
  });
  const { summary, annotations, outputs } = await run(made, opened);
  const { findings } = JSON.parse(readFileSync(outputs["plan-file"], "utf8"));
  expect(annotations.filter((line) => line.startsWith("::warning"))).toHaveLength(10);
  expect(itemsIn(summary)).toHaveLength(findings.length);
  expect(requires.filter((name) => !summary.includes(name))).toEqual([]);
});

test.each([
  { command: "sync" },
  { command: "update" },
  { command: "update", "workspace-only": "true" },
  { command: "release", repository: "acme/recipes", fork: "acme/recipes", version: "2.0" },
])("%j lists each finding once in the summary", async (inputs) => {
  const made = await hosted();
  const requires = missing(12);
  await made.index.publish("foo", "2.0", { requires });
  const { summary, outputs } = await run(
    made,
    DISPATCHED,
    { recipes: "py-foo", ...inputs },
    { workspace: made.checkOut() },
  );
  expect(itemsIn(summary)).toHaveLength(JSON.parse(outputs.plan).findings.length);
  expect(summary.match(/Needs a person/g)).toHaveLength(1);
  expect(requires.filter((name) => !summary.includes(name))).toEqual([]);
});

test("a run that fails as a whole says why in the summary", async () => {
  const { status, summary } = await run(await hosted(), DISPATCHED, { token: "wrong" });
  expect([status, summary]).toEqual([1, expect.stringContaining("GitHub refused the token")]);
});

const finding = (fields) => ({ recipe: "py-foo", version: "2.0", evidence: [], ...fields });

test("notes give way first at the runner's limit, and nothing is lost", () => {
  const findings = Array.from({ length: 4000 }, (_, i) =>
    finding({ severity: i % 2 ? "review" : "note", message: `${i} ${"€".repeat(100)}` }),
  );
  const errors = missing(600);
  const { markdown, omitted } = renderSummary({ text: "The lead.", errors, findings });
  const [first, notes] = markdown.split("### Notes");
  expect(Buffer.byteLength(markdown)).toBeLessThanOrEqual(2 ** 20);
  expect([first.match(/^- Failed/gm).length, itemsIn(first).length]).toEqual([600, 2000]);
  expect(first).toContain("The lead.");
  expect(itemsIn(notes).length + omitted.length).toBe(2000);
  expect(notes).toContain(`The step's log has ${omitted.length} more items.`);
});

test("a finding shows its line and evidence as text, and a fixed one is left out", () => {
  const evidence = [{ file: "<b>.toml", line: 3, text: "bar" }];
  const findings = [
    finding({ severity: "review", message: "It needs `<img>` [x].", line: 9, evidence }),
    finding({ severity: "review", message: "This is fixed.", fixed: true }),
  ];
  expect(itemsIn(renderSummary({ errors: [], findings }).markdown)).toEqual([
    "- `py-foo@2.0`, line 9: It needs `<img>` \\[x\\]. (`<b>.toml:3`)",
  ]);
});

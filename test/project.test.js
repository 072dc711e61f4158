import { readFileSync } from "node:fs";
import { join } from "node:path";
import { NoOperationTraceWriter, parseWorkflow } from "@actions/workflow-parser";
import { parseAction } from "@actions/workflow-parser/actions/action-parser";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { execute, PROJECT } from "./support/runner.js";
import { scratch } from "./support/world.js";

test("the check of import direction names each kind of fault", async () => {
  const src = scratch({
    "spack/up.ts": 'import { a } from "../plan/a.ts";',
    "plan/impure.ts": 'import { readFileSync } from "node:fs";',
    "cli/sideways.ts": 'await import("../action/main.ts");',
    "jobs/fine.ts": 'import { a } from "../plan/a.ts";',
  });
  const { status, out } = await execute(process.execPath, ["scripts/check-imports.js", src], {
    cwd: PROJECT,
  });
  expect([status, out.trim().split("\n").sort()]).toEqual([
    1,
    [
      "cli/sideways.ts: cli may not import from action",
      "plan/impure.ts: plan may not use node:fs",
      "spack/up.ts: spack may not import from plan",
    ],
  ]);
});

const read = (path) => readFileSync(join(PROJECT, path), "utf8");
const firstColumn = (table) => [...table.matchAll(/^\| `([\w-]+)` \|/gm)].map(([, name]) => name);

test("the docs list the action's inputs, and every reason for a finding", () => {
  expect(firstColumn(read("docs/action.md"))).toEqual(
    Object.keys(parse(read("action.yml")).inputs),
  );
  const reasons = /type Reason =([^;]*)/.exec(read("src/plan/plan.ts"))[1].match(/[\w-]+/g);
  expect(firstColumn(read("docs/findings.md")).sort()).toEqual(reasons.sort());
});

test("GitHub's own parser takes action.yml and every workflow, those in the docs too", () => {
  const trace = new NoOperationTraceWriter();
  const faults = (result) => result.context.errors.getErrors().map(({ message }) => message);
  const pages = ["README.md", "docs/action.md"].map(read).join("\n");
  const workflows = [
    read(".github/workflows/ci.yml"),
    ...[...pages.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => text),
  ];
  expect(workflows.length).toBeGreaterThan(2);
  expect(
    workflows.flatMap((content) => faults(parseWorkflow({ name: "workflow.yml", content }, trace))),
  ).toEqual([]);
  expect(faults(parseAction({ name: "action.yml", content: read("action.yml") }, trace))).toEqual(
    [],
  );
  expect(
    faults(
      parseWorkflow({ name: "bad.yml", content: "on: push\njobs: { a: { step: 1 } }" }, trace),
    ),
  ).not.toEqual([]);
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { execute, PROJECT } from "../support/runner.js";

test("the demo opens its pull request with no token, and shows the diff that the README does", async () => {
  const { status, out, err } = await execute(process.execPath, ["scripts/demo.js"], {
    cwd: PROJECT,
    env: { PATH: process.env.PATH },
  });
  expect([status, err]).toEqual([0, ""]);
  expect(out).toContain("Pull request #1: py-tidepool: add v2.0.0\n");
  expect(out).toContain("| `leap-year.patch` | already upstream | range closed |");
  expect(out).toMatch(/`fine-step.patch` of `py-harbour`.*refreshed as `fine-step-2.0.0.patch`/);
  expect(out).toContain("It made 0 writes.");
  // The checksum depends on the zlib that packed the sample.
  const changed = (diff) =>
    diff.match(/^[+-] {4} *\S.*/gm).map((line) => line.replace(/sha256=".*"/, ""));
  const readme = readFileSync(join(PROJECT, "README.md"), "utf8");
  const [, shown] = /```diff\n(.*?)```/s.exec(readme);
  expect(changed(shown)).toEqual(changed(out.slice(out.lastIndexOf("diff --git"))));
});

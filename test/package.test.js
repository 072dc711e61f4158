import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { recipe } from "./support/recipes.js";
import { execute, PROJECT } from "./support/runner.js";
import { scratch, world } from "./support/world.js";

test("installed from its tarball, the command and the manual's program both bump a recipe", async () => {
  const { root, index, read } = await world({ "py-foo": recipe("py-foo") });
  const env = { PATH: process.env.PATH, HOME: scratch(), PIP_INDEX_URL: index.url };
  const home = scratch({ "package.json": '{ "type": "module" }' });
  const succeed = async (cwd, command, ...words) => {
    const { status, out, err } = await execute(command, words, { cwd, env });
    expect(status, out + err).toBe(0);
    return out;
  };
  await succeed(PROJECT, "npm", "pack", "--offline", "--pack-destination", home);
  const tarball = readdirSync(home).find((name) => name.endsWith(".tgz"));
  await succeed(home, "npm", "install", "--offline", "--no-audit", `./${tarball}`);

  for (const version of ["1.0", "2.0"]) await index.publish("foo", version);
  await succeed(root, join(home, "node_modules/.bin/respack"), "update", "py-foo");
  expect(read("py-foo")).toContain('version("2.0"');

  await index.publish("foo", "3.0");
  const [, program] = /```js\n(.*?)```/s.exec(
    readFileSync(join(PROJECT, "docs/library.md"), "utf8"),
  );
  writeFileSync(join(home, "program.js"), program);
  expect(await succeed(root, process.execPath, join(home, "program.js"))).toContain(
    '+    version("3.0"',
  );
  expect(read("py-foo")).toContain('version("3.0"');

  const misuse = "// @ts-expect-error\nproposal.plan.nothing;";
  writeFileSync(
    join(home, "typed.ts"),
    `declare const process: { env: Record<string, string> };\n${program}${misuse}\n`,
  );
  await succeed(
    home,
    join(PROJECT, "node_modules/.bin/tsc"),
    "--strict",
    "--noEmit",
    "--module",
    "nodenext",
    "typed.ts",
  );
});

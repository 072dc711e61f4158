import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import { parse } from "yaml";
import * as z from "zod";
import { readSettings, SETTINGS_FILE, SettingsFile } from "../src/repo/settings.ts";
import { PROJECT } from "./support/runner.js";
import { scratch } from "./support/world.js";

const read = (path) => readFileSync(join(PROJECT, path), "utf8");
const schema = z.toJSONSchema(SettingsFile, { io: "input" });

// `vitest -u` writes both.
test("the published schema and the manual's table are those of the code", async () => {
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot(
    "../respack.schema.json",
  );
  const rows = Object.entries(schema.properties).flatMap(
    ([key, { default: usual, description }]) => {
      const shown =
        usual === undefined || /^(\[\]|\{\})$/.test(JSON.stringify(usual)) ? "" : ` \`${usual}\``;
      return description ? `| \`${key}\` |${shown} | ${description} |\n` : [];
    },
  );
  const page = read("docs/settings.md").replace(
    /(\|---\|---\|---\|\n)(\|.*\n)*/,
    (_, head) => head + rows.join(""),
  );
  await expect(page).toMatchFileSnapshot("../docs/settings.md");
});

test("the manual's examples pass the schema and the reader, and a typo passes neither", () => {
  const validate = new Ajv({ strict: false }).compile(schema);
  const pages = ["settings", "check", "upstreams"]
    .map((name) => read(`docs/${name}.md`))
    .join("\n");
  const examples = [...pages.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => text);
  expect(examples.length).toBeGreaterThan(2);
  for (const text of examples) {
    expect(validate(parse(text))).toBe(true);
    expect(readSettings(scratch({ [SETTINGS_FILE]: text })).version).toBe(1);
  }
  expect(validate({ recipe: [] })).toBe(false);
  expect(() => readSettings(scratch({ [SETTINGS_FILE]: "recipe: []" }))).toThrow("no such setting");
});

test("the manifest asks for the events that the app hears, and the manual has each variable", () => {
  const calls = read("src/app/webhooks.ts").matchAll(/probot\.on\(\s*\[?"(\w+)/g);
  // Every app gets those about its installations.
  const heard = [...calls]
    .map(([, name]) => name)
    .filter((name) => !name.startsWith("installation"));
  expect(parse(read("app.yml")).default_events).toEqual(heard.sort());
  const names = (path, pattern) => [...read(path).matchAll(pattern)].map(([, name]) => name);
  expect(names("docs/app.md", /^\| `([A-Z_]+)` \|/gm)).toEqual(
    names("src/app/config.ts", /^ {2}([A-Z_]+): (?!given|path)/gm),
  );
});

// Writes the bundle to dist/. With --check, fails if dist/ is not what the source gives.
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { compileSource } from "./bundle/source.js";
import { bundleTypes } from "./bundle/types.js";
import { bundlePackages } from "./bundle/vendor.js";

const ENTRY_POINTS = {
  "cli.js": "src/cli/main.ts",
  "action.js": "src/action/main.ts",
  "index.js": "src/library/index.ts",
};

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");

const source = compileSource(root, ENTRY_POINTS);
const files = new Map([
  ...source.files,
  ...(await bundlePackages(root, source.packages)),
  ["index.d.ts", bundleTypes(root, ENTRY_POINTS["index.js"])],
  ["package.json", '{ "type": "module" }\n'],
]);

if (process.argv.includes("--check")) {
  const present = (existsSync(dist) ? readdirSync(dist, { recursive: true }) : [])
    .filter((name) => statSync(join(dist, name)).isFile())
    .map((name) => name.replaceAll(sep, "/"));
  const isCurrent = (name) =>
    present.includes(name) &&
    files.has(name) &&
    readFileSync(join(dist, name)).equals(Buffer.from(files.get(name)));
  const stale = [...new Set([...present, ...files.keys()])].filter((name) => !isCurrent(name));
  if (stale.length > 0) {
    console.error(`dist/ is not current (${stale.join(", ")}); run "npm run build" and commit it`);
    process.exit(1);
  }
  console.log("dist/ is current");
} else {
  rmSync(dist, { recursive: true, force: true });
  for (const [name, contents] of files) {
    mkdirSync(dirname(join(dist, name)), { recursive: true });
    writeFileSync(join(dist, name), contents);
  }
  chmodSync(join(dist, "cli.js"), 0o755);
}

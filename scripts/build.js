// Writes the bundle to dist/. With --check, fails if dist/ is not what the source gives.
import { createHash } from "node:crypto";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { generateDtsBundle } from "dts-bundle-generator";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");
const WASM = ["web-tree-sitter/web-tree-sitter.wasm", "tree-sitter-python/tree-sitter-python.wasm"];

// Of all that decides what a recipe is read to say, which caches depend on.
const digest = createHash("sha256");
for (const folder of ["syntax", "spack", "versioning"]) {
  for (const name of readdirSync(join(root, "src", folder)).sort())
    digest.update(readFileSync(join(root, "src", folder, name)));
}
digest.update(readFileSync(join(root, "src/operations/list.ts")));

const { outputFiles, metafile } = await build({
  absWorkingDir: root,
  entryPoints: {
    cli: "src/cli/main.ts",
    action: "src/action/main.ts",
    index: "src/library/index.ts",
  },
  outdir: dist,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.20",
  minify: true,
  legalComments: "none",
  define: { BUNDLED: "true", SOURCE_DIGEST: JSON.stringify(digest.digest("hex").slice(0, 16)) },
  // CommonJS packages in the bundle call require() for Node's own modules.
  banner: {
    js: 'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);',
  },
  metafile: true,
  write: false,
});

function licences() {
  const paths = [...Object.keys(metafile.inputs), ...WASM.map((path) => `node_modules/${path}`)];
  const packages = new Set(
    paths.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
  );
  const notices = [...packages].sort().map((path) => {
    const { name, version, license } = JSON.parse(
      readFileSync(join(root, path, "package.json"), "utf8"),
    );
    const files = readdirSync(join(root, path))
      .filter((file) => /^licen[sc]e/i.test(file))
      .sort();
    const texts = files.map((file) => readFileSync(join(root, path, file), "utf8").trim());
    return [`${name} ${version} (${license})`, ...texts].join("\n\n");
  });
  return `${notices.join(`\n\n${"-".repeat(72)}\n\n`)}\n`;
}

const [types] = generateDtsBundle(
  [
    {
      filePath: join(root, "src/library/index.ts"),
      output: { noBanner: true, exportReferencedTypes: false },
    },
  ],
  { preferredConfigPath: join(root, "tsconfig.json") },
);

const files = new Map([
  ["index.d.ts", Buffer.from(types)],
  ...outputFiles.map(({ path, contents }) => [basename(path), Buffer.from(contents)]),
  ...WASM.map((path) => [basename(path), readFileSync(join(root, "node_modules", path))]),
  ["licenses.txt", Buffer.from(licences())],
  ["package.json", Buffer.from('{ "type": "module" }\n')],
]);

if (process.argv.includes("--check")) {
  const present = existsSync(dist) ? readdirSync(dist) : [];
  const stale = [...new Set([...present, ...files.keys()])].filter(
    (name) => !present.includes(name) || !files.get(name)?.equals(readFileSync(join(dist, name))),
  );
  if (stale.length > 0) {
    console.error(`dist/ is not current (${stale.join(", ")}); run "npm run build" and commit it`);
    process.exit(1);
  }
  console.log("dist/ is current");
} else {
  rmSync(dist, { recursive: true, force: true });
  mkdirSync(dist);
  for (const [name, bytes] of files) writeFileSync(join(dist, name), bytes);
  chmodSync(join(dist, "cli.js"), 0o755);
}

// Bundles the packages that src/ imports. The bundler never sees src/, only the imported names,
// so these files change only with those names and with the lock file.
import { readdirSync, readFileSync, realpathSync } from "node:fs";
import { basename, join } from "node:path";
import { rolldown } from "rolldown";
import { TARGET, vendorId } from "./source.js";

const WASM = ["web-tree-sitter/web-tree-sitter.wasm", "tree-sitter-python/tree-sitter-python.wasm"];

/** The name `*` stands for the whole package, which a dynamic import needs. */
function reexport(specifier, names) {
  const from = `from ${JSON.stringify(specifier)};`;
  const listed = [...names].filter((name) => name !== "*").sort();
  return `export { ${listed.join(", ")} } ${from}${names.has("*") ? `export * as $namespace ${from}` : ""}`;
}

/** Code that several packages use is named after its last module, which no other file holds. */
function sharedFileName({ moduleIds }) {
  const [, ...path] = moduleIds.at(-1).replaceAll("\\", "/").split("/node_modules/");
  const name = path.length > 0 ? path.join("/") : "runtime";
  return `${vendorId(name).replace("/", "/shared/")}.cjs`;
}

function licenses(paths) {
  const directories = new Set(
    paths.flatMap(
      (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path.replaceAll("\\", "/")) ?? [],
    ),
  );
  const notices = [...directories].sort().map((directory) => {
    const read = (file) => readFileSync(join(directory, file), "utf8").trim();
    const { name, version, license } = JSON.parse(read("package.json"));
    const files = readdirSync(directory).filter((file) => /^licen[sc]e/i.test(file));
    return [`${name} ${version} (${license})`, ...files.sort().map(read)].join("\n\n");
  });
  return `${notices.join(`\n\n${"-".repeat(72)}\n\n`)}\n`;
}

/** Returns the files of dist/ by path. `packages` has the names imported from each package. */
export async function bundlePackages(root, packages) {
  // The entry points exist only in memory. `.mjs` makes a default import work as it does in Node.
  const entryPath = (specifier) => join(root, `${vendorId(specifier)}.mjs`);
  const specifiers = [...packages.keys()].sort();
  const entries = new Map(
    specifiers.map((name) => [entryPath(name), reexport(name, packages.get(name))]),
  );
  const inputs = [];
  const bundle = await rolldown({
    cwd: root,
    input: Object.fromEntries(specifiers.map((name) => [vendorId(name), entryPath(name)])),
    platform: "node",
    tsconfig: false,
    transform: { target: TARGET },
    checks: { eval: false, pluginTimings: false },
    plugins: [
      {
        name: "entries",
        resolveId: (id) => (entries.has(id) ? id : null),
        load: (id) => entries.get(id),
        moduleParsed: ({ id }) => void inputs.push(id),
      },
    ],
  });
  const { output } = await bundle.generate({
    format: "cjs",
    exports: "named",
    strict: true,
    entryFileNames: "[name].cjs",
    chunkFileNames: sharedFileName,
    // Node reads and parses ASCII faster.
    minify: { compress: true, mangle: true, codegen: { asciiOnly: true } },
    minifyInternalExports: false,
    comments: false,
  });
  await bundle.close();

  const wasm = WASM.map((path) => realpathSync(join(root, "node_modules", path)));
  return new Map([
    ...output.map(({ fileName, code }) => [fileName, code]),
    ...wasm.map((path) => [`vendor/${basename(path)}`, readFileSync(path)]),
    ["licenses.txt", licenses([...inputs, ...wasm])],
  ]);
}

// Fails if a folder of src/ imports from one after it, or uses a package that is not its own to use.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

const LAYERS = [
  "support",
  "syntax",
  "patches",
  "spack",
  "model",
  "plan",
  "versioning",
  "ecosystems",
  "net",
  "datasources",
  "registry",
  "repo",
  "operations",
  "github",
  "sync",
  "comments",
  "app",
];
const FRONT_ENDS = ["cli", "action", "library"];
const PURE = LAYERS.slice(0, LAYERS.indexOf("ecosystems") + 1);
const OWNERS = [
  [/^commander$/, ["cli"]],
  [/^@actions\//, ["action"]],
  [/^(probot|bullmq|ioredis|pino|prom-client)$/, ["app"]],
  [/^@octokit\//, ["github"]],
  [
    /^(undici|node:(fs|child_process|https?|net))(\/|$)/,
    [...LAYERS, ...FRONT_ENDS].filter((layer) => !PURE.includes(layer)),
  ],
];
// It loads its own WebAssembly.
const EXEMPT = [join("syntax", "parser.ts")];

const src = process.argv[2] ?? fileURLToPath(new URL("../src", import.meta.url));
const layerOf = (path) => relative(src, path).split(sep)[0];
const rank = (layer) => (FRONT_ENDS.includes(layer) ? LAYERS.length : LAYERS.indexOf(layer));

function faultsOf(file) {
  const path = join(src, file);
  const own = layerOf(path);
  if (rank(own) < 0) return ["it is in no known folder"];
  const imports = readFileSync(path, "utf8").matchAll(/\b(?:from|import)[\s(]+"([^"]+)"/g);
  return [...imports].flatMap(([, name]) => {
    if (name.startsWith(".")) {
      const other = layerOf(resolve(dirname(path), name));
      return other === own || rank(other) < rank(own) ? [] : `${own} may not import from ${other}`;
    }
    const owners = OWNERS.find(([pattern]) => pattern.test(name))?.[1];
    return !owners || owners.includes(own) || EXEMPT.includes(file)
      ? []
      : `${own} may not use ${name}`;
  });
}

const files = readdirSync(src, { recursive: true }).filter((file) => file.endsWith(".ts"));
const faults = files.flatMap((file) => faultsOf(file).map((fault) => `${file}: ${fault}`));
console.log(faults.join("\n") || `The imports of ${files.length} files point the right way`);
process.exitCode = faults.length > 0 ? 1 : 0;

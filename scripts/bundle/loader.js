// Becomes dist/loader.js. It loads modules from the files that the build writes to lib/ and vendor/.
// Those files are CommonJS because require() is faster than import().
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const modules = new Map();

/** Returns a module's exports, and runs the module if this is its first use. */
export function $import(id) {
  if (!modules.has(id)) modules.set(id, run(id));
  return modules.get(id);
}

async function run(id) {
  if (id.startsWith("node:")) return require(id);
  if (id.startsWith("vendor/")) return require(`./${id}.cjs`);
  const [, folder] = id.split("/");
  return require(`./lib/${folder}.cjs`)[id]($import);
}

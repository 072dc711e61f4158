import { createRequire } from "node:module";
const require2 = createRequire(import.meta.url);
const modules = /* @__PURE__ */ new Map();
function $import(id) {
  if (!modules.has(id)) modules.set(id, run(id));
  return modules.get(id);
}
async function run(id) {
  if (id.startsWith("node:")) return require2(id);
  if (id.startsWith("vendor/")) return require2(`./${id}.cjs`);
  const [, folder] = id.split("/");
  return require2(`./lib/${folder}.cjs`)[id]($import);
}
export { $import };

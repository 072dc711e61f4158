import { startForge } from "../stand-ins/forge.js";
import { recipe } from "./recipes.js";
import { closing } from "./world.js";

/** A host with the project `acme/foo`, and what a Spack repository needs to follow it. */
export async function upstream({ kind = "github", ...options } = {}) {
  const forge = await closing(startForge(options));
  const settings = `hosts:\n  "${forge.host}": ${kind}\n`;
  return { forge, foo: forge.create("acme/foo"), files: { ".github/respack.yml": settings } };
}

/** A recipe that downloads the archives of tags such as `v1.0`, and lists the given versions. */
export function byArchive(name, project, versions, { body = "", base = "Package" } = {}) {
  const lines = versions.map((one) => `version("${one}", sha256="${project.hash(`v${one}`)}")`);
  const head = `url = "${project.url}/archive/refs/tags/v${versions[0]}.tar.gz"`;
  return recipe(name, { base, versions: [], head, body: `${lines.join("\n")}\n\n${body}` });
}

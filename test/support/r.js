import { startRRepositories } from "../stand-ins/r-repositories.js";
import { changedLines } from "./bump.js";
import { recipe } from "./recipes.js";
import { closing, scratch, world } from "./world.js";

export const rName = (project) => `r-${project.toLowerCase().replaceAll(".", "-")}`;

/** `{name: text}` for one R recipe. It comes from CRAN unless `head` says otherwise. */
export function rRecipe(project, { head = `cran = "${project}"`, ...shape } = {}) {
  const name = rName(project);
  const text = recipe(name, { base: "RPackage", head, ...shape });
  return { [name]: text.replace("build_systems.generic", "build_systems.r") };
}

/** A recipe that clones from Bioconductor. */
export function biocRecipe(project, version, body = "") {
  const pinned = `with default_args(get_full_repo=True):\n    version("${version}", commit="${"c".repeat(40)}")`;
  return rRecipe(project, {
    head: `bioc = "${project}"`,
    versions: [],
    body: `${pinned}\n\n${body}`,
  });
}

export const R_NEIGHBOURS = {
  r: recipe("r", { base: "Package", versions: ["4.5.0", "4.1.0", "3.6.0"] }),
  ...rRecipe("bar", { versions: ["2.1-3", "1.0"] }),
  ...rRecipe("R.baz", { versions: ["1.0"] }),
};

export const startSites = () => closing(startRRepositories(scratch()));
export const mirrorSetting = ({ mirrors }) => `mirrors: ${JSON.stringify(mirrors)}\n`;

/** A repository of R recipes whose settings lead to the stand-ins. */
export async function rWorld(recipes, { env, files } = {}) {
  const sites = await startSites();
  const all = { ...R_NEIGHBOURS, ...recipes };
  const made = await world(all, {
    env,
    files: { ".github/respack.yml": mirrorSetting(sites), ...files },
  });
  /** Runs a command, and gives its JSON with the changed lines and the findings in short. */
  async function run(...words) {
    const { json, status, err } = await made.respack(...words, "--json");
    return {
      ...json,
      status,
      err,
      lines: (name) => changedLines(all[name], made.read(name)),
      reasons: json?.findings?.map(({ severity, reason }) => `${severity} ${reason}`),
    };
  }
  return { ...made, sites, cran: sites.cran, run };
}

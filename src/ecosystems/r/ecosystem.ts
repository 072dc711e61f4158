import type { PackageEcosystem } from "../../model/ecosystem.ts";
import type { Interpreter } from "../../model/interpreter.ts";
import { Range } from "../../model/range.ts";
import { rVersioning } from "../../versioning/r.ts";
import { nameBuildDependency } from "../native/names.ts";
import { nameRPackage, rRecipeName } from "./names.ts";
import { rTemplate } from "./template.ts";
import { onBioconductor, onCran, parseRProjectPage, rProjectOf, rProjectsIn } from "./upstreams.ts";

const R: Interpreter = {
  name: "r",
  title: "R",
  prefix: "r-",
  aliases: [],
  installers: [],
  // R recipes state upstream's floor even if Spack has no version that is older.
  versions: Range.between([1], [1000]),
};

/** RPackage extends R. */
const INHERITED = new Map([[R.name, ["build", "run"]]]);

export const rEcosystem: PackageEcosystem = {
  name: "r",
  versioning: rVersioning,
  interpreter: R,
  claims: (recipe) => recipe.class.baseNames.includes(rTemplate.baseClass),
  isPrebuilt: () => false,
  inherited: () => INHERITED,
  nameBuildDependency,
  packages: {
    metadataFiles: /DESCRIPTION/,
    template: rTemplate,
    recipeName: rRecipeName,
    nameProject: nameRPackage,
    upstreamOf: onCran,
    otherUpstreamsOf: (project) => [onBioconductor(project)],
    projectOf: rProjectOf,
    projectsIn: rProjectsIn,
    parseProjectPage: parseRProjectPage,
  },
};

import type { Catalog } from "../../model/release.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { projectOf } from "../../spack/upstream.ts";
import { normalizeName } from "../../support/names.ts";

/** Projects that Spack has under another name: wrappers of native tools, and prebuilt flavours. */
const EXCEPTIONS = new Map([
  ["cmake", "cmake"],
  ["ninja", "ninja"],
  ["meson", "meson"],
  ["patchelf", "patchelf"],
  ["swig", "swig"],
  ["pillow", "pil"],
  ["opencv-python", "opencv"],
  ["opencv-python-headless", "opencv"],
  ["msgpack-python", "py-msgpack"],
  ["psycopg2-binary", "py-psycopg2"],
  ["oldest-supported-numpy", "py-numpy"],
]);

/** Virtuals among the exceptions, each with a recipe that must provide it. */
const PROVIDERS = new Map([["pil", "py-pillow"]]);

/** What PythonPackage depends on for every recipe, and as which types. */
export const INHERITED = new Map([
  ["python", ["build", "run"]],
  ["py-pip", ["build"]],
  ["py-wheel", ["build"]],
]);

export interface Naming {
  /** What a new line calls the project. Undefined where no repository has it. */
  name: string | undefined;
  /** Every name under which the recipe already depends on it. */
  used: string[];
}

/** The Spack name of a PyPI project, for the lines of one recipe. */
export function nameOf(project: string, holder: Recipe | undefined, catalog: Catalog): Naming {
  const bare = project.replace(/^(python|py)-/, "");
  const conventional = [...new Set([`py-${project}`, `py-${bare}`])];
  const names = [...new Set(holder?.dependencies.map((line) => line.name))];
  const claimed = (name: string) => {
    const recipe = catalog.recipe(name);
    return recipe && projectOf(recipe);
  };
  const set = catalog.namedFor(project);
  if (set && (catalog.has(set) || catalog.isVirtual(set)))
    return { name: set, used: names.filter((name) => name === set) };
  const exception = EXCEPTIONS.get(project);
  const isIt = (name: string) => {
    if (name === exception || name === `py-${project}`) return true;
    return claimed(name) ? claimed(name) === project : conventional.includes(name);
  };
  const used = names.filter(isIt);
  if (used.length > 0) {
    // The newest habit wins where a recipe has moved from one name to another.
    const newest = holder?.releases.at(-1);
    const current = holder?.dependencies.find(
      (line) => used.includes(line.name) && newest && line.when.admits(newest),
    );
    return { name: current?.name ?? used[0], used };
  }
  const found = lookUp(project, conventional, claimed, catalog);
  const virtual = (found ? catalog.recipe(found)?.virtuals : [])?.find((item) =>
    names.includes(item),
  );
  // With `+python`, or no Python recipe of its own, the project is the bindings of a native one.
  const bindings = holder?.dependencies.some(
    ({ name, spec }) => name === project && (!found || /\+python/.test(spec.text)),
  );
  const own = virtual ?? (bindings ? project : names.find((name) => name === found));
  return own ? { name: own, used: [own] } : { name: found, used: [] };
}

function lookUp(
  project: string,
  conventional: string[],
  claimed: (name: string) => string | undefined,
  catalog: Catalog,
): string | undefined {
  const exception = EXCEPTIONS.get(project);
  if (exception && catalog.has(PROVIDERS.get(exception) ?? exception)) return exception;
  const confirmed = [...conventional, project].find((name) => claimed(name) === project);
  const named = confirmed ?? catalog.packaging(project)[0];
  if (named) return named;
  const unclaimed = (name: string) => catalog.has(name) && !claimed(name);
  if (catalog.recipe(project)?.isPython && !claimed(project)) conventional.push(project);
  return conventional.find(unclaimed);
}

/** The variant that stands for an extra. */
export function variantFor(extra: string, variants: readonly string[]): string | undefined {
  return variants.find((variant) => normalizeName(variant) === extra);
}

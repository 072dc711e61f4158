import type { Catalog } from "../../model/catalog.ts";
import type { BuildDependencyName } from "../../model/ecosystem.ts";
import type { Requirement } from "../../model/requirement.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { unique } from "../../support/collections.ts";
import { normalizeName } from "../../support/names.ts";

/** Spack's names for packages that build systems call otherwise, by their normalised name. */
const NAMES = new Map(
  Object.entries({
    cudatoolkit: "cuda",
    eigen3: "eigen",
    fftw: "fftw-api",
    fftw3: "fftw-api",
    gtest: "googletest",
    liblzma: "xz",
    libcurl: "curl",
    "libxml-2-0": "libxml2",
    nanobind: "py-nanobind",
    netcdf: "netcdf-c",
    opengl: "gl",
    pybind11: "py-pybind11",
    qt5: "qt",
    qt6: "qt-base",
    sqlite3: "sqlite",
    zlib: "zlib-api",
  }),
);

/** Libraries that need no line, as they come with the compiler, Python or a Python requirement. */
const IMPLICIT_LIBRARIES =
  /^(python.*|threads|openmp|openacc|m|dl|numpy|cython|f2py|pythran|appleframeworks)$/;

/** Packages that are programs to run during the build, and not libraries. */
const PROGRAMS = new Set(["bison", "doxygen", "flex", "git", "perl", "pkgconfig", "swig"]);

/** Spack's name for what a build file requires. */
export function nameBuildDependency(
  { kind, project }: Requirement,
  recipe: Recipe | undefined,
  catalog: Catalog,
): BuildDependencyName | undefined {
  const plain = normalizeName(project);
  if (kind === "library" && IMPLICIT_LIBRARIES.test(plain)) return undefined;
  const guess = NAMES.get(plain) ?? plain;
  const exists = (name: string) => catalog.has(name) || catalog.isVirtual(name);
  const name =
    kind === "library" ? [guess, `lib${guess}`, guess.replace(/^lib/, "")].find(exists) : guess;
  return {
    name,
    guess,
    used: recipe ? namesUsedFor(name ?? guess, recipe, catalog) : [],
    kind: kind === "library" && PROGRAMS.has(guess) ? "tool" : kind,
  };
}

/**
 * The recipe's names for a package: the name itself, a virtual that it provides, or its providers.
 */
function namesUsedFor(name: string, recipe: Recipe, catalog: Catalog): string[] {
  const provides = (provider: string, virtual: string) =>
    catalog.recipe(provider)?.virtuals.includes(virtual);
  return unique(recipe.dependencies.map((line) => line.name)).filter(
    (other) =>
      other === name ||
      (other === `py-${name}` && /^(cmake|meson)$/.test(name)) ||
      provides(other, name) ||
      provides(name, other),
  );
}

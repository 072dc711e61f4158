import { Range } from "../../model/range.ts";
import type { Catalog } from "../../model/release.ts";
import type { SpackRequirement } from "../../plan/requirements/conditions.ts";
import { normalizeName } from "../../support/names.ts";
import { parseSpecifiers, rangeOfSpecifiers } from "../../versioning/specifiers.ts";
import type { NativeBuild } from "../python/extensions.ts";
import type { NativeNeed } from "./need.ts";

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

/** What comes with the compiler or with Python, or as a Python requirement. */
const GIVEN = /^(python.*|threads|openmp|openacc|m|dl|numpy|cython|f2py|pythran|appleframeworks)$/;

/** Packages that are programs to run during the build, and not libraries. */
const PROGRAMS = new Set(["bison", "doxygen", "flex", "git", "perl", "pkgconfig", "swig"]);

/** A native need under its Spack name. `name` is undefined where Spack has no such package. */
export interface Named {
  need: NativeNeed;
  name: string | undefined;
  /** The name to suggest to a person. */
  guess: string;
  requirement: SpackRequirement;
}

export function nameNative(native: NativeBuild, catalog: Catalog): Named[] {
  return native.needs.flatMap((need): Named[] => {
    const plain = normalizeName(need.name);
    if (need.kind === "package" && GIVEN.test(plain)) return [];
    const guess = NAMES.get(plain) ?? plain;
    const exists = (name: string) => catalog.has(name) || catalog.isVirtual(name);
    const name =
      need.kind === "package"
        ? [guess, `lib${guess}`, guess.replace(/^lib/, "")].find(exists)
        : guess;
    // A virtual's versions are those of an interface, not of the library that was named.
    const specifiers = parseSpecifiers(name && catalog.isVirtual(name) ? "" : need.versions);
    const requirement: SpackRequirement = {
      project: name ?? guess,
      phase: "build",
      when: { python: Range.ALL },
      range: rangeOfSpecifiers(specifiers),
      specifiers,
      extras: [],
      settings: [],
      evidence: need.evidence,
      native: need.kind === "package" && !PROGRAMS.has(guess) ? "library" : "program",
    };
    return [{ need, name, guess, requirement }];
  });
}

/** The needs that can become lines: certain, and named. */
export function isWritable(named: Named): named is Named & { name: string } {
  return named.need.certain && named.name !== undefined;
}

import { buildRequirement, type Requirement } from "../../model/requirement.ts";

const LANGUAGES = [
  ["c", /\.c$/],
  ["cxx", /\.(cc|cpp)$/],
  ["fortran", /\.(f|f90|f95)$/],
] as const;

/** The compilers that `R CMD INSTALL` needs for the files under `src/`. */
export function compilersFor(paths: readonly string[]): Requirement[] {
  const sources = paths.filter((path) => path.startsWith("src/")).sort();
  // R itself compiles only the top directory. A package's own rules can reach the others.
  const hasRules = sources.some((path) => /^src\/(Makevars|Makefile)(\.in)?$/.test(path));
  const compiled = sources.filter((path) => hasRules || path.lastIndexOf("/") === "src".length);
  const [c, cxx, fortran] = LANGUAGES.map(([, ending]) =>
    compiled.find((path) => ending.test(path)),
  );
  // R links Fortran with the C compiler, and a configure script runs its tests with that too.
  const configure = cxx && paths.includes("configure") ? "configure" : undefined;
  const reasons = [c ?? configure ?? (cxx ? undefined : fortran), cxx, fortran];
  return LANGUAGES.flatMap(([project], i) => {
    const file = reasons[i];
    return file
      ? buildRequirement({ kind: "language", project, evidence: { file, text: file } })
      : [];
  });
}

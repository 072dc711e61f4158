import { posix } from "node:path";
import type { SourceFiles } from "../../model/evidence.ts";
import type { Manifest, ManifestReader } from "../../model/manifest.ts";
import { compilersFor } from "./compilers.ts";
import { MAX_DESCRIPTION_BYTES, parseDescription } from "./description.ts";
import { metadataOfDescription } from "./metadata.ts";

/** The scripts that the safety net compares. */
const SCRIPTS = /^(configure(\.ac|\.in)?|src\/(Makevars|Makefile)(\.in)?)$/;

const below = (directory: string, path: string) =>
  directory === "."
    ? path
    : path.startsWith(`${directory}/`)
      ? path.slice(directory.length + 1)
      : "";

/** Reads an R package: its DESCRIPTION, and the languages of the files under `src/`. */
export const descriptionReader = {
  baseClass: "RPackage",
  directoryAttribute: "build_directory",
  mainFiles: ["DESCRIPTION"],
  needs: (path, size, directory) =>
    below(directory, path) === "DESCRIPTION" && size <= MAX_DESCRIPTION_BYTES,
  mayNeed: (path, directory) => (SCRIPTS.test(below(directory, path)) ? "scripts" : undefined),
  read(files, directory, paths): Manifest | undefined {
    const source = files.get(posix.join(directory, "DESCRIPTION"));
    if (source === undefined) return undefined;
    const own = [...(paths ?? [])].map((path) => below(directory, path));
    return {
      metadata: metadataOfDescription(parseDescription(source)),
      // Without a list of the files, no compiler may count as dropped.
      build: { systems: paths ? ["R"] : [], requirements: compilersFor(own) },
      scripts: { directory, missing: [], ...scriptsIn(files, directory, own) },
    };
  },
} satisfies ManifestReader;

function scriptsIn(files: SourceFiles, directory: string, paths: readonly string[]) {
  const all = paths.filter((path) => SCRIPTS.test(path));
  // A generated configure script repeats its source among much that is irrelevant.
  const isGenerated = all.some((path) => path.startsWith("configure."));
  const scripts = new Map<string, string>();
  const unread: string[] = [];
  for (const path of all.filter((path) => path !== "configure" || !isGenerated)) {
    const text = files.get(posix.join(directory, path));
    if (text === undefined) unread.push(path);
    else scripts.set(path, text.replace(/^[ \t]*(#|dnl\b).*/gm, ""));
  }
  return { files: scripts, unread };
}

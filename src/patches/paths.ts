import { posix } from "node:path";
import { groupBy, isDefined, unique } from "../support/collections.ts";
import type { Side } from "./header.ts";
import { oldLines } from "./hunk.ts";
import { Lines } from "./lines.ts";
import { strip } from "./names.ts";
import type { Patch, Section } from "./parse.ts";

/**
 * Bytes by path from the top of the source. It holds each file that `pathsOf` names, if it exists,
 * and the files elsewhere with the same base name, so that one that has moved can be found.
 */
export type Tree = ReadonlyMap<string, string>;

export interface Placing {
  level: number;
  workingDir: string;
  reverse: boolean;
}

/** A name in a header, less its level, and the path that it means unless it leaves the tree. */
export interface Name {
  name: string;
  path: string | undefined;
}

const MAX_LEVEL = 12;

/** The paths that a patch may read or write. Those that leave the tree are left out. */
export function pathsOf(patch: Patch, placing: Placing): string[] {
  return unique(patch.sections.flatMap((section) => pathsIn(section, placing)));
}

export function pathsIn(section: Section, placing: Placing): string[] {
  const paths = namesOf(section, placing).map((name) => name.path);
  return unique(paths.filter(isDefined));
}

/** The working directory from the top, ending in a slash unless empty. Nothing if it is outside. */
export function directoryOf({ workingDir }: Placing): string | undefined {
  const path = posix.normalize(`${workingDir || "."}/`);
  if (path.startsWith("/") || path.startsWith("../")) return undefined;
  return path === "./" ? "" : path;
}

export function sidesOf(section: Section, { reverse }: Placing): { before: Side; after: Side } {
  return reverse
    ? { before: section.new, after: section.old }
    : { before: section.old, after: section.new };
}

export function nameOf(written: readonly string[], placing: Placing): Name | undefined {
  const name = written.map((each) => strip(each, placing.level)).findLast(isDefined);
  if (name === undefined) return undefined;
  const directory = directoryOf(placing);
  const leaves = directory === undefined || name.startsWith("/") || name.split("/").includes("..");
  return { name, path: leaves ? undefined : posix.normalize(directory + name) };
}

/** The old name and the new; an `Index:` line counts only where there is neither. */
export function namesOf(section: Section, placing: Placing): Name[] {
  const names = [section.old, section.new].map((side) => nameOf(side.names, placing));
  return (names.some(isDefined) ? names : [nameOf(section.index, placing)]).filter(isDefined);
}

/**
 * GNU's choice between two names: the one with fewer directories, else the shorter, else the first.
 * It chooses neither where the second has fewer directories and is longer.
 */
export function choose(names: readonly Name[]): string | undefined {
  const [first, second] = names;
  if (!first || !second) return first?.path;
  const deeper = depthOf(second.name) - depthOf(first.name);
  const longer = second.name.length - first.name.length;
  if (deeper > 0) return first.path;
  if (deeper < 0) return longer > 0 ? undefined : second.path;
  if (longer === 0) return first.path ?? second.path;
  return longer > 0 ? first.path : second.path;
}

function depthOf(name: string): number {
  return name.split(/\/+/).filter(Boolean).length;
}

/**
 * Where a new patch finds its files, in a tree of all files with their base names. Level 1 is
 * preferred, and a working directory is given only if it is needed and no other would do.
 */
export function findPlacing(patch: Patch, tree: Tree): Placing | undefined {
  if (patch.unsupported) return undefined;
  const levels = unique([1, ...Array(MAX_LEVEL + 1).keys()]);
  const placings = levels.map((level) => ({ level, workingDir: ".", reverse: false }));
  const atTop = placings.filter((placing) => findsFiles(patch, placing, tree));
  const fitting = atTop.find((placing) => findsLines(patch, placing, tree));
  if (fitting) return fitting;
  const namesakes = groupBy(tree.keys(), (path) => posix.basename(path));
  for (const top of placings) {
    const paths = readers(patch, top)[0]?.paths ?? [];
    const directories = paths.flatMap((path) =>
      (namesakes.get(posix.basename(path)) ?? [])
        .filter((other) => other.endsWith(`/${path}`))
        .map((other) => other.slice(0, -path.length - 1)),
    );
    const found = unique(directories)
      .map((workingDir) => ({ ...top, workingDir }))
      .filter((placing) => findsFiles(patch, placing, tree));
    const fits = found.filter((placing) => findsLines(patch, placing, tree));
    if (fits.length === 1) return fits[0];
    // A deeper level keeps less of each name, so there a name alone proves nothing.
    if (found.length === 1 && atTop.length === 0 && top.level <= 1) return found[0];
    if (fits.length > 1) break;
  }
  return atTop[0];
}

/** The sections that need a file which the patch has not named before. */
function readers(patch: Patch, placing: Placing): { section: Section; paths: string[] }[] {
  const seen = new Set<string>();
  return patch.sections.flatMap((section) => {
    const paths = pathsIn(section, placing);
    const known = paths.some((path) => seen.has(path));
    for (const path of paths) seen.add(path);
    return known || section.old.state !== "present" ? [] : [{ section, paths }];
  });
}

function findsFiles(patch: Patch, placing: Placing, tree: Tree): boolean {
  return (
    patch.sections.every((section) => pathsIn(section, placing).length > 0) &&
    readers(patch, placing).every(({ paths }) => paths.some((path) => tree.has(path)))
  );
}

function findsLines(patch: Patch, placing: Placing, tree: Tree): boolean {
  return readers(patch, placing).every(({ section, paths }) =>
    paths.some((path) => {
      const lines = new Lines(tree.get(path) ?? "");
      return section.hunks.map(oldLines).every((run) => !run.length || lines.find(run).length > 0);
    }),
  );
}

import { posix } from "node:path";
import { groupBy, isDefined, unique } from "../support/collections.ts";
import { stripLevel } from "./file-names.ts";
import type { HeaderSide } from "./header.ts";
import { oldLines } from "./hunk.ts";
import { LineIndex } from "./line-index.ts";
import type { FileDiff, ParsedPatch } from "./parse.ts";

/**
 * Bytes by path from the top of the source. It holds each file that `pathsOf` names, if it exists,
 * and the files elsewhere with the same base name, so that one that has moved can be found.
 */
export type FileTree = ReadonlyMap<string, string>;

export interface PatchOptions {
  level: number;
  workingDir: string;
  reverse: boolean;
}

/** A name in a header, less its level, and the path that it means unless it leaves the tree. */
export interface StrippedName {
  name: string;
  path: string | undefined;
}

const MAX_LEVEL = 12;

/** The paths that a patch may read or write. Those that leave the tree are left out. */
export function pathsOfPatch(patch: ParsedPatch, options: PatchOptions): string[] {
  return unique(patch.diffs.flatMap((diff) => pathsOfDiff(diff, options)));
}

export function pathsOfDiff(diff: FileDiff, options: PatchOptions): string[] {
  const paths = strippedNames(diff, options).map((name) => name.path);
  return unique(paths.filter(isDefined));
}

/** The working directory from the top, ending in a slash unless empty. Nothing if it is outside. */
export function workingDirOf({ workingDir }: PatchOptions): string | undefined {
  const path = posix.normalize(`${workingDir || "."}/`);
  if (path.startsWith("/") || path.startsWith("../")) return undefined;
  return path === "./" ? "" : path;
}

export function sidesOfDiff(
  diff: FileDiff,
  { reverse }: PatchOptions,
): { before: HeaderSide; after: HeaderSide } {
  return reverse ? { before: diff.new, after: diff.old } : { before: diff.old, after: diff.new };
}

export function strippedName(
  written: readonly string[],
  options: PatchOptions,
): StrippedName | undefined {
  const name = written.map((each) => stripLevel(each, options.level)).findLast(isDefined);
  if (name === undefined) return undefined;
  const directory = workingDirOf(options);
  const leaves = directory === undefined || name.startsWith("/") || name.split("/").includes("..");
  return { name, path: leaves ? undefined : posix.normalize(directory + name) };
}

/** The old name and the new; an `Index:` line counts only where there is neither. */
export function strippedNames(diff: FileDiff, options: PatchOptions): StrippedName[] {
  const names = [diff.old, diff.new].map((side) => strippedName(side.names, options));
  return (names.some(isDefined) ? names : [strippedName(diff.index, options)]).filter(isDefined);
}

/**
 * GNU's choice between two names: the one with fewer directories, else the shorter, else the first.
 * It chooses neither where the second has fewer directories and is longer.
 */
export function chooseFileName(names: readonly StrippedName[]): string | undefined {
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
export function findPatchOptions(patch: ParsedPatch, tree: FileTree): PatchOptions | undefined {
  if (patch.unsupported) return undefined;
  const levels = unique([1, ...Array(MAX_LEVEL + 1).keys()]);
  const candidates = levels.map((level) => ({ level, workingDir: ".", reverse: false }));
  const atTop = candidates.filter((options) => findsFiles(patch, options, tree));
  const fitting = atTop.find((options) => findsLines(patch, options, tree));
  if (fitting) return fitting;
  const sameName = groupBy(tree.keys(), (path) => posix.basename(path));
  for (const top of candidates) {
    const paths = diffsNeedingFiles(patch, top)[0]?.paths ?? [];
    const directories = paths.flatMap((path) =>
      (sameName.get(posix.basename(path)) ?? [])
        .filter((other) => other.endsWith(`/${path}`))
        .map((other) => other.slice(0, -path.length - 1)),
    );
    const found = unique(directories)
      .map((workingDir) => ({ ...top, workingDir }))
      .filter((options) => findsFiles(patch, options, tree));
    const fits = found.filter((options) => findsLines(patch, options, tree));
    if (fits.length === 1) return fits[0];
    // A deeper level keeps less of each name, so there a name alone proves nothing.
    if (found.length === 1 && atTop.length === 0 && top.level <= 1) return found[0];
    if (fits.length > 1) break;
  }
  return atTop[0];
}

/** The sections that need a file which the patch has not named before. */
function diffsNeedingFiles(
  patch: ParsedPatch,
  options: PatchOptions,
): { section: FileDiff; paths: string[] }[] {
  const seen = new Set<string>();
  return patch.diffs.flatMap((diff) => {
    const paths = pathsOfDiff(diff, options);
    const known = paths.some((path) => seen.has(path));
    for (const path of paths) seen.add(path);
    return known || diff.old.state !== "present" ? [] : [{ section: diff, paths }];
  });
}

function findsFiles(patch: ParsedPatch, options: PatchOptions, tree: FileTree): boolean {
  return (
    patch.diffs.every((diff) => pathsOfDiff(diff, options).length > 0) &&
    diffsNeedingFiles(patch, options).every(({ paths }) => paths.some((path) => tree.has(path)))
  );
}

function findsLines(patch: ParsedPatch, options: PatchOptions, tree: FileTree): boolean {
  return diffsNeedingFiles(patch, options).every(({ section: diff, paths }) =>
    paths.some((path) => {
      const lines = new LineIndex(tree.get(path) ?? "");
      return diff.hunks.map(oldLines).every((run) => !run.length || lines.find(run).length > 0);
    }),
  );
}

import { posix } from "node:path";
import { groupBy, isDefined, unique } from "../support/collections.ts";
import { stripLevel } from "./file-names.ts";
import type { HeaderSide } from "./header.ts";
import { oldLines } from "./hunk.ts";
import { LineIndex } from "./line-index.ts";
import type { FileDiff, ParsedPatch } from "./parse.ts";

/**
 * File contents by path, relative to the top of the source. It has the existing files that
 * `pathsOfPatch` names, and other files with the same base names, so that a moved file can be
 * found.
 */
export type FileTree = ReadonlyMap<string, string>;

/** The `level`, `working_dir` and `reverse` arguments of Spack's `patch` directive. */
export interface PatchOptions {
  level: number;
  workingDir: string;
  reverse: boolean;
}

/** A header's file name after `-p` is applied. `path` is undefined if it is outside the tree. */
export interface StrippedName {
  name: string;
  path: string | undefined;
}

const MAX_LEVEL = 12;

/** The paths that a patch may read or write, except those outside the tree. */
export function pathsOfPatch(patch: ParsedPatch, options: PatchOptions): string[] {
  return unique(patch.diffs.flatMap((diff) => pathsOfDiff(diff, options)));
}

export function pathsOfDiff(diff: FileDiff, options: PatchOptions): string[] {
  const paths = strippedNames(diff, options).map((name) => name.path);
  return unique(paths.filter(isDefined));
}

/** The working directory as a path prefix, such as "" or "src/". Undefined if outside the tree. */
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
  const name = written.map((full) => stripLevel(full, options.level)).findLast(isDefined);
  if (name === undefined) return undefined;
  const directory = workingDirOf(options);
  const leaves = directory === undefined || name.startsWith("/") || name.split("/").includes("..");
  return { name, path: leaves ? undefined : posix.normalize(directory + name) };
}

/** A diff's old and new names. An `Index:` line is used only if there is neither. */
export function strippedNames(diff: FileDiff, options: PatchOptions): StrippedName[] {
  const names = [diff.old, diff.new].map((side) => strippedName(side.names, options));
  return (names.some(isDefined) ? names : [strippedName(diff.index, options)]).filter(isDefined);
}

/**
 * Chooses between two names as GNU patch does: the one with fewer directories, else the shorter,
 * else the first. It chooses neither if the second has fewer directories but is longer.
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
 * Finds the level and working directory for a new patch. `tree` must have every file with one of
 * the patch's base names. Level 1 is preferred. A working directory is returned only if one is
 * needed and exactly one fits.
 */
export function findPatchOptions(patch: ParsedPatch, tree: FileTree): PatchOptions | undefined {
  if (patch.unsupported) return undefined;
  const levels = unique([1, ...Array(MAX_LEVEL + 1).keys()]);
  const candidates = levels.map((level) => ({ level, workingDir: ".", reverse: false }));
  const atTop = candidates.filter((options) => findsFiles(patch, options, tree));
  const fitting = atTop.find((options) => findsLines(patch, options, tree));
  if (fitting) return fitting;
  const pathsByName = groupBy(tree.keys(), (path) => posix.basename(path));
  for (const top of candidates) {
    const found = possibleWorkingDirs(patch, top, pathsByName)
      .map((workingDir) => ({ ...top, workingDir }))
      .filter((options) => findsFiles(patch, options, tree));
    const fits = found.filter((options) => findsLines(patch, options, tree));
    if (fits.length === 1) return fits[0];
    // A higher level keeps less of each name, so there the lines must match too.
    if (found.length === 1 && atTop.length === 0 && top.level <= 1) return found[0];
    if (fits.length > 1) break;
  }
  return atTop[0];
}

/** The directories from which the first file that a patch needs can be found. */
function possibleWorkingDirs(
  patch: ParsedPatch,
  options: PatchOptions,
  pathsByName: ReadonlyMap<string, readonly string[]>,
): string[] {
  const paths = diffsNeedingFiles(patch, options)[0]?.paths ?? [];
  const directories = paths.flatMap((path) =>
    (pathsByName.get(posix.basename(path)) ?? [])
      .filter((fullPath) => fullPath.endsWith(`/${path}`))
      .map((fullPath) => fullPath.slice(0, -path.length - 1)),
  );
  return unique(directories);
}

/** The diffs that need an existing file which no earlier diff of the patch names. */
function diffsNeedingFiles(
  patch: ParsedPatch,
  options: PatchOptions,
): { diff: FileDiff; paths: string[] }[] {
  const seen = new Set<string>();
  return patch.diffs.flatMap((diff) => {
    const paths = pathsOfDiff(diff, options);
    const known = paths.some((path) => seen.has(path));
    for (const path of paths) seen.add(path);
    return known || diff.old.state !== "present" ? [] : [{ diff, paths }];
  });
}

function findsFiles(patch: ParsedPatch, options: PatchOptions, tree: FileTree): boolean {
  return (
    patch.diffs.every((diff) => pathsOfDiff(diff, options).length > 0) &&
    diffsNeedingFiles(patch, options).every(({ paths }) => paths.some((path) => tree.has(path)))
  );
}

function findsLines(patch: ParsedPatch, options: PatchOptions, tree: FileTree): boolean {
  return diffsNeedingFiles(patch, options).every(({ diff, paths }) =>
    paths.some((path) => {
      const lines = new LineIndex(tree.get(path) ?? "");
      return diff.hunks.map(oldLines).every((run) => !run.length || lines.find(run).length > 0);
    }),
  );
}

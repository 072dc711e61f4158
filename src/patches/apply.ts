import { posix } from "node:path";
import { type Hunk, reverseHunk } from "./hunk.ts";
import { applyHunks, type PatchedFile } from "./locate.ts";
import type { FileDiff, ParsedPatch } from "./parse.ts";
import {
  chooseFileName,
  type FileTree,
  type PatchOptions,
  type StrippedName,
  sidesOfDiff,
  strippedName,
  strippedNames,
  workingDirOf,
} from "./paths.ts";

/** The result of applying one file's diff, with the path and the text that it was applied to. */
export interface DiffTrace extends PatchedFile {
  path: string;
  input: string;
}

/**
 * The tree that `patch -s -p LEVEL -d WORKING_DIR [-R]` produces, without its `.orig` backups, and
 * the highest fuzz that it uses. Undefined if it would fail or the format is not supported.
 */
export function applyPatch(
  patch: ParsedPatch,
  options: PatchOptions,
  tree: FileTree,
): { tree: FileTree; fuzz: number } | undefined {
  const run = tracePatch(patch, options, tree);
  const fuzz = run?.traces.reduce((most, trace) => Math.max(most, trace.fuzz), 0) ?? 0;
  return run && { tree: run.tree, fuzz };
}

/** Like `applyPatch`, but also returns what each diff did. */
export function tracePatch(
  patch: ParsedPatch,
  options: PatchOptions,
  tree: FileTree,
): { tree: FileTree; traces: DiffTrace[] } | undefined {
  if (patch.unsupported || workingDirOf(options) === undefined) return undefined;
  const files = new WorkingTree(tree);
  const traces: DiffTrace[] = [];
  for (const diff of patch.diffs) {
    const trace = applyDiff(diff, options, files);
    if (!trace) return undefined;
    traces.push(trace);
  }
  return { tree: files.close(), traces };
}

export function hunksToApply(diff: FileDiff, { reverse }: PatchOptions): Hunk[] {
  return reverse ? diff.hunks.map(reverseHunk) : diff.hunks;
}

function applyDiff(
  diff: FileDiff,
  options: PatchOptions,
  files: WorkingTree,
): DiffTrace | undefined {
  const { before, after } = sidesOfDiff(diff, options);
  const paths = resolvePaths(diff, options, files);
  if (!paths) return undefined;
  const { path, target, exists } = paths;

  if (!diff.git) files.flush();
  else files.claim(target);
  const input = exists ? files.read(path) : "";
  const patched = applyHunks(input, hunksToApply(diff, options));
  if (!patched) return undefined;
  if (before.state === "absent" && input && patched.starts.includes(0)) return undefined;
  if (after.state === "absent") {
    if (patched.text) return undefined;
    files.remove(target);
  } else if (diff.hunks.length || diff.transfer || (after.mode && after.mode !== before.mode)) {
    if (diff.git && before.state !== "absent") files.writeLater(target, patched.text);
    else files.write(target, patched.text);
    if (diff.transfer === "rename") files.remove(path);
  }
  return { ...patched, path, input };
}

/** The file that a diff reads and the file that it writes. Undefined if GNU patch would refuse. */
function resolvePaths(
  diff: FileDiff,
  options: PatchOptions,
  files: WorkingTree,
): { path: string; target: string; exists: boolean } | undefined {
  const { before, after } = sidesOfDiff(diff, options);
  const names = strippedNames(diff, options);
  const existing = chooseFileName(
    names.filter(({ path }) => path !== undefined && files.has(path)),
  );
  if (looksReversed(before.state, after.state, existing && files.read(existing))) return undefined;
  const path =
    existing ?? (before.state === "present" ? undefined : chooseNewFileName(names, files));
  const target = diff.transfer ? strippedName(after.names, options)?.path : path;
  if (path === undefined || target === undefined || files.isBlocked(target)) return undefined;
  if (diff.transfer && strippedName(before.names, options)?.path === undefined) return undefined;
  return { path, target, exists: existing !== undefined };
}

/**
 * Whether the diff would create a file that exists, or delete or empty one that is already missing
 * or empty. GNU patch takes that for a reversed patch.
 */
function looksReversed(before: string, after: string, text: string | undefined): boolean {
  if (text) return before === "absent";
  const [now, then] = text === undefined ? ["absent", "empty"] : ["empty", "absent"];
  return after !== "present" && !(before === now && after === then);
}

/** Chooses the name of a new file, preferring one that needs the fewest new directories. */
function chooseNewFileName(names: readonly StrippedName[], files: WorkingTree): string | undefined {
  const costs = names.map(({ path }) => (path ? files.missingDirectories(path) : Infinity));
  return chooseFileName(names.filter((_, index) => costs[index] === Math.min(...costs)));
}

/**
 * The files as GNU patch sees them during a run. Each diff in a git commit is against the files
 * before that commit, so GNU patch delays its output until the same file is patched again. It
 * deletes files at the very end.
 */
class WorkingTree {
  private readonly files: Map<string, string>;
  private readonly directories = new Set<string>();
  private readonly toDelete = new Set<string>();
  private readonly claimed = new Set<string>();
  private queue: [string, string][] = [];

  constructor(tree: FileTree) {
    this.files = new Map();
    for (const [path, text] of tree) this.write(path, text);
  }

  has(path: string): boolean {
    return this.files.has(path) && !this.toDelete.has(path);
  }

  read(path: string): string {
    return this.files.get(path) ?? "";
  }

  /** Whether no file can be written at a path, because it is a directory or is below a file. */
  isBlocked(path: string): boolean {
    const isDirectory = path.endsWith("/") || path === "." || this.directories.has(path);
    return isDirectory || parentsOf(path).some((parent) => this.files.has(parent));
  }

  missingDirectories(path: string): number {
    return parentsOf(path).filter((parent) => !this.directories.has(parent)).length;
  }

  write(path: string, text: string): void {
    if (!this.files.has(path)) for (const parent of parentsOf(path)) this.directories.add(parent);
    this.files.set(path, text);
    this.toDelete.delete(path);
    this.claimed.delete(path);
  }

  writeLater(path: string, text: string): void {
    this.queue.push([path, text]);
  }

  remove(path: string): void {
    if (this.files.has(path)) this.toDelete.add(path);
  }

  /**
   * Notes that a git diff patches a file. The second diff for a file flushes the delayed output.
   */
  claim(path: string): void {
    if (!this.has(path)) return;
    if (this.claimed.has(path)) this.flush();
    this.claimed.add(path);
  }

  flush(): void {
    for (const [path, text] of this.queue) this.write(path, text);
    this.queue = [];
  }

  close(): FileTree {
    this.flush();
    for (const path of this.toDelete) this.files.delete(path);
    return this.files;
  }
}

function parentsOf(path: string): string[] {
  const parents: string[] = [];
  for (let at = posix.dirname(path); at !== "." && at !== "/"; at = posix.dirname(at)) {
    parents.push(at);
  }
  return parents;
}

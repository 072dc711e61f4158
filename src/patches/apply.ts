import { posix } from "node:path";
import { type Hunk, reversed } from "./hunk.ts";
import { type Patched, patchFile } from "./locate.ts";
import type { Patch, Section } from "./parse.ts";
import {
  choose,
  directoryOf,
  type Name,
  nameOf,
  namesOf,
  type Placing,
  sidesOf,
  type Tree,
} from "./paths.ts";

/** What one section did. */
export interface Trace extends Patched {
  path: string;
  input: string;
}

/**
 * What `patch -s -p LEVEL -d WORKING_DIR [-R]` makes of a tree, less its `.orig` backups, and the
 * most fuzz that it used. Gives nothing where it would fail, or the form is not supported.
 */
export function applyPatch(
  patch: Patch,
  placing: Placing,
  tree: Tree,
): { tree: Tree; fuzz: number } | undefined {
  const run = tracePatch(patch, placing, tree);
  const fuzz = run?.traces.reduce((most, trace) => Math.max(most, trace.fuzz), 0) ?? 0;
  return run && { tree: run.tree, fuzz };
}

export function tracePatch(
  patch: Patch,
  placing: Placing,
  tree: Tree,
): { tree: Tree; traces: Trace[] } | undefined {
  if (patch.unsupported || directoryOf(placing) === undefined) return undefined;
  const disk = new Disk(tree);
  const traces: Trace[] = [];
  for (const section of patch.sections) {
    const trace = applySection(section, placing, disk);
    if (!trace) return undefined;
    traces.push(trace);
  }
  return { tree: disk.close(), traces };
}

export function hunksOf(section: Section, { reverse }: Placing): Hunk[] {
  return reverse ? section.hunks.map(reversed) : section.hunks;
}

function applySection(section: Section, placing: Placing, disk: Disk): Trace | undefined {
  const { before, after } = sidesOf(section, placing);
  const names = namesOf(section, placing);
  const existing = choose(names.filter(({ path }) => path !== undefined && disk.has(path)));
  if (looksReversed(before.state, after.state, existing && disk.read(existing))) return undefined;
  const path = existing ?? (before.state === "present" ? undefined : chooseNew(names, disk));
  const target = section.transfer ? nameOf(after.names, placing)?.path : path;
  if (path === undefined || target === undefined || disk.isBlocked(target)) return undefined;
  if (section.transfer && nameOf(before.names, placing)?.path === undefined) return undefined;

  if (!section.git) disk.flush();
  else disk.claim(target);
  const input = existing === undefined ? "" : disk.read(path);
  const patched = patchFile(input, hunksOf(section, placing));
  if (!patched) return undefined;
  if (before.state === "absent" && input && patched.starts.includes(0)) return undefined;
  if (after.state === "absent") {
    if (patched.text) return undefined;
    disk.remove(target);
  } else if (
    section.hunks.length ||
    section.transfer ||
    (after.mode && after.mode !== before.mode)
  ) {
    if (section.git && before.state !== "absent") disk.writeLater(target, patched.text);
    else disk.write(target, patched.text);
    if (section.transfer === "rename") disk.remove(path);
  }
  return { ...patched, path, input };
}

/** Whether it would create a file that exists, or delete or empty one that is missing or empty. */
function looksReversed(before: string, after: string, text: string | undefined): boolean {
  if (text) return before === "absent";
  const [now, then] = text === undefined ? ["absent", "empty"] : ["empty", "absent"];
  return after !== "present" && !(before === now && after === then);
}

/** Of the names for a new file, those that need the fewest new directories come first. */
function chooseNew(names: readonly Name[], disk: Disk): string | undefined {
  const costs = names.map(({ path }) => (path ? disk.missingDirectories(path) : Infinity));
  return choose(names.filter((_, index) => costs[index] === Math.min(...costs)));
}

/**
 * Files as GNU patch sees them during a run. Each diff of a git commit is against the files before
 * that commit, so it holds their output back until a file comes up again. It deletes files last.
 */
class Disk {
  private readonly files: Map<string, string>;
  private readonly directories = new Set<string>();
  private readonly doomed = new Set<string>();
  private readonly claimed = new Set<string>();
  private queue: [string, string][] = [];

  constructor(tree: Tree) {
    this.files = new Map();
    for (const [path, text] of tree) this.write(path, text);
  }

  has(path: string): boolean {
    return this.files.has(path) && !this.doomed.has(path);
  }

  read(path: string): string {
    return this.files.get(path) ?? "";
  }

  /** Whether a directory has its name, or a file has that of a directory above it. */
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
    this.doomed.delete(path);
    this.claimed.delete(path);
  }

  writeLater(path: string, text: string): void {
    this.queue.push([path, text]);
  }

  remove(path: string): void {
    if (this.files.has(path)) this.doomed.add(path);
  }

  claim(path: string): void {
    if (!this.has(path)) return;
    if (this.claimed.has(path)) this.flush();
    this.claimed.add(path);
  }

  flush(): void {
    for (const [path, text] of this.queue) this.write(path, text);
    this.queue = [];
  }

  close(): Tree {
    this.flush();
    for (const path of this.doomed) this.files.delete(path);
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

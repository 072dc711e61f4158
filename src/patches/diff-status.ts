import { posix } from "node:path";
import { type DiffTrace, hunksToApply } from "./apply.ts";
import { findFileStatus } from "./file-status.ts";
import {
  applyHunkEdits,
  editsOfHunk,
  type HunkEdit,
  newLines,
  oldLines,
  reverseEdit,
} from "./hunk.ts";
import type { HunkConflict, HunkStatus } from "./hunk-status.ts";
import { isDistinctive, LineIndex, splitLines } from "./line-index.ts";
import type { FileDiff } from "./parse.ts";
import {
  chooseFileName,
  type FileTree,
  type PatchOptions,
  sidesOfDiff,
  strippedName,
  strippedNames,
  workingDirOf,
} from "./paths.ts";

/** New contents by path, over a tree. A file that is removed has none. */
export type FileChanges = Map<string, string | undefined>;

export interface MergeContext {
  options: PatchOptions;
  tree: FileTree;
  previous: FileTree | undefined;
  /** What each section did to the previous source. */
  traces: ReadonlyMap<FileDiff, DiffTrace>;
  /** By base name, the files that the patch does not name and that may be new. */
  newFilesByName: ReadonlyMap<string, readonly string[]>;
}

/** What is left to do of one section. */
export interface DiffStatus extends HunkStatus {
  /** Whether all of it is upstream. */
  isUpstream: boolean;
  /** The text that its pending edits apply to. */
  input: string;
  movedTo?: string;
  /** What makes it, or, once it is done, what takes it back. */
  changes: FileChanges;
}

export interface FileConflict extends HunkConflict {
  file: string;
}

const FILE_GONE = "the file is gone";
const FILE_EXISTS = "the file that it creates exists, with other content";

/** Holds one section against the tree, as earlier sections have changed it. */
export function findDiffStatus(
  diff: FileDiff,
  context: MergeContext,
  state: FileChanges,
): DiffStatus | FileConflict {
  const { options, tree } = context;
  const read = (path: string) => (state.has(path) ? state.get(path) : tree.get(path));
  const { before, after } = sidesOfDiff(diff, options);
  const trace = context.traces.get(diff);
  const names = strippedNames(diff, options).filter(({ path }) => path !== undefined);
  const existing = chooseFileName(names.filter(({ path = "" }) => read(path) !== undefined));
  const file = existing ?? trace?.path ?? chooseFileName(names) ?? names[0]?.path ?? "";
  const [from, to] = [before, after].map((side) => strippedName(side.names, options)?.path);
  if (diff.transfer && from && to) return renameOrCopyStatus(diff, from, to, context, read);

  const text = read(file);
  if (before.state === "absent" || (before.state === "empty" && !text && diff.hunks.length < 2)) {
    return creationStatus(diff, file, text, options);
  }
  if (after.state === "absent") return deletionStatus(diff, file, text, context);
  if (text === undefined) return movedFileStatus(diff, file, context, read);
  if (before.state === "empty" && text === wholeFile(diff, options).made) {
    return creationStatus(diff, file, text, options);
  }
  return modificationStatus(diff, file, text, context);
}

type ReadFile = (path: string) => string | undefined;

function modificationStatus(
  diff: FileDiff,
  file: string,
  input: string,
  context: MergeContext,
): DiffStatus | FileConflict {
  const status = findFileStatus(
    hunksToApply(diff, context.options),
    input,
    context.traces.get(diff),
  );
  if ("why" in status) return { ...status, file };
  // A tree has no modes, so a change of mode alone is never known to be done.
  const isUpstream = status.merged.length > 0 && status.pending.length === 0;
  const output = applyHunkEdits(
    splitLines(input),
    isUpstream ? status.merged.map(reverseEdit) : status.pending,
  );
  return { ...status, isUpstream, input, changes: new Map([[file, output]]) };
}

function wholeFile(diff: FileDiff, options: PatchOptions) {
  const hunks = hunksToApply(diff, options);
  return {
    met: hunks.flatMap(oldLines).join(""),
    made: hunks.flatMap(newLines).join(""),
    edits: hunks.flatMap((hunk) => editsOfHunk(hunk, 0)),
  };
}

function wholeFileStatus(
  isUpstream: boolean,
  edits: HunkEdit[],
  input: string,
  changes: FileChanges,
): DiffStatus {
  return {
    isUpstream,
    pending: isUpstream ? [] : edits,
    merged: isUpstream ? edits : [],
    how: [],
    input,
    changes,
  };
}

function creationStatus(
  diff: FileDiff,
  file: string,
  text: string | undefined,
  options: PatchOptions,
) {
  const { made, edits } = wholeFile(diff, options);
  if (text === made) return wholeFileStatus(true, edits, "", new Map([[file, undefined]]));
  if (text) return { why: FILE_EXISTS, file };
  return wholeFileStatus(false, edits, "", new Map([[file, made]]));
}

function deletionStatus(
  diff: FileDiff,
  file: string,
  text: string | undefined,
  context: MergeContext,
) {
  const { met, edits } = wholeFile(diff, context.options);
  if (text === met) return wholeFileStatus(false, edits, met, new Map([[file, undefined]]));
  if (text !== undefined) return { why: "upstream changed the file that it deletes", file };
  const sameName = context.newFilesByName.get(posix.basename(file)) ?? [];
  const moved = sameName.find((path) => resembles(met, context.tree.get(path) ?? ""));
  if (moved) return { why: `the file that it deletes seems to have moved to ${moved}`, file };
  if (context.previous && !context.traces.has(diff) && !context.previous.has(file)) {
    return { why: FILE_GONE, file };
  }
  return wholeFileStatus(true, edits, met, new Map([[file, met]]));
}

function renameOrCopyStatus(
  diff: FileDiff,
  from: string,
  to: string,
  context: MergeContext,
  read: ReadFile,
) {
  const copies = diff.transfer === "copy";
  // A copy is of the file as it was before its commit.
  const source = copies ? (context.tree.get(from) ?? read(from)) : read(from);
  const target = read(to);
  const taken = { why: FILE_EXISTS, file: to };
  const input = target ?? source;
  if (input === undefined) return { why: FILE_GONE, file: from };
  if (target !== undefined && source !== undefined && !copies) return taken;
  const file = target === undefined ? from : to;
  const status = modificationStatus(diff, file, input, context);
  if ("why" in status) return status;
  const output = status.changes.get(file);
  if (target === undefined) {
    const changes: FileChanges = new Map([[to, status.isUpstream ? input : output]]);
    return {
      ...status,
      isUpstream: false,
      changes: copies ? changes : changes.set(from, undefined),
    };
  }
  if (status.pending.length > 0) return copies ? taken : status;
  if (copies && diff.hunks.length === 0 && source !== target) return taken;
  const changes: FileChanges = new Map([[to, undefined]]);
  return { ...status, isUpstream: true, changes: copies ? changes : changes.set(from, output) };
}

/** Looks for a file that is gone among its namesakes. */
function movedFileStatus(
  diff: FileDiff,
  file: string,
  context: MergeContext,
  read: ReadFile,
): DiffStatus | FileConflict {
  const sameName = context.newFilesByName.get(posix.basename(file)) ?? [];
  const old = context.traces.get(diff)?.input ?? context.previous?.get(file);
  const parent = (path: string) => posix.basename(posix.dirname(path));
  const related = sameName.filter((path) =>
    old === undefined
      ? sameName.length === 1 || parent(path) === parent(file)
      : resembles(old, read(path) ?? ""),
  );
  const tries = (diff.hunks.length > 0 ? related : []).map((path) => ({
    path,
    step: modificationStatus(diff, path, read(path) ?? "", context),
  }));
  const [fit, other] = tries.filter(({ step: status }) => !("why" in status));
  if (!fit)
    return old !== undefined && tries.length === 1 && tries[0]
      ? tries[0].step
      : { why: FILE_GONE, file };
  if (other) return { why: `${FILE_GONE}, and both ${fit.path} and ${other.path} fit`, file };
  if ("why" in fit.step || fit.step.isUpstream) return fit.step;
  if (old === undefined && fit.step.how.length > 0) return { why: FILE_GONE, file };
  if (!fit.path.startsWith(workingDirOf(context.options) ?? "")) {
    return { why: `the file has moved to ${fit.path}, outside its working_dir`, file };
  }
  return { ...fit.step, movedTo: fit.path, how: [...fit.step.how, "moved"] };
}

/** Whether more than half of a file's telling lines are in another. */
function resembles(old: string, text: string): boolean {
  const file = new LineIndex(text);
  const distinctive = splitLines(old).filter(isDistinctive);
  return 2 * distinctive.filter((line) => file.count(line) > 0).length > distinctive.length;
}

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

/** New file contents by path, as an overlay on a tree. Undefined means that the file is deleted. */
export type FileChanges = Map<string, string | undefined>;

export interface MergeContext {
  options: PatchOptions;
  tree: FileTree;
  previous: FileTree | undefined;
  /** What each diff did to the previous release. Empty if the patch did not apply to it. */
  traces: ReadonlyMap<FileDiff, DiffTrace>;
  /** The files that the patch does not name and that may be new in this release, by base name. */
  newFilesByName: ReadonlyMap<string, readonly string[]>;
}

/** How much of one file's diff is still needed. */
export interface DiffStatus extends HunkStatus {
  /** Whether the whole diff is upstream. */
  isUpstream: boolean;
  /** The text that its pending edits apply to. */
  input: string;
  movedTo?: string;
  /** The changes that apply the diff or, if it is upstream, the changes that revert it. */
  changes: FileChanges;
}

export interface FileConflict extends HunkConflict {
  file: string;
}

const FILE_GONE = "the file is gone";
const FILE_EXISTS = "the file that it creates exists, with other content";

/** Tests one diff against the tree. `state` has the changes that earlier diffs made. */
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
  if (before.state === "empty" && text === wholeFile(diff, options).newText) {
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
  // A tree has no file modes, so a diff that only changes a mode never counts as upstream.
  const isUpstream = status.merged.length > 0 && status.pending.length === 0;
  const output = applyHunkEdits(
    splitLines(input),
    isUpstream ? status.merged.map(reverseEdit) : status.pending,
  );
  return { ...status, isUpstream, input, changes: new Map([[file, output]]) };
}

/** The file's content before and after a diff that covers all of it. */
function wholeFile(diff: FileDiff, options: PatchOptions) {
  const hunks = hunksToApply(diff, options);
  return {
    oldText: hunks.flatMap(oldLines).join(""),
    newText: hunks.flatMap(newLines).join(""),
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
  const { newText, edits } = wholeFile(diff, options);
  if (text === newText) return wholeFileStatus(true, edits, "", new Map([[file, undefined]]));
  if (text) return { why: FILE_EXISTS, file };
  return wholeFileStatus(false, edits, "", new Map([[file, newText]]));
}

function deletionStatus(
  diff: FileDiff,
  file: string,
  text: string | undefined,
  context: MergeContext,
) {
  const { oldText, edits } = wholeFile(diff, context.options);
  if (text === oldText) return wholeFileStatus(false, edits, oldText, new Map([[file, undefined]]));
  if (text !== undefined) return { why: "upstream changed the file that it deletes", file };
  const sameName = context.newFilesByName.get(posix.basename(file)) ?? [];
  const moved = sameName.find((path) => resembles(oldText, context.tree.get(path) ?? ""));
  if (moved) return { why: `the file that it deletes seems to have moved to ${moved}`, file };
  if (context.previous && !context.traces.has(diff) && !context.previous.has(file)) {
    return { why: FILE_GONE, file };
  }
  return wholeFileStatus(true, edits, oldText, new Map([[file, oldText]]));
}

function renameOrCopyStatus(
  diff: FileDiff,
  from: string,
  to: string,
  context: MergeContext,
  read: ReadFile,
) {
  const copies = diff.transfer === "copy";
  // git copies the file as it was before the commit.
  const source = copies ? (context.tree.get(from) ?? read(from)) : read(from);
  const target = read(to);
  const targetExists = { why: FILE_EXISTS, file: to };
  const input = target ?? source;
  if (input === undefined) return { why: FILE_GONE, file: from };
  if (target !== undefined && source !== undefined && !copies) return targetExists;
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
  if (status.pending.length > 0) return copies ? targetExists : status;
  if (copies && diff.hunks.length === 0 && source !== target) return targetExists;
  const changes: FileChanges = new Map([[to, undefined]]);
  return { ...status, isUpstream: true, changes: copies ? changes : changes.set(from, output) };
}

/** Looks for a missing file among the new files with the same base name. */
function movedFileStatus(
  diff: FileDiff,
  file: string,
  context: MergeContext,
  read: ReadFile,
): DiffStatus | FileConflict {
  const gone = { why: FILE_GONE, file };
  if (diff.hunks.length === 0) return gone;
  const oldText = context.traces.get(diff)?.input ?? context.previous?.get(file);
  const attempts = possibleNewPaths(file, oldText, context, read).map((path) => ({
    path,
    status: modificationStatus(diff, path, read(path) ?? "", context),
  }));
  const [match, secondMatch] = attempts.filter(({ status }) => !("why" in status));
  if (!match) {
    // If exactly one file resembles the old one, report the conflict in that file.
    const only = oldText !== undefined && attempts.length === 1 ? attempts[0] : undefined;
    return only?.status ?? gone;
  }
  const { path, status } = match;
  if (secondMatch)
    return { why: `${FILE_GONE}, and both ${path} and ${secondMatch.path} fit`, file };
  if ("why" in status || status.isUpstream) return status;
  // Without the old file to compare with, only an exact match is trusted.
  if (oldText === undefined && status.how.length > 0) return gone;
  if (!path.startsWith(workingDirOf(context.options) ?? "")) {
    return { why: `the file has moved to ${path}, outside its working_dir`, file };
  }
  return { ...status, movedTo: path, how: [...status.how, "moved"] };
}

/** Where a file may have moved to, going by its old content or, if that is unknown, by its path. */
function possibleNewPaths(
  file: string,
  oldText: string | undefined,
  context: MergeContext,
  read: ReadFile,
): readonly string[] {
  const paths = context.newFilesByName.get(posix.basename(file)) ?? [];
  if (oldText !== undefined) return paths.filter((path) => resembles(oldText, read(path) ?? ""));
  const parent = (path: string) => posix.basename(posix.dirname(path));
  return paths.length === 1 ? paths : paths.filter((path) => parent(path) === parent(file));
}

/** Whether `text` contains more than half of the distinctive lines of `old`. */
function resembles(old: string, text: string): boolean {
  const file = new LineIndex(text);
  const distinctive = splitLines(old).filter(isDistinctive);
  return 2 * distinctive.filter((line) => file.count(line) > 0).length > distinctive.length;
}

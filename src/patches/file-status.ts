import type { DiffTrace } from "./apply.ts";
import { findHunkByContext } from "./context-match.ts";
import { type Hunk, type HunkEdit, oldLines } from "./hunk.ts";
import {
  ADDED_NEARBY,
  AMBIGUOUS_MATCH,
  type HunkConflict,
  type HunkStatus,
} from "./hunk-status.ts";
import { LineIndex } from "./line-index.ts";
import { ThreeWayMerge } from "./merge.ts";

/**
 * Finds the status of every edit that the hunks make to one file. `trace` is the result of applying
 * them to the previous release.
 */
export function findFileStatus(
  hunks: readonly Hunk[],
  text: string,
  trace?: DiffTrace,
): HunkStatus | HunkConflict {
  const file = new LineIndex(text);
  const merge = trace && !appliedTwice(hunks, trace) ? new ThreeWayMerge(trace, file) : undefined;
  const statuses: HunkStatus[] = [];
  for (const [index, hunk] of hunks.entries()) {
    const status = merge ? mergeHunk(hunk, index, file, merge) : findHunkByContext(hunk, file);
    if ("why" in status)
      return { why: differsInLineEnds(hunk, file) ? LINE_ENDS : status.why, hunk };
    statuses.push(status);
  }
  const inOrder = (edits: HunkEdit[]) => edits.sort((a, b) => a.at - b.at);
  const pending = inOrder(statuses.flatMap((status) => status.pending));
  const merged = inOrder(statuses.flatMap((status) => status.merged));
  const overlapping = findOverlappingEdit(pending, merged);
  if (overlapping) return { why: AMBIGUOUS_MATCH, hunk: overlapping.hunk };
  return { pending, merged, how: statuses.flatMap((status) => status.how) };
}

/** Two hunks for identical blocks may both have matched the only block that is left. */
function findOverlappingEdit(
  pending: readonly HunkEdit[],
  merged: readonly HunkEdit[],
): HunkEdit | undefined {
  const spans = [
    ...pending.map((edit) => ({ ...edit, end: edit.at + edit.removed.length })),
    ...merged.map((edit) => ({ ...edit, end: edit.at + edit.added.length })),
  ].sort((a, b) => a.at - b.at);
  return spans.find((span, index) => {
    const previous = spans[index - 1];
    return previous && (span.at < previous.end || span.at === previous.at);
  });
}

const LINE_ENDS = "its line endings differ from the file's";

/** Whether the previous release already had the change, and fuzz applied it a second time. */
function appliedTwice(hunks: readonly Hunk[], { fuzz, input }: DiffTrace): boolean {
  if (fuzz === 0) return false;
  const base = new LineIndex(input);
  return hunks
    .map((hunk) => findHunkByContext(hunk, base))
    .some((status) => "merged" in status && status.merged.length > 0);
}

function mergeHunk(
  hunk: Hunk,
  index: number,
  file: LineIndex,
  merge: ThreeWayMerge,
): HunkStatus | HunkConflict {
  const status = merge.statusOf(hunk, index);
  if (!("why" in status) || status.why === ADDED_NEARBY) return status;
  // An alignment cannot follow a block that moved within its file, but a context search can.
  const found = findHunkByContext(hunk, file, merge.base);
  return "why" in found ? status : found;
}

function differsInLineEnds(hunk: Hunk, file: LineIndex): boolean {
  const converted = oldLines(hunk).map((line) =>
    line.endsWith("\r\n") ? line.replace(/\r\n$/, "\n") : line.replace(/\n$/, "\r\n"),
  );
  return file.find(converted).length > 0 && file.find(oldLines(hunk)).length === 0;
}

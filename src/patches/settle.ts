import type { Trace } from "./apply.ts";
import { findHunk } from "./context.ts";
import { AMBIGUOUS, type Clash, type Fate, NEARBY } from "./fate.ts";
import { type Edit, type Hunk, oldLines } from "./hunk.ts";
import { Lines } from "./lines.ts";
import { Merge } from "./merge.ts";

/** Finds what has become of each edit to one file. `trace` is what they did to the older one. */
export function settleFile(hunks: readonly Hunk[], text: string, trace?: Trace): Fate | Clash {
  const file = new Lines(text);
  const merge = trace && !appliedTwice(hunks, trace) ? new Merge(trace, file) : undefined;
  const fates: Fate[] = [];
  for (const [index, hunk] of hunks.entries()) {
    const fate = merge ? mergeHunk(hunk, index, file, merge) : findHunk(hunk, file);
    if ("why" in fate) return { why: differsInLineEnds(hunk, file) ? LINE_ENDS : fate.why, hunk };
    fates.push(fate);
  }
  const inOrder = (edits: Edit[]) => edits.sort((a, b) => a.at - b.at);
  const pending = inOrder(fates.flatMap((fate) => fate.pending));
  const merged = inOrder(fates.flatMap((fate) => fate.merged));
  const spans = [
    ...pending.map((edit) => ({ ...edit, end: edit.at + edit.removed.length })),
    ...merged.map((edit) => ({ ...edit, end: edit.at + edit.added.length })),
  ].sort((a, b) => a.at - b.at);
  // Two hunks for twin blocks may both have found the one that is left.
  const second = spans.find((span, index) => {
    const first = spans[index - 1];
    return first && (span.at < first.end || span.at === first.at);
  });
  if (second) return { why: AMBIGUOUS, hunk: second.hunk };
  return { pending, merged, how: fates.flatMap((fate) => fate.how) };
}

const LINE_ENDS = "its line endings differ from the file's";

/** Whether the older file had the change too, so that fuzz made it a second time. */
function appliedTwice(hunks: readonly Hunk[], { fuzz, input }: Trace): boolean {
  if (fuzz === 0) return false;
  const base = new Lines(input);
  return hunks
    .map((hunk) => findHunk(hunk, base))
    .some((fate) => "merged" in fate && fate.merged.length > 0);
}

function mergeHunk(hunk: Hunk, index: number, file: Lines, merge: Merge): Fate | Clash {
  const fate = merge.place(hunk, index);
  if (!("why" in fate) || fate.why === NEARBY) return fate;
  // An alignment cannot follow a block that has moved within its file; its context can.
  const found = findHunk(hunk, file, merge.base);
  return "why" in found ? fate : found;
}

function differsInLineEnds(hunk: Hunk, file: Lines): boolean {
  const other = oldLines(hunk).map((line) =>
    line.endsWith("\r\n") ? line.replace(/\r\n$/, "\n") : line.replace(/\n$/, "\r\n"),
  );
  return file.find(other).length > 0 && file.find(oldLines(hunk)).length === 0;
}

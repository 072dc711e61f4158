import {
  editsOfHunk,
  type Hunk,
  type HunkEdit,
  oldLines,
  reverseEdit,
  reverseHunk,
} from "./hunk.ts";
import {
  ADDED_NEARBY,
  AMBIGUOUS_MATCH,
  CONTEXT_NOT_FOUND,
  type HunkConflict,
  type HunkStatus,
  TOO_LITTLE_CONTEXT,
} from "./hunk-status.ts";
import { isDistinctive, type LineIndex } from "./line-index.ts";
import { linesToMatch, MAX_FUZZ } from "./locate.ts";

const NEARBY_LINES = 20;
const MIN_DISTINCTIVE_LINES = 2;

interface Match {
  fuzz: number;
  /** The lines that matched. `skipped` is how many lines of the hunk come before them. */
  core: string[];
  skipped: number;
  /** Where `core` starts in the file. At most the first two positions are listed. */
  positions: number[];
}

/**
 * Locates a hunk by its context alone, as either still needed or already upstream. `base` is the
 * older file that the hunk applied to. A match that `base` also had elsewhere proves nothing.
 */
export function findHunkByContext(
  hunk: Hunk,
  file: LineIndex,
  base?: LineIndex,
): HunkStatus | HunkConflict {
  const undo = reverseHunk(hunk);
  const before = bestMatch(hunk, file);
  let after = bestMatch(undo, file);
  if (after && base?.find(after.core).length) after = undefined;
  const side = before && after ? chooseSide(hunk, before, after) : undefined;
  if (side === "ambiguous") return { why: AMBIGUOUS_MATCH };
  if (side !== "neither") {
    if (before && side !== "new") return asPending(hunk, before, file, base);
    if (after) return asMerged(undo, after, file);
  }
  return { why: oldLines(hunk).length > 0 ? CONTEXT_NOT_FOUND : TOO_LITTLE_CONTEXT };
}

/** Decides which match to trust when the file matches both the old and the new side of a hunk. */
function chooseSide(
  hunk: Hunk,
  before: Match,
  after: Match,
): "old" | "new" | "neither" | "ambiguous" {
  if (overlap(before, after)) {
    // At the same position, one side is contained in the other, and the longer one is right.
    if (before.core.length === after.core.length) return "neither";
    return before.core.length > after.core.length ? "old" : "new";
  }
  // One side of a deletion or an insertion is only context, which easily matches again with fuzz.
  if (before.fuzz === 0 && after.fuzz > 0) return "old";
  if (after.fuzz === 0 && before.fuzz > 0 && !removes(hunk)) return "new";
  return "ambiguous";
}

function asPending(
  hunk: Hunk,
  match: Match,
  file: LineIndex,
  base?: LineIndex,
): HunkStatus | HunkConflict {
  if (base && base.find(match.core).length > 1) return { why: AMBIGUOUS_MATCH };
  const stated = hunk.oldFirst - 1;
  const unmoved = match.fuzz === 0 && !base && file.matchesAt(match.core, stated);
  if (match.positions.length > 1 && !unmoved) return { why: AMBIGUOUS_MATCH };
  const at = unmoved ? stated : (match.positions[0] ?? 0);
  const pending = editsOfHunk(hunk, at - match.skipped);
  const loose = pending.filter((edit) => !isEnclosed(edit, { ...match, positions: [at] }, file));
  if (match.fuzz === 0 && loose.length === 0) return { pending, merged: [], how: [] };
  const tooFewLines = match.core.filter(isDistinctive).length < MIN_DISTINCTIVE_LINES;
  // Context on one side is enough for a replacement, unless a three-way merge has rejected it.
  if (tooFewLines || loose.some((edit) => base || !edit.removed.length || !edit.added.length))
    return { why: TOO_LITTLE_CONTEXT };
  if (pending.some((edit) => addsNearbyLines(edit, file))) return { why: ADDED_NEARBY };
  return { pending, merged: [], how: ["fuzz"] };
}

function asMerged(undo: Hunk, match: Match, file: LineIndex): HunkStatus | HunkConflict {
  const stated = undo.oldFirst - 1;
  const unmoved = match.fuzz === 0 && file.matchesAt(match.core, stated);
  if (match.positions.length > 1) return { why: AMBIGUOUS_MATCH };
  if (!unmoved && match.core.filter(isDistinctive).length < MIN_DISTINCTIVE_LINES)
    return { why: TOO_LITTLE_CONTEXT };
  const undoing = editsOfHunk(undo, (match.positions[0] ?? 0) - match.skipped);
  for (const edit of undoing) {
    const addsNothingDistinctive = !edit.removed.some(isDistinctive);
    if (addsNothingDistinctive && !isEnclosed(edit, match, file))
      return { why: TOO_LITTLE_CONTEXT };
    if (addsNothingDistinctive && hasDuplicateContext(edit, match, file))
      return { why: AMBIGUOUS_MATCH };
    // Lines that the hunk deletes without a replacement may only have moved.
    if (
      addsNothingDistinctive &&
      edit.added.some(isDistinctive) &&
      file.find(edit.added).length > 0
    ) {
      return { why: CONTEXT_NOT_FOUND };
    }
    if (match.fuzz > 0 && addsNearbyLines(edit, file)) return { why: CONTEXT_NOT_FOUND };
  }
  const merged = undoing.map(reverseEdit);
  return { pending: [], merged, how: [] };
}

/** The match of a hunk's old side that needs the least fuzz. */
function bestMatch(hunk: Hunk, file: LineIndex): Match | undefined {
  for (let fuzz = 0; fuzz <= MAX_FUZZ; fuzz++) {
    const { core, skipped } = linesToMatch(hunk, fuzz);
    const positions = file.find(core);
    if (positions.length > 0) return { fuzz, core, skipped, positions };
  }
  return undefined;
}

function overlap(a: Match, b: Match): boolean {
  const [first = 0, second = 0] = [a.positions[0], b.positions[0]];
  const single = a.positions.length === 1 && b.positions.length === 1;
  return single && first < second + b.core.length && second < first + a.core.length;
}

function removes(hunk: Hunk): boolean {
  return hunk.lines.some((line) => line.sign === "-");
}

/** Whether an edit's context also occurs elsewhere, around lines that upstream may have changed. */
function hasDuplicateContext(
  { at, removed }: HunkEdit,
  { core, positions }: Match,
  file: LineIndex,
): boolean {
  const inside = at - (positions[0] ?? 0);
  const sides = [core.slice(0, inside), core.slice(inside + removed.length)];
  return sides.every((side) => side.length === 0 || file.find(side).length > 1);
}

/** Whether an edit has matched context, or an end of the file, on both sides. */
function isEnclosed({ at, removed }: HunkEdit, match: Match, file: LineIndex): boolean {
  const start = match.positions[0] ?? 0;
  const end = at + removed.length;
  return (at > start || at === 0) && (end < start + match.core.length || end === file.all.length);
}

/** Whether every distinctive line that an edit introduces is already nearby in the file. */
export function addsNearbyLines(edit: HunkEdit, file: LineIndex): boolean {
  const near = linesNear(edit, file);
  const old = new Set(edit.removed);
  const introduced = edit.added.filter((line) => isDistinctive(line) && !old.has(line));
  return introduced.length > 0 && introduced.every((line) => near.has(line));
}

export function linesNear({ at, removed, added }: HunkEdit, file: LineIndex): Set<string> {
  const reach = NEARBY_LINES + added.length;
  return new Set(file.all.slice(Math.max(0, at - reach), at + removed.length + reach));
}

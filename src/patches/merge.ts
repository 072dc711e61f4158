import { alignLines } from "./align.ts";
import type { DiffTrace } from "./apply.ts";
import { addsNearbyLines, linesNear } from "./context-match.ts";
import {
  contextSizeOf,
  editsOfHunk,
  type Hunk,
  type HunkEdit,
  oldLines,
  reverseEdit,
} from "./hunk.ts";
import {
  ADDED_NEARBY,
  AMBIGUOUS_MATCH,
  type HunkConflict,
  type HunkStatus,
  type RefreshReason,
  SAME_LINES_CHANGED,
  TOO_LITTLE_CONTEXT,
} from "./hunk-status.ts";
import { isDistinctive, LineIndex } from "./line-index.ts";
import { linesToMatch, MAX_FUZZ } from "./locate.ts";

/** How many lines on each side of an edit are used to identify its position. */
const MAX_CONTEXT = 12;

/**
 * A three-way merge of one file. `base` is the file in the previous release, `ours` is `base` with
 * the patch applied, and `theirs` is the file in the new release.
 */
export class ThreeWayMerge {
  readonly base: LineIndex;
  private readonly ours: LineIndex;
  private readonly theirs: LineIndex;
  private readonly fromBase: Int32Array;
  private readonly fromOurs: Int32Array;
  private readonly starts: readonly number[];
  /** The net number of lines that the hunks so far have added to `base`. */
  private growth = 0;

  constructor(trace: DiffTrace, theirs: LineIndex) {
    this.base = new LineIndex(trace.input);
    this.ours = new LineIndex(trace.text);
    this.theirs = theirs;
    this.fromBase = alignLines(this.base.all, theirs.all);
    this.fromOurs = alignLines(this.ours.all, theirs.all);
    this.starts = trace.starts;
  }

  /** Must be called once for each hunk, in order. */
  statusOf(hunk: Hunk, index: number): HunkStatus | HunkConflict {
    const start = this.starts[index] ?? 0;
    const status: HunkStatus = { pending: [], merged: [], how: [] };
    let conflict: HunkConflict | undefined;
    for (const edit of editsOfHunk(hunk, start)) {
      const merged = this.findMerged(edit, edit.at + this.growth);
      const pending = this.findPending(edit);
      this.growth += edit.added.length - edit.removed.length;
      if (merged && (merged.anchored || typeof pending !== "number")) {
        status.merged.push({ ...edit, at: merged.at });
      } else if (typeof pending !== "number") conflict ??= pending;
      else if (merged || this.isAddedNearby({ ...edit, at: pending }))
        conflict ??= { why: ADDED_NEARBY };
      else status.pending.push({ ...edit, at: pending });
    }
    return (
      conflict ?? {
        ...status,
        how: status.merged.length ? [] : this.refreshReasons(hunk, status.pending),
      }
    );
  }

  /** Where an edit can still be made. Upstream must have kept its lines and one on each side. */
  private findPending({ at, removed }: HunkEdit): number | HunkConflict {
    const position = (line: number) => this.positionOf(this.fromBase, line);
    const shift = position(at - 1) - (at - 1);
    const kept = (line: number) => position(line) - line === shift;
    for (let line = at - 1; line <= at + removed.length; line++) {
      if (!kept(line)) return { why: SAME_LINES_CHANGED };
    }
    let [low, high] = [at, at + removed.length];
    while (low > Math.max(0, at - MAX_CONTEXT) && kept(low - 1)) low--;
    while (high < Math.min(this.base.all.length, at + removed.length + MAX_CONTEXT) && kept(high))
      high++;
    const run = this.base.all.slice(low, high);
    const atEdge = low === 0 || high === this.base.all.length;
    if (!atEdge && !run.some(isDistinctive)) return { why: TOO_LITTLE_CONTEXT };
    // If upstream duplicated this code, or removed a duplicate of it, the alignment is a guess.
    const copiesChanged = this.theirs.candidates(run).length !== this.base.candidates(run).length;
    return copiesChanged ? { why: AMBIGUOUS_MATCH } : at + shift;
  }

  /**
   * Where upstream has already made an edit. The match is `anchored` if the lines on both sides are
   * unchanged too.
   */
  private findMerged(edit: HunkEdit, at: number): { at: number; anchored: boolean } | undefined {
    const { removed, added } = edit;
    const position = (line: number) => this.positionOf(this.fromOurs, line);
    const start = added.length > 0 ? position(at) : position(at - 1) + 1;
    if (Number.isNaN(start) || !this.theirs.matchesAt(added, start)) return undefined;
    const own = new Set([...removed, ...added]);
    // If two lines are equal, either may be the deleted one, so look past the edit's own lines.
    const isAnchoredFrom = (first: number, step: number) => {
      for (let line = first; position(line) - line === start - at; line += step) {
        if (!own.has(this.ours.all[line] ?? "")) return true;
      }
      return false;
    };
    const anchored = isAnchoredFrom(at - 1, -1) && isAnchoredFrom(at + added.length, 1);
    const [deleted, introduced] = [
      distinctiveOnlyIn(removed, added),
      distinctiveOnlyIn(added, removed),
    ];
    // Counting copies detects a line that only moved, and a duplicate that was there before.
    const { ours, theirs, base } = this;
    const survives = (line: string) => theirs.count(line) > ours.count(line);
    const moved = (line: string) => survives(line) && theirs.count(line) >= base.count(line);
    const isNew = (line: string) =>
      theirs.count(line) > base.count(line) || theirs.count(line) >= ours.count(line);
    if (introduced.length === 0 && deleted.length > 0 && deleted.every(moved)) return undefined;
    if (anchored) return { at: start, anchored };
    if (!introduced.some(isNew)) return undefined;
    const near = linesNear({ ...reverseEdit(edit), at: start }, theirs);
    const lingers = deleted.some((line) => survives(line) && near.has(line));
    // A deleted blank line or brace cannot be checked by counting, so look at the adjacent lines.
    const unproven =
      deleted.length === 0 && removed.some((line) => this.borders(line, start, added));
    return lingers || unproven ? undefined : { at: start, anchored };
  }

  private borders(line: string, start: number, run: readonly string[]): boolean {
    return this.theirs.all[start - 1] === line || this.theirs.all[start + run.length] === line;
  }

  private isAddedNearby(edit: HunkEdit): boolean {
    const grew = (line: string) => this.theirs.count(line) > this.base.count(line);
    return (
      distinctiveOnlyIn(edit.added, edit.removed).every(grew) && addsNearbyLines(edit, this.theirs)
    );
  }

  /**
   * The position of a line in `theirs`, or NaN if upstream did not keep it. The start and the end
   * of the file count as lines that are always kept.
   */
  private positionOf(positions: Int32Array, line: number): number {
    if (line === -1) return -1;
    if (line === positions.length) return this.theirs.all.length;
    const position = positions[line] ?? -1;
    return position < 0 ? Number.NaN : position;
  }

  private refreshReasons(hunk: Hunk, pending: readonly HunkEdit[]): RefreshReason[] {
    const start = (pending[0]?.at ?? 0) - contextSizeOf(hunk).leading;
    if (this.theirs.matchesAt(oldLines(hunk), start)) return [];
    const { core, skipped } = linesToMatch(hunk, MAX_FUZZ);
    return [this.theirs.matchesAt(core, start + skipped) ? "fuzz" : "three-way"];
  }
}

/** The distinctive lines that are in `lines` but not in `others`. */
function distinctiveOnlyIn(lines: readonly string[], others: readonly string[]): string[] {
  const excluded = new Set(others);
  return lines.filter((line) => isDistinctive(line) && !excluded.has(line));
}

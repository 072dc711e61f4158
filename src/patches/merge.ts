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

/** How far to look, on each side of an edit, for lines that identify its place. */
const MAX_CONTEXT = 12;

/** A three-way merge of one file: as the patch met it, as the patch left it, and as it is now. */
export class ThreeWayMerge {
  readonly base: LineIndex;
  private readonly ours: LineIndex;
  private readonly theirs: LineIndex;
  private readonly fromBase: Int32Array;
  private readonly fromOurs: Int32Array;
  private readonly starts: readonly number[];
  /** How many lines the hunks so far have added to the base. */
  private growth = 0;

  constructor(trace: DiffTrace, theirs: LineIndex) {
    this.base = new LineIndex(trace.input);
    this.ours = new LineIndex(trace.text);
    this.theirs = theirs;
    this.fromBase = alignLines(this.base.all, theirs.all);
    this.fromOurs = alignLines(this.ours.all, theirs.all);
    this.starts = trace.starts;
  }

  /** To be called for each hunk, in order. */
  statusOf(hunk: Hunk, index: number): HunkStatus | HunkConflict {
    const start = this.starts[index] ?? 0;
    const status: HunkStatus = { pending: [], merged: [], how: [] };
    let conflict: HunkConflict | undefined;
    for (const edit of editsOfHunk(hunk, start)) {
      const made = this.findMerged(edit, edit.at + this.growth);
      const open = this.findPending(edit);
      this.growth += edit.added.length - edit.removed.length;
      if (made && (made.tight || typeof open !== "number")) {
        status.merged.push({ ...edit, at: made.at });
      } else if (typeof open !== "number") conflict ??= open;
      else if (made || this.isAddedNearby({ ...edit, at: open }))
        conflict ??= { why: ADDED_NEARBY };
      else status.pending.push({ ...edit, at: open });
    }
    return (
      conflict ?? {
        ...status,
        how: status.merged.length ? [] : this.refreshReasons(hunk, status.pending),
      }
    );
  }

  /** Where an edit can be made: upstream has kept its lines, and the one on either side. */
  private findPending({ at, removed }: HunkEdit): number | HunkConflict {
    const place = (line: number) => this.positionOf(this.fromBase, line);
    const shift = place(at - 1) - (at - 1);
    const kept = (line: number) => place(line) - line === shift;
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
    // If upstream copied the place, or dropped one of its twins, the alignment is a guess.
    const twins = this.theirs.candidates(run).length !== this.base.candidates(run).length;
    return twins ? { why: AMBIGUOUS_MATCH } : at + shift;
  }

  /** Where upstream has made an edit. It is tight if the lines on either side are kept too. */
  private findMerged(edit: HunkEdit, at: number): { at: number; tight: boolean } | undefined {
    const { removed, added } = edit;
    const place = (line: number) => this.positionOf(this.fromOurs, line);
    const start = added.length > 0 ? place(at) : place(at - 1) + 1;
    if (Number.isNaN(start) || !this.theirs.matchesAt(added, start)) return undefined;
    const own = new Set([...removed, ...added]);
    // Of two equal lines either may be the one that is gone, so look past the edit's own lines.
    const holdsFrom = (first: number, step: number) => {
      for (let line = first; place(line) - line === start - at; line += step) {
        if (!own.has(this.ours.all[line] ?? "")) return true;
      }
      return false;
    };
    const tight = holdsFrom(at - 1, -1) && holdsFrom(at + added.length, 1);
    const [gone, come] = [distinctiveOnlyIn(removed, added), distinctiveOnlyIn(added, removed)];
    // Counts catch a line that only moved, and a twin that was there before.
    const { ours, theirs, base } = this;
    const survives = (line: string) => theirs.count(line) > ours.count(line);
    const moved = (line: string) => survives(line) && theirs.count(line) >= base.count(line);
    const isNew = (line: string) =>
      theirs.count(line) > base.count(line) || theirs.count(line) >= ours.count(line);
    if (come.length === 0 && gone.length > 0 && gone.every(moved)) return undefined;
    if (tight) return { at: start, tight };
    if (!come.some(isNew)) return undefined;
    const near = linesNear({ ...reverseEdit(edit), at: start }, theirs);
    const lingers = gone.some((line) => survives(line) && near.has(line));
    // A blank or a brace that it deletes leaves no count to go by.
    const unproven = gone.length === 0 && removed.some((line) => this.borders(line, start, added));
    return lingers || unproven ? undefined : { at: start, tight };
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

  /** The ends of the file count as lines, which are always kept. NaN for a line that is not. */
  private positionOf(places: Int32Array, line: number): number {
    if (line === -1) return -1;
    if (line === places.length) return this.theirs.all.length;
    const place = places[line] ?? -1;
    return place < 0 ? Number.NaN : place;
  }

  private refreshReasons(hunk: Hunk, pending: readonly HunkEdit[]): RefreshReason[] {
    const start = (pending[0]?.at ?? 0) - contextSizeOf(hunk).leading;
    if (this.theirs.matchesAt(oldLines(hunk), start)) return [];
    const { core, skipped } = linesToMatch(hunk, MAX_FUZZ);
    return [this.theirs.matchesAt(core, start + skipped) ? "fuzz" : "three-way"];
  }
}

/** The telling lines of one side of an edit that the other side lacks. */
function distinctiveOnlyIn(lines: readonly string[], others: readonly string[]): string[] {
  const excluded = new Set(others);
  return lines.filter((line) => isDistinctive(line) && !excluded.has(line));
}

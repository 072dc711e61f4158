import { AMBIGUOUS, type Clash, type Fate, NEARBY, NOT_FOUND, TOO_LITTLE } from "./fate.ts";
import { type Edit, editsOf, type Hunk, oldLines, reversed, undone } from "./hunk.ts";
import { isTelling, type Lines } from "./lines.ts";
import { fuzzed, MAX_FUZZ } from "./locate.ts";

const NEAR = 20;
const FEWEST_TELLING = 2;

interface Match {
  fuzz: number;
  /** The lines that matched, and how many of the hunk's come before them. */
  core: string[];
  skipped: number;
  /** Where the core starts: one place, or the first two. */
  places: number[];
}

/**
 * Places a hunk by its context alone, as still to be made or as made already. `base` is the older
 * file that it applied to: a match that was there too, at some other place, proves nothing.
 */
export function findHunk(hunk: Hunk, file: Lines, base?: Lines): Fate | Clash {
  const undo = reversed(hunk);
  let before = closest(hunk, file);
  let after = closest(undo, file);
  if (after && base?.find(after.core).length) after = undefined;
  if (before && after) {
    if (!overlap(before, after)) {
      // The bare context of a deletion or an insertion is easily met again with fuzz.
      if (before.fuzz === 0 && after.fuzz > 0) after = undefined;
      else if (after.fuzz === 0 && before.fuzz > 0 && !removes(hunk)) before = undefined;
      else return { why: AMBIGUOUS };
    } else {
      // At one place, one side lies within the other, and the longer is the truth.
      const longer = before.core.length - after.core.length;
      if (longer >= 0) after = undefined;
      if (longer <= 0) before = undefined;
    }
  }
  if (before) return asPending(hunk, before, file, base);
  if (after) return asMerged(undo, after, file);
  return { why: oldLines(hunk).length > 0 ? NOT_FOUND : TOO_LITTLE };
}

function asPending(hunk: Hunk, match: Match, file: Lines, base?: Lines): Fate | Clash {
  if (base && base.find(match.core).length > 1) return { why: AMBIGUOUS };
  const stated = hunk.oldFirst - 1;
  const unmoved = match.fuzz === 0 && !base && file.holds(match.core, stated);
  if (match.places.length > 1 && !unmoved) return { why: AMBIGUOUS };
  const at = unmoved ? stated : (match.places[0] ?? 0);
  const pending = editsOf(hunk, at - match.skipped);
  const loose = pending.filter((edit) => !isEnclosed(edit, { ...match, places: [at] }, file));
  if (match.fuzz === 0 && loose.length === 0) return { pending, merged: [], how: [] };
  const few = match.core.filter(isTelling).length < FEWEST_TELLING;
  // A replacement can do with context on one side, but not against a three-way merge.
  if (few || loose.some((edit) => base || !edit.removed.length || !edit.added.length))
    return { why: TOO_LITTLE };
  if (pending.some((edit) => addsWhatIsNear(edit, file))) return { why: NEARBY };
  return { pending, merged: [], how: ["fuzz"] };
}

function asMerged(undo: Hunk, match: Match, file: Lines): Fate | Clash {
  const stated = undo.oldFirst - 1;
  const unmoved = match.fuzz === 0 && file.holds(match.core, stated);
  if (match.places.length > 1) return { why: AMBIGUOUS };
  if (!unmoved && match.core.filter(isTelling).length < FEWEST_TELLING) return { why: TOO_LITTLE };
  const undoing = editsOf(undo, (match.places[0] ?? 0) - match.skipped);
  for (const edit of undoing) {
    const bare = !edit.removed.some(isTelling);
    if (bare && !isEnclosed(edit, match, file)) return { why: TOO_LITTLE };
    if (bare && hasTwin(edit, match, file)) return { why: AMBIGUOUS };
    // Lines that it deletes, and does not put back, may only have moved.
    if (bare && edit.added.some(isTelling) && file.find(edit.added).length > 0) {
      return { why: NOT_FOUND };
    }
    if (match.fuzz > 0 && addsWhatIsNear(edit, file)) return { why: NOT_FOUND };
  }
  const merged = undoing.map(undone);
  return { pending: [], merged, how: [] };
}

/** The match of a hunk's old side that needs the least fuzz. */
function closest(hunk: Hunk, file: Lines): Match | undefined {
  for (let fuzz = 0; fuzz <= MAX_FUZZ; fuzz++) {
    const { core, skipped } = fuzzed(hunk, fuzz);
    const places = file.find(core);
    if (places.length > 0) return { fuzz, core, skipped, places };
  }
  return undefined;
}

function overlap(a: Match, b: Match): boolean {
  const [first = 0, second = 0] = [a.places[0], b.places[0]];
  const single = a.places.length === 1 && b.places.length === 1;
  return single && first < second + b.core.length && second < first + a.core.length;
}

function removes(hunk: Hunk): boolean {
  return hunk.lines.some((line) => line.sign === "-");
}

/** Whether an edit's context stands elsewhere too, around lines that upstream may have changed. */
function hasTwin({ at, removed }: Edit, { core, places }: Match, file: Lines): boolean {
  const inside = at - (places[0] ?? 0);
  const sides = [core.slice(0, inside), core.slice(inside + removed.length)];
  return sides.every((side) => side.length === 0 || file.find(side).length > 1);
}

/** Whether matched context, or an end of the file, lies on both sides of an edit. */
function isEnclosed({ at, removed }: Edit, match: Match, file: Lines): boolean {
  const start = match.places[0] ?? 0;
  const end = at + removed.length;
  return (at > start || at === 0) && (end < start + match.core.length || end === file.all.length);
}

/** Whether every telling line that an edit brings in stands close by already. */
export function addsWhatIsNear(edit: Edit, file: Lines): boolean {
  const near = linesNear(edit, file);
  const old = new Set(edit.removed);
  const fresh = edit.added.filter((line) => isTelling(line) && !old.has(line));
  return fresh.length > 0 && fresh.every((line) => near.has(line));
}

export function linesNear({ at, removed, added }: Edit, file: Lines): Set<string> {
  const reach = NEAR + added.length;
  return new Set(file.all.slice(Math.max(0, at - reach), at + removed.length + reach));
}

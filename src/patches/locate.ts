import { contextSizeOf, editsOfHunk, type Hunk, oldLines, reverseHunk } from "./hunk.ts";
import { LineIndex } from "./line-index.ts";

export const MAX_FUZZ = 2;

export interface PatchedFile {
  text: string;
  fuzz: number;
  /** The index, from 0, at which each hunk's first line was found. */
  starts: number[];
}

/** Applies hunks to one file as GNU patch does. Undefined if it would reject a hunk. */
export function applyHunks(text: string, hunks: readonly Hunk[]): PatchedFile | undefined {
  const file = new LineIndex(text);
  const output: string[] = [];
  const starts: number[] = [];
  let fuzz = 0;
  let offset = 0;
  let done = 0;
  const endLine = () => {
    if (output.at(-1)?.endsWith("\n") === false) output.push("\n");
  };
  const copyTo = (end: number) => {
    for (const line of file.all.slice(done, end)) {
      endLine();
      output.push(line);
    }
    done = end;
  };
  for (const [index, hunk] of hunks.entries()) {
    const found = search(file, hunk, { offset, done }, index === 0);
    if (!found || found.at < 0) return undefined;
    offset = found.at - (hunk.oldFirst - 1);
    fuzz = Math.max(fuzz, found.fuzz);
    starts.push(found.at);
    const end = found.at + oldLines(hunk).length;
    for (const { at, removed, added } of editsOfHunk(hunk, found.at)) {
      if (at < done) return undefined;
      copyTo(at);
      done += removed.length;
      // GNU patch supplies a missing newline only before added lines that end a hunk.
      if (added.length > 0 && done === end) endLine();
      for (const line of added) output.push(line);
    }
  }
  copyTo(file.all.length);
  return { text: output.join(""), fuzz, starts };
}

interface Progress {
  /** The distance between the previous hunk's stated position and where it was found. */
  offset: number;
  /** The number of input lines that are already written out and can no longer change. */
  done: number;
}

function search(file: LineIndex, hunk: Hunk, progress: Progress, first: boolean) {
  const { leading, trailing } = contextSizeOf(hunk);
  for (let fuzz = 0; fuzz <= Math.min(MAX_FUZZ, Math.max(leading, trailing)); fuzz++) {
    const at = locate(file, hunk, fuzz, progress);
    if (at !== undefined) return { at, fuzz };
    // GNU patch reports "Reversed (or previously applied) patch detected" here, and gives up
    // because it has no terminal to ask on.
    if (first && locate(file, reverseHunk(hunk), fuzz, progress) !== undefined) break;
  }
  return undefined;
}

function locate(file: LineIndex, hunk: Hunk, fuzz: number, progress: Progress): number | undefined {
  const guess = hunk.oldFirst - 1 + progress.offset;
  if (oldLines(hunk).length === 0) return guess < 0 ? undefined : guess;

  // Shorter context on one side means that the hunk is at that end of the file. Fuzz shortens the
  // longer side first.
  const { leading, trailing } = contextSizeOf(hunk);
  const kept = Math.max(leading, trailing) - fuzz;
  const { core, skipped } = linesToMatch(hunk, fuzz);
  const matches = (at: number) =>
    core.length === 0 || (at >= 0 && file.matchesAt(core, at + skipped));
  const lowest = progress.done;
  const highest = file.all.length - skipped - core.length;
  if (leading < kept && hunk.oldFirst <= 1) {
    return progress.done <= leading && highest >= 0 && matches(0) ? 0 : undefined;
  }
  if (trailing < kept) return highest >= lowest && matches(highest) ? highest : undefined;
  if (guess >= lowest && guess <= highest && matches(guess)) return guess;

  // The nearest position wins, and the later one wins a tie. If the guess is among the lines that
  // are already written out, the search is wider.
  const least = guess > highest ? guess - highest : Math.min(0, guess - lowest);
  const searchOrder = (at: number) =>
    Math.min(
      at - guess >= least && at <= highest ? 2 * (at - guess) : Infinity,
      guess - at >= least && at >= lowest ? 2 * (guess - at) + 1 : Infinity,
    );
  const positions = core.length
    ? file.candidates(core).map((at) => at - skipped)
    : [guess + least, lowest, highest];
  return positions
    .filter((at) => searchOrder(at) < Infinity)
    .sort((a, b) => searchOrder(a) - searchOrder(b))
    .find(matches);
}

/** The old lines that must match at a fuzz factor, and how many leading lines are skipped. */
export function linesToMatch(hunk: Hunk, fuzz: number): { core: string[]; skipped: number } {
  const run = oldLines(hunk);
  const { leading, trailing } = contextSizeOf(hunk);
  const kept = Math.max(0, Math.max(leading, trailing) - fuzz);
  const skipped = Math.max(0, leading - kept);
  return { core: run.slice(skipped, run.length - Math.max(0, trailing - kept)), skipped };
}

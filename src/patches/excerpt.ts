import { best } from "../support/collections.ts";
import { type Hunk, oldLines } from "./hunk.ts";
import { isDistinctive, LineIndex } from "./line-index.ts";

const MARGIN = 3;
const MAX_LENGTH = 60;
/** A line with more copies than this points nowhere. */
const MAX_COPIES = 50;

/** The lines of a file that look most like a hunk's place, and the number of the first. */
export function sourceExcerpt(
  text: string,
  hunk: Hunk | undefined,
): { source: string; line: number } {
  const lines = new LineIndex(text);
  // Indents and line ends may be just what has changed.
  const trimmed = new LineIndex(lines.all.map((line) => `${line.trim()}\n`).join(""));
  const run = hunk ? oldLines(hunk) : [];
  const stated = (hunk?.oldFirst ?? 1) - 1;
  const votes = new Map<number, number>();
  for (const [index, line] of run.entries()) {
    const places = isDistinctive(line) ? trimmed.positionsOf(`${line.trim()}\n`) : [];
    for (const place of places.length > MAX_COPIES ? [] : places) {
      votes.set(place - index, (votes.get(place - index) ?? 0) + 1 / places.length);
    }
  }
  const nearestFirst = [...votes].sort(([a], [b]) => Math.abs(a - stated) - Math.abs(b - stated));
  const start = best(nearestFirst, ([, score]) => score)?.[0] ?? stated;
  const first = Math.max(0, Math.min(start, lines.all.length - run.length) - MARGIN);
  const length = Math.min(MAX_LENGTH, (run.length || MAX_LENGTH) + 2 * MARGIN);
  return { source: lines.all.slice(first, first + length).join(""), line: first + 1 };
}

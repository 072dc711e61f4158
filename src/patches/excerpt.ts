import { best } from "../support/collections.ts";
import { type Hunk, oldLines } from "./hunk.ts";
import { isDistinctive, LineIndex } from "./line-index.ts";

const MARGIN = 3;
const MAX_LENGTH = 60;
/** A line that occurs more often than this does not help to locate a hunk. */
const MAX_COPIES = 50;

/** The lines of a file that are most similar to a hunk, and the number of the first one. */
export function sourceExcerpt(
  text: string,
  hunk: Hunk | undefined,
): { source: string; line: number } {
  const lines = new LineIndex(text);
  // Ignore indentation and line endings, because they may be exactly what changed.
  const trimmed = new LineIndex(lines.all.map((line) => `${line.trim()}\n`).join(""));
  const run = hunk ? oldLines(hunk) : [];
  const stated = (hunk?.oldFirst ?? 1) - 1;
  const votes = new Map<number, number>();
  for (const [index, line] of run.entries()) {
    const positions = isDistinctive(line) ? trimmed.positionsOf(`${line.trim()}\n`) : [];
    for (const position of positions.length > MAX_COPIES ? [] : positions) {
      votes.set(position - index, (votes.get(position - index) ?? 0) + 1 / positions.length);
    }
  }
  const nearestFirst = [...votes].sort(([a], [b]) => Math.abs(a - stated) - Math.abs(b - stated));
  const start = best(nearestFirst, ([, score]) => score)?.[0] ?? stated;
  const first = Math.max(0, Math.min(start, lines.all.length - run.length) - MARGIN);
  const length = Math.min(MAX_LENGTH, (run.length || MAX_LENGTH) + 2 * MARGIN);
  return { source: lines.all.slice(first, first + length).join(""), line: first + 1 };
}

import { diffArrays } from "diff";

/** Past these limits, a range of lines counts as rewritten. This keeps the time linear. */
const MAX_EDITS = 200;
const MAX_DEPTH = 6;

/**
 * For each line of `from`, its index in `to`, or -1. As in patience diff, lines that occur once on
 * each side are matched first.
 */
export function alignLines(from: readonly string[], to: readonly string[]): Int32Array {
  const positions = new Int32Array(from.length).fill(-1);
  const visit = (a: number, aEnd: number, b: number, bEnd: number, depth: number): void => {
    if (a === aEnd || b === bEnd) return;
    const [left, right] = [from.slice(a, aEnd), to.slice(b, bEnd)];
    const anchors = depth < MAX_DEPTH ? longestIncreasing(uniquePairs(left, right)) : [];
    if (anchors.length > 0) {
      let [nextA, nextB] = [a, b];
      for (const [i, j] of anchors) {
        visit(nextA, a + i, nextB, b + j, depth + 1);
        positions[a + i] = b + j;
        [nextA, nextB] = [a + i + 1, b + j + 1];
      }
      visit(nextA, aEnd, nextB, bEnd, depth + 1);
      return;
    }
    for (const part of diffArrays(left, right, { maxEditLength: MAX_EDITS }) ?? []) {
      if (part.added) b += part.count;
      else if (part.removed) a += part.count;
      else for (let count = 0; count < part.count; count++) positions[a++] = b++;
    }
  };
  visit(0, from.length, 0, to.length, 0);
  return positions;
}

type Pair = [number, number];

function uniquePairs(left: readonly string[], right: readonly string[]): Pair[] {
  const onRight = uniqueLines(right);
  const pairs: Pair[] = [];
  for (const [line, i] of uniqueLines(left)) {
    const j = onRight.get(line) ?? -1;
    if (i >= 0 && j >= 0) pairs.push([i, j]);
  }
  return pairs;
}

/** The index of each line, or -1 for a line that occurs more than once. */
function uniqueLines(lines: readonly string[]): Map<string, number> {
  const positions = new Map<string, number>();
  for (const [at, line] of lines.entries()) positions.set(line, positions.has(line) ? -1 : at);
  return positions;
}

interface Link {
  pair: Pair;
  before: Link | undefined;
}

/** The longest subsequence of pairs whose right index increases, found by patience sorting. */
function longestIncreasing(pairs: readonly Pair[]): Pair[] {
  const piles: Link[] = [];
  for (const pair of pairs) {
    let [low, high] = [0, piles.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((piles[middle]?.pair[1] ?? 0) < pair[1]) low = middle + 1;
      else high = middle;
    }
    piles[low] = { pair, before: piles[low - 1] };
  }
  const run: Pair[] = [];
  for (let link = piles.at(-1); link; link = link.before) run.push(link.pair);
  return run.reverse();
}

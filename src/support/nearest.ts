import { diffChars } from "diff";
import { best } from "./collections.ts";

/** Finds the word closest to `typed`. The distance is the number of insertions and deletions. */
export function nearest(
  typed: string,
  words: readonly string[],
  maxDistance = 60,
): { word?: string; distance: number } {
  const distanceTo = (word: string) =>
    diffChars(typed, word, { maxEditLength: maxDistance })
      ?.filter((part) => part.added || part.removed)
      .reduce((sum, part) => sum + part.value.length, 0) ?? Number.POSITIVE_INFINITY;
  const word = best(words, (word) => -distanceTo(word));
  return { word, distance: distanceTo(word ?? "") };
}

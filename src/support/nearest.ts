import { diffChars } from "diff";
import { best } from "./collections.ts";

/** The word that takes the fewest insertions and deletions to make of `typed`, and how many. */
export function nearest(
  typed: string,
  words: readonly string[],
  most = 60,
): { word?: string; distance: number } {
  const distanceTo = (word: string) =>
    diffChars(typed, word, { maxEditLength: most })
      ?.filter((part) => part.added || part.removed)
      .reduce((sum, part) => sum + part.value.length, 0) ?? Number.POSITIVE_INFINITY;
  const word = best(words, (word) => -distanceTo(word));
  return { word, distance: distanceTo(word ?? "") };
}

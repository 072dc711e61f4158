import type { Edit, Hunk } from "./hunk.ts";

export type How = "fuzz" | "moved" | "partly-merged" | "three-way";

/** What has become of some edits. Each `at` is a place in the source as it is now. */
export interface Fate {
  pending: Edit[];
  /** Here `at` is where the added lines stand. */
  merged: Edit[];
  how: How[];
}

/** Why something cannot be placed with confidence. */
export interface Clash {
  why: string;
  hunk?: Hunk | undefined;
}

export const NOT_FOUND = "its context is not found";
export const AMBIGUOUS = "it matches in two places";
export const TOO_LITTLE = "too little of its context is left to trust";
export const OVERLAP = "upstream changed the same lines";
export const NEARBY = "upstream has the lines that it adds, but not at the same place";

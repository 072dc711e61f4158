import type { Hunk, HunkEdit } from "./hunk.ts";

export type RefreshReason = "fuzz" | "moved" | "partly-merged" | "three-way";

/** What has become of some edits. Each `at` is a place in the source as it is now. */
export interface HunkStatus {
  pending: HunkEdit[];
  /** Here `at` is where the added lines stand. */
  merged: HunkEdit[];
  how: RefreshReason[];
}

/** Why something cannot be placed with confidence. */
export interface HunkConflict {
  why: string;
  hunk?: Hunk | undefined;
}

export const CONTEXT_NOT_FOUND = "its context is not found";
export const AMBIGUOUS_MATCH = "it matches in two places";
export const TOO_LITTLE_CONTEXT = "too little of its context is left to trust";
export const SAME_LINES_CHANGED = "upstream changed the same lines";
export const ADDED_NEARBY = "upstream has the lines that it adds, but not at the same place";

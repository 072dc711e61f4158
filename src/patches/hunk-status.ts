import type { Hunk, HunkEdit } from "./hunk.ts";

export type RefreshReason = "fuzz" | "moved" | "partly-merged" | "three-way";

/** Which edits are still needed and which are upstream. Each `at` refers to the new source. */
export interface HunkStatus {
  /** The edits that are still needed. */
  pending: HunkEdit[];
  /** The edits that are upstream. Here `at` is the position of the added lines. */
  merged: HunkEdit[];
  /** Why the pending edits no longer apply as written. Empty if they do. */
  how: RefreshReason[];
}

/** Why a hunk cannot be located with confidence. */
export interface HunkConflict {
  why: string;
  hunk?: Hunk | undefined;
}

export const CONTEXT_NOT_FOUND = "its context is not found";
export const AMBIGUOUS_MATCH = "it matches in two places";
export const TOO_LITTLE_CONTEXT = "too little of its context matches";
export const SAME_LINES_CHANGED = "upstream changed the same lines";
export const ADDED_NEARBY = "upstream has the lines that it adds, but not at the same place";

import { groupBy } from "../support/collections.ts";
import {
  type DiffStatus,
  type FileChanges,
  type FileConflict,
  findDiffStatus,
  type MergeContext,
} from "./diff-status.ts";
import type { FileDiff } from "./parse.ts";
import { pathsOfDiff } from "./paths.ts";

/** In a longer chain, only all of it is tried as merged, or the time would be quadratic. */
const MAX_CHAIN_LENGTH = 40;

export interface RemainingDiffs {
  /** The sections that are not all upstream. */
  statuses: Map<FileDiff, DiffStatus>;
  changes: FileChanges;
}

/** Works out what is left to do of a patch, or finds the first section that cannot be placed. */
export function findRemainingDiffs(
  diffs: readonly FileDiff[],
  context: MergeContext,
): RemainingDiffs | (FileConflict & { section: FileDiff }) {
  const merged = new Set(chains(diffs, context).flatMap((chain) => mergedPrefix(chain, context)));
  const remaining: RemainingDiffs = { statuses: new Map(), changes: new Map() };
  for (const diff of diffs.filter((each) => !merged.has(each))) {
    const status = findDiffStatus(diff, context, remaining.changes);
    if ("why" in status) return { ...status, section: diff };
    if (status.isUpstream) continue;
    remaining.statuses.set(diff, status);
    for (const [path, text] of status.changes) remaining.changes.set(path, text);
  }
  return remaining;
}

/** The sections that follow one another on the same file, through renames too. */
function chains(diffs: readonly FileDiff[], { options }: MergeContext): FileDiff[][] {
  const leaders = new Map<string, FileDiff>();
  const groups = groupBy(diffs, (diff) => {
    const paths = pathsOfDiff(diff, options);
    const leader = paths.map((path) => leaders.get(path)).find(Boolean) ?? diff;
    for (const path of paths) leaders.set(path, leader);
    return leader;
  });
  return [...groups.values()].filter((chain) => chain.length > 1);
}

/**
 * The longest start of a chain that is upstream. A later commit may have changed the lines of an
 * earlier one, so they are taken back from the last to the first.
 */
function mergedPrefix(chain: readonly FileDiff[], context: MergeContext): FileDiff[] {
  const shortest = chain.length > MAX_CHAIN_LENGTH ? chain.length : 2;
  for (let length = chain.length; length >= shortest; length--) {
    const start = chain.slice(0, length);
    if (canRevert(start, context)) return start;
  }
  return [];
}

function canRevert(diffs: readonly FileDiff[], context: MergeContext): boolean {
  const state: FileChanges = new Map();
  for (const diff of diffs.toReversed()) {
    const status = findDiffStatus(diff, context, state);
    if ("why" in status || !status.isUpstream) return false;
    for (const [path, text] of status.changes) state.set(path, text);
  }
  // A commit and its revert can be taken back from a source that has seen neither.
  return [...state].some(([path, text]) => context.tree.get(path) !== text);
}

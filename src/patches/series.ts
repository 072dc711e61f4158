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

/** A longer chain is only tested for being upstream as a whole, to avoid quadratic time. */
const MAX_CHAIN_LENGTH = 40;

export interface RemainingDiffs {
  /** The diffs that are not entirely upstream. */
  statuses: Map<FileDiff, DiffStatus>;
  changes: FileChanges;
}

/** Works out which diffs of a patch are still needed, or returns the first conflict. */
export function findRemainingDiffs(
  diffs: readonly FileDiff[],
  context: MergeContext,
): RemainingDiffs | (FileConflict & { diff: FileDiff }) {
  const merged = new Set(chains(diffs, context).flatMap((chain) => mergedPrefix(chain, context)));
  const remaining: RemainingDiffs = { statuses: new Map(), changes: new Map() };
  for (const diff of diffs.filter((diff) => !merged.has(diff))) {
    const status = findDiffStatus(diff, context, remaining.changes);
    if ("why" in status) return { ...status, diff };
    if (status.isUpstream) continue;
    remaining.statuses.set(diff, status);
    for (const [path, text] of status.changes) remaining.changes.set(path, text);
  }
  return remaining;
}

/** Groups the diffs that change the same file, following renames. Single diffs are left out. */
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
 * The longest prefix of a chain that is upstream. A later commit may have changed the lines of an
 * earlier one, so the diffs are reverted from the last to the first.
 */
function mergedPrefix(chain: readonly FileDiff[], context: MergeContext): FileDiff[] {
  const shortest = chain.length > MAX_CHAIN_LENGTH ? chain.length : 2;
  for (let length = chain.length; length >= shortest; length--) {
    const prefix = chain.slice(0, length);
    if (canRevert(prefix, context)) return prefix;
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
  // A commit and its revert can also be reverted from a source that has neither, so require that
  // something changed.
  return [...state].some(([path, text]) => context.tree.get(path) !== text);
}

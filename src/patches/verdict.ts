import { posix } from "node:path";
import { groupBy, unique } from "../support/collections.ts";
import { applyPatch, type DiffTrace, hunksToApply, tracePatch } from "./apply.ts";
import type { FileConflict, MergeContext } from "./diff-status.ts";
import { sourceExcerpt } from "./excerpt.ts";
import type { RefreshReason } from "./hunk-status.ts";
import { type FileDiff, type ParsedPatch, parsePatch } from "./parse.ts";
import {
  type FileTree,
  type PatchOptions,
  pathsOfPatch,
  strippedNames,
  workingDirOf,
} from "./paths.ts";
import { writeRefreshedPatch } from "./refresh.ts";
import { findRemainingDiffs } from "./series.ts";

export interface Rejection {
  file: string;
  /** A clause, such as "the file is gone". */
  why: string;
  missingFile: boolean;
  /** The failing hunk as written, with its `@@` line; the header, if its section has no hunk. */
  hunk: string;
  /** The lines of the source that look most like the hunk's place. Empty if there is no file. */
  source: string;
  /** The number of the first of them, or 0. */
  line: number;
}

export type Verdict =
  /** GNU patch takes it with no fuzz, at any offset, and gives this tree. */
  | { kind: "applies"; tree: FileTree }
  /** All of its change is there already. */
  | { kind: "upstream" }
  /** `text` takes the same placing, needs no fuzz, and gives this tree. */
  | { kind: "refreshed"; text: string; tree: FileTree; how: RefreshReason[] }
  | { kind: "conflict"; rejection: Rejection }
  | { kind: "not-checked"; why: string };

/** Holds a patch against a source. `previous` is an older one, as this patch met it. */
export function determineVerdict(
  patch: ParsedPatch,
  options: PatchOptions,
  tree: FileTree,
  previous?: FileTree,
): Verdict {
  const why = patch.unsupported ?? findPathOutsideTree(patch, options);
  if (why) return { kind: "not-checked", why };
  const applied = applyPatch(patch, options, tree);
  const applies = applied?.fuzz === 0 && { kind: "applies" as const, tree: applied.tree };
  const same = (path: string) => previous?.get(path) === tree.get(path);
  if (applies && previous && pathsOfPatch(patch, options).every(same)) return applies;

  // A merged patch can apply a second time, even without fuzz: at a twin of its place, say.
  const context = mergeContextOf(patch, options, tree, previous);
  const verdict = mergePatch(patch, context);
  const partly = verdict.kind === "refreshed" && verdict.how.includes("partly-merged");
  const proven = verdict.kind === "upstream" || (partly && context.traces.size > 0);
  return applies && !proven ? applies : verdict;
}

function findPathOutsideTree(patch: ParsedPatch, options: PatchOptions): string | undefined {
  if (workingDirOf(options) === undefined) {
    return `its working_dir ${options.workingDir} leaves the source tree`;
  }
  for (const diff of patch.diffs) {
    const names = strippedNames(diff, options);
    const outside = names.filter(({ path }) => path === undefined);
    // As for GNU patch, one good name will do, unless both are used.
    if (outside[0] && (diff.transfer || outside.length === names.length)) {
      return `its path ${outside[0].name} leaves the source tree`;
    }
  }
  return undefined;
}

function mergeContextOf(
  patch: ParsedPatch,
  options: PatchOptions,
  tree: FileTree,
  previous: FileTree | undefined,
): MergeContext {
  const traces = new Map<FileDiff, DiffTrace>();
  const run = previous && tracePatch(patch, options, previous);
  for (const [index, diff] of patch.diffs.entries()) {
    const trace = run?.traces[index];
    if (trace) traces.set(diff, trace);
  }
  const named = new Set(pathsOfPatch(patch, options));
  const fresh = [...tree.keys()].filter((path) => !named.has(path) && !previous?.has(path));
  const sameName = groupBy(fresh, (path) => posix.basename(path));
  return { options, tree, previous, traces, newFilesByName: sameName };
}

function mergePatch(patch: ParsedPatch, context: MergeContext): Verdict {
  const { options, tree } = context;
  const unnamed = patch.diffs.find((diff) => strippedNames(diff, options).length === 0);
  if (unnamed) {
    const file = unnamed.new.names.at(-1) ?? unnamed.old.names.at(-1) ?? "";
    return conflictVerdict(
      { file, why: `level ${options.level} leaves it no file name` },
      unnamed,
      context,
    );
  }
  const left = findRemainingDiffs(patch.diffs, context);
  if ("why" in left) return conflictVerdict(left, left.section, context);
  const { statuses, changes } = left;
  const [first] = statuses.keys();
  const dropped = statuses.size < patch.diffs.length;
  const cancelOut =
    [...statuses.keys()].every((diff) => diff.hunks.length > 0) &&
    [...changes].every(([path, text]) => tree.get(path) === text);
  if (!first || (dropped && cancelOut)) return { kind: "upstream" };

  const text = writeRefreshedPatch(patch, options, statuses);
  const result = applyPatch(parsePatch(text), options, tree);
  const wrong = [...changes.keys(), ...(result?.tree.keys() ?? []), ...tree.keys()].find(
    (path) => result?.tree.get(path) !== (changes.has(path) ? changes : tree).get(path),
  );
  if (result?.fuzz !== 0 || wrong !== undefined) {
    const file = wrong ?? pathsOfPatch(patch, options)[0] ?? "";
    const diff = [...statuses].find(([, status]) => status.changes.has(file))?.[0] ?? first;
    return conflictVerdict(
      { file, why: "GNU patch would not take a refreshed copy" },
      diff,
      context,
    );
  }
  const how = [...statuses.values()].flatMap((status) => status.how);
  if (dropped || [...statuses.values()].some((status) => status.merged.length))
    how.push("partly-merged");
  // With no other cause, a hunk is no longer at the end of its file, or in its old order.
  return {
    kind: "refreshed",
    text,
    tree: result.tree,
    how: how.length ? unique(how).sort() : ["fuzz"],
  };
}

function conflictVerdict(
  { file, why, hunk }: FileConflict,
  diff: FileDiff,
  { options, tree }: MergeContext,
): Verdict {
  const shown = hunk ?? hunksToApply(diff, options)[0];
  const text = tree.get(file);
  const place = text === undefined ? { source: "", line: 0 } : sourceExcerpt(text, shown);
  const missingFile = text === undefined;
  const rejection = { file, why, missingFile, hunk: shown?.text ?? diff.headerText, ...place };
  return { kind: "conflict", rejection };
}

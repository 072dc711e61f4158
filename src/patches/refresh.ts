import { hunksToApply } from "./apply.ts";
import type { DiffStatus } from "./diff-status.ts";
import { quoteFileName, readFileLabel, readGitNames, stripLevel } from "./file-names.ts";
import { applyHunkEdits, contextSizeOf, type DiffMargin, type HunkEdit } from "./hunk.ts";
import { splitLines } from "./line-index.ts";
import { applyHunks } from "./locate.ts";
import type { FileDiff, ParsedPatch } from "./parse.ts";
import { type PatchOptions, workingDirOf } from "./paths.ts";

const DEFAULT_CONTEXT = 3;
const COMMIT_START = /^(?=(?:From|commit) [0-9a-f]{40,64}\b)/m;

/**
 * Writes the part of a patch that is still needed. A commit that is entirely upstream is dropped
 * together with its message.
 */
export function writeRefreshedPatch(
  patch: ParsedPatch,
  options: PatchOptions,
  statuses: Map<FileDiff, DiffStatus>,
): string {
  let commit = { text: "", kept: true };
  const commits = [commit];
  for (const diff of patch.diffs) {
    const [first = "", ...messages] = `\n${diff.preamble}`.split(COMMIT_START);
    commit.text += first.slice(1);
    for (const text of messages) {
      commit = { text, kept: false };
      commits.push(commit);
    }
    const status = statuses.get(diff);
    if (!status) continue;
    commit.text += writeDiff(diff, status, options);
    commit.kept = true;
  }
  commit.text += patch.trailer;
  return commits.map(({ text, kept }) => (kept ? text : "")).join("");
}

function writeDiff(diff: FileDiff, status: DiffStatus, options: PatchOptions): string {
  const head = status.movedTo
    ? renameInHeader(diff.headerText, status.movedTo, options)
    : diff.headerText;
  const lines = splitLines(status.input);
  const hunks = hunksToApply(diff, options);
  const asWritten = applyHunks(status.input, hunks);
  if (asWritten?.fuzz === 0 && asWritten.text === applyHunkEdits(lines, status.pending)) {
    const body = diff.hunks.map((hunk) => hunk.text).join("");
    // GNU patch accepts a truncated hunk only at the very end of a patch, so it is not reused.
    if (body === "" || body.endsWith("\n")) return head + body;
  }
  // If the edits of a rename are upstream, only git's rename header is kept.
  if (status.pending.length === 0) return head.replace(/^[ \t]*(?:---|\+\+\+|index) .*\r?\n/gm, "");
  const width = hunks
    .map(contextSizeOf)
    .reduce((most, { leading, trailing }) => Math.max(most, leading, trailing), DEFAULT_CONTEXT);
  let growth = 0;
  const rows = groupIntoHunks(status.pending, width).flatMap((edits) => {
    const written = writeHunk(edits, lines, { width, growth, reverse: options.reverse });
    for (const { removed, added } of edits) growth += added.length - removed.length;
    return written;
  });
  return head + rows.map((row) => withMargin(row, diff)).join("");
}

/** Edits share a hunk if their context would touch. */
function groupIntoHunks(edits: readonly HunkEdit[], width: number): HunkEdit[][] {
  const groups: HunkEdit[][] = [];
  let end = -Infinity;
  for (const edit of edits) {
    if (edit.at - end > 2 * width) groups.push([]);
    groups.at(-1)?.push(edit);
    end = edit.at + edit.removed.length;
  }
  return groups;
}

function writeHunk(
  edits: readonly HunkEdit[],
  lines: readonly string[],
  { width, growth, reverse }: { width: number; growth: number; reverse: boolean },
): string[] {
  const start = Math.max(0, (edits[0]?.at ?? 0) - width);
  const rows: string[] = [];
  const write = (sign: string, run: readonly string[]) => {
    for (const line of run) rows.push(sign + line);
  };
  let at = start;
  for (const edit of edits) {
    write(" ", lines.slice(at, edit.at));
    write("-", reverse ? edit.added : edit.removed);
    write("+", reverse ? edit.removed : edit.added);
    at = edit.at + edit.removed.length;
  }
  write(" ", lines.slice(at, at + width));
  const range = (first: number, otherSign: string) => {
    const count = rows.filter((row) => !row.startsWith(otherSign)).length;
    return count === 1 ? `${first + 1}` : `${count ? first + 1 : first},${count}`;
  };
  const oldRange = range(reverse ? start + growth : start, "+");
  const newRange = range(reverse ? start : start + growth, "-");
  return [`@@ -${oldRange} +${newRange} @@${edits[0]?.hunk.heading ?? ""}\n`, ...rows];
}

function withMargin(row: string, { indent, crlf }: DiffMargin): string {
  const end = crlf ? "\r\n" : "\n";
  const note = row.endsWith("\n") ? "" : `\\ No newline at end of file${end}`;
  return " ".repeat(indent) + row.replace(/\n$/, "") + end + note;
}

/** Rewrites a header to name another file, keeping the part of each name that `-p` strips. */
function renameInHeader(head: string, path: string, options: PatchOptions): string {
  const relative = path.slice(workingDirOf(options)?.length);
  const moved = (name: string) => {
    const rest = stripLevel(name, options.level);
    return quoteFileName(rest === undefined ? name : name.slice(0, -rest.length) + relative);
  };
  const rewrite = (row: string) => {
    const [, start = "", text = ""] =
      /^([ \t]*(?:diff --git|---|\+\+\+|Index:) )(.*)/s.exec(row) ?? [];
    if (start.endsWith("git ")) {
      const names = readGitNames(text);
      return names ? start + names.map(moved).join(" ") + (/\r?\n$/.exec(text)?.[0] ?? "") : row;
    }
    const { name, rest } = readFileLabel(text, start.endsWith("Index: ") ? "\n" : "\t");
    return name ? start + moved(name) + rest : row;
  };
  return splitLines(head).map(rewrite).join("");
}

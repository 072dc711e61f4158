import { type DiffHeader, scanHeader } from "./header.ts";
import { type Hunk, readHunk, withoutMargin } from "./hunk.ts";
import { splitLines } from "./line-index.ts";

/** The part of a patch that changes one file. A patch may have several for the same file. */
export interface FileDiff extends DiffHeader {
  /** The text between the previous diff and this one, such as mail headers and a commit message. */
  preamble: string;
  /** The header as written. */
  headerText: string;
  hunks: Hunk[];
}

/** In this folder, all text is bytes decoded as Latin-1, so one character is one byte. */
export interface ParsedPatch {
  text: string;
  /** Why the patch cannot be tried, as a clause. If this is set, `diffs` is empty. */
  unsupported?: string;
  diffs: FileDiff[];
  /** The text after the last diff, such as a mail signature. */
  trailer: string;
}

/** Parses unified diffs, plain or in git's format, as GNU patch does. Never throws. */
export function parsePatch(text: string): ParsedPatch {
  const unsupportedPatch = (unsupported: string): ParsedPatch => ({
    text,
    unsupported,
    diffs: [],
    trailer: "",
  });
  const rows = splitLines(text);
  const diffs: FileDiff[] = [];
  let at = 0;
  for (let scan = scanHeader(rows, at); scan; scan = scanHeader(rows, at)) {
    if ("unsupported" in scan) return unsupportedPatch(scan.unsupported);
    const { header, start, end } = scan;
    if ([header.old.mode, header.new.mode].some((mode) => mode && !mode.startsWith("100"))) {
      return unsupportedPatch("it changes a symbolic link or a submodule");
    }
    const preamble = rows.slice(at, start).join("");
    const hunks: Hunk[] = [];
    for (at = end; ; ) {
      const next = skipComments(rows, at);
      if (!withoutMargin(rows[next] ?? "", header).startsWith("@@ -")) break;
      const read = readHunk(rows, next, header);
      if (!read) return unsupportedPatch(`its hunk at line ${next + 1} is malformed`);
      hunks.push(read.hunk);
      at = read.end;
    }
    diffs.push({ ...header, preamble, headerText: rows.slice(start, end).join(""), hunks });
  }
  if (diffs.length === 0) return unsupportedPatch("it holds no diff");
  return { text, diffs, trailer: rows.slice(at).join("") };
}

function skipComments(rows: readonly string[], from: number): number {
  let at = from;
  while (rows[at]?.startsWith("#")) at++;
  return at;
}

/** Whether a download is a diff in any format, rather than, for example, a login page. */
export function containsDiff(text: string): boolean {
  return /^[ \t]*(@@ -\d|\*{15}|diff --git )/m.test(text);
}

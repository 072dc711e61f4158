import { type DiffHeader, scanHeader } from "./header.ts";
import { type Hunk, readHunk, withoutMargin } from "./hunk.ts";
import { splitLines } from "./line-index.ts";

/** The diff of one file. A patch may hold several for the same file. */
export interface FileDiff extends DiffHeader {
  /** All that stands between the previous section and this one: mail headers, a message. */
  preamble: string;
  /** The header as written. */
  headerText: string;
  hunks: Hunk[];
}

/** Here and throughout this folder, text is bytes, one to a character, as Latin-1 decodes them. */
export interface ParsedPatch {
  text: string;
  /** Why it cannot be tried, as a clause. It then has no sections. */
  unsupported?: string;
  diffs: FileDiff[];
  /** What follows the last section, such as a mail signature. */
  trailer: string;
}

/** Reads unified diffs, plain or git's, as GNU patch does. Never throws. */
export function parsePatch(text: string): ParsedPatch {
  const refuse = (unsupported: string): ParsedPatch => ({
    text,
    unsupported,
    diffs: [],
    trailer: "",
  });
  const rows = splitLines(text);
  const diffs: FileDiff[] = [];
  let at = 0;
  for (let scan = scanHeader(rows, at); scan; scan = scanHeader(rows, at)) {
    if ("unsupported" in scan) return refuse(scan.unsupported);
    const { header, start, end } = scan;
    if ([header.old.mode, header.new.mode].some((mode) => mode && !mode.startsWith("100"))) {
      return refuse("it changes a symbolic link or a submodule");
    }
    const preamble = rows.slice(at, start).join("");
    const hunks: Hunk[] = [];
    for (at = end; ; ) {
      const next = skipComments(rows, at);
      if (!withoutMargin(rows[next] ?? "", header).startsWith("@@ -")) break;
      const read = readHunk(rows, next, header);
      if (!read) return refuse(`its hunk at line ${next + 1} is malformed`);
      hunks.push(read.hunk);
      at = read.end;
    }
    diffs.push({ ...header, preamble, headerText: rows.slice(start, end).join(""), hunks });
  }
  if (diffs.length === 0) return refuse("it holds no diff");
  return { text, diffs, trailer: rows.slice(at).join("") };
}

function skipComments(rows: readonly string[], from: number): number {
  let at = from;
  while (rows[at]?.startsWith("#")) at++;
  return at;
}

/** Whether a download is a diff of any form, and not a page that asks to sign in. */
export function containsDiff(text: string): boolean {
  return /^[ \t]*(@@ -\d|\*{15}|diff --git )/m.test(text);
}

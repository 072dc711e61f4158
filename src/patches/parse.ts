import { type Header, scanHeader } from "./header.ts";
import { type Hunk, readHunk, withoutMargin } from "./hunk.ts";
import { splitLines } from "./lines.ts";

/** The diff of one file. A patch may hold several for the same file. */
export interface Section extends Header {
  /** All that stands between the previous section and this one: mail headers, a message. */
  prose: string;
  /** The header as written. */
  head: string;
  hunks: Hunk[];
}

/** Here and throughout this folder, text is bytes, one to a character, as Latin-1 decodes them. */
export interface Patch {
  text: string;
  /** Why it cannot be tried, as a clause. It then has no sections. */
  unsupported?: string;
  sections: Section[];
  /** What follows the last section, such as a mail signature. */
  trailer: string;
}

/** Reads unified diffs, plain or git's, as GNU patch does. Never throws. */
export function parsePatch(text: string): Patch {
  const refuse = (unsupported: string): Patch => ({ text, unsupported, sections: [], trailer: "" });
  const rows = splitLines(text);
  const sections: Section[] = [];
  let at = 0;
  for (let scan = scanHeader(rows, at); scan; scan = scanHeader(rows, at)) {
    if ("unsupported" in scan) return refuse(scan.unsupported);
    const { header, start, end } = scan;
    if ([header.old.mode, header.new.mode].some((mode) => mode && !mode.startsWith("100"))) {
      return refuse("it changes a symbolic link or a submodule");
    }
    const prose = rows.slice(at, start).join("");
    const hunks: Hunk[] = [];
    for (at = end; ; ) {
      const next = skipComments(rows, at);
      if (!withoutMargin(rows[next] ?? "", header).startsWith("@@ -")) break;
      const read = readHunk(rows, next, header);
      if (!read) return refuse(`its hunk at line ${next + 1} is malformed`);
      hunks.push(read.hunk);
      at = read.end;
    }
    sections.push({ ...header, prose, head: rows.slice(start, end).join(""), hunks });
  }
  if (sections.length === 0) return refuse("it holds no diff");
  return { text, sections, trailer: rows.slice(at).join("") };
}

function skipComments(rows: readonly string[], from: number): number {
  let at = from;
  while (rows[at]?.startsWith("#")) at++;
  return at;
}

/** Whether a download is a diff of any form, and not a page that asks to sign in. */
export function holdsDiff(text: string): boolean {
  return /^[ \t]*(@@ -\d|\*{15}|diff --git )/m.test(text);
}

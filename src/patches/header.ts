import { readFileLabel, readGitNames } from "./file-names.ts";
import { splitIndent } from "./hunk.ts";

/** What a header says about the old file or the new file. */
export interface HeaderSide {
  /** In the order written. The last one that has enough components for the patch level is used. */
  names: string[];
  state: "present" | "empty" | "absent";
  mode?: string;
}

export interface DiffHeader {
  old: HeaderSide;
  new: HeaderSide;
  /** The names on `Index:` lines. */
  index: string[];
  git: boolean;
  transfer?: "rename" | "copy";
  indent: number;
  crlf: boolean;
}

/** A header with its range of rows, or the reason why the patch cannot be read. */
export type HeaderScan =
  { header: DiffHeader; start: number; end: number } | { unsupported: string };

const HEADER_LINE = /^(?:diff |Index:|={20}|RCS file:|retrieving revision|--- |\+\+\+ )/;
const EMPTY_BLOB = "e69de29bb2d1d6434b8b29ae775ad8c2e48c5391";

/** Finds the next header, skipping other text as GNU patch does. Undefined if there is none. */
export function scanHeader(rows: readonly string[], from: number): HeaderScan | undefined {
  const header = emptyHeader();
  const absent = { old: false, new: false };
  const halves = new Set<string>();
  let named = false;
  let lastLabel = from;
  let gitStart: number | undefined;
  let gitEnd: number | undefined;
  const found = (end: number): HeaderScan => {
    let start = gitStart ?? lastLabel;
    while (start > from && HEADER_LINE.test(splitIndent(rows[start - 1] ?? "").rest)) start--;
    return { header, start, end };
  };
  for (let at = from; rows[at]?.endsWith("\n"); at++) {
    const { indent, rest: row } = splitIndent(rows[at] ?? "");
    if (readLabelLine(row, header, absent)) {
      named = true;
      lastLabel = at;
    } else if (row.startsWith("diff --git ")) {
      if (gitEnd !== undefined) break;
      readGitDiffLine(row, header);
      named = true;
      gitStart = at;
    } else if (header.git && /^(?:GIT binary patch|Binary files .* differ)/.test(row)) {
      return { unsupported: "it is a binary patch" };
    } else if (header.git && readGitLine(row, header, halves)) {
      gitEnd = at + 1;
    } else if (named && row.startsWith("@@ -")) {
      readEmptySides(row, header, absent);
      header.indent = indent;
      return found(at);
    } else {
      const form = unsupportedFormat(row, splitIndent(rows[at + 1] ?? "").rest);
      if (form && (named || form !== "an ed script")) return { unsupported: `it is ${form}` };
      if (row.startsWith("Prereq:")) return { unsupported: "it has a Prereq line" };
    }
  }
  return gitEnd === undefined ? undefined : found(gitEnd);
}

function emptyHeader(): DiffHeader {
  const side = (): HeaderSide => ({ names: [], state: "present" });
  return { old: side(), new: side(), index: [], git: false, indent: 0, crlf: false };
}

/** For each side, whether its label says that the file does not exist. */
type AbsentSides = Record<"old" | "new", boolean>;

/** Reads a `---`, `+++`, `***` or `Index:` line into `header`, and returns whether it was one. */
function readLabelLine(row: string, header: DiffHeader, absent: AbsentSides): boolean {
  const prefix = /^(?:--- |\+\+\+ |\*\*\* |Index:)/.exec(row)?.[0];
  if (!prefix) return false;
  const isIndex = prefix === "Index:";
  const label = readFileLabel(row.slice(prefix.length), isIndex ? "\n" : "\t");
  const side = prefix === "--- " ? "old" : "new";
  if (label.name) (isIndex ? header.index : header[side].names).push(label.name);
  if (!isIndex) absent[side] = label.absent;
  if (prefix !== "*** ") header.crlf = row.endsWith("\r\n");
  return true;
}

function readGitDiffLine(row: string, header: DiffHeader): void {
  const names = readGitNames(row.slice("diff --git ".length));
  header.old.names = names ? [names[0]] : [];
  header.new.names = names ? [names[1]] : [];
  header.git = true;
}

/** If the first hunk starts at line 0 on one side, that file is empty or does not exist. */
function readEmptySides(row: string, header: DiffHeader, absent: AbsentSides): void {
  if (/^@@ -0(?!\d)/.test(row)) header.old.state = absent.old ? "absent" : "empty";
  if (/^@@ -\S* \+0(?!\d)/.test(row)) header.new.state = absent.new ? "absent" : "empty";
}

/**
 * Reads one of git's extended header lines into `header`, and returns whether it was one. `halves`
 * collects the "from" and "to" lines, because a rename or a copy needs both.
 */
function readGitLine(row: string, header: DiffHeader, halves: Set<string>): boolean {
  const blobs = /^index ([0-9a-f]+)\.\.([0-9a-f]+)(?:\s+(\d+))?(?:\s|$)/.exec(row);
  if (blobs) {
    header.old.state = stateOf(blobs[1] ?? "");
    header.new.state = stateOf(blobs[2] ?? "");
    if (blobs[3]) header.old.mode = header.new.mode = blobs[3];
    return true;
  }
  const mode = /^(old|new|deleted file|new file) mode (\d*)/.exec(row);
  if (mode) {
    header[mode[1]?.startsWith("new") ? "new" : "old"].mode = mode[2];
    if (mode[1] === "deleted file") header.new.state = "absent";
    if (mode[1] === "new file") header.old.state = "absent";
    return true;
  }
  const transfer = /^(rename|copy) (from|to) /.exec(row);
  if (!transfer) return false;
  const verb = transfer[1] === "copy" ? "copy" : "rename";
  if (halves.add(transfer[0]).has(`${verb} from `) && halves.has(`${verb} to `)) {
    header.transfer = verb;
  }
  return true;
}

function stateOf(blob: string): HeaderSide["state"] {
  if (/^0+$/.test(blob)) return "absent";
  return EMPTY_BLOB.startsWith(blob) ? "empty" : "present";
}

function unsupportedFormat(row: string, next: string): string | undefined {
  if (row.startsWith("********") && /^\*\*\* \d/.test(next)) return "a context diff";
  if (row.startsWith("@@@ -")) return "the diff of a merge";
  if (!/^\d[\d,]*[acd][\d,]*\r?\n/.test(row)) return undefined;
  return /^[<>] /.test(next) ? "a diff without context, in the old format" : "an ed script";
}

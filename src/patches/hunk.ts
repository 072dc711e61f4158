export interface HunkLine {
  sign: " " | "-" | "+";
  /** Includes the line ending, if there is one. */
  text: string;
}

export interface Hunk {
  /** The number of the first line on each side. For an empty side, it is that of the next line. */
  oldFirst: number;
  newFirst: number;
  /** The text after the second `@@`, usually the name of a function. */
  heading: string;
  lines: HunkLine[];
  /** The hunk as it is written in the patch. */
  text: string;
}

/** One run of removed and added lines in a hunk. `at` is a line index, counted from 0. */
export interface HunkEdit {
  at: number;
  removed: string[];
  added: string[];
  hunk: Hunk;
}

/** Indentation and CRLF that a mailer or an editor added to each line. GNU patch removes both. */
export interface DiffMargin {
  indent: number;
  crlf: boolean;
}

const RANGES = /^@@ -(\d{1,15})(?:,(\d{1,15}))? ?\+(\d{1,15})(?:,(\d{1,15}))? ?@@?([^\n]*)/;
const MAX_LOST_BLANKS = 3;

/** Parses the hunk whose `@@` line is `rows[start]`. Undefined if it is malformed. */
export function readHunk(
  rows: readonly string[],
  start: number,
  margin: DiffMargin,
): { hunk: Hunk; end: number } | undefined {
  const ranges = RANGES.exec(withoutMargin(rows[start] ?? "", margin));
  if (!ranges) return undefined;
  let oldLeft = Number(ranges[2] ?? 1);
  let newLeft = Number(ranges[4] ?? 1);
  const oldFirst = Number(ranges[1]) + (oldLeft ? 0 : 1);
  const newFirst = Number(ranges[3]) + (newLeft ? 0 : 1);
  const lines: HunkLine[] = [];
  let end = start + 1;
  while (oldLeft > 0 || newLeft > 0) {
    const raw = rows[end];
    if (raw !== undefined) end++;
    // GNU patch drops a last line without a newline, and treats missing lines as blank.
    const whole = raw?.endsWith("\n") ? withoutMargin(raw, margin) : undefined;
    if (whole === undefined && newLeft > MAX_LOST_BLANKS) return undefined;
    if (whole?.startsWith("#")) continue;
    const line = readLine(whole ?? "\n");
    if (!line) return undefined;
    if (line.sign !== "+" && oldLeft-- === 0) return undefined;
    if (line.sign !== "-" && newLeft-- === 0) return undefined;
    if ((line.sign === "+" ? newLeft : oldLeft) === 0 && rows[end]?.startsWith("\\")) {
      line.text = line.text.slice(0, -1);
      end++;
    }
    lines.push(line);
  }
  if (lines.every((line) => line.sign === " ") || lines.some((line) => !line.text))
    return undefined;
  const text = rows.slice(start, end).join("");
  return { hunk: { oldFirst, newFirst, heading: ranges[5] ?? "", lines, text }, end };
}

function readLine(row: string): HunkLine | undefined {
  const sign = row.charAt(0);
  if (sign === " " || sign === "-" || sign === "+") return { sign, text: row.slice(1) };
  if (sign === "=") return { sign: " ", text: row.slice(1) };
  // This is a context line that has lost its leading space.
  return sign === "\n" || sign === "\t" ? { sign: " ", text: row } : undefined;
}

/**
 * Splits a row into the width of its indentation, up to `limit`, and the rest. `X` counts as
 * indentation, because shell archives put it before each line.
 */
export function splitIndent(row: string, limit = Infinity): { indent: number; rest: string } {
  let indent = 0;
  let at = 0;
  for (; indent < limit && /[ \tX]/.test(row.charAt(at)); at++) {
    indent = row[at] === "\t" ? (indent + 8) & ~7 : indent + 1;
  }
  return { indent, rest: row.slice(at) };
}

export function withoutMargin(row: string, { indent, crlf }: DiffMargin): string {
  const { rest } = splitIndent(row, indent);
  return crlf && rest.endsWith("\r\n") ? `${rest.slice(0, -2)}\n` : rest;
}

export function reverseHunk(hunk: Hunk): Hunk {
  const opposite = { " ": " ", "-": "+", "+": "-" } as const;
  const lines = hunk.lines.map(({ sign, text }) => ({ sign: opposite[sign], text }));
  return { ...hunk, oldFirst: hunk.newFirst, newFirst: hunk.oldFirst, lines };
}

export function oldLines(hunk: Hunk): string[] {
  return hunk.lines.filter((line) => line.sign !== "+").map((line) => line.text);
}

export function newLines(hunk: Hunk): string[] {
  return hunk.lines.filter((line) => line.sign !== "-").map((line) => line.text);
}

/** The number of context lines before the hunk's first change and after its last. */
export function contextSizeOf({ lines }: Hunk): { leading: number; trailing: number } {
  const changed = (line: HunkLine) => line.sign !== " ";
  return {
    leading: lines.findIndex(changed),
    trailing: lines.length - 1 - lines.findLastIndex(changed),
  };
}

/** The edits that a hunk makes when its first line is at index `start`. */
export function editsOfHunk(hunk: Hunk, start: number): HunkEdit[] {
  const edits: HunkEdit[] = [];
  let open: HunkEdit | undefined;
  let at = start;
  for (const { sign, text } of hunk.lines) {
    if (sign === " ") open = undefined;
    else {
      if (!open) {
        open = { at, removed: [], added: [], hunk };
        edits.push(open);
      }
      (sign === "-" ? open.removed : open.added).push(text);
    }
    if (sign !== "+") at++;
  }
  return edits;
}

/** Applies edits, which must be sorted and must not overlap. */
export function applyHunkEdits(lines: readonly string[], edits: readonly HunkEdit[]): string {
  let text = "";
  let done = 0;
  for (const { at, removed, added } of edits) {
    text += lines.slice(done, at).join("") + added.join("");
    done = at + removed.length;
  }
  return text + lines.slice(done).join("");
}

export function reverseEdit(edit: HunkEdit): HunkEdit {
  return { ...edit, removed: edit.added, added: edit.removed };
}

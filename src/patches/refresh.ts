import { hunksOf } from "./apply.ts";
import { contextOf, type Edit, type Margin, splice } from "./hunk.ts";
import { splitLines } from "./lines.ts";
import { patchFile } from "./locate.ts";
import { quote, readGitNames, readLabel, strip } from "./names.ts";
import type { Patch, Section } from "./parse.ts";
import { directoryOf, type Placing } from "./paths.ts";
import type { Step } from "./step.ts";

const USUAL_CONTEXT = 3;
const COMMIT_START = /^(?=(?:From|commit) [0-9a-f]{40,64}\b)/m;

/** Writes what is left of a patch. A commit that is all upstream goes, with its message. */
export function writePatch(patch: Patch, placing: Placing, steps: Map<Section, Step>): string {
  let commit = { text: "", kept: true };
  const commits = [commit];
  for (const section of patch.sections) {
    const [first = "", ...messages] = `\n${section.prose}`.split(COMMIT_START);
    commit.text += first.slice(1);
    for (const text of messages) {
      commit = { text, kept: false };
      commits.push(commit);
    }
    const step = steps.get(section);
    if (!step) continue;
    commit.text += writeSection(section, step, placing);
    commit.kept = true;
  }
  commit.text += patch.trailer;
  return commits.map(({ text, kept }) => (kept ? text : "")).join("");
}

function writeSection(section: Section, step: Step, placing: Placing): string {
  const head = step.movedTo ? rename(section.head, step.movedTo, placing) : section.head;
  const lines = splitLines(step.input);
  const hunks = hunksOf(section, placing);
  const asWritten = patchFile(step.input, hunks);
  if (asWritten?.fuzz === 0 && asWritten.text === splice(lines, step.pending)) {
    const body = section.hunks.map((hunk) => hunk.text).join("");
    // A hunk that was cut short is only understood at the very end of a patch.
    if (body === "" || body.endsWith("\n")) return head + body;
  }
  // A rename whose edits are upstream keeps only git's own header.
  if (step.pending.length === 0) return head.replace(/^[ \t]*(?:---|\+\+\+|index) .*\r?\n/gm, "");
  const width = hunks
    .map(contextOf)
    .reduce((most, { leading, trailing }) => Math.max(most, leading, trailing), USUAL_CONTEXT);
  let growth = 0;
  const rows = gather(step.pending, width).flatMap((edits) => {
    const written = writeHunk(edits, lines, { width, growth, reverse: placing.reverse });
    for (const { removed, added } of edits) growth += added.length - removed.length;
    return written;
  });
  return head + rows.map((row) => withMargin(row, section)).join("");
}

/** Edits whose context would touch share a hunk. */
function gather(edits: readonly Edit[], width: number): Edit[][] {
  const groups: Edit[][] = [];
  let end = -Infinity;
  for (const edit of edits) {
    if (edit.at - end > 2 * width) groups.push([]);
    groups.at(-1)?.push(edit);
    end = edit.at + edit.removed.length;
  }
  return groups;
}

function writeHunk(
  edits: readonly Edit[],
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
  const range = (first: number, other: string) => {
    const count = rows.filter((row) => !row.startsWith(other)).length;
    return count === 1 ? `${first + 1}` : `${count ? first + 1 : first},${count}`;
  };
  const old = range(reverse ? start + growth : start, "+");
  const fresh = range(reverse ? start : start + growth, "-");
  return [`@@ -${old} +${fresh} @@${edits[0]?.hunk.heading ?? ""}\n`, ...rows];
}

function withMargin(row: string, { indent, crlf }: Margin): string {
  const end = crlf ? "\r\n" : "\n";
  const note = row.endsWith("\n") ? "" : `\\ No newline at end of file${end}`;
  return " ".repeat(indent) + row.replace(/\n$/, "") + end + note;
}

/** Points a header at another file. The part of each name that the level strips is kept. */
function rename(head: string, path: string, placing: Placing): string {
  const relative = path.slice(directoryOf(placing)?.length);
  const moved = (name: string) => {
    const rest = strip(name, placing.level);
    return quote(rest === undefined ? name : name.slice(0, -rest.length) + relative);
  };
  const rewrite = (row: string) => {
    const [, start = "", text = ""] =
      /^([ \t]*(?:diff --git|---|\+\+\+|Index:) )(.*)/s.exec(row) ?? [];
    if (start.endsWith("git ")) {
      const names = readGitNames(text);
      return names ? start + names.map(moved).join(" ") + (/\r?\n$/.exec(text)?.[0] ?? "") : row;
    }
    const { name, rest } = readLabel(text, start.endsWith("Index: ") ? "\n" : "\t");
    return name ? start + moved(name) + rest : row;
  };
  return splitLines(head).map(rewrite).join("");
}

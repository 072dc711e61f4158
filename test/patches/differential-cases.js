import { structuredPatch } from "diff";

const FILLER = ["\n", "}\n", "\treturn 0;\n", "#endif\n", "  i++;\n", "-- \n", "caf\xe9 \xff\n"];
const NAMES = [
  "main.c",
  "src/util.c",
  "src/deep/x.h",
  "lib/a b.txt",
  "doc/\xc3\xa0.md",
  "Makefile",
];
const STAMP = "\t2024-05-06 07:08:09.000000000 +0200";
const EPOCHS = ["\t1970-01-01 00:00:00.000000000 +0000", "\t1969-12-31 19:00:00.000000000 -0500"];
const DRIFTS = [
  "same",
  "drifted",
  "drifted",
  "merged",
  "edited",
  "partly",
  "partly",
  "moved",
  "gone",
];

/** A patch, the source that it was made for, and what upstream has made of that source since. */
export function makeCase(seed) {
  const dice = new Dice(seed);
  const style = {
    git: dice.chance(0.55),
    level: dice.pick([0, 1, 1, 1, 2]),
    context: dice.pick([3, 3, 3, 3, 3, 3, 0, 1, 2, 5]),
    orig: dice.chance(0.3),
    index: dice.chance(0.2),
    epoch: dice.pick([...EPOCHS, undefined]),
    reverse: dice.chance(0.15),
  };
  const states = [new Map()];
  for (const name of NAMES) if (dice.chance(0.35)) states[0].set(name, dice.file());
  if (states[0].size === 0) states[0].set("main.c", dice.file());
  let text = "";
  const mail = style.git && dice.chance(0.6);
  for (let count = dice.pick([1, 1, 1, 2, 3]); count > 0; count--) {
    const { next, diffs } = commit(states.at(-1), style, dice);
    states.push(next);
    const body = diffs.map((diff) => writeDiff(diff, style)).join("");
    text += mail ? writeMail(body, states.length - 1) : body;
  }
  const drift = dice.pick(DRIFTS);
  const workingDir = dice.pick([".", ".", ".", "sub/dir"]);
  const place = (files) =>
    new Map(
      [...files].map(([name, body]) => [workingDir === "." ? name : `sub/dir/${name}`, body]),
    );
  return {
    seed,
    drift,
    text: damage(text, dice),
    options: { level: style.level, workingDir, reverse: style.reverse },
    tree: place(upstream(drift, states, dice)),
    previous: dice.chance(0.65) ? place(states[0]) : undefined,
    patched: place(states.at(-1)),
  };
}

class Dice {
  constructor(seed) {
    this.state = Math.imul(seed, 0x9e3779b1);
    this.serial = 0;
    this.repeats = this.pick([0, 0.2, 0.2, 0.5, 0.95]);
  }

  // Mulberry32.
  next() {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  below(limit) {
    return Math.floor(this.next() * limit);
  }

  chance(odds) {
    return this.next() < odds;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  lines(count, word, crlf) {
    const line = () =>
      this.chance(this.repeats) ? this.pick(FILLER) : `${word} ${this.serial++}\n`;
    return Array.from({ length: count }, line).map((each) =>
      crlf ? each.replace("\n", "\r\n") : each,
    );
  }

  file(word = "line") {
    const lines = this.lines(1 + this.below(45), word, this.chance(0.1));
    if (this.chance(0.15)) lines.push(...lines.slice(this.below(lines.length)));
    return this.chance(0.12) ? `${lines.join("")}last` : lines.join("");
  }

  edit(text, word, times) {
    const lines = split(text);
    for (let count = 0; count < times; count++) {
      const added = this.lines(this.below(3), word, text.includes("\r"));
      lines.splice(this.below(lines.length + 1), added.length ? this.below(3) : 1, ...added);
    }
    const ended = lines.map((line, at) =>
      at < lines.length - 1 && !line.endsWith("\n") ? `${line}\n` : line,
    );
    return this.chance(0.04) ? ended.join("").replace(/\r?\n$/, "") : ended.join("");
  }
}

const split = (text) => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

function commit(files, style, dice) {
  const next = new Map(files);
  const diffs = [];
  for (const [name, before] of files) {
    if (diffs.length > 0 && dice.chance(0.3)) continue;
    const action = dice.below(24);
    let diff = { from: name, to: name, before, after: dice.edit(before, "fix", 1 + dice.below(3)) };
    if (action === 0) diff = { from: name, before, after: "" };
    else if (action <= 3 && style.git && !name.includes(" ")) {
      const transfer = action === 3 && !style.reverse ? "copy" : "rename";
      const after = dice.chance(0.4) ? before : diff.after;
      diff = { ...diff, to: `new/n${dice.serial++}.c`, transfer, after };
    } else if (diff.after === before) continue;
    if (diff.transfer !== "copy") next.delete(name);
    if (diff.to) next.set(diff.to, diff.after);
    diffs.push(diff);
  }
  if (diffs.length === 0 || dice.chance(0.12)) {
    const after = style.git && dice.chance(0.1) ? "" : dice.file("fix");
    diffs.push({ to: `added/a${dice.serial++}.c`, before: "", after });
    next.set(diffs.at(-1).to, after);
  }
  return { next, diffs };
}

function writeDiff(diff, style) {
  const { from, to, before, after, transfer } = style.reverse
    ? { ...diff, from: diff.to, to: diff.from, before: diff.after, after: diff.before }
    : diff;
  const name = (side, path) => {
    const whole = ["", `${side}/`, `top/${side}/`][style.level] + path;
    const octal = (char) => `\\${char.charCodeAt(0).toString(8)}`;
    return style.git && /[\x80-\xff]/.test(path)
      ? `"${whole.replace(/[\x80-\xff]/g, octal)}"`
      : whole;
  };
  const range = (start, count) => (count === 1 ? start : `${count ? start : start - 1},${count}`);
  const hunks = structuredPatch("", "", before, after, "", "", {
    context: style.context,
  }).hunks.map(
    ({ oldStart, oldLines, newStart, newLines, lines }) =>
      `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@\n${lines.join("\n")}\n`,
  );
  const rows = [];
  const label = (side, path, suffix = "") => {
    if (!path)
      return style.git || !style.epoch ? "/dev/null" : name(side, from ?? to) + style.epoch;
    return name(side, path + suffix) + (style.git ? (path.includes(" ") ? "\t" : "") : STAMP);
  };
  if (style.git) {
    const blob = (path, text) => (path ? (text ? "1234abc" : "e69de29") : "0000000");
    rows.push(`diff --git ${name("a", from ?? to)} ${name("b", to ?? from)}`);
    if (!from || !to) rows.push(`${from ? "deleted" : "new"} file mode 100644`);
    if (transfer)
      rows.push("similarity index 90%", `${transfer} from ${from}`, `${transfer} to ${to}`);
    if (hunks.length || !transfer) rows.push(`index ${blob(from, before)}..${blob(to, after)}`);
  } else if (style.index) rows.push(`Index: ${from ?? to}`, "=".repeat(67));
  const suffix = style.orig && !style.git && to ? ".orig" : "";
  if (hunks.length) rows.push(`--- ${label("a", from, suffix)}`, `+++ ${label("b", to)}`);
  return `${rows.join("\n")}\n${hunks.join("")}`;
}

function writeMail(body, number) {
  const head = `From ${String(number).repeat(40)} Mon Sep 17 00:00:00 2001\nFrom: Ada <ada@example.org>`;
  return `${head}\nSubject: [PATCH] Fix ${number}\n\nWhy.\n---\n a | 2 +-\n\n${body}-- \n2.43.0\n\n`;
}

/** What mailers, editors and hands do to patches. */
function damage(text, dice) {
  const rows = split(text);
  switch (dice.below(36)) {
    case 0:
      return text.replaceAll("\n", "\r\n");
    case 1:
      return text.replace(/^ (?=[\n\t])/gm, "");
    case 2:
      return rows.map((row) => (row.startsWith("\\") ? row : `  ${row}`)).join("");
    case 3:
      return text.slice(0, -1);
    case 4:
      return rows.slice(0, -1 - dice.below(4)).join("");
    case 5:
      return rows.toSpliced(dice.below(rows.length), 1).join("");
    case 6:
      return rows.toSpliced(dice.below(rows.length), 0, dice.pick(["# note\n", "\n"])).join("");
    case 7:
      return text.replace(/^@@ -[1-9]\d*/gm, () => `@@ -${1 + dice.below(40)}`);
    default:
      return text;
  }
}

function upstream(drift, states, dice) {
  const [first, last] = [states[0], states.at(-1)];
  const edited = (files) =>
    new Map([...files].map(([name, text]) => [name, dice.edit(text, "up", dice.below(4))]));
  if (drift === "same") return first;
  if (drift === "merged") return last;
  if (drift === "drifted") return edited(first);
  if (drift === "edited") return edited(last);
  if (drift === "partly") {
    if (states.length > 2) return states[1 + dice.below(states.length - 2)];
    const half = (name, text) => {
      const lines = split(text);
      const { hunks } = structuredPatch("", "", text, last.get(name) ?? text, "", "", {
        context: 0,
      });
      for (const hunk of hunks.filter(() => dice.chance(0.5)).reverse()) {
        const added = split(last.get(name)).slice(
          hunk.newStart - 1,
          hunk.newStart - 1 + hunk.newLines,
        );
        lines.splice(hunk.oldStart - 1, hunk.oldLines, ...added);
      }
      return lines.join("");
    };
    return new Map([...first].map(([name, text]) => [name, half(name, text)]));
  }
  const files = dice.chance(0.5) ? edited(first) : new Map(first);
  const name = dice.pick([...files.keys()]);
  if (drift === "moved") files.set(`moved/${name}`, files.get(name));
  files.delete(name);
  return files;
}

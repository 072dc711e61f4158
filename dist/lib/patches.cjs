"use strict";
const $meta = { url: require("node:url").pathToFileURL(__filename).href };

exports["src/patches/align"] = async ($import) => {
  const { diffArrays } = await $import("vendor/diff");
  const MAX_EDITS = 200;
  const MAX_DEPTH = 6;
  function alignLines(from, to) {
    const positions = new Int32Array(from.length).fill(-1);
    const visit = (a, aEnd, b, bEnd, depth) => {
      if (a === aEnd || b === bEnd) return;
      const [left, right] = [from.slice(a, aEnd), to.slice(b, bEnd)];
      const anchors = depth < MAX_DEPTH ? longestIncreasing(uniquePairs(left, right)) : [];
      if (anchors.length > 0) {
        let [nextA, nextB] = [a, b];
        for (const [i, j] of anchors) {
          visit(nextA, a + i, nextB, b + j, depth + 1);
          positions[a + i] = b + j;
          [nextA, nextB] = [a + i + 1, b + j + 1];
        }
        visit(nextA, aEnd, nextB, bEnd, depth + 1);
        return;
      }
      for (const part of diffArrays(left, right, { maxEditLength: MAX_EDITS }) ?? []) {
        if (part.added) b += part.count;
        else if (part.removed) a += part.count;
        else for (let count = 0; count < part.count; count++) positions[a++] = b++;
      }
    };
    visit(0, from.length, 0, to.length, 0);
    return positions;
  }
  function uniquePairs(left, right) {
    const onRight = uniqueLines(right);
    const pairs = [];
    for (const [line, i] of uniqueLines(left)) {
      const j = onRight.get(line) ?? -1;
      if (i >= 0 && j >= 0) pairs.push([i, j]);
    }
    return pairs;
  }
  function uniqueLines(lines) {
    const positions = /* @__PURE__ */ new Map();
    for (const [at, line] of lines.entries()) positions.set(line, positions.has(line) ? -1 : at);
    return positions;
  }
  function longestIncreasing(pairs) {
    const piles = [];
    for (const pair of pairs) {
      let [low, high] = [0, piles.length];
      while (low < high) {
        const middle = low + high >> 1;
        if ((piles[middle]?.pair[1] ?? 0) < pair[1]) low = middle + 1;
        else high = middle;
      }
      piles[low] = { pair, before: piles[low - 1] };
    }
    const run = [];
    for (let link = piles.at(-1); link; link = link.before) run.push(link.pair);
    return run.reverse();
  }
  return { alignLines };
};

exports["src/patches/apply"] = async ($import) => {
  const { posix } = await $import("node:path");
  const { reverseHunk } = await $import("src/patches/hunk");
  const { applyHunks } = await $import("src/patches/locate");
  const { chooseFileName, sidesOfDiff, strippedName, strippedNames, workingDirOf } = await $import("src/patches/paths");
  function applyPatch(patch, options, tree) {
    const run = tracePatch(patch, options, tree);
    const fuzz = run?.traces.reduce((most, trace) => Math.max(most, trace.fuzz), 0) ?? 0;
    return run && { tree: run.tree, fuzz };
  }
  function tracePatch(patch, options, tree) {
    if (patch.unsupported || workingDirOf(options) === void 0) return void 0;
    const files = new WorkingTree(tree);
    const traces = [];
    for (const diff of patch.diffs) {
      const trace = applyDiff(diff, options, files);
      if (!trace) return void 0;
      traces.push(trace);
    }
    return { tree: files.close(), traces };
  }
  function hunksToApply(diff, { reverse }) {
    return reverse ? diff.hunks.map(reverseHunk) : diff.hunks;
  }
  function applyDiff(diff, options, files) {
    const { before, after } = sidesOfDiff(diff, options);
    const paths = resolvePaths(diff, options, files);
    if (!paths) return void 0;
    const { path, target, exists } = paths;
    if (!diff.git) files.flush();
    else files.claim(target);
    const input = exists ? files.read(path) : "";
    const patched = applyHunks(input, hunksToApply(diff, options));
    if (!patched) return void 0;
    if (before.state === "absent" && input && patched.starts.includes(0)) return void 0;
    if (after.state === "absent") {
      if (patched.text) return void 0;
      files.remove(target);
    } else if (diff.hunks.length || diff.transfer || after.mode && after.mode !== before.mode) {
      if (diff.git && before.state !== "absent") files.writeLater(target, patched.text);
      else files.write(target, patched.text);
      if (diff.transfer === "rename") files.remove(path);
    }
    return { ...patched, path, input };
  }
  function resolvePaths(diff, options, files) {
    const { before, after } = sidesOfDiff(diff, options);
    const names = strippedNames(diff, options);
    const existing = chooseFileName(names.filter(({ path: path2 }) => path2 !== void 0 && files.has(path2)));
    if (looksReversed(before.state, after.state, existing && files.read(existing))) return void 0;
    const path = existing ?? (before.state === "present" ? void 0 : chooseNewFileName(names, files));
    const target = diff.transfer ? strippedName(after.names, options)?.path : path;
    if (path === void 0 || target === void 0 || files.isBlocked(target)) return void 0;
    if (diff.transfer && strippedName(before.names, options)?.path === void 0) return void 0;
    return { path, target, exists: existing !== void 0 };
  }
  function looksReversed(before, after, text) {
    if (text) return before === "absent";
    const [now, then] = text === void 0 ? ["absent", "empty"] : ["empty", "absent"];
    return after !== "present" && !(before === now && after === then);
  }
  function chooseNewFileName(names, files) {
    const costs = names.map(({ path }) => path ? files.missingDirectories(path) : Infinity);
    return chooseFileName(names.filter((_, index) => costs[index] === Math.min(...costs)));
  }
  class WorkingTree {
    files;
    directories = /* @__PURE__ */ new Set();
    toDelete = /* @__PURE__ */ new Set();
    claimed = /* @__PURE__ */ new Set();
    queue = [];
    constructor(tree) {
      this.files = /* @__PURE__ */ new Map();
      for (const [path, text] of tree) this.write(path, text);
    }
    has(path) {
      return this.files.has(path) && !this.toDelete.has(path);
    }
    read(path) {
      return this.files.get(path) ?? "";
    }
    isBlocked(path) {
      const isDirectory = path.endsWith("/") || path === "." || this.directories.has(path);
      return isDirectory || parentsOf(path).some((parent) => this.files.has(parent));
    }
    missingDirectories(path) {
      return parentsOf(path).filter((parent) => !this.directories.has(parent)).length;
    }
    write(path, text) {
      if (!this.files.has(path)) for (const parent of parentsOf(path)) this.directories.add(parent);
      this.files.set(path, text);
      this.toDelete.delete(path);
      this.claimed.delete(path);
    }
    writeLater(path, text) {
      this.queue.push([path, text]);
    }
    remove(path) {
      if (this.files.has(path)) this.toDelete.add(path);
    }
    claim(path) {
      if (!this.has(path)) return;
      if (this.claimed.has(path)) this.flush();
      this.claimed.add(path);
    }
    flush() {
      for (const [path, text] of this.queue) this.write(path, text);
      this.queue = [];
    }
    close() {
      this.flush();
      for (const path of this.toDelete) this.files.delete(path);
      return this.files;
    }
  }
  function parentsOf(path) {
    const parents = [];
    for (let at = posix.dirname(path); at !== "." && at !== "/"; at = posix.dirname(at)) {
      parents.push(at);
    }
    return parents;
  }
  return { applyPatch, hunksToApply, tracePatch };
};

exports["src/patches/context-match"] = async ($import) => {
  const { editsOfHunk, oldLines, reverseEdit, reverseHunk } = await $import("src/patches/hunk");
  const { ADDED_NEARBY, AMBIGUOUS_MATCH, CONTEXT_NOT_FOUND, TOO_LITTLE_CONTEXT } = await $import("src/patches/hunk-status");
  const { isDistinctive } = await $import("src/patches/line-index");
  const { linesToMatch, MAX_FUZZ } = await $import("src/patches/locate");
  const NEARBY_LINES = 20;
  const MIN_DISTINCTIVE_LINES = 2;
  function findHunkByContext(hunk, file, base) {
    const undo = reverseHunk(hunk);
    const before = bestMatch(hunk, file);
    let after = bestMatch(undo, file);
    if (after && base?.find(after.core).length) after = void 0;
    const side = before && after ? chooseSide(hunk, before, after) : void 0;
    if (side === "ambiguous") return { why: AMBIGUOUS_MATCH };
    if (side !== "neither") {
      if (before && side !== "new") return asPending(hunk, before, file, base);
      if (after) return asMerged(undo, after, file);
    }
    return { why: oldLines(hunk).length > 0 ? CONTEXT_NOT_FOUND : TOO_LITTLE_CONTEXT };
  }
  function chooseSide(hunk, before, after) {
    if (overlap(before, after)) {
      if (before.core.length === after.core.length) return "neither";
      return before.core.length > after.core.length ? "old" : "new";
    }
    if (before.fuzz === 0 && after.fuzz > 0) return "old";
    if (after.fuzz === 0 && before.fuzz > 0 && !removes(hunk)) return "new";
    return "ambiguous";
  }
  function asPending(hunk, match, file, base) {
    if (base && base.find(match.core).length > 1) return { why: AMBIGUOUS_MATCH };
    const stated = hunk.oldFirst - 1;
    const unmoved = match.fuzz === 0 && !base && file.matchesAt(match.core, stated);
    if (match.positions.length > 1 && !unmoved) return { why: AMBIGUOUS_MATCH };
    const at = unmoved ? stated : match.positions[0] ?? 0;
    const pending = editsOfHunk(hunk, at - match.skipped);
    const loose = pending.filter((edit) => !isEnclosed(edit, { ...match, positions: [at] }, file));
    if (match.fuzz === 0 && loose.length === 0) return { pending, merged: [], how: [] };
    const tooFewLines = match.core.filter(isDistinctive).length < MIN_DISTINCTIVE_LINES;
    if (tooFewLines || loose.some((edit) => base || !edit.removed.length || !edit.added.length)) return { why: TOO_LITTLE_CONTEXT };
    if (pending.some((edit) => addsNearbyLines(edit, file))) return { why: ADDED_NEARBY };
    return { pending, merged: [], how: ["fuzz"] };
  }
  function asMerged(undo, match, file) {
    const stated = undo.oldFirst - 1;
    const unmoved = match.fuzz === 0 && file.matchesAt(match.core, stated);
    if (match.positions.length > 1) return { why: AMBIGUOUS_MATCH };
    if (!unmoved && match.core.filter(isDistinctive).length < MIN_DISTINCTIVE_LINES) return { why: TOO_LITTLE_CONTEXT };
    const undoing = editsOfHunk(undo, (match.positions[0] ?? 0) - match.skipped);
    for (const edit of undoing) {
      const addsNothingDistinctive = !edit.removed.some(isDistinctive);
      if (addsNothingDistinctive && !isEnclosed(edit, match, file)) return { why: TOO_LITTLE_CONTEXT };
      if (addsNothingDistinctive && hasDuplicateContext(edit, match, file)) return { why: AMBIGUOUS_MATCH };
      if (addsNothingDistinctive && edit.added.some(isDistinctive) && file.find(edit.added).length > 0) {
        return { why: CONTEXT_NOT_FOUND };
      }
      if (match.fuzz > 0 && addsNearbyLines(edit, file)) return { why: CONTEXT_NOT_FOUND };
    }
    const merged = undoing.map(reverseEdit);
    return { pending: [], merged, how: [] };
  }
  function bestMatch(hunk, file) {
    for (let fuzz = 0; fuzz <= MAX_FUZZ; fuzz++) {
      const { core, skipped } = linesToMatch(hunk, fuzz);
      const positions = file.find(core);
      if (positions.length > 0) return { fuzz, core, skipped, positions };
    }
    return void 0;
  }
  function overlap(a, b) {
    const [first = 0, second = 0] = [a.positions[0], b.positions[0]];
    const single = a.positions.length === 1 && b.positions.length === 1;
    return single && first < second + b.core.length && second < first + a.core.length;
  }
  function removes(hunk) {
    return hunk.lines.some((line) => line.sign === "-");
  }
  function hasDuplicateContext({ at, removed }, { core, positions }, file) {
    const inside = at - (positions[0] ?? 0);
    const sides = [core.slice(0, inside), core.slice(inside + removed.length)];
    return sides.every((side) => side.length === 0 || file.find(side).length > 1);
  }
  function isEnclosed({ at, removed }, match, file) {
    const start = match.positions[0] ?? 0;
    const end = at + removed.length;
    return (at > start || at === 0) && (end < start + match.core.length || end === file.all.length);
  }
  function addsNearbyLines(edit, file) {
    const near = linesNear(edit, file);
    const old = new Set(edit.removed);
    const introduced = edit.added.filter((line) => isDistinctive(line) && !old.has(line));
    return introduced.length > 0 && introduced.every((line) => near.has(line));
  }
  function linesNear({ at, removed, added }, file) {
    const reach = NEARBY_LINES + added.length;
    return new Set(file.all.slice(Math.max(0, at - reach), at + removed.length + reach));
  }
  return { addsNearbyLines, findHunkByContext, linesNear };
};

exports["src/patches/diff-status"] = async ($import) => {
  const { posix } = await $import("node:path");
  const { hunksToApply } = await $import("src/patches/apply");
  const { findFileStatus } = await $import("src/patches/file-status");
  const { applyHunkEdits, editsOfHunk, newLines, oldLines, reverseEdit } = await $import("src/patches/hunk");
  const { isDistinctive, LineIndex, splitLines } = await $import("src/patches/line-index");
  const { chooseFileName, sidesOfDiff, strippedName, strippedNames, workingDirOf } = await $import("src/patches/paths");
  const FILE_GONE = "the file is gone";
  const FILE_EXISTS = "the file that it creates exists, with other content";
  function findDiffStatus(diff, context, state) {
    const { options, tree } = context;
    const read = (path) => state.has(path) ? state.get(path) : tree.get(path);
    const { before, after } = sidesOfDiff(diff, options);
    const trace = context.traces.get(diff);
    const names = strippedNames(diff, options).filter(({ path }) => path !== void 0);
    const existing = chooseFileName(names.filter(({ path = "" }) => read(path) !== void 0));
    const file = existing ?? trace?.path ?? chooseFileName(names) ?? names[0]?.path ?? "";
    const [from, to] = [before, after].map((side) => strippedName(side.names, options)?.path);
    if (diff.transfer && from && to) return renameOrCopyStatus(diff, from, to, context, read);
    const text = read(file);
    if (before.state === "absent" || before.state === "empty" && !text && diff.hunks.length < 2) {
      return creationStatus(diff, file, text, options);
    }
    if (after.state === "absent") return deletionStatus(diff, file, text, context);
    if (text === void 0) return movedFileStatus(diff, file, context, read);
    if (before.state === "empty" && text === wholeFile(diff, options).newText) {
      return creationStatus(diff, file, text, options);
    }
    return modificationStatus(diff, file, text, context);
  }
  function modificationStatus(diff, file, input, context) {
    const status = findFileStatus(hunksToApply(diff, context.options), input, context.traces.get(diff));
    if ("why" in status) return { ...status, file };
    const isUpstream = status.merged.length > 0 && status.pending.length === 0;
    const output = applyHunkEdits(splitLines(input), isUpstream ? status.merged.map(reverseEdit) : status.pending);
    return { ...status, isUpstream, input, changes: /* @__PURE__ */ new Map([[file, output]]) };
  }
  function wholeFile(diff, options) {
    const hunks = hunksToApply(diff, options);
    return { oldText: hunks.flatMap(oldLines).join(""), newText: hunks.flatMap(newLines).join(""), edits: hunks.flatMap((hunk) => editsOfHunk(hunk, 0)) };
  }
  function wholeFileStatus(isUpstream, edits, input, changes) {
    return { isUpstream, pending: isUpstream ? [] : edits, merged: isUpstream ? edits : [], how: [], input, changes };
  }
  function creationStatus(diff, file, text, options) {
    const { newText, edits } = wholeFile(diff, options);
    if (text === newText) return wholeFileStatus(true, edits, "", /* @__PURE__ */ new Map([[file, void 0]]));
    if (text) return { why: FILE_EXISTS, file };
    return wholeFileStatus(false, edits, "", /* @__PURE__ */ new Map([[file, newText]]));
  }
  function deletionStatus(diff, file, text, context) {
    const { oldText, edits } = wholeFile(diff, context.options);
    if (text === oldText) return wholeFileStatus(false, edits, oldText, /* @__PURE__ */ new Map([[file, void 0]]));
    if (text !== void 0) return { why: "upstream changed the file that it deletes", file };
    const sameName = context.newFilesByName.get(posix.basename(file)) ?? [];
    const moved = sameName.find((path) => resembles(oldText, context.tree.get(path) ?? ""));
    if (moved) return { why: `the file that it deletes seems to have moved to ${moved}`, file };
    if (context.previous && !context.traces.has(diff) && !context.previous.has(file)) {
      return { why: FILE_GONE, file };
    }
    return wholeFileStatus(true, edits, oldText, /* @__PURE__ */ new Map([[file, oldText]]));
  }
  function renameOrCopyStatus(diff, from, to, context, read) {
    const copies = diff.transfer === "copy";
    const source = copies ? context.tree.get(from) ?? read(from) : read(from);
    const target = read(to);
    const targetExists = { why: FILE_EXISTS, file: to };
    const input = target ?? source;
    if (input === void 0) return { why: FILE_GONE, file: from };
    if (target !== void 0 && source !== void 0 && !copies) return targetExists;
    const file = target === void 0 ? from : to;
    const status = modificationStatus(diff, file, input, context);
    if ("why" in status) return status;
    const output = status.changes.get(file);
    if (target === void 0) {
      const changes2 = /* @__PURE__ */ new Map([[to, status.isUpstream ? input : output]]);
      return { ...status, isUpstream: false, changes: copies ? changes2 : changes2.set(from, void 0) };
    }
    if (status.pending.length > 0) return copies ? targetExists : status;
    if (copies && diff.hunks.length === 0 && source !== target) return targetExists;
    const changes = /* @__PURE__ */ new Map([[to, void 0]]);
    return { ...status, isUpstream: true, changes: copies ? changes : changes.set(from, output) };
  }
  function movedFileStatus(diff, file, context, read) {
    const gone = { why: FILE_GONE, file };
    if (diff.hunks.length === 0) return gone;
    const oldText = context.traces.get(diff)?.input ?? context.previous?.get(file);
    const attempts = possibleNewPaths(file, oldText, context, read).map((path2) => ({ path: path2, status: modificationStatus(diff, path2, read(path2) ?? "", context) }));
    const [match, secondMatch] = attempts.filter(({ status: status2 }) => !("why" in status2));
    if (!match) {
      const only = oldText !== void 0 && attempts.length === 1 ? attempts[0] : void 0;
      return only?.status ?? gone;
    }
    const { path, status } = match;
    if (secondMatch) return { why: `${FILE_GONE}, and both ${path} and ${secondMatch.path} fit`, file };
    if ("why" in status || status.isUpstream) return status;
    if (oldText === void 0 && status.how.length > 0) return gone;
    if (!path.startsWith(workingDirOf(context.options) ?? "")) {
      return { why: `the file has moved to ${path}, outside its working_dir`, file };
    }
    return { ...status, movedTo: path, how: [...status.how, "moved"] };
  }
  function possibleNewPaths(file, oldText, context, read) {
    const paths = context.newFilesByName.get(posix.basename(file)) ?? [];
    if (oldText !== void 0) return paths.filter((path) => resembles(oldText, read(path) ?? ""));
    const parent = (path) => posix.basename(posix.dirname(path));
    return paths.length === 1 ? paths : paths.filter((path) => parent(path) === parent(file));
  }
  function resembles(old, text) {
    const file = new LineIndex(text);
    const distinctive = splitLines(old).filter(isDistinctive);
    return 2 * distinctive.filter((line) => file.count(line) > 0).length > distinctive.length;
  }
  return { findDiffStatus };
};

exports["src/patches/excerpt"] = async ($import) => {
  const { best } = await $import("src/support/collections");
  const { oldLines } = await $import("src/patches/hunk");
  const { isDistinctive, LineIndex } = await $import("src/patches/line-index");
  const MARGIN = 3;
  const MAX_LENGTH = 60;
  const MAX_COPIES = 50;
  function sourceExcerpt(text, hunk) {
    const lines = new LineIndex(text);
    const trimmed = new LineIndex(lines.all.map((line) => `${line.trim()}
`).join(""));
    const run = hunk ? oldLines(hunk) : [];
    const stated = (hunk?.oldFirst ?? 1) - 1;
    const votes = /* @__PURE__ */ new Map();
    for (const [index, line] of run.entries()) {
      const positions = isDistinctive(line) ? trimmed.positionsOf(`${line.trim()}
`) : [];
      for (const position of positions.length > MAX_COPIES ? [] : positions) {
        votes.set(position - index, (votes.get(position - index) ?? 0) + 1 / positions.length);
      }
    }
    const nearestFirst = [...votes].sort(([a], [b]) => Math.abs(a - stated) - Math.abs(b - stated));
    const start = best(nearestFirst, ([, score]) => score)?.[0] ?? stated;
    const first = Math.max(0, Math.min(start, lines.all.length - run.length) - MARGIN);
    const length = Math.min(MAX_LENGTH, (run.length || MAX_LENGTH) + 2 * MARGIN);
    return { source: lines.all.slice(first, first + length).join(""), line: first + 1 };
  }
  return { sourceExcerpt };
};

exports["src/patches/file-names"] = async ($import) => {
  const QUOTED = /^"((?:[^"\\\n]|\\[0-3][0-7]{2}|\\[abfnrtv"\\])*)"/;
  const ESCAPES = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "	", v: "\v" };
  const MAX_LINE_LENGTH = 16384;
  const HOUR = 36e5;
  const BLANK = /[ \t-\r]/;
  function readFileLabel(text, stop = "	") {
    const word = readWord(text, stop);
    if (!word) return { absent: false, rest: "" };
    if (word.name === "/dev/null") return { absent: true, rest: word.rest };
    return { ...word, absent: isEpoch(word.rest) };
  }
  function readGitNames(text) {
    const first = readWord(text);
    const second = first && readWord(first.rest);
    return second && !skipBlanks(second.rest) ? [first.name, second.name] : void 0;
  }
  function readWord(line, stop) {
    if (line.length > MAX_LINE_LENGTH) return void 0;
    const text = skipBlanks(line);
    if (text.startsWith('"')) {
      const match = QUOTED.exec(text);
      const name = match?.[1]?.replace(/\\([0-7]{3}|.)/g, (_, code) => code.length === 3 ? String.fromCharCode(Number.parseInt(code, 8)) : ESCAPES[code] ?? code);
      return match && name ? { name, rest: text.slice(match[0].length) } : void 0;
    }
    let end = stop && text.includes(stop) ? text.indexOf(stop) : text.search(BLANK);
    while (BLANK.test(text.charAt(end - 1))) end--;
    return end > 0 ? { name: text.slice(0, end), rest: text.slice(end) } : void 0;
  }
  function skipBlanks(text) {
    return text.replace(/^[ \t-\r]+/, "");
  }
  function isEpoch(stamp) {
    if (!/\b19(?:69|70)\b/.test(stamp)) return false;
    const zoned = /[+-]\d{4}|UTC|GMT/.test(stamp) ? stamp : `${stamp.trim()} UTC`;
    const time = Date.parse(zoned.trim());
    return time > -25 * HOUR && time < 26 * HOUR;
  }
  function quoteFileName(name) {
    const escaped = name.replace(/[^ -~]|["\\]/g, (char) => {
      return `\\${char.charCodeAt(0).toString(8).padStart(3, "0")}`;
    });
    return escaped === name && !name.includes(" ") ? name : `"${escaped}"`;
  }
  function stripLevel(name, level) {
    let rest = name;
    for (let count = 0; count < level; count++) {
      const slashes = /\/+/.exec(rest);
      if (!slashes) return void 0;
      rest = rest.slice(slashes.index + slashes[0].length);
    }
    return rest || void 0;
  }
  return { quoteFileName, readFileLabel, readGitNames, stripLevel };
};

exports["src/patches/file-status"] = async ($import) => {
  const { findHunkByContext } = await $import("src/patches/context-match");
  const { oldLines } = await $import("src/patches/hunk");
  const { ADDED_NEARBY, AMBIGUOUS_MATCH } = await $import("src/patches/hunk-status");
  const { LineIndex } = await $import("src/patches/line-index");
  const { ThreeWayMerge } = await $import("src/patches/merge");
  function findFileStatus(hunks, text, trace) {
    const file = new LineIndex(text);
    const merge = trace && !appliedTwice(hunks, trace) ? new ThreeWayMerge(trace, file) : void 0;
    const statuses = [];
    for (const [index, hunk] of hunks.entries()) {
      const status = merge ? mergeHunk(hunk, index, file, merge) : findHunkByContext(hunk, file);
      if ("why" in status) return { why: differsInLineEnds(hunk, file) ? LINE_ENDS : status.why, hunk };
      statuses.push(status);
    }
    const inOrder = (edits) => edits.sort((a, b) => a.at - b.at);
    const pending = inOrder(statuses.flatMap((status) => status.pending));
    const merged = inOrder(statuses.flatMap((status) => status.merged));
    const overlapping = findOverlappingEdit(pending, merged);
    if (overlapping) return { why: AMBIGUOUS_MATCH, hunk: overlapping.hunk };
    return { pending, merged, how: statuses.flatMap((status) => status.how) };
  }
  function findOverlappingEdit(pending, merged) {
    const spans = [...pending.map((edit) => ({ ...edit, end: edit.at + edit.removed.length })), ...merged.map((edit) => ({ ...edit, end: edit.at + edit.added.length }))].sort((a, b) => a.at - b.at);
    return spans.find((span, index) => {
      const previous = spans[index - 1];
      return previous && (span.at < previous.end || span.at === previous.at);
    });
  }
  const LINE_ENDS = "its line endings differ from the file's";
  function appliedTwice(hunks, { fuzz, input }) {
    if (fuzz === 0) return false;
    const base = new LineIndex(input);
    return hunks.map((hunk) => findHunkByContext(hunk, base)).some((status) => "merged" in status && status.merged.length > 0);
  }
  function mergeHunk(hunk, index, file, merge) {
    const status = merge.statusOf(hunk, index);
    if (!("why" in status) || status.why === ADDED_NEARBY) return status;
    const found = findHunkByContext(hunk, file, merge.base);
    return "why" in found ? status : found;
  }
  function differsInLineEnds(hunk, file) {
    const converted = oldLines(hunk).map((line) => line.endsWith("\r\n") ? line.replace(/\r\n$/, "\n") : line.replace(/\n$/, "\r\n"));
    return file.find(converted).length > 0 && file.find(oldLines(hunk)).length === 0;
  }
  return { findFileStatus };
};

exports["src/patches/header"] = async ($import) => {
  const { readFileLabel, readGitNames } = await $import("src/patches/file-names");
  const { splitIndent } = await $import("src/patches/hunk");
  const HEADER_LINE = /^(?:diff |Index:|={20}|RCS file:|retrieving revision|--- |\+\+\+ )/;
  const EMPTY_BLOB = "e69de29bb2d1d6434b8b29ae775ad8c2e48c5391";
  function scanHeader(rows, from) {
    const header = emptyHeader();
    const absent = { old: false, new: false };
    const halves = /* @__PURE__ */ new Set();
    let named = false;
    let lastLabel = from;
    let gitStart;
    let gitEnd;
    const found = (end) => {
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
        if (gitEnd !== void 0) break;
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
    return gitEnd === void 0 ? void 0 : found(gitEnd);
  }
  function emptyHeader() {
    const side = () => ({ names: [], state: "present" });
    return { old: side(), new: side(), index: [], git: false, indent: 0, crlf: false };
  }
  function readLabelLine(row, header, absent) {
    const prefix = /^(?:--- |\+\+\+ |\*\*\* |Index:)/.exec(row)?.[0];
    if (!prefix) return false;
    const isIndex = prefix === "Index:";
    const label = readFileLabel(row.slice(prefix.length), isIndex ? "\n" : "	");
    const side = prefix === "--- " ? "old" : "new";
    if (label.name) (isIndex ? header.index : header[side].names).push(label.name);
    if (!isIndex) absent[side] = label.absent;
    if (prefix !== "*** ") header.crlf = row.endsWith("\r\n");
    return true;
  }
  function readGitDiffLine(row, header) {
    const names = readGitNames(row.slice("diff --git ".length));
    header.old.names = names ? [names[0]] : [];
    header.new.names = names ? [names[1]] : [];
    header.git = true;
  }
  function readEmptySides(row, header, absent) {
    if (/^@@ -0(?!\d)/.test(row)) header.old.state = absent.old ? "absent" : "empty";
    if (/^@@ -\S* \+0(?!\d)/.test(row)) header.new.state = absent.new ? "absent" : "empty";
  }
  function readGitLine(row, header, halves) {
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
  function stateOf(blob) {
    if (/^0+$/.test(blob)) return "absent";
    return EMPTY_BLOB.startsWith(blob) ? "empty" : "present";
  }
  function unsupportedFormat(row, next) {
    if (row.startsWith("********") && /^\*\*\* \d/.test(next)) return "a context diff";
    if (row.startsWith("@@@ -")) return "the diff of a merge";
    if (!/^\d[\d,]*[acd][\d,]*\r?\n/.test(row)) return void 0;
    return /^[<>] /.test(next) ? "a diff without context, in the old format" : "an ed script";
  }
  return { scanHeader };
};

exports["src/patches/hunk-status"] = async ($import) => {
  const CONTEXT_NOT_FOUND = "its context is not found";
  const AMBIGUOUS_MATCH = "it matches in two places";
  const TOO_LITTLE_CONTEXT = "too little of its context matches";
  const SAME_LINES_CHANGED = "upstream changed the same lines";
  const ADDED_NEARBY = "upstream has the lines that it adds, but not at the same place";
  return { ADDED_NEARBY, AMBIGUOUS_MATCH, CONTEXT_NOT_FOUND, SAME_LINES_CHANGED, TOO_LITTLE_CONTEXT };
};

exports["src/patches/hunk"] = async ($import) => {
  const RANGES = /^@@ -(\d{1,15})(?:,(\d{1,15}))? ?\+(\d{1,15})(?:,(\d{1,15}))? ?@@?([^\n]*)/;
  const MAX_LOST_BLANKS = 3;
  function readHunk(rows, start, margin) {
    const ranges = RANGES.exec(withoutMargin(rows[start] ?? "", margin));
    if (!ranges) return void 0;
    let oldLeft = Number(ranges[2] ?? 1);
    let newLeft = Number(ranges[4] ?? 1);
    const oldFirst = Number(ranges[1]) + (oldLeft ? 0 : 1);
    const newFirst = Number(ranges[3]) + (newLeft ? 0 : 1);
    const lines = [];
    let end = start + 1;
    while (oldLeft > 0 || newLeft > 0) {
      const raw = rows[end];
      if (raw !== void 0) end++;
      const whole = raw?.endsWith("\n") ? withoutMargin(raw, margin) : void 0;
      if (whole === void 0 && newLeft > MAX_LOST_BLANKS) return void 0;
      if (whole?.startsWith("#")) continue;
      const line = readLine(whole ?? "\n");
      if (!line) return void 0;
      if (line.sign !== "+" && oldLeft-- === 0) return void 0;
      if (line.sign !== "-" && newLeft-- === 0) return void 0;
      if ((line.sign === "+" ? newLeft : oldLeft) === 0 && rows[end]?.startsWith("\\")) {
        line.text = line.text.slice(0, -1);
        end++;
      }
      lines.push(line);
    }
    if (lines.every((line) => line.sign === " ") || lines.some((line) => !line.text)) return void 0;
    const text = rows.slice(start, end).join("");
    return { hunk: { oldFirst, newFirst, heading: ranges[5] ?? "", lines, text }, end };
  }
  function readLine(row) {
    const sign = row.charAt(0);
    if (sign === " " || sign === "-" || sign === "+") return { sign, text: row.slice(1) };
    if (sign === "=") return { sign: " ", text: row.slice(1) };
    return sign === "\n" || sign === "	" ? { sign: " ", text: row } : void 0;
  }
  function splitIndent(row, limit = Infinity) {
    let indent = 0;
    let at = 0;
    for (; indent < limit && /[ \tX]/.test(row.charAt(at)); at++) {
      indent = row[at] === "	" ? indent + 8 & ~7 : indent + 1;
    }
    return { indent, rest: row.slice(at) };
  }
  function withoutMargin(row, { indent, crlf }) {
    const { rest } = splitIndent(row, indent);
    return crlf && rest.endsWith("\r\n") ? `${rest.slice(0, -2)}
` : rest;
  }
  function reverseHunk(hunk) {
    const opposite = { " ": " ", "-": "+", "+": "-" };
    const lines = hunk.lines.map(({ sign, text }) => ({ sign: opposite[sign], text }));
    return { ...hunk, oldFirst: hunk.newFirst, newFirst: hunk.oldFirst, lines };
  }
  function oldLines(hunk) {
    return hunk.lines.filter((line) => line.sign !== "+").map((line) => line.text);
  }
  function newLines(hunk) {
    return hunk.lines.filter((line) => line.sign !== "-").map((line) => line.text);
  }
  function contextSizeOf({ lines }) {
    const changed = (line) => line.sign !== " ";
    return { leading: lines.findIndex(changed), trailing: lines.length - 1 - lines.findLastIndex(changed) };
  }
  function editsOfHunk(hunk, start) {
    const edits = [];
    let open;
    let at = start;
    for (const { sign, text } of hunk.lines) {
      if (sign === " ") open = void 0;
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
  function applyHunkEdits(lines, edits) {
    let text = "";
    let done = 0;
    for (const { at, removed, added } of edits) {
      text += lines.slice(done, at).join("") + added.join("");
      done = at + removed.length;
    }
    return text + lines.slice(done).join("");
  }
  function reverseEdit(edit) {
    return { ...edit, removed: edit.added, added: edit.removed };
  }
  return { applyHunkEdits, contextSizeOf, editsOfHunk, newLines, oldLines, readHunk, reverseEdit, reverseHunk, splitIndent, withoutMargin };
};

exports["src/patches/line-index"] = async ($import) => {
  function splitLines(text) {
    return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
  }
  function isDistinctive(line) {
    return /[\w\x80-\xff]/.test(line) && !/^[\s#}]*(?:end\w{0,8}|else|fi|done)\W*$/i.test(line);
  }
  const MULTIPLIER = 16777619;
  class LineIndex {
    all;
    positions = /* @__PURE__ */ new Map();
    hashes;
    constructor(text) {
      this.all = splitLines(text);
      this.hashes = new Int32Array(this.all.length + 1);
      let hash = 0;
      this.all.forEach((line, at) => {
        const positions = this.positions.get(line);
        if (positions) positions.push(at);
        else this.positions.set(line, [at]);
        hash = extendHash(hash, positions?.[0] ?? at);
        this.hashes[at + 1] = hash;
      });
    }
    positionsOf(line) {
      return this.positions.get(line) ?? [];
    }
    count(line) {
      return this.positionsOf(line).length;
    }
    matchesAt(run, at) {
      return at >= 0 && run.every((line, index) => this.all[at + index] === line);
    }
    candidates(run) {
      let rarest;
      let shift = 0;
      let hash = 0;
      let power = 1;
      for (const [index, line] of run.entries()) {
        const positions = this.positionsOf(line);
        if (!rarest || positions.length < rarest.length) [rarest, shift] = [positions, index];
        hash = extendHash(hash, positions[0] ?? 0);
        power = Math.imul(power, MULTIPLIER);
      }
      const found = [];
      for (const position of rarest ?? []) {
        const at = position - shift;
        if (at < 0 || at + run.length > this.all.length) continue;
        const before = Math.imul(this.hashes[at] ?? 0, power);
        if (((this.hashes[at + run.length] ?? 0) - before | 0) === hash) found.push(at);
      }
      return found;
    }
    find(run) {
      const found = [];
      for (const at of this.candidates(run)) {
        if (this.matchesAt(run, at) && found.push(at) === 2) break;
      }
      return found;
    }
  }
  function extendHash(hash, id) {
    return Math.imul(hash, MULTIPLIER) + id + 1 | 0;
  }
  return { LineIndex, isDistinctive, splitLines };
};

exports["src/patches/locate"] = async ($import) => {
  const { contextSizeOf, editsOfHunk, oldLines, reverseHunk } = await $import("src/patches/hunk");
  const { LineIndex } = await $import("src/patches/line-index");
  const MAX_FUZZ = 2;
  function applyHunks(text, hunks) {
    const file = new LineIndex(text);
    const output = [];
    const starts = [];
    let fuzz = 0;
    let offset = 0;
    let done = 0;
    const endLine = () => {
      if (output.at(-1)?.endsWith("\n") === false) output.push("\n");
    };
    const copyTo = (end) => {
      for (const line of file.all.slice(done, end)) {
        endLine();
        output.push(line);
      }
      done = end;
    };
    for (const [index, hunk] of hunks.entries()) {
      const found = search(file, hunk, { offset, done }, index === 0);
      if (!found || found.at < 0) return void 0;
      offset = found.at - (hunk.oldFirst - 1);
      fuzz = Math.max(fuzz, found.fuzz);
      starts.push(found.at);
      const end = found.at + oldLines(hunk).length;
      for (const { at, removed, added } of editsOfHunk(hunk, found.at)) {
        if (at < done) return void 0;
        copyTo(at);
        done += removed.length;
        if (added.length > 0 && done === end) endLine();
        for (const line of added) output.push(line);
      }
    }
    copyTo(file.all.length);
    return { text: output.join(""), fuzz, starts };
  }
  function search(file, hunk, progress, first) {
    const { leading, trailing } = contextSizeOf(hunk);
    for (let fuzz = 0; fuzz <= Math.min(MAX_FUZZ, Math.max(leading, trailing)); fuzz++) {
      const at = locate(file, hunk, fuzz, progress);
      if (at !== void 0) return { at, fuzz };
      if (first && locate(file, reverseHunk(hunk), fuzz, progress) !== void 0) break;
    }
    return void 0;
  }
  function locate(file, hunk, fuzz, progress) {
    const guess = hunk.oldFirst - 1 + progress.offset;
    if (oldLines(hunk).length === 0) return guess < 0 ? void 0 : guess;
    const { leading, trailing } = contextSizeOf(hunk);
    const kept = Math.max(leading, trailing) - fuzz;
    const { core, skipped } = linesToMatch(hunk, fuzz);
    const matches = (at) => core.length === 0 || at >= 0 && file.matchesAt(core, at + skipped);
    const lowest = progress.done;
    const highest = file.all.length - skipped - core.length;
    if (leading < kept && hunk.oldFirst <= 1) {
      return progress.done <= leading && highest >= 0 && matches(0) ? 0 : void 0;
    }
    if (trailing < kept) return highest >= lowest && matches(highest) ? highest : void 0;
    if (guess >= lowest && guess <= highest && matches(guess)) return guess;
    const least = guess > highest ? guess - highest : Math.min(0, guess - lowest);
    const searchOrder = (at) => Math.min(at - guess >= least && at <= highest ? 2 * (at - guess) : Infinity, guess - at >= least && at >= lowest ? 2 * (guess - at) + 1 : Infinity);
    const positions = core.length ? file.candidates(core).map((at) => at - skipped) : [guess + least, lowest, highest];
    return positions.filter((at) => searchOrder(at) < Infinity).sort((a, b) => searchOrder(a) - searchOrder(b)).find(matches);
  }
  function linesToMatch(hunk, fuzz) {
    const run = oldLines(hunk);
    const { leading, trailing } = contextSizeOf(hunk);
    const kept = Math.max(0, Math.max(leading, trailing) - fuzz);
    const skipped = Math.max(0, leading - kept);
    return { core: run.slice(skipped, run.length - Math.max(0, trailing - kept)), skipped };
  }
  return { MAX_FUZZ, applyHunks, linesToMatch };
};

exports["src/patches/merge"] = async ($import) => {
  const { alignLines } = await $import("src/patches/align");
  const { addsNearbyLines, linesNear } = await $import("src/patches/context-match");
  const { contextSizeOf, editsOfHunk, oldLines, reverseEdit } = await $import("src/patches/hunk");
  const { ADDED_NEARBY, AMBIGUOUS_MATCH, SAME_LINES_CHANGED, TOO_LITTLE_CONTEXT } = await $import("src/patches/hunk-status");
  const { isDistinctive, LineIndex } = await $import("src/patches/line-index");
  const { linesToMatch, MAX_FUZZ } = await $import("src/patches/locate");
  const MAX_CONTEXT = 12;
  class ThreeWayMerge {
    base;
    ours;
    theirs;
    fromBase;
    fromOurs;
    starts;
    growth = 0;
    constructor(trace, theirs) {
      this.base = new LineIndex(trace.input);
      this.ours = new LineIndex(trace.text);
      this.theirs = theirs;
      this.fromBase = alignLines(this.base.all, theirs.all);
      this.fromOurs = alignLines(this.ours.all, theirs.all);
      this.starts = trace.starts;
    }
    statusOf(hunk, index) {
      const start = this.starts[index] ?? 0;
      const status = { pending: [], merged: [], how: [] };
      let conflict;
      for (const edit of editsOfHunk(hunk, start)) {
        const merged = this.findMerged(edit, edit.at + this.growth);
        const pending = this.findPending(edit);
        this.growth += edit.added.length - edit.removed.length;
        if (merged && (merged.anchored || typeof pending !== "number")) {
          status.merged.push({ ...edit, at: merged.at });
        } else if (typeof pending !== "number") conflict ??= pending;
        else if (merged || this.isAddedNearby({ ...edit, at: pending })) conflict ??= { why: ADDED_NEARBY };
        else status.pending.push({ ...edit, at: pending });
      }
      return conflict ?? { ...status, how: status.merged.length ? [] : this.refreshReasons(hunk, status.pending) };
    }
    findPending({ at, removed }) {
      const position = (line) => this.positionOf(this.fromBase, line);
      const shift = position(at - 1) - (at - 1);
      const kept = (line) => position(line) - line === shift;
      for (let line = at - 1; line <= at + removed.length; line++) {
        if (!kept(line)) return { why: SAME_LINES_CHANGED };
      }
      let [low, high] = [at, at + removed.length];
      while (low > Math.max(0, at - MAX_CONTEXT) && kept(low - 1)) low--;
      while (high < Math.min(this.base.all.length, at + removed.length + MAX_CONTEXT) && kept(high)) high++;
      const run = this.base.all.slice(low, high);
      const atEdge = low === 0 || high === this.base.all.length;
      if (!atEdge && !run.some(isDistinctive)) return { why: TOO_LITTLE_CONTEXT };
      const copiesChanged = this.theirs.candidates(run).length !== this.base.candidates(run).length;
      return copiesChanged ? { why: AMBIGUOUS_MATCH } : at + shift;
    }
    findMerged(edit, at) {
      const { removed, added } = edit;
      const position = (line) => this.positionOf(this.fromOurs, line);
      const start = added.length > 0 ? position(at) : position(at - 1) + 1;
      if (Number.isNaN(start) || !this.theirs.matchesAt(added, start)) return void 0;
      const own = /* @__PURE__ */ new Set([...removed, ...added]);
      const isAnchoredFrom = (first, step) => {
        for (let line = first; position(line) - line === start - at; line += step) {
          if (!own.has(this.ours.all[line] ?? "")) return true;
        }
        return false;
      };
      const anchored = isAnchoredFrom(at - 1, -1) && isAnchoredFrom(at + added.length, 1);
      const [deleted, introduced] = [distinctiveOnlyIn(removed, added), distinctiveOnlyIn(added, removed)];
      const { ours, theirs, base } = this;
      const survives = (line) => theirs.count(line) > ours.count(line);
      const moved = (line) => survives(line) && theirs.count(line) >= base.count(line);
      const isNew = (line) => theirs.count(line) > base.count(line) || theirs.count(line) >= ours.count(line);
      if (introduced.length === 0 && deleted.length > 0 && deleted.every(moved)) return void 0;
      if (anchored) return { at: start, anchored };
      if (!introduced.some(isNew)) return void 0;
      const near = linesNear({ ...reverseEdit(edit), at: start }, theirs);
      const lingers = deleted.some((line) => survives(line) && near.has(line));
      const unproven = deleted.length === 0 && removed.some((line) => this.borders(line, start, added));
      return lingers || unproven ? void 0 : { at: start, anchored };
    }
    borders(line, start, run) {
      return this.theirs.all[start - 1] === line || this.theirs.all[start + run.length] === line;
    }
    isAddedNearby(edit) {
      const grew = (line) => this.theirs.count(line) > this.base.count(line);
      return distinctiveOnlyIn(edit.added, edit.removed).every(grew) && addsNearbyLines(edit, this.theirs);
    }
    positionOf(positions, line) {
      if (line === -1) return -1;
      if (line === positions.length) return this.theirs.all.length;
      const position = positions[line] ?? -1;
      return position < 0 ? Number.NaN : position;
    }
    refreshReasons(hunk, pending) {
      const start = (pending[0]?.at ?? 0) - contextSizeOf(hunk).leading;
      if (this.theirs.matchesAt(oldLines(hunk), start)) return [];
      const { core, skipped } = linesToMatch(hunk, MAX_FUZZ);
      return [this.theirs.matchesAt(core, start + skipped) ? "fuzz" : "three-way"];
    }
  }
  function distinctiveOnlyIn(lines, others) {
    const excluded = new Set(others);
    return lines.filter((line) => isDistinctive(line) && !excluded.has(line));
  }
  return { ThreeWayMerge };
};

exports["src/patches/parse"] = async ($import) => {
  const { scanHeader } = await $import("src/patches/header");
  const { readHunk, withoutMargin } = await $import("src/patches/hunk");
  const { splitLines } = await $import("src/patches/line-index");
  function parsePatch(text) {
    const unsupportedPatch = (unsupported) => ({ text, unsupported, diffs: [], trailer: "" });
    const rows = splitLines(text);
    const diffs = [];
    let at = 0;
    for (let scan = scanHeader(rows, at); scan; scan = scanHeader(rows, at)) {
      if ("unsupported" in scan) return unsupportedPatch(scan.unsupported);
      const { header, start, end } = scan;
      if ([header.old.mode, header.new.mode].some((mode) => mode && !mode.startsWith("100"))) {
        return unsupportedPatch("it changes a symbolic link or a submodule");
      }
      const preamble = rows.slice(at, start).join("");
      const hunks = [];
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
  function skipComments(rows, from) {
    let at = from;
    while (rows[at]?.startsWith("#")) at++;
    return at;
  }
  function containsDiff(text) {
    return /^[ \t]*(@@ -\d|\*{15}|diff --git )/m.test(text);
  }
  return { containsDiff, parsePatch };
};

exports["src/patches/paths"] = async ($import) => {
  const { posix } = await $import("node:path");
  const { groupBy, isDefined, unique } = await $import("src/support/collections");
  const { stripLevel } = await $import("src/patches/file-names");
  const { oldLines } = await $import("src/patches/hunk");
  const { LineIndex } = await $import("src/patches/line-index");
  const MAX_LEVEL = 12;
  function pathsOfPatch(patch, options) {
    return unique(patch.diffs.flatMap((diff) => pathsOfDiff(diff, options)));
  }
  function pathsOfDiff(diff, options) {
    const paths = strippedNames(diff, options).map((name) => name.path);
    return unique(paths.filter(isDefined));
  }
  function workingDirOf({ workingDir }) {
    const path = posix.normalize(`${workingDir || "."}/`);
    if (path.startsWith("/") || path.startsWith("../")) return void 0;
    return path === "./" ? "" : path;
  }
  function sidesOfDiff(diff, { reverse }) {
    return reverse ? { before: diff.new, after: diff.old } : { before: diff.old, after: diff.new };
  }
  function strippedName(written, options) {
    const name = written.map((full) => stripLevel(full, options.level)).findLast(isDefined);
    if (name === void 0) return void 0;
    const directory = workingDirOf(options);
    const leaves = directory === void 0 || name.startsWith("/") || name.split("/").includes("..");
    return { name, path: leaves ? void 0 : posix.normalize(directory + name) };
  }
  function strippedNames(diff, options) {
    const names = [diff.old, diff.new].map((side) => strippedName(side.names, options));
    return (names.some(isDefined) ? names : [strippedName(diff.index, options)]).filter(isDefined);
  }
  function chooseFileName(names) {
    const [first, second] = names;
    if (!first || !second) return first?.path;
    const deeper = depthOf(second.name) - depthOf(first.name);
    const longer = second.name.length - first.name.length;
    if (deeper > 0) return first.path;
    if (deeper < 0) return longer > 0 ? void 0 : second.path;
    if (longer === 0) return first.path ?? second.path;
    return longer > 0 ? first.path : second.path;
  }
  function depthOf(name) {
    return name.split(/\/+/).filter(Boolean).length;
  }
  function findPatchOptions(patch, tree) {
    if (patch.unsupported) return void 0;
    const levels = unique([1, ...Array(MAX_LEVEL + 1).keys()]);
    const candidates = levels.map((level) => ({ level, workingDir: ".", reverse: false }));
    const atTop = candidates.filter((options) => findsFiles(patch, options, tree));
    const fitting = atTop.find((options) => findsLines(patch, options, tree));
    if (fitting) return fitting;
    const pathsByName = groupBy(tree.keys(), (path) => posix.basename(path));
    for (const top of candidates) {
      const found = possibleWorkingDirs(patch, top, pathsByName).map((workingDir) => ({ ...top, workingDir })).filter((options) => findsFiles(patch, options, tree));
      const fits = found.filter((options) => findsLines(patch, options, tree));
      if (fits.length === 1) return fits[0];
      if (found.length === 1 && atTop.length === 0 && top.level <= 1) return found[0];
      if (fits.length > 1) break;
    }
    return atTop[0];
  }
  function possibleWorkingDirs(patch, options, pathsByName) {
    const paths = diffsNeedingFiles(patch, options)[0]?.paths ?? [];
    const directories = paths.flatMap((path) => (pathsByName.get(posix.basename(path)) ?? []).filter((fullPath) => fullPath.endsWith(`/${path}`)).map((fullPath) => fullPath.slice(0, -path.length - 1)));
    return unique(directories);
  }
  function diffsNeedingFiles(patch, options) {
    const seen = /* @__PURE__ */ new Set();
    return patch.diffs.flatMap((diff) => {
      const paths = pathsOfDiff(diff, options);
      const known = paths.some((path) => seen.has(path));
      for (const path of paths) seen.add(path);
      return known || diff.old.state !== "present" ? [] : [{ diff, paths }];
    });
  }
  function findsFiles(patch, options, tree) {
    return patch.diffs.every((diff) => pathsOfDiff(diff, options).length > 0) && diffsNeedingFiles(patch, options).every(({ paths }) => paths.some((path) => tree.has(path)));
  }
  function findsLines(patch, options, tree) {
    return diffsNeedingFiles(patch, options).every(({ diff, paths }) => paths.some((path) => {
      const lines = new LineIndex(tree.get(path) ?? "");
      return diff.hunks.map(oldLines).every((run) => !run.length || lines.find(run).length > 0);
    }));
  }
  return { chooseFileName, findPatchOptions, pathsOfDiff, pathsOfPatch, sidesOfDiff, strippedName, strippedNames, workingDirOf };
};

exports["src/patches/refresh"] = async ($import) => {
  const { hunksToApply } = await $import("src/patches/apply");
  const { quoteFileName, readFileLabel, readGitNames, stripLevel } = await $import("src/patches/file-names");
  const { applyHunkEdits, contextSizeOf } = await $import("src/patches/hunk");
  const { splitLines } = await $import("src/patches/line-index");
  const { applyHunks } = await $import("src/patches/locate");
  const { workingDirOf } = await $import("src/patches/paths");
  const DEFAULT_CONTEXT = 3;
  const COMMIT_START = /^(?=(?:From|commit) [0-9a-f]{40,64}\b)/m;
  function writeRefreshedPatch(patch, options, statuses) {
    let commit = { text: "", kept: true };
    const commits = [commit];
    for (const diff of patch.diffs) {
      const [first = "", ...messages] = `
${diff.preamble}`.split(COMMIT_START);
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
    return commits.map(({ text, kept }) => kept ? text : "").join("");
  }
  function writeDiff(diff, status, options) {
    const head = status.movedTo ? renameInHeader(diff.headerText, status.movedTo, options) : diff.headerText;
    const lines = splitLines(status.input);
    const hunks = hunksToApply(diff, options);
    const asWritten = applyHunks(status.input, hunks);
    if (asWritten?.fuzz === 0 && asWritten.text === applyHunkEdits(lines, status.pending)) {
      const body = diff.hunks.map((hunk) => hunk.text).join("");
      if (body === "" || body.endsWith("\n")) return head + body;
    }
    if (status.pending.length === 0) return head.replace(/^[ \t]*(?:---|\+\+\+|index) .*\r?\n/gm, "");
    const width = hunks.map(contextSizeOf).reduce((most, { leading, trailing }) => Math.max(most, leading, trailing), DEFAULT_CONTEXT);
    let growth = 0;
    const rows = groupIntoHunks(status.pending, width).flatMap((edits) => {
      const written = writeHunk(edits, lines, { width, growth, reverse: options.reverse });
      for (const { removed, added } of edits) growth += added.length - removed.length;
      return written;
    });
    return head + rows.map((row) => withMargin(row, diff)).join("");
  }
  function groupIntoHunks(edits, width) {
    const groups = [];
    let end = -Infinity;
    for (const edit of edits) {
      if (edit.at - end > 2 * width) groups.push([]);
      groups.at(-1)?.push(edit);
      end = edit.at + edit.removed.length;
    }
    return groups;
  }
  function writeHunk(edits, lines, { width, growth, reverse }) {
    const start = Math.max(0, (edits[0]?.at ?? 0) - width);
    const rows = [];
    const write = (sign, run) => {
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
    const range = (first, otherSign) => {
      const count = rows.filter((row) => !row.startsWith(otherSign)).length;
      return count === 1 ? `${first + 1}` : `${count ? first + 1 : first},${count}`;
    };
    const oldRange = range(reverse ? start + growth : start, "+");
    const newRange = range(reverse ? start : start + growth, "-");
    return [`@@ -${oldRange} +${newRange} @@${edits[0]?.hunk.heading ?? ""}
`, ...rows];
  }
  function withMargin(row, { indent, crlf }) {
    const end = crlf ? "\r\n" : "\n";
    const note = row.endsWith("\n") ? "" : `\\ No newline at end of file${end}`;
    return " ".repeat(indent) + row.replace(/\n$/, "") + end + note;
  }
  function renameInHeader(head, path, options) {
    const relative = path.slice(workingDirOf(options)?.length);
    const moved = (name) => {
      const rest = stripLevel(name, options.level);
      return quoteFileName(rest === void 0 ? name : name.slice(0, -rest.length) + relative);
    };
    const rewrite = (row) => {
      const [, start = "", text = ""] = /^([ \t]*(?:diff --git|---|\+\+\+|Index:) )(.*)/s.exec(row) ?? [];
      if (start.endsWith("git ")) {
        const names = readGitNames(text);
        return names ? start + names.map(moved).join(" ") + (/\r?\n$/.exec(text)?.[0] ?? "") : row;
      }
      const { name, rest } = readFileLabel(text, start.endsWith("Index: ") ? "\n" : "	");
      return name ? start + moved(name) + rest : row;
    };
    return splitLines(head).map(rewrite).join("");
  }
  return { writeRefreshedPatch };
};

exports["src/patches/series"] = async ($import) => {
  const { groupBy } = await $import("src/support/collections");
  const { findDiffStatus } = await $import("src/patches/diff-status");
  const { pathsOfDiff } = await $import("src/patches/paths");
  const MAX_CHAIN_LENGTH = 40;
  function findRemainingDiffs(diffs, context) {
    const merged = new Set(chains(diffs, context).flatMap((chain) => mergedPrefix(chain, context)));
    const remaining = { statuses: /* @__PURE__ */ new Map(), changes: /* @__PURE__ */ new Map() };
    for (const diff of diffs.filter((diff2) => !merged.has(diff2))) {
      const status = findDiffStatus(diff, context, remaining.changes);
      if ("why" in status) return { ...status, diff };
      if (status.isUpstream) continue;
      remaining.statuses.set(diff, status);
      for (const [path, text] of status.changes) remaining.changes.set(path, text);
    }
    return remaining;
  }
  function chains(diffs, { options }) {
    const leaders = /* @__PURE__ */ new Map();
    const groups = groupBy(diffs, (diff) => {
      const paths = pathsOfDiff(diff, options);
      const leader = paths.map((path) => leaders.get(path)).find(Boolean) ?? diff;
      for (const path of paths) leaders.set(path, leader);
      return leader;
    });
    return [...groups.values()].filter((chain) => chain.length > 1);
  }
  function mergedPrefix(chain, context) {
    const shortest = chain.length > MAX_CHAIN_LENGTH ? chain.length : 2;
    for (let length = chain.length; length >= shortest; length--) {
      const prefix = chain.slice(0, length);
      if (canRevert(prefix, context)) return prefix;
    }
    return [];
  }
  function canRevert(diffs, context) {
    const state = /* @__PURE__ */ new Map();
    for (const diff of diffs.toReversed()) {
      const status = findDiffStatus(diff, context, state);
      if ("why" in status || !status.isUpstream) return false;
      for (const [path, text] of status.changes) state.set(path, text);
    }
    return [...state].some(([path, text]) => context.tree.get(path) !== text);
  }
  return { findRemainingDiffs };
};

exports["src/patches/verdict"] = async ($import) => {
  const { posix } = await $import("node:path");
  const { groupBy, unique } = await $import("src/support/collections");
  const { applyPatch, hunksToApply, tracePatch } = await $import("src/patches/apply");
  const { sourceExcerpt } = await $import("src/patches/excerpt");
  const { parsePatch } = await $import("src/patches/parse");
  const { pathsOfPatch, strippedNames, workingDirOf } = await $import("src/patches/paths");
  const { writeRefreshedPatch } = await $import("src/patches/refresh");
  const { findRemainingDiffs } = await $import("src/patches/series");
  function determineVerdict(patch, options, tree, previous) {
    const why = patch.unsupported ?? findPathOutsideTree(patch, options);
    if (why) return { kind: "not-checked", why };
    const applied = applyPatch(patch, options, tree);
    const applies = applied?.fuzz === 0 && { kind: "applies", tree: applied.tree };
    const same = (path) => previous?.get(path) === tree.get(path);
    if (applies && previous && pathsOfPatch(patch, options).every(same)) return applies;
    const context = mergeContextOf(patch, options, tree, previous);
    const verdict = mergePatch(patch, context);
    const partly = verdict.kind === "refreshed" && verdict.how.includes("partly-merged");
    const proven = verdict.kind === "upstream" || partly && context.traces.size > 0;
    return applies && !proven ? applies : verdict;
  }
  function findPathOutsideTree(patch, options) {
    if (workingDirOf(options) === void 0) {
      return `its working_dir ${options.workingDir} leaves the source tree`;
    }
    for (const diff of patch.diffs) {
      const names = strippedNames(diff, options);
      const outside = names.filter(({ path }) => path === void 0);
      if (outside[0] && (diff.transfer || outside.length === names.length)) {
        return `its path ${outside[0].name} leaves the source tree`;
      }
    }
    return void 0;
  }
  function mergeContextOf(patch, options, tree, previous) {
    const traces = /* @__PURE__ */ new Map();
    const run = previous && tracePatch(patch, options, previous);
    for (const [index, diff] of patch.diffs.entries()) {
      const trace = run?.traces[index];
      if (trace) traces.set(diff, trace);
    }
    const named = new Set(pathsOfPatch(patch, options));
    const newFiles = [...tree.keys()].filter((path) => !named.has(path) && !previous?.has(path));
    const newFilesByName = groupBy(newFiles, (path) => posix.basename(path));
    return { options, tree, previous, traces, newFilesByName };
  }
  function mergePatch(patch, context) {
    const { options, tree } = context;
    const unnamed = patch.diffs.find((diff) => strippedNames(diff, options).length === 0);
    if (unnamed) {
      const file = unnamed.new.names.at(-1) ?? unnamed.old.names.at(-1) ?? "";
      const why = `level ${options.level} leaves it no file name`;
      return conflictVerdict({ file, why }, unnamed, context);
    }
    const remaining = findRemainingDiffs(patch.diffs, context);
    if ("why" in remaining) return conflictVerdict(remaining, remaining.diff, context);
    const { statuses, changes } = remaining;
    const [first] = statuses.keys();
    const droppedDiffs = statuses.size < patch.diffs.length;
    if (!first || droppedDiffs && cancelOut(remaining, tree)) return { kind: "upstream" };
    const text = writeRefreshedPatch(patch, options, statuses);
    const result = applyPatch(parsePatch(text), options, tree);
    const wrongPath = findWrongPath(result?.tree, tree, changes);
    if (result?.fuzz !== 0 || wrongPath !== void 0) {
      const file = wrongPath ?? pathsOfPatch(patch, options)[0] ?? "";
      const diff = [...statuses].find(([, status]) => status.changes.has(file))?.[0] ?? first;
      const why = "GNU patch would reject a refreshed copy";
      return conflictVerdict({ file, why }, diff, context);
    }
    const how = reasonsToRefresh([...statuses.values()], droppedDiffs);
    return { kind: "refreshed", text, tree: result.tree, how };
  }
  function cancelOut({ statuses, changes }, tree) {
    return [...statuses.keys()].every((diff) => diff.hunks.length > 0) && [...changes].every(([path, text]) => tree.get(path) === text);
  }
  function findWrongPath(actual, tree, changes) {
    return [...changes.keys(), ...actual?.keys() ?? [], ...tree.keys()].find((path) => actual?.get(path) !== (changes.has(path) ? changes : tree).get(path));
  }
  function reasonsToRefresh(statuses, droppedDiffs) {
    const reasons = statuses.flatMap((status) => status.how);
    if (droppedDiffs || statuses.some((status) => status.merged.length > 0)) reasons.push("partly-merged");
    return reasons.length > 0 ? unique(reasons).sort() : ["fuzz"];
  }
  function conflictVerdict({ file, why, hunk }, diff, { options, tree }) {
    const shown = hunk ?? hunksToApply(diff, options)[0];
    const text = tree.get(file);
    const place = text === void 0 ? { source: "", line: 0 } : sourceExcerpt(text, shown);
    const missingFile = text === void 0;
    const rejection = { file, why, missingFile, hunk: shown?.text ?? diff.headerText, ...place };
    return { kind: "conflict", rejection };
  }
  return { determineVerdict };
};

import { posix } from "node:path";
import { hunksOf, type Trace } from "./apply.ts";
import type { Clash, Fate } from "./fate.ts";
import { type Edit, editsOf, newLines, oldLines, splice, undone } from "./hunk.ts";
import { isTelling, Lines, splitLines } from "./lines.ts";
import type { Section } from "./parse.ts";
import { choose, directoryOf, nameOf, namesOf, type Placing, sidesOf, type Tree } from "./paths.ts";
import { settleFile } from "./settle.ts";

/** New contents by path, over a tree. A file that is removed has none. */
export type Changes = Map<string, string | undefined>;

export interface Scene {
  placing: Placing;
  tree: Tree;
  previous: Tree | undefined;
  /** What each section did to the previous source. */
  traces: ReadonlyMap<Section, Trace>;
  /** By base name, the files that the patch does not name and that may be new. */
  namesakes: ReadonlyMap<string, readonly string[]>;
}

/** What is left to do of one section. */
export interface Step extends Fate {
  /** Whether all of it is upstream. */
  done: boolean;
  /** The text that its pending edits apply to. */
  input: string;
  movedTo?: string;
  /** What makes it, or, once it is done, what takes it back. */
  changes: Changes;
}

export interface Stop extends Clash {
  file: string;
}

const GONE = "the file is gone";
const TAKEN = "the file that it creates exists, with other content";

/** Holds one section against the tree, as earlier sections have changed it. */
export function settleSection(section: Section, scene: Scene, state: Changes): Step | Stop {
  const { placing, tree } = scene;
  const read = (path: string) => (state.has(path) ? state.get(path) : tree.get(path));
  const { before, after } = sidesOf(section, placing);
  const trace = scene.traces.get(section);
  const names = namesOf(section, placing).filter(({ path }) => path !== undefined);
  const existing = choose(names.filter(({ path = "" }) => read(path) !== undefined));
  const file = existing ?? trace?.path ?? choose(names) ?? names[0]?.path ?? "";
  const [from, to] = [before, after].map((side) => nameOf(side.names, placing)?.path);
  if (section.transfer && from && to) return transfer(section, from, to, scene, read);

  const text = read(file);
  if (
    before.state === "absent" ||
    (before.state === "empty" && !text && section.hunks.length < 2)
  ) {
    return create(section, file, text, placing);
  }
  if (after.state === "absent") return remove(section, file, text, scene);
  if (text === undefined) return follow(section, file, scene, read);
  if (before.state === "empty" && text === wholeFile(section, placing).made) {
    return create(section, file, text, placing);
  }
  return modify(section, file, text, scene);
}

type Read = (path: string) => string | undefined;

function modify(section: Section, file: string, input: string, scene: Scene): Step | Stop {
  const fate = settleFile(hunksOf(section, scene.placing), input, scene.traces.get(section));
  if ("why" in fate) return { ...fate, file };
  // A tree has no modes, so a change of mode alone is never known to be done.
  const done = fate.merged.length > 0 && fate.pending.length === 0;
  const output = splice(splitLines(input), done ? fate.merged.map(undone) : fate.pending);
  return { ...fate, done, input, changes: new Map([[file, output]]) };
}

function wholeFile(section: Section, placing: Placing) {
  const hunks = hunksOf(section, placing);
  return {
    met: hunks.flatMap(oldLines).join(""),
    made: hunks.flatMap(newLines).join(""),
    edits: hunks.flatMap((hunk) => editsOf(hunk, 0)),
  };
}

function whole(done: boolean, edits: Edit[], input: string, changes: Changes): Step {
  return { done, pending: done ? [] : edits, merged: done ? edits : [], how: [], input, changes };
}

function create(section: Section, file: string, text: string | undefined, placing: Placing) {
  const { made, edits } = wholeFile(section, placing);
  if (text === made) return whole(true, edits, "", new Map([[file, undefined]]));
  if (text) return { why: TAKEN, file };
  return whole(false, edits, "", new Map([[file, made]]));
}

function remove(section: Section, file: string, text: string | undefined, scene: Scene) {
  const { met, edits } = wholeFile(section, scene.placing);
  if (text === met) return whole(false, edits, met, new Map([[file, undefined]]));
  if (text !== undefined) return { why: "upstream changed the file that it deletes", file };
  const namesakes = scene.namesakes.get(posix.basename(file)) ?? [];
  const moved = namesakes.find((path) => resembles(met, scene.tree.get(path) ?? ""));
  if (moved) return { why: `the file that it deletes seems to have moved to ${moved}`, file };
  if (scene.previous && !scene.traces.has(section) && !scene.previous.has(file)) {
    return { why: GONE, file };
  }
  return whole(true, edits, met, new Map([[file, met]]));
}

function transfer(section: Section, from: string, to: string, scene: Scene, read: Read) {
  const copies = section.transfer === "copy";
  // A copy is of the file as it was before its commit.
  const source = copies ? (scene.tree.get(from) ?? read(from)) : read(from);
  const target = read(to);
  const taken = { why: TAKEN, file: to };
  const input = target ?? source;
  if (input === undefined) return { why: GONE, file: from };
  if (target !== undefined && source !== undefined && !copies) return taken;
  const file = target === undefined ? from : to;
  const step = modify(section, file, input, scene);
  if ("why" in step) return step;
  const output = step.changes.get(file);
  if (target === undefined) {
    const changes: Changes = new Map([[to, step.done ? input : output]]);
    return { ...step, done: false, changes: copies ? changes : changes.set(from, undefined) };
  }
  if (step.pending.length > 0) return copies ? taken : step;
  if (copies && section.hunks.length === 0 && source !== target) return taken;
  const changes: Changes = new Map([[to, undefined]]);
  return { ...step, done: true, changes: copies ? changes : changes.set(from, output) };
}

/** Looks for a file that is gone among its namesakes. */
function follow(section: Section, file: string, scene: Scene, read: Read): Step | Stop {
  const namesakes = scene.namesakes.get(posix.basename(file)) ?? [];
  const old = scene.traces.get(section)?.input ?? scene.previous?.get(file);
  const parent = (path: string) => posix.basename(posix.dirname(path));
  const related = namesakes.filter((path) =>
    old === undefined
      ? namesakes.length === 1 || parent(path) === parent(file)
      : resembles(old, read(path) ?? ""),
  );
  const tries = (section.hunks.length > 0 ? related : []).map((path) => ({
    path,
    step: modify(section, path, read(path) ?? "", scene),
  }));
  const [fit, other] = tries.filter(({ step }) => !("why" in step));
  if (!fit)
    return old !== undefined && tries.length === 1 && tries[0]
      ? tries[0].step
      : { why: GONE, file };
  if (other) return { why: `${GONE}, and both ${fit.path} and ${other.path} fit`, file };
  if ("why" in fit.step || fit.step.done) return fit.step;
  if (old === undefined && fit.step.how.length > 0) return { why: GONE, file };
  if (!fit.path.startsWith(directoryOf(scene.placing) ?? "")) {
    return { why: `the file has moved to ${fit.path}, outside its working_dir`, file };
  }
  return { ...fit.step, movedTo: fit.path, how: [...fit.step.how, "moved"] };
}

/** Whether more than half of a file's telling lines are in another. */
function resembles(old: string, text: string): boolean {
  const file = new Lines(text);
  const telling = splitLines(old).filter(isTelling);
  return 2 * telling.filter((line) => file.count(line) > 0).length > telling.length;
}

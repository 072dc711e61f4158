import { posix } from "node:path";
import { groupBy, unique } from "../support/collections.ts";
import { applyPatch, hunksOf, type Trace, tracePatch } from "./apply.ts";
import { excerpt } from "./excerpt.ts";
import type { How } from "./fate.ts";
import { type Patch, parsePatch, type Section } from "./parse.ts";
import { directoryOf, namesOf, type Placing, pathsOf, type Tree } from "./paths.ts";
import { writePatch } from "./refresh.ts";
import { settleSeries } from "./series.ts";
import type { Scene, Stop } from "./step.ts";

export interface Rejection {
  file: string;
  /** A clause, such as "the file is gone". */
  why: string;
  missingFile: boolean;
  /** The failing hunk as written, with its `@@` line; the header, if its section has no hunk. */
  hunk: string;
  /** The lines of the source that look most like the hunk's place. Empty if there is no file. */
  source: string;
  /** The number of the first of them, or 0. */
  line: number;
}

export type Verdict =
  /** GNU patch takes it with no fuzz, at any offset, and gives this tree. */
  | { kind: "applies"; tree: Tree }
  /** All of its change is there already. */
  | { kind: "upstream" }
  /** `text` takes the same placing, needs no fuzz, and gives this tree. */
  | { kind: "refreshed"; text: string; tree: Tree; how: How[] }
  | { kind: "conflict"; rejection: Rejection }
  | { kind: "not-checked"; why: string };

/** Holds a patch against a source. `previous` is an older one, as this patch met it. */
export function judge(patch: Patch, placing: Placing, tree: Tree, previous?: Tree): Verdict {
  const why = patch.unsupported ?? escapeOf(patch, placing);
  if (why) return { kind: "not-checked", why };
  const applied = applyPatch(patch, placing, tree);
  const applies = applied?.fuzz === 0 && { kind: "applies" as const, tree: applied.tree };
  const same = (path: string) => previous?.get(path) === tree.get(path);
  if (applies && previous && pathsOf(patch, placing).every(same)) return applies;

  // A merged patch can apply a second time, even without fuzz: at a twin of its place, say.
  const scene = sceneOf(patch, placing, tree, previous);
  const verdict = review(patch, scene);
  const partly = verdict.kind === "refreshed" && verdict.how.includes("partly-merged");
  const proven = verdict.kind === "upstream" || (partly && scene.traces.size > 0);
  return applies && !proven ? applies : verdict;
}

function escapeOf(patch: Patch, placing: Placing): string | undefined {
  if (directoryOf(placing) === undefined) {
    return `its working_dir ${placing.workingDir} leaves the source tree`;
  }
  for (const section of patch.sections) {
    const names = namesOf(section, placing);
    const outside = names.filter(({ path }) => path === undefined);
    // As for GNU patch, one good name will do, unless both are used.
    if (outside[0] && (section.transfer || outside.length === names.length)) {
      return `its path ${outside[0].name} leaves the source tree`;
    }
  }
  return undefined;
}

function sceneOf(patch: Patch, placing: Placing, tree: Tree, previous: Tree | undefined): Scene {
  const traces = new Map<Section, Trace>();
  const run = previous && tracePatch(patch, placing, previous);
  for (const [index, section] of patch.sections.entries()) {
    const trace = run?.traces[index];
    if (trace) traces.set(section, trace);
  }
  const named = new Set(pathsOf(patch, placing));
  const fresh = [...tree.keys()].filter((path) => !named.has(path) && !previous?.has(path));
  const namesakes = groupBy(fresh, (path) => posix.basename(path));
  return { placing, tree, previous, traces, namesakes };
}

function review(patch: Patch, scene: Scene): Verdict {
  const { placing, tree } = scene;
  const unnamed = patch.sections.find((section) => namesOf(section, placing).length === 0);
  if (unnamed) {
    const file = unnamed.new.names.at(-1) ?? unnamed.old.names.at(-1) ?? "";
    return reject({ file, why: `level ${placing.level} leaves it no file name` }, unnamed, scene);
  }
  const left = settleSeries(patch.sections, scene);
  if ("why" in left) return reject(left, left.section, scene);
  const { steps, changes } = left;
  const [first] = steps.keys();
  const dropped = steps.size < patch.sections.length;
  const cancelOut =
    [...steps.keys()].every((section) => section.hunks.length > 0) &&
    [...changes].every(([path, text]) => tree.get(path) === text);
  if (!first || (dropped && cancelOut)) return { kind: "upstream" };

  const text = writePatch(patch, placing, steps);
  const result = applyPatch(parsePatch(text), placing, tree);
  const wrong = [...changes.keys(), ...(result?.tree.keys() ?? []), ...tree.keys()].find(
    (path) => result?.tree.get(path) !== (changes.has(path) ? changes : tree).get(path),
  );
  if (result?.fuzz !== 0 || wrong !== undefined) {
    const file = wrong ?? pathsOf(patch, placing)[0] ?? "";
    const section = [...steps].find(([, step]) => step.changes.has(file))?.[0] ?? first;
    return reject({ file, why: "GNU patch would not take a refreshed copy" }, section, scene);
  }
  const how = [...steps.values()].flatMap((step) => step.how);
  if (dropped || [...steps.values()].some((step) => step.merged.length)) how.push("partly-merged");
  // With no other cause, a hunk is no longer at the end of its file, or in its old order.
  return {
    kind: "refreshed",
    text,
    tree: result.tree,
    how: how.length ? unique(how).sort() : ["fuzz"],
  };
}

function reject({ file, why, hunk }: Stop, section: Section, { placing, tree }: Scene): Verdict {
  const shown = hunk ?? hunksOf(section, placing)[0];
  const text = tree.get(file);
  const place = text === undefined ? { source: "", line: 0 } : excerpt(text, shown);
  const missingFile = text === undefined;
  const rejection = { file, why, missingFile, hunk: shown?.text ?? section.head, ...place };
  return { kind: "conflict", rejection };
}

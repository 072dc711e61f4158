import { groupBy } from "../support/collections.ts";
import type { Section } from "./parse.ts";
import { pathsIn } from "./paths.ts";
import { type Changes, type Scene, type Step, type Stop, settleSection } from "./step.ts";

/** In a longer chain, only all of it is tried as merged, or the time would be quadratic. */
const MAX_CHAIN_LENGTH = 40;

export interface Remainder {
  /** The sections that are not all upstream. */
  steps: Map<Section, Step>;
  changes: Changes;
}

/** Works out what is left to do of a patch, or finds the first section that cannot be placed. */
export function settleSeries(
  sections: readonly Section[],
  scene: Scene,
): Remainder | (Stop & { section: Section }) {
  const merged = new Set(chains(sections, scene).flatMap((chain) => mergedStart(chain, scene)));
  const remainder: Remainder = { steps: new Map(), changes: new Map() };
  for (const section of sections.filter((each) => !merged.has(each))) {
    const step = settleSection(section, scene, remainder.changes);
    if ("why" in step) return { ...step, section };
    if (step.done) continue;
    remainder.steps.set(section, step);
    for (const [path, text] of step.changes) remainder.changes.set(path, text);
  }
  return remainder;
}

/** The sections that follow one another on the same file, through renames too. */
function chains(sections: readonly Section[], { placing }: Scene): Section[][] {
  const leaders = new Map<string, Section>();
  const groups = groupBy(sections, (section) => {
    const paths = pathsIn(section, placing);
    const leader = paths.map((path) => leaders.get(path)).find(Boolean) ?? section;
    for (const path of paths) leaders.set(path, leader);
    return leader;
  });
  return [...groups.values()].filter((chain) => chain.length > 1);
}

/**
 * The longest start of a chain that is upstream. A later commit may have changed the lines of an
 * earlier one, so they are taken back from the last to the first.
 */
function mergedStart(chain: readonly Section[], scene: Scene): Section[] {
  const shortest = chain.length > MAX_CHAIN_LENGTH ? chain.length : 2;
  for (let length = chain.length; length >= shortest; length--) {
    const start = chain.slice(0, length);
    if (canTakeBack(start, scene)) return start;
  }
  return [];
}

function canTakeBack(sections: readonly Section[], scene: Scene): boolean {
  const state: Changes = new Map();
  for (const section of sections.toReversed()) {
    const step = settleSection(section, scene, state);
    if ("why" in step || !step.done) return false;
    for (const [path, text] of step.changes) state.set(path, text);
  }
  // A commit and its revert can be taken back from a source that has seen neither.
  return [...state].some(([path, text]) => scene.tree.get(path) !== text);
}

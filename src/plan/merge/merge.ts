import type { Interpreter } from "../../model/interpreter.ts";
import type { Range } from "../../model/range.ts";
import type { VersionGap } from "../../spack/version-gap.ts";
import { sameSet, unique } from "../../support/collections.ts";
import { sameRequirement } from "../requirements/diff.ts";
import type { SpackRequirement } from "../requirements/naming.ts";
import {
  binds,
  contradicts,
  dropped,
  isMet,
  isStricter,
  losesOwnRule,
  type MergeCell,
  serves,
  termsOfRequirement,
  upstreamTermsIn,
} from "./cells.ts";
import { bothPhases, goalOf, meets } from "./goal.ts";
import {
  buildConfigsFor,
  combine,
  conditionHolds,
  type Implications,
  lineHolds,
  type RecipeLine,
  type Terms,
} from "./lines.ts";
import { modelFor, newLine } from "./new-line.ts";

/** All that bears on one dependency. */
export interface MergeInput {
  before: readonly SpackRequirement[];
  after: readonly SpackRequirement[];
  lines: readonly RecipeLine[];
  /** What the base class already gives. */
  inherited: Terms | undefined;
  gap: VersionGap;
  interpreter: Interpreter;
  supported: Range;
  implied: Implications;
}

export interface NewLine extends Terms {
  requirement: SpackRequirement;
  /** The line that it follows on from, whose place and habits it takes. */
  model: RecipeLine | undefined;
  /** Whether the model stops before the new version, so that this line takes over from it. */
  replaces: boolean;
}

export interface MergeResult {
  close: RecipeLine[];
  extend: RecipeLine[];
  add: NewLine[];
  /** Lines that stop at the base version because upstream moved on, and rightly so. */
  superseded: RecipeLine[];
  /** Closed lines that said something of the maintainers' own. */
  overridden: RecipeLine[];
  /** Lines that will hold for the new version though upstream has dropped or left their range. */
  contradicting: RecipeLine[];
  /** Needs that upstream did not change and the recipe does not meet. */
  unmet: SpackRequirement[];
  /** Lines that go on holding with a cap that upstream does not have. */
  stricter: RecipeLine[];
  /** Needs that cannot hold together with the others. */
  unsatisfiable: SpackRequirement[];
}

/** Decides, for one dependency, which lines to close, extend and add. */
export function merge(input: MergeInput): MergeResult {
  const { lines, gap, interpreter, supported } = input;
  const atBase = lines.filter(({ dependency }) => gap.base && dependency.when.admits(gap.base));
  const atNew = lines.filter(({ dependency }) => dependency.when.admits(gap.version));
  const open = atBase.filter((line) => atNew.includes(line));
  const short = atBase.filter((line) => !atNew.includes(line));
  const inherited = input.inherited ? [input.inherited] : [];

  const conditionsOfUpstream = [...input.before, ...input.after].map(
    (requirement) => requirement.when,
  );
  const everywhere = buildConfigsFor(
    interpreter,
    conditionsOfUpstream,
    [...atBase, ...atNew],
    supported,
    input.implied,
  ).map(
    (config): MergeCell => ({
      config,
      before: upstreamTermsIn(input.before, config),
      after: upstreamTermsIn(input.after, config),
      holding: [...inherited, ...atNew.filter((line) => lineHolds(line, config))],
    }),
  );
  const cells = everywhere.filter((cell) => supported.has(cell.config.interpreter));
  const under = (line: RecipeLine, some = cells) =>
    some.filter((cell) => lineHolds(line, cell.config));

  const carried = short.filter((line) => under(line).some((cell) => serves(line, cell)));
  for (const cell of cells) {
    const said = [...open, ...carried].filter((line) => lineHolds(line, cell.config));
    cell.goal = goalOf(cell.before, cell.after, combine([...inherited, ...said]));
  }
  const isStale = (line: RecipeLine) => {
    const all = under(line, everywhere);
    const gone =
      all.some((cell) => dropped(line, cell)) && !all.some((cell) => bothPhases(cell.after));
    return gone || under(line).some((cell) => dropped(line, cell) || binds(line, cell));
  };
  const close = open.filter(isStale);
  for (const cell of cells)
    cell.holding = cell.holding.filter((terms) => !close.some((line) => line === terms));

  const extend: RecipeLine[] = [];
  const add: NewLine[] = [];
  const reachedBy = ({ when }: SpackRequirement) =>
    cells.filter((cell) => conditionHolds(when, cell.config));
  const variantsFor = ({ when }: SpackRequirement) =>
    input.implied(when.variant ? [when.variant] : []);
  const leastFor = (requirement: SpackRequirement) =>
    reachedBy(requirement).filter((cell) =>
      sameSet(cell.config.variants, variantsFor(requirement)),
    );
  const isNew = (requirement: SpackRequirement) =>
    !input.before.some((old) => sameRequirement(old, requirement));
  // Broad needs go first, as their lines may settle narrower ones; then those that changed.
  const rank = (requirement: SpackRequirement) =>
    variantsFor(requirement).length * 4 +
    (isNew(requirement) ? 0 : 2) +
    (requirement.phase === "run" ? 0 : 1);
  // The recipe may have, under a variant only, what upstream always needs.
  const narrowed = unique(atBase.flatMap((line) => line.on)).flatMap((variant) =>
    input.after.flatMap((requirement) =>
      requirement.when.variant ? [] : { ...requirement, when: { ...requirement.when, variant } },
    ),
  );
  for (const requirement of [...input.after.toSorted((a, b) => rank(a) - rank(b)), ...narrowed]) {
    const targets = leastFor(requirement).filter((cell) => cell.goal);
    if (targets.every((cell) => isMet(cell))) continue;
    const spare = carried.filter((line) => !isStale(line) && !extend.includes(line));
    const enough = fewestThatMeet(spare, targets);
    if (enough) {
      for (const line of enough) for (const cell of under(line)) cell.holding.push(line);
      extend.push(...enough);
    } else {
      const modelAmong = (some: readonly RecipeLine[]) =>
        modelFor(interpreter, requirement, some, close);
      const model = modelAmong(atBase) ?? modelAmong(lines);
      const replaces = model !== undefined && (close.includes(model) || short.includes(model));
      const line = {
        ...newLine(requirement, targets, reachedBy(requirement), model),
        requirement,
        model,
        replaces,
      };
      if (targets.every((cell) => meets(combine(cell.holding), line))) continue;
      for (const cell of reachedBy(requirement)) cell.holding.push(line);
      add.push(line);
    }
  }
  const unsatisfiable = input.after.filter((requirement) =>
    reachedBy(requirement).some(
      (cell) => bothPhases(cell.after)?.range.and(requirement.range).empty,
    ),
  );
  const unmet = input.after.filter(
    (requirement) =>
      !isNew(requirement) &&
      !unsatisfiable.includes(requirement) &&
      leastFor(requirement).some(
        (cell) => !meets(combine(cell.holding), termsOfRequirement(requirement)),
      ),
  );
  const replaced = (line: RecipeLine) => carried.includes(line) && !extend.includes(line);
  return {
    close,
    extend,
    add,
    superseded: short.filter(
      (line) =>
        (isStale(line) && !under(line).some((cell) => losesOwnRule(line, cell))) || replaced(line),
    ),
    overridden: close.filter((line) => under(line).some((cell) => losesOwnRule(line, cell))),
    contradicting: [...atNew, ...extend].filter(
      (line) =>
        !close.includes(line) &&
        under(line).some((cell) => contradicts(line, cell) || dropped(line, cell)),
    ),
    stricter: [...open, ...extend].filter(
      (line) => !close.includes(line) && under(line).some((cell) => isStricter(line, cell)),
    ),
    unmet,
    unsatisfiable,
  };
}

function fewestThatMeet(
  lines: readonly RecipeLine[],
  cells: readonly MergeCell[],
): RecipeLine[] | undefined {
  const suffice = (some: readonly RecipeLine[]) => cells.every((cell) => isMet(cell, some));
  if (!suffice(lines)) return undefined;
  return lines.reduceRight(
    (kept, line) =>
      suffice(kept.filter((other) => other !== line))
        ? kept.filter((other) => other !== line)
        : kept,
    [...lines],
  );
}

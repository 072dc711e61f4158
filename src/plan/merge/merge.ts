import type { Range } from "../../python/range.ts";
import type { Window } from "../../spack/window.ts";
import { sameSet, unique } from "../../support/collections.ts";
import { type Demand, sameDemand } from "../needs.ts";
import {
  binds,
  type Cell,
  contradicts,
  dropped,
  isMet,
  isStricter,
  losesOwnRule,
  serves,
  termsOfDemand,
  wantIn,
} from "./cells.ts";
import { goalOf, meets, overall } from "./goal.ts";
import {
  combine,
  type Implications,
  type Line,
  lineHolds,
  situationsFor,
  type Terms,
  whereHolds,
} from "./lines.ts";
import { modelFor, newLine } from "./new-line.ts";

/** All that bears on one dependency. */
export interface MergeInput {
  before: readonly Demand[];
  after: readonly Demand[];
  lines: readonly Line[];
  /** What the base class already gives. */
  inherited: Terms | undefined;
  window: Window;
  supported: Range;
  implied: Implications;
}

export interface NewLine extends Terms {
  demand: Demand;
  /** The line that it follows on from, whose place and habits it takes. */
  model: Line | undefined;
  /** Whether the model stops before the new version, so that this line takes over from it. */
  replaces: boolean;
}

export interface Merge {
  close: Line[];
  extend: Line[];
  add: NewLine[];
  /** Lines that stop at the base version because upstream moved on, and rightly so. */
  superseded: Line[];
  /** Closed lines that said something of the maintainers' own. */
  overridden: Line[];
  /** Lines that will hold for the new version though upstream has dropped or left their range. */
  contradicting: Line[];
  /** Needs that upstream did not change and the recipe does not meet. */
  unmet: Demand[];
  /** Lines that go on holding with a cap that upstream does not have. */
  stricter: Line[];
  /** Needs that cannot hold together with the others. */
  unsatisfiable: Demand[];
}

/** Decides, for one dependency, which lines to close, extend and add. */
export function merge(input: MergeInput): Merge {
  const { lines, window, supported } = input;
  const atBase = lines.filter(
    ({ dependency }) => window.base && dependency.when.admits(window.base),
  );
  const atNew = lines.filter(({ dependency }) => dependency.when.admits(window.version));
  const open = atBase.filter((line) => atNew.includes(line));
  const short = atBase.filter((line) => !atNew.includes(line));
  const inherited = input.inherited ? [input.inherited] : [];

  const wheres = [...input.before, ...input.after].map((demand) => demand.where);
  const everywhere = situationsFor(wheres, [...atBase, ...atNew], supported, input.implied).map(
    (situation): Cell => ({
      situation,
      before: wantIn(input.before, situation),
      after: wantIn(input.after, situation),
      holding: [...inherited, ...atNew.filter((line) => lineHolds(line, situation))],
    }),
  );
  const cells = everywhere.filter((cell) => supported.has(cell.situation.python));
  const under = (line: Line, some = cells) =>
    some.filter((cell) => lineHolds(line, cell.situation));

  const carried = short.filter((line) => under(line).some((cell) => serves(line, cell)));
  for (const cell of cells) {
    const said = [...open, ...carried].filter((line) => lineHolds(line, cell.situation));
    cell.goal = goalOf(cell.before, cell.after, combine([...inherited, ...said]));
  }
  const isStale = (line: Line) => {
    const all = under(line, everywhere);
    const gone =
      all.some((cell) => dropped(line, cell)) && !all.some((cell) => overall(cell.after));
    return gone || under(line).some((cell) => dropped(line, cell) || binds(line, cell));
  };
  const close = open.filter(isStale);
  for (const cell of cells)
    cell.holding = cell.holding.filter((one) => !close.some((line) => line === one));

  const extend: Line[] = [];
  const add: NewLine[] = [];
  const reachedBy = ({ where }: Demand) =>
    cells.filter((cell) => whereHolds(where, cell.situation));
  const variantsFor = ({ where }: Demand) => input.implied(where.variant ? [where.variant] : []);
  const leastFor = (demand: Demand) =>
    reachedBy(demand).filter((cell) => sameSet(cell.situation.variants, variantsFor(demand)));
  const isNew = (demand: Demand) => !input.before.some((old) => sameDemand(old, demand));
  // Broad needs go first, as their lines may settle narrower ones; then those that changed.
  const rank = (demand: Demand) =>
    variantsFor(demand).length * 4 + (isNew(demand) ? 0 : 2) + (demand.phase === "run" ? 0 : 1);
  // The recipe may have, under a variant only, what upstream always needs.
  const narrowed = unique(atBase.flatMap((line) => line.on)).flatMap((variant) =>
    input.after.flatMap((one) =>
      one.where.variant ? [] : { ...one, where: { ...one.where, variant } },
    ),
  );
  for (const demand of [...input.after.toSorted((a, b) => rank(a) - rank(b)), ...narrowed]) {
    const targets = leastFor(demand).filter((cell) => cell.goal);
    if (targets.every((cell) => isMet(cell))) continue;
    const spare = carried.filter((line) => !isStale(line) && !extend.includes(line));
    const enough = fewestThatMeet(spare, targets);
    if (enough) {
      for (const line of enough) for (const cell of under(line)) cell.holding.push(line);
      extend.push(...enough);
    } else {
      const model = modelFor(demand, atBase, close) ?? modelFor(demand, lines, close);
      const replaces = model !== undefined && (close.includes(model) || short.includes(model));
      const line = {
        ...newLine(demand, targets, reachedBy(demand), model),
        demand,
        model,
        replaces,
      };
      if (targets.every((cell) => meets(combine(cell.holding), line))) continue;
      for (const cell of reachedBy(demand)) cell.holding.push(line);
      add.push(line);
    }
  }
  const unsatisfiable = input.after.filter((demand) =>
    reachedBy(demand).some((cell) => overall(cell.after)?.range.and(demand.range).empty),
  );
  const unmet = input.after.filter(
    (demand) =>
      !isNew(demand) &&
      !unsatisfiable.includes(demand) &&
      leastFor(demand).some((cell) => !meets(combine(cell.holding), termsOfDemand(demand))),
  );
  const replaced = (line: Line) => carried.includes(line) && !extend.includes(line);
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

function fewestThatMeet(lines: readonly Line[], cells: readonly Cell[]): Line[] | undefined {
  const suffice = (some: readonly Line[]) => cells.every((cell) => isMet(cell, some));
  if (!suffice(lines)) return undefined;
  return lines.reduceRight(
    (kept, line) =>
      suffice(kept.filter((one) => one !== line)) ? kept.filter((one) => one !== line) : kept,
    [...lines],
  );
}

import { comparePoints, Range, samePoint } from "../python/range.ts";
import type { Window } from "../spack/window.ts";
import { best, isDefined, sameSet, unique } from "../support/collections.ts";
import { agrees, goalOf, meets, overall, sameWant, type Want } from "./goal.ts";
import {
  combine,
  type Implications,
  type Line,
  lineHolds,
  type Situation,
  situationsFor,
  type Terms,
  whereHolds,
} from "./lines.ts";
import type { Need, Phase } from "./needs.ts";

/** A need whose extras have been turned into the dependency's variants. */
export interface Demand extends Need {
  settings: string[];
}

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
  /** Closed lines that had a bound of the maintainers' own. */
  overridden: Line[];
  /** Lines that will hold for the new version though nothing that upstream allows meets them. */
  contradicting: Line[];
  /** Needs that upstream did not change and the recipe does not meet. */
  unmet: Demand[];
}

/** One situation, and the three sides of the merge in it. */
interface Cell {
  situation: Situation;
  before: Want;
  after: Want;
  goal?: Terms;
  /** What will hold at the new version, as the decisions so far leave it. */
  holding: Terms[];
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
  const unmet: Demand[] = [];
  const isNew = (demand: Demand) => !input.before.some((old) => sameDemand(old, demand));
  for (const demand of inOrder(input.after, isNew)) {
    const reached = cells.filter((cell) => whereHolds(demand.where, cell.situation));
    const own = input.implied(demand.where.variant ? [demand.where.variant] : []);
    const least = reached.filter((cell) => sameSet(cell.situation.variants, own));
    const targets = least.filter((cell) => cell.goal);
    if (!targets.every((cell) => isMet(cell))) {
      const spare = carried.filter((line) => !isStale(line) && !extend.includes(line));
      const enough = fewestThatMeet(spare, targets);
      for (const line of enough ?? []) for (const cell of under(line)) cell.holding.push(line);
      extend.push(...(enough ?? []));
      if (!enough) {
        const model = modelFor(demand, atBase, close) ?? modelFor(demand, lines, close);
        const replaces = model !== undefined && (close.includes(model) || short.includes(model));
        const line = { ...newLine(demand, targets, model), demand, model, replaces };
        for (const cell of reached) cell.holding.push(line);
        add.push(line);
      }
    }
    if (least.some((cell) => !meets(combine(cell.holding), termsOf(demand)))) unmet.push(demand);
  }
  const replaced = (line: Line) => carried.includes(line) && !extend.includes(line);
  return {
    close,
    extend,
    add,
    superseded: short.filter(
      (line) => (isStale(line) && !isOwnRule(line, under(line))) || replaced(line),
    ),
    overridden: close.filter((line) => isOwnRule(line, under(line))),
    contradicting: [...atNew, ...extend].filter(
      (line) => !close.includes(line) && under(line).some((cell) => contradicts(line, cell)),
    ),
    unmet: unmet.filter((demand) => !isNew(demand)),
  };
}

function termsOf({ range, phase, settings }: Demand): Terms {
  return { range, types: [phase], settings };
}

function wantIn(demands: readonly Demand[], situation: Situation): Want {
  const of = (phase: Phase) =>
    combine(
      demands.filter((one) => one.phase === phase && whereHolds(one.where, situation)).map(termsOf),
    );
  return { build: of("build"), run: of("run") };
}

export function sameDemand(a: Demand, b: Demand): boolean {
  return (
    a.phase === b.phase &&
    a.range.equals(b.range) &&
    sameSet(a.extras, b.extras) &&
    a.where.python.equals(b.where.python) &&
    (["platform", "target", "variant"] as const).every((key) => a.where[key] === b.where[key])
  );
}

/** Broad needs go first, as their lines may settle narrower ones; then those that changed. */
function inOrder(demands: readonly Demand[], isNew: (demand: Demand) => boolean): Demand[] {
  const rank = (demand: Demand) =>
    (demand.where.variant ? 4 : 0) + (isNew(demand) ? 0 : 2) + (demand.phase === "run" ? 0 : 1);
  return demands.toSorted((a, b) => rank(a) - rank(b));
}

function isMet(cell: Cell, more: readonly Line[] = []): boolean {
  const extra = more.filter((line) => lineHolds(line, cell.situation));
  return !cell.goal || meets(combine([...cell.holding, ...extra]), cell.goal);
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

/** Whether a line that stops short says something that upstream asks and no other line says. */
function serves(line: Line, cell: Cell): boolean {
  const [now, rest] = [overall(cell.after), combine(cell.holding)];
  if (!now || !rest) return now !== undefined;
  const gives = (key: "types" | "settings") =>
    line[key].some((item) => now[key].includes(item) && !rest[key].includes(item));
  return !rest.range.minus(line.range).within(now.range) || gives("types") || gives("settings");
}

function dropped(line: Line, { before, after }: Cell): boolean {
  // A run-only line on what upstream needed only to build is the maintainers' own.
  const upstreams = before.run !== undefined || line.types.includes("build");
  return overall(before) !== undefined && overall(after) === undefined && upstreams;
}

function binds(line: Line, { before, after, goal }: Cell): boolean {
  return goal !== undefined && !sameWant(before, after) && !agrees(line, goal);
}

/** Whether the line refused, at the base version, releases that upstream allowed and still allows. */
function isOwnRule(line: Line, cells: readonly Cell[]): boolean {
  return cells.some(({ before, after, goal }) => {
    const [then, now] = [overall(before)?.range ?? Range.ALL, overall(after)?.range];
    if (!now || !goal) return false;
    return (
      comparePoints(line.range.cap, then.cap) < 0 &&
      comparePoints(line.range.cap, goal.range.cap) < 0
    );
  });
}

function contradicts(line: Line, { before, after }: Cell): boolean {
  return !sameWant(before, after) && overall(after)?.range.and(line.range).empty === true;
}

/** The line most like the need: same variant, same phase, and of those the newest. */
function modelFor(
  demand: Demand,
  lines: readonly Line[],
  closed: readonly Line[],
): Line | undefined {
  const { variant, platform, python } = demand.where;
  const likeness = (line: Line) =>
    (sameSet(line.on, variant ? [variant] : []) ? 16 : 0) +
    (line.types.includes("run") === (demand.phase === "run") ? 8 : 0) +
    (line.platform === platform && !line.python.and(python).empty ? 4 : 0) +
    (closed.includes(line) ? 2 : 0) +
    (line.range.hasFloor ? 1 : 0);
  const newestFirst = lines.toSorted((a, b) => comparePoints(b.range.floor, a.range.floor));
  return best(newestFirst, likeness);
}

const TYPE_ORDER = ["build", "link", "run", "test"];

/** The line that brings the cells to their goals, without the bounds that other lines give. */
function newLine(demand: Demand, cells: readonly Cell[], model: Line | undefined): Terms {
  const goals = cells.map((cell) => cell.goal).filter(isDefined);
  const haves = cells.map((cell) => combine(cell.holding));
  const everyGoal = (key: "types" | "settings") =>
    unique(goals.flatMap((goal) => goal[key])).filter((item) =>
      goals.every((goal) => goal[key].includes(item)),
    );
  const lacking = (key: "types" | "settings", item: string) =>
    haves.some((have) => !have?.[key].includes(item));

  const full = Range.union(goals.map((goal) => goal.range));
  const given = (side: Range) => haves.every((have) => have?.range.within(side));
  // A bound is repeated where upstream has it and the recipe writes both ends on one line.
  const together = model === undefined || (model.range.hasFloor && model.range.hasCap);
  const repeats = (end: "floor" | "cap") => together && samePoint(demand.range[end], full[end]);
  const range = Range.union([
    full,
    given(Range.from(full.floor)) && !repeats("floor") ? Range.below(full.floor) : Range.NONE,
    given(Range.below(full.cap)) && !repeats("cap") ? Range.from(full.cap) : Range.NONE,
  ]);

  const runOnly = model?.types.includes("run") && !model.types.includes("build");
  const types = [
    ...(demand.phase === "build" ? ["build"] : runOnly ? ["run"] : ["build", "run"]),
    ...everyGoal("types").filter(
      (type) => lacking("types", type) || (type === "link" && model?.types.includes(type)),
    ),
  ];
  const inherited = [...demand.settings, ...(model?.settings ?? [])];
  return {
    range,
    types: TYPE_ORDER.filter((type) => types.includes(type)),
    settings: everyGoal("settings").filter(
      (item) => lacking("settings", item) || inherited.includes(item),
    ),
  };
}

import { comparePoints, Range } from "../../python/range.ts";
import type { Demand, Phase } from "../needs.ts";
import { agrees, meets, overall, sameWant, type Want } from "./goal.ts";
import { combine, type Line, lineHolds, type Situation, type Terms, whereHolds } from "./lines.ts";

/** One situation, and the three sides of the merge in it. */
export interface Cell {
  situation: Situation;
  before: Want;
  after: Want;
  goal?: Terms;
  /** What will hold at the new version, as the decisions so far leave it. */
  holding: Terms[];
}

export function termsOfDemand({ range, phase, settings, native }: Demand): Terms {
  return { range, types: native === "library" ? [phase, "link"] : [phase], settings };
}

export function wantIn(demands: readonly Demand[], situation: Situation): Want {
  const holding = demands.filter(({ where }) => whereHolds(where, situation));
  const of = (phase: Phase) =>
    combine(holding.filter((one) => one.phase === phase).map(termsOfDemand));
  const [build, run] = [of("build"), of("run")];
  // Wheels are built against one version and run with another. Spack uses one for both.
  const apart = build && run && build.range.and(run.range).empty;
  return { build: apart ? { ...build, range: Range.ALL } : build, run };
}

export function isMet(cell: Cell, more: readonly Line[] = []): boolean {
  const extra = more.filter((line) => lineHolds(line, cell.situation));
  return !cell.goal || meets(combine([...cell.holding, ...extra]), cell.goal);
}

/** Whether a line that stops short says something that upstream asks and no other line says. */
export function serves(line: Line, cell: Cell): boolean {
  const [now, rest] = [overall(cell.after), combine(cell.holding)];
  if (!now || !rest) return now !== undefined;
  const gives = (key: "types" | "settings") =>
    line[key].some((item) => now[key].includes(item) && !rest[key].includes(item));
  return !rest.range.minus(line.range).within(now.range) || gives("types") || gives("settings");
}

export function dropped(line: Line, { before, after }: Cell): boolean {
  // A run-only line on what upstream needed only to build is the maintainers' own.
  const upstreams = before.run !== undefined || line.types.includes("build");
  return overall(before) !== undefined && overall(after) === undefined && upstreams;
}

export function binds(line: Line, { before, after, goal }: Cell): boolean {
  return goal !== undefined && !sameWant(before, after) && !agrees(line, goal);
}

/** Whether the line caps the dependency lower than upstream does. */
export function isStricter(line: Line, { after }: Cell): boolean {
  const now = overall(after)?.range;
  return now !== undefined && comparePoints(line.range.cap, now.cap) < 0;
}

/** Whether ending the line loses something that upstream never asked for: a bound, or use at run time. */
export function losesOwnRule({ range, types }: Line, { before, after, goal }: Cell): boolean {
  const then = overall(before)?.range ?? Range.ALL;
  if (!overall(after)) return before.build !== undefined && !before.run && types.includes("run");
  if (!goal) return false;
  const capped = [then, goal.range].every(({ cap }) => comparePoints(range.cap, cap) < 0);
  return capped || [then, goal.range].every(({ floor }) => comparePoints(range.floor, floor) > 0);
}

export function contradicts(line: Line, { before, after }: Cell): boolean {
  const now = overall(after)?.range;
  return now !== undefined && !now.empty && !sameWant(before, after) && now.and(line.range).empty;
}

import { comparePoints, type Point, Range, samePoint } from "../../python/range.ts";
import { wantIn } from "../merge/cells.ts";
import { overall } from "../merge/goal.ts";
import { type Line, lineHolds, whereHolds } from "../merge/lines.ts";
import type { Demand } from "../needs.ts";
import { relevantPythons } from "../ranges.ts";
import { cite, requirementOf } from "../wording.ts";
import { type Case, listedIn, mender } from "./case.ts";
import { type Fault, isExplained } from "./fault.ts";

/**
 * A line that refuses what upstream allows. It is stale if upstream used to have that bound, and
 * suspect if it was written for this release with no comment. Else it is a maintainer's choice.
 */
export function excess(one: Case, line: Line): Fault[] {
  const { recipe, bump, subject, older } = one;
  const { directive, when } = line.dependency;
  const own = subject.name === "python" ? relevantPythons(line.range) : line.range;
  const wantsOf = (demands: readonly Demand[]) =>
    one.situations
      .filter((at) => lineHolds(line, at))
      .flatMap((at) => overall(wantIn(demands, at))?.range ?? []);
  const allowed = Range.union(wantsOf(subject.after));
  if (allowed.empty || own.empty || subject.after.some(({ native }) => native)) return [];
  const capped = comparePoints(own.cap, allowed.cap) < 0;
  const floored = listedIn(allowed.and(Range.below(own.floor)), one).some(
    ({ deprecated }) => !deprecated,
  );
  const ends = (["cap", "floor"] as const).filter((end) => (end === "cap" ? capped : floored));
  if (ends.length === 0) return [];

  const had = (end: "cap" | "floor", point: Point) =>
    older.find(
      ({ version, demands }) =>
        when.admits(version) && wantsOf(demands).some((range) => samePoint(range[end], point)),
    );
  const origin = ends.map((end) => had(end, own[end])).find(Boolean);
  const { below } = bump.window;
  // A much higher floor is a maintainer's knowledge. One that is a little higher is a slip.
  const slip = capped || samePoint(own.floor.slice(0, 2), allowed.floor.slice(0, 2));
  const suspect =
    slip && below !== undefined && !when.admits(below) && !isExplained(recipe, directive);
  const demands = subject.after.filter(({ where }) =>
    one.situations.some((at) => lineHolds(line, at) && whereHolds(where, at)),
  );
  const asked = [...new Set(demands.map(requirementOf))].join(", ");
  const about = {
    dependency: subject.name,
    evidence: demands.map(({ evidence }) => evidence),
    line: directive.line,
  };
  const wrong = ends.filter((end) => !origin || had(end, own[end]));
  const narrowed = Range.between(
    wrong.includes("floor") ? own.floor : [0],
    wrong.includes("cap") ? own.cap : allowed.cap,
  );
  const mend = mender(
    one,
    subject.after.map((x) =>
      demands.includes(x)
        ? { ...x, range: x.range.and(narrowed).empty ? narrowed : x.range.and(narrowed) }
        : x,
    ),
  );
  const text = cite(recipe, directive);
  if (origin) {
    return [
      {
        ...about,
        severity: "review",
        reason: "stale",
        message: `${text} has the ${wrong.join(" and ")} of ${origin.version}, but upstream now allows ${asked}.`,
        mend,
      },
    ];
  }
  const message = `${text} refuses versions that upstream allows with ${asked}.`;
  return [
    {
      ...about,
      severity: suspect ? "review" : "note",
      reason: "tight",
      message,
      mend: suspect ? mend : undefined,
    },
  ];
}

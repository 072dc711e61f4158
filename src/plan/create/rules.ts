import { Range } from "../../python/range.ts";
import type { Version } from "../../spack/version.ts";
import type { VersionList } from "../../spack/version-list.ts";
import { spanOf } from "../../spack/window.ts";
import { groupBy, isDefined, unique } from "../../support/collections.ts";
import { inWords } from "../../support/text.ts";
import type { NamedDemand } from "../demands.ts";
import { termsOfDemand } from "../merge/cells.ts";
import { meets } from "../merge/goal.ts";
import { combine, type Terms } from "../merge/lines.ts";
import { INHERITED } from "../names.ts";
import { covers, supportedPythons, termsOf, type Where } from "../needs.ts";
import type { Report } from "../plan.ts";
import { requirementOf } from "../wording.ts";
import type { Converted } from "./variants.ts";

/** One `depends_on` of a new recipe. */
export interface Rule extends Terms {
  name: string;
  demands: NamedDemand[];
  versions: VersionList;
  /** The rest of its condition. */
  terms: string[];
}

/** What one release asks of one dependency under one condition. */
interface Ask extends Terms {
  name: string;
  where: Where;
  demands: NamedDemand[];
}

function overlap(a: Where, b: Where, pythons: Range): boolean {
  const agree = (["platform", "target"] as const).every(
    (key) => !a[key] || !b[key] || a[key] === b[key],
  );
  // Two extras that exclude each other are a user's to choose between.
  return (
    agree &&
    (!a.variant || !b.variant || a.variant === b.variant) &&
    !Range.intersection([a.python, b.python, pythons]).empty
  );
}

const keyOf = ({ name, where }: { name?: string; where: Where }) =>
  [name, where.python, where.platform, where.target, where.variant].join();

/** A release's demands, without what cannot be satisfied and what a broader one already says. */
function asksOf({ demands, release }: Converted, report: Report): Ask[] {
  const pythons = supportedPythons(release.metadata);
  const named = demands.filter(({ name }) => name);
  const clashes = (one: NamedDemand) =>
    named.filter(
      (other) =>
        other.name === one.name &&
        overlap(one.where, other.where, pythons) &&
        other.range.and(one.range).empty,
    );
  const usable = named.map((demand) => {
    const others = clashes(demand);
    if (others.length === 0) return demand;
    const all = unique([demand, ...others]).sort((a, b) => named.indexOf(a) - named.indexOf(b));
    const message = `No version of \`${demand.name}\` meets ${inWords(all.map(requirementOf))}.`;
    report.review("unsatisfiable", message, {
      dependency: demand.name,
      evidence: all.map((one) => one.evidence),
    });
    // Wheels are built against one version and run with another. The run-time range is kept.
    const yields =
      demand.phase === "build" ||
      others.some((other) => other.phase === "run" && covers(other.where, demand.where));
    return yields ? { ...demand, range: Range.ALL, specifiers: [] } : demand;
  });
  const asks = [...groupBy(usable, (demand) => keyOf(demand) + demand.phase).values()].flatMap(
    (group): Ask[] => {
      const [{ name = "", where, phase }] = group;
      const terms = combine(group.map(termsOfDemand));
      if (!terms) return [];
      const types = phase === "run" ? ["build", "run"] : terms.types;
      const ask = {
        ...terms,
        range: terms.range.empty ? Range.ALL : terms.range,
        types,
        name,
        where,
        demands: group,
      };
      // Python's floor and cap change for different reasons, so they get a line each.
      const { range } = ask;
      return name === "python"
        ? [
            { ...ask, range: range.or(Range.from(range.cap)) },
            { ...ask, range: Range.below(range.cap) },
          ]
        : [ask];
    },
  );
  const inherited = (name: string): Terms => ({
    range: Range.ALL,
    types: INHERITED.get(name) ?? ["none"],
    settings: [],
  });
  const needed = asks.filter((ask) => !meets(inherited(ask.name), ask));
  const says = (a: Ask, b: Ask) => a.name === b.name && covers(a.where, b.where) && meets(a, b);
  return needed.filter(
    (ask, i) =>
      !needed.some((other, j) => j !== i && says(other, ask) && (j < i || !says(ask, other))),
  );
}

/** The indexes for which `holds` is true, as runs from a first to a last. */
export function runsOf(count: number, holds: (index: number) => boolean): [number, number][] {
  const runs: [number, number][] = [];
  for (let i = 0; i < count; i++) {
    const last = runs.at(-1);
    if (holds(i) && last?.[1] === i - 1) last[1] = i;
    else if (holds(i)) runs.push([i, i]);
  }
  return runs;
}

export function rangeOfRuns(
  versions: readonly Version[],
  runs: readonly [number, number][],
): VersionList {
  return runs.flatMap(([first, last]) => spanOf(versions, first, last));
}

/**
 * One line for each different thing that some version asks. A line stays open as far as later
 * versions ask at least as much, which is how Spack's recipes stack their floors.
 */
export function rulesOf(
  converted: readonly Converted[],
  versions: readonly Version[],
  reportAt: (index: number) => Report,
): Rule[] {
  const byVersion = converted.map((one, i) => asksOf(one, reportAt(i)));
  const identity = (ask: Ask) => [keyOf(ask), ask.range, ask.types, ask.settings].join();
  const newestFirst = byVersion.toReversed().flat();
  const order = unique(newestFirst.map(({ name }) => name));
  const pythons = converted.map(({ release }) => supportedPythons(release.metadata));
  const rules = [...groupBy(newestFirst, identity)].flatMap(([id, group]): Rule[] => {
    const [ask] = group;

    const arises = (i: number) => !ask.where.python.and(pythons[i] ?? Range.ALL).empty;
    const exact = (i: number) => byVersion[i]?.some((other) => identity(other) === id) === true;
    const implied = (i: number) => {
      const same =
        byVersion[i]?.filter(
          (other) => other.name === ask.name && covers(other.where, ask.where),
        ) ?? [];
      const offered =
        !ask.where.variant ||
        [...(converted[i]?.variants.values() ?? [])].includes(ask.where.variant);
      return offered && meets(combine(same), ask);
    };
    const runs = runsOf(versions.length, (i) => exact(i) || implied(i)).flatMap(
      ([first, last]): [number, number][] => {
        const own = Array.from({ length: last - first + 1 }, (_, k) => first + k).filter(exact);
        const end = last === versions.length - 1 ? last : own.at(-1);
        return own[0] !== undefined && end !== undefined && own.some(arises) ? [[own[0], end]] : [];
      },
    );
    if (runs.length === 0) return [];
    const supported = Range.union(
      runs.flatMap(([first, last]) => pythons.slice(first, last + 1)).filter(isDefined),
    );
    return [
      {
        ...ask,
        demands: group.flatMap((one) => one.demands),
        versions: rangeOfRuns(versions, runs),
        terms: termsOf(ask.where, supported),
      },
    ];
  });
  const isCap = ({ name, range }: Rule) => Number(name === "python" && range.hasCap);
  return rules.sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name) || isCap(a) - isCap(b));
}

import { compareVersions, trimZeros, Version } from "../spack/version.ts";
import {
  endBefore,
  exactly,
  includes,
  rangesThrough,
  type VersionList,
  type VersionRange,
} from "../spack/version-list.ts";
import type { Point } from "./range.ts";
import { afterPrefix, BOTTOM, nextRelease, Range, samePoint, TOP } from "./range.ts";
import { NO_CONSTRAINT } from "./requirement.ts";
import type { Versioning } from "./versioning.ts";

/** The final releases that a recipe's range stands for. */
export function releasesOf(versioning: Versioning, list: VersionList): Range {
  return Range.of(
    list.map(({ from, to, exact }) => {
      if (from && to && (exact || (!from.isPlain && from.equals(to))) && !from.isBranch) {
        return { low: from.numbers, high: nextRelease(from.numbers) };
      }
      return {
        low: from ? lowOf(versioning, from) : BOTTOM,
        high: to ? highOf(versioning, to) : TOP,
      };
    }),
  );
}

function lowOf(versioning: Versioning, version: Version): Point {
  if (version.isBranch) return TOP;
  return versioning.parse(version.text)?.side === 1
    ? nextRelease(version.numbers)
    : version.numbers;
}

function highOf(versioning: Versioning, version: Version): Point {
  if (version.isBranch) return TOP;
  if (version.isPlain) return afterPrefix(version.numbers);
  return versioning.parse(version.text)?.side === -1
    ? version.numbers
    : nextRelease(version.numbers);
}

/**
 * A range in Spack's notation: exact for final releases of up to three parts. `listed` are the
 * dependency's versions in Spack. The result admits each of those exactly if `constraint` does.
 */
export function toVersionList(
  versioning: Versioning,
  range: Range,
  listed: readonly Version[] = [],
  constraint = NO_CONSTRAINT,
): VersionList {
  const sorted = listed.filter((version) => !version.isBranch).sort(compareVersions);
  let list: VersionList = range.intervals.map(({ low, high }) =>
    withDashesOf(constraint.minimum, toVersionRange(low, high, sorted)),
  );
  const { range: upstream, nonFinalPin: pin } = constraint;
  // No final release meets a pin on a pre-release or post-release, so it is named as it is.
  if (pin && range.equals(upstream)) {
    const own = new Version(versioning.toSpack(pin).replace(/\+.*/, ""));
    const spellings = sorted.filter(({ text }) => versioning.same(text, pin));
    return (spellings.length > 0 ? spellings : [own]).map(exactly);
  }
  const plain = list;
  const verdicts = sorted.flatMap((version) => {
    const numbers = versioning.parse(version.text)?.numbers;
    if (!numbers) return [];
    // A range that differs from upstream's near this version is a maintainer's choice, and is kept.
    const near = [numbers, numbers.slice(0, 3), nextRelease(numbers.slice(0, 3))];
    const follows =
      constraint.text !== "" && near.every((at) => range.has(at) === upstream.has(at));
    if (follows) return [{ version, wanted: constraint.admits(version.text) }];
    return version.isPlain && numbers.length <= 3 ? [{ version, wanted: range.has(numbers) }] : [];
  });
  const wanted = verdicts.flatMap((verdict) => (verdict.wanted ? [verdict.version] : []));
  const unwanted = verdicts.flatMap((verdict) => (verdict.wanted ? [] : [verdict.version]));
  for (const version of wanted) list = includeVersion(list, version, unwanted);
  for (const version of unwanted) {
    // Spack's `:2.0` includes 2.1rc1, and no range can end between that and the last 2.0.x.
    const end = version.isPrerelease ? endBefore(version.numbers) : undefined;
    const inseparable = end && end.release.length < 3 && version.isUpTo(end);
    if (!inseparable) list = excludeVersion(list, version, wanted, range);
  }
  return list.length > 0 ? list : plain;
}

function toVersionRange(low: Point, high: Point, listed: readonly Version[]): VersionRange {
  const from = samePoint(low, BOTTOM) ? undefined : Version.of(trimZeros(low));
  const to = samePoint(high, TOP) ? undefined : endBefore(high);
  if (!from || !to || !samePoint(to.numbers, low) || to.release.length < 3) return { from, to };
  // A pin on 1.2 is 1.2:1.2.0, unless Spack's own spelling allows something plainer.
  const spelled = listed.filter((version) => version.isPlain && samePoint(version.numbers, low));
  const [only] = spelled;
  if (!only || spelled.length > 1 || from.equals(to)) return { from, to };
  return only.release.length < 3 ? exactly(only) : { from: to, to };
}

/** Spack reads 1.2-3 as 1.2.3, so a floor can keep upstream's spelling. */
function withDashesOf(minimum: string | undefined, range: VersionRange): VersionRange {
  const spelled = minimum?.includes("-") && Version.isValid(minimum) && new Version(minimum);
  return spelled && range.from?.equals(spelled) ? { ...range, from: spelled } : range;
}

function includeVersion(
  list: VersionList,
  version: Version,
  unwanted: readonly Version[],
): VersionList {
  if (includes(list, version)) return list;
  const index = list.findIndex(({ from }) => from && from.compare(version) > 0);
  const next = list[index];
  const adjoins =
    next?.from &&
    !next.exact &&
    samePoint(next.from.numbers, nextRelease(version.numbers.slice(0, 3)));
  const lowered = { ...next, from: version };
  const clean = !unwanted.some(
    (version) => includes([lowered], version) && !includes(list, version),
  );
  if (adjoins && clean) return list.with(index, lowered);
  return list.toSpliced(index < 0 ? list.length : index, 0, exactly(version));
}

/** Removes one version, and keeps the parts on either side that still contain a wanted version. */
function excludeVersion(
  list: VersionList,
  version: Version,
  wanted: readonly Version[],
  range: Range,
): VersionList {
  return list.flatMap((piece): VersionRange[] => {
    if (!includes([piece], version)) return [piece];
    const kept = [
      ...wanted,
      ...finalsAround(version).filter((version) => range.has(version.numbers)),
    ]
      .filter((other) => includes([piece], other) && !other.equals(version))
      .sort(compareVersions);
    const lower = kept.filter((other) => other.compare(version) < 0);
    // As an upper end, 1.1 reaches further than 1.1.0.
    const last =
      lower.find((other) => lower.at(-1)?.isUpTo(other) && !version.isUpTo(other)) ?? lower.at(-1);
    const first = kept.find((other) => other.compare(version) > 0);
    return [
      ...(last ? rangesThrough(piece.from, last, version, kept) : []),
      ...(first ? [{ from: first, to: piece.to }] : []),
    ];
  });
}

/** The three-part releases nearest to a version, which must stay when that version is excluded. */
function finalsAround(version: Version): Version[] {
  const own = [...version.numbers, 0, 0].slice(0, 3);
  const before = endBefore(own);
  return [...(before ? [before] : []), Version.of(own), Version.of(trimZeros(afterPrefix(own)))];
}

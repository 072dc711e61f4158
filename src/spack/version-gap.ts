import type { Recipe } from "./recipe.ts";
import { compareVersions, trimZeros, type Version } from "./version.ts";
import { exactly, includes, through, type VersionList, type VersionRange } from "./version-list.ts";

/**
 * The gap in a recipe's versions that a new version falls into. Ranges are opened, closed and
 * extended inside it only, which is what keeps the meaning of every listed version.
 */
export class VersionGap {
  readonly version: Version;
  /** The listed version that the new one is compared with. */
  readonly base: Version | undefined;
  readonly below: Version | undefined;
  /** Set for a backport. Branches such as `main` do not count: they follow the newest release. */
  readonly above: Version | undefined;
  readonly listed: readonly Version[];

  /** `pending` are listed versions that count as not yet added. */
  constructor(
    recipe: Recipe,
    version: Version,
    base: Version | undefined,
    pending: readonly Version[] = [],
  ) {
    this.version = version;
    this.base = base;
    this.listed = recipe.versions
      .map((entry) => entry.version)
      .filter((version) => !pending.some((other) => other.equals(version)))
      .filter((other) => other.compare(version) < 0 || (!other.isBranch && !other.equals(version)))
      .sort(compareVersions);
    this.below = this.listed.findLast((other) => other.compare(version) < 0);
    this.above = this.listed.find((other) => other.compare(version) > 0);
  }

  /** The range for a line that starts with the new version. */
  get opening(): VersionList {
    const from = this.below && startOf(this.version, this.below);
    return this.above ? this.reaching(from, 1) : [{ from }];
  }

  /** The range for a line that is to hold for the new version alone, as `like` does for its own. */
  alone(like: Version): VersionList {
    const parts = this.version.release.length;
    for (let length = like.release.length; length <= parts; length++) {
      const prefix = this.version.upTo(length);
      const list = [{ from: prefix, to: prefix }];
      const others = this.listed.some((version) => includes(list, version));
      if (includes(list, this.version) && !others) return list;
    }
    const whole = [{ from: this.version, to: this.version }];
    return this.listed.some((version) => includes(whole, version))
      ? [exactly(this.version)]
      : whole;
  }

  /** The list without the new version. */
  close(list: VersionList): VersionList {
    const { version, below, above } = this;
    return list.flatMap((range): VersionRange[] => {
      if (!includes([range], version)) return [range];
      const lower =
        below && includes([range], below) ? upTo(range.from, below, version, this.listed) : [];
      const upper =
        above && includes([range], above) ? [{ from: startOf(above, version), to: range.to }] : [];
      return [...lower, ...upper];
    });
  }

  /** The list with the new version. A closed end stays closed, and as coarse as it was. */
  extend(list: VersionList): VersionList {
    const { version, below, above } = this;
    if (includes(list, version)) return list;
    const holding = (version: Version | undefined) =>
      list.find((range) => version && !range.exact && includes([range], version));
    const [lower, upper] = [holding(below), holding(above)];
    if (lower) {
      const longer = this.reaching(lower.from, lower.to?.release.length ?? 1);
      return list.flatMap((range) => (range === lower ? longer : [range]));
    }
    const from = below && startOf(version, below);
    if (upper) return list.map((range) => (range === upper ? { from, to: range.to } : range));
    return [...list, ...this.alone(version)];
  }

  /** From `from` through the new version, ending on as few components as leave `above` out. */
  private reaching(from: Version | undefined, fewest: number): VersionRange[] {
    const { version, above } = this;
    for (let length = fewest; length < version.release.length; length++) {
      const to = version.upTo(length);
      if (!above?.isUpTo(to)) return [{ from, to }];
    }
    return above ? through(from, version, above, this.listed) : [{ from, to: version }];
  }
}

/** The range for the versions from index `first` through `last` of a sorted list, open where the list ends. */
export function rangeOfVersions(
  versions: readonly Version[],
  first: number,
  last: number,
): VersionList {
  const [before, start, end, after] = [first - 1, first, last, last + 1].map((i) => versions[i]);
  const from = before && start && startOf(start, before);
  return end && after ? upTo(from, end, after, versions) : [{ from }];
}

/** From `from` through `last`. A range that starts in the series of `last` ends with it: 1.2. */
function upTo(
  from: Version | undefined,
  last: Version,
  excluded: Version,
  listed: readonly Version[],
): VersionRange[] {
  const series = from?.isPlain && last.isUpTo(from) && !excluded.isUpTo(from);
  return series ? [{ from, to: from }] : through(from, last, excluded, listed);
}

/** A lower bound drops trailing zeros, unless it would then take in `excluded`. */
function startOf(version: Version, excluded?: Version): Version {
  if (!version.isPlain) return version;
  for (let length = trimZeros(version.numbers).length; length < version.release.length; length++) {
    const start = version.upTo(length);
    if (!excluded || excluded.compare(start) < 0) return start;
  }
  return version;
}

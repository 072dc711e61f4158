import { trimZeros } from "../spack/version.ts";

/** The numbers of a final release. Trailing zeros mean nothing: 2, 2.0 and 2.0.0 are one point. */
export type Point = readonly number[];

/** From `low` up to, but not including, `high`. */
export interface Interval {
  low: Point;
  high: Point;
}

export const BOTTOM: Point = [0];
export const TOP: Point = [Number.POSITIVE_INFINITY];

export function comparePoints(a: Point, b: Point): number {
  for (let i = 0; i < Math.max(a.length, b.length); i++) {
    const [x = 0, y = 0] = [a[i], b[i]];
    if (x !== y) return x < y ? -1 : 1;
  }
  return 0;
}

export function samePoint(a: Point, b: Point): boolean {
  return comparePoints(a, b) === 0;
}

/** The first point that does not start with `prefix`. */
export function afterPrefix(prefix: Point): Point {
  return [...prefix.slice(0, -1), (prefix.at(-1) ?? 0) + 1];
}

/** The next release, counting in steps of the third number: 1.2 is followed by 1.2.1. */
export function nextRelease(point: Point): Point {
  return afterPrefix([...point, 0, 0].slice(0, Math.max(3, point.length)));
}

/**
 * A set of final releases. Upstream's specifiers and a recipe's ranges both map onto it, so
 * they can be compared without regard to how either is spelled.
 */
export class Range {
  static readonly ALL = Range.between(BOTTOM, TOP);
  static readonly NONE = Range.of([]);

  /** Sorted, disjoint and not touching. */
  readonly intervals: readonly Interval[];

  private constructor(intervals: readonly Interval[]) {
    this.intervals = intervals;
  }

  static of(intervals: readonly Interval[]): Range {
    const merged: Interval[] = [];
    for (const { low, high } of intervals.toSorted((a, b) => comparePoints(a.low, b.low))) {
      if (comparePoints(low, high) >= 0) continue;
      const last = merged.at(-1);
      if (!last || comparePoints(last.high, low) < 0) merged.push({ low, high });
      else if (comparePoints(last.high, high) < 0) last.high = high;
    }
    return new Range(merged);
  }

  static between(low: Point, high: Point): Range {
    return Range.of([{ low, high }]);
  }

  static from(low: Point): Range {
    return Range.between(low, TOP);
  }

  static below(high: Point): Range {
    return Range.between(BOTTOM, high);
  }

  static intersection(ranges: readonly Range[]): Range {
    // This is a fast path: most terms of a marker match all versions or none.
    if (ranges.includes(Range.NONE)) return Range.NONE;
    const [first = Range.ALL, ...more] = ranges.filter((range) => range !== Range.ALL);
    if (more.length === 0) return first;
    return Range.union(ranges.map((range) => range.not())).not();
  }

  static union(ranges: readonly Range[]): Range {
    const [first = Range.NONE, ...more] = ranges.filter((range) => !range.empty);
    return more.length === 0 ? first : Range.of(ranges.flatMap((range) => range.intervals));
  }

  get empty(): boolean {
    return this.intervals.length === 0;
  }

  get floor(): Point {
    return this.intervals[0]?.low ?? TOP;
  }

  get cap(): Point {
    return this.intervals.at(-1)?.high ?? BOTTOM;
  }

  get hasFloor(): boolean {
    return !samePoint(this.floor, BOTTOM);
  }

  get hasCap(): boolean {
    return !samePoint(this.cap, TOP);
  }

  /** What is excluded between the floor and the cap. */
  get holes(): Range {
    return Range.between(this.floor, this.cap).minus(this);
  }

  not(): Range {
    const lows = [BOTTOM, ...this.intervals.map((interval) => interval.high)];
    return Range.of(lows.map((low, i) => ({ low, high: this.intervals[i]?.low ?? TOP })));
  }

  or(other: Range): Range {
    return this === other ? this : Range.union([this, other]);
  }

  and(other: Range): Range {
    return Range.intersection([this, other]);
  }

  minus(other: Range): Range {
    return this.and(other.not());
  }

  within(other: Range): boolean {
    return this === other || this.empty || this.minus(other).empty;
  }

  equals(other: Range): boolean {
    return this === other || (this.within(other) && other.within(this));
  }

  has(point: Point): boolean {
    return this.intervals.some(
      ({ low, high }) => comparePoints(low, point) <= 0 && comparePoints(point, high) < 0,
    );
  }

  toString(): string {
    const text = (point: Point) => trimZeros(point).join(".");
    return this.intervals.map(({ low, high }) => `[${text(low)}, ${text(high)})`).join(" ");
  }
}

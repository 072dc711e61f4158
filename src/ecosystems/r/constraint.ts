import { comparePoints, nextRelease, type Point, Range } from "../../model/range.ts";
import { type Constraint, NO_CONSTRAINT } from "../../model/requirement.ts";
import { rVersionNumbers } from "../../versioning/r.ts";

/** For each of R's operators, whether it admits versions below, at and above its bound. */
const OPERATORS = new Map<string, readonly [below: boolean, at: boolean, above: boolean]>([
  [">=", [false, true, true]],
  [">", [false, false, true]],
  ["<=", [true, true, false]],
  ["<", [true, false, false]],
  ["==", [false, true, false]],
  ["!=", [true, false, true]],
]);

/** Returns undefined unless R accepts the operator and the version. */
export function rConstraint(operator: string, version: string): Constraint | undefined {
  const [sides, bound] = [OPERATORS.get(operator), rVersionNumbers(version)];
  if (!sides || !bound) return undefined;
  const next = nextRelease(bound);
  const parts = [Range.below(bound), Range.between(bound, next), Range.from(next)];
  const admitsPoint = (point: Point | undefined) =>
    point !== undefined && sides[comparePoints(point, bound) + 1] === true;
  return {
    text: `${operator}${version}`,
    range: Range.union(parts.filter((_, i) => sides[i])),
    minimum: operator === ">=" ? version : undefined,
    isPin: operator === "==",
    admits: (text) => admitsPoint(rVersionNumbers(text)),
  };
}

/** R gives a package one bound at a time, so a range repeats the package's name. */
export function allConstraints(constraints: readonly Constraint[]): Constraint {
  const stated = constraints.filter(({ text }) => text);
  const range = Range.intersection(stated.map((constraint) => constraint.range));
  if (stated.length === 0) return NO_CONSTRAINT;
  return (
    stated.find((constraint) => constraint.range.equals(range)) ?? {
      text: stated.map(({ text }) => text).join(","),
      range,
      isPin: false,
      admits: (version) => stated.every(({ admits }) => admits(version)),
    }
  );
}

import { afterPrefix, nextRelease, Range, samePoint } from "../model/range.ts";
import type { Constraint } from "../model/requirement.ts";
import { ParseError } from "../support/errors.ts";
import { comparePep440, type Pep440Version, parsePep440 } from "./pep440.ts";

const OPERATORS = ["===", "==", "!=", "~=", "<=", ">=", "<", ">"] as const;
export type Operator = (typeof OPERATORS)[number];

export interface Specifier {
  operator: Operator;
  version: Pep440Version;
  /** Ends in `.*`. */
  wildcard: boolean;
}

/** specifiers = specifier { "," specifier };  specifier = operator version [ ".*" ] */
export function parseSpecifiers(text: string): Specifier[] {
  const clauses = text.split(",").map((clause) => clause.trim());
  return clauses.filter(Boolean).map((clause) => {
    const operator = OPERATORS.find((candidate) => clause.startsWith(candidate));
    const version = parsePep440(clause.slice(operator?.length).replace(/\.\*$/, ""));
    if (!operator || !version || (operator === "~=" && version.release.length < 2)) {
      throw new ParseError(`"${clause}" is not a PEP 440 version specifier`);
    }
    // Old releases have `>=3.6.*`, which pip long read as `>=3.6`.
    const wildcard = clause.endsWith(".*") && (operator === "==" || operator === "!=");
    return { operator, version, wildcard };
  });
}

export function formatSpecifiers(specifiers: readonly Specifier[]): string {
  return specifiers.map((s) => `${s.operator}${s.version.text}${s.wildcard ? ".*" : ""}`).join(",");
}

/**
 * The final releases that the specifiers admit. Spack has no epochs, so they are ignored, and a
 * pin on a pre-release or post-release stands for the release with the same numbers.
 */
export function rangeOfSpecifiers(specifiers: readonly Specifier[]): Range {
  return Range.intersection(specifiers.map(rangeOfOne));
}

function rangeOfOne({ operator, version: { release, side }, wildcard }: Specifier): Range {
  const next = wildcard ? afterPrefix(release) : nextRelease(release);
  const atLeast = Range.from(side > 0 ? next : release);
  const above = Range.from(side < 0 ? release : next);
  switch (operator) {
    case "==":
    case "===":
      return Range.between(release, next);
    case "!=":
      return side === 0 ? Range.between(release, next).not() : Range.ALL;
    case "~=":
      return atLeast.and(Range.below(afterPrefix(release.slice(0, -1))));
    case ">=":
      return atLeast;
    case ">":
      return above;
    case "<":
      return atLeast.not();
    case "<=":
      return above.not();
  }
}

/** PEP 440's own answer for one version, pre-releases allowed. */
export function admits(specifiers: readonly Specifier[], version: Pep440Version): boolean {
  return specifiers.every((specifier) => admitsOne(specifier, version));
}

function admitsOne({ operator, version: bound, wildcard }: Specifier, it: Pep440Version): boolean {
  const [own = "", limit = ""] = [it, bound].map(({ text }) => text.replace(/\+.*/, ""));
  const order = comparePep440(own, limit);
  const startsWith = (prefix: number[]) =>
    it.epoch === bound.epoch && prefix.every((part, i) => (it.release[i] ?? 0) === part);
  const sameNumbers = samePoint(it.release, bound.release);
  switch (operator) {
    case "===":
      return it.text === bound.text;
    case "==":
      return wildcard ? startsWith(bound.release) : order === 0;
    case "!=":
      return wildcard ? !startsWith(bound.release) : order !== 0;
    case "~=":
      return order >= 0 && startsWith(bound.release.slice(0, -1));
    case ">=":
      return order >= 0;
    case "<=":
      return order <= 0;
    case ">":
      return order > 0 && !(sameNumbers && it.side > 0 && bound.side === 0);
    case "<":
      // The bound's own pre-releases are excluded too. The lowest of them is its `.dev0`.
      return bound.prerelease ? order < 0 : comparePep440(own, `${limit}.dev0`) < 0;
  }
}

export function constraintOf(specifiers: readonly Specifier[]): Constraint {
  const text = formatSpecifiers(specifiers);
  return {
    text,
    range: rangeOfSpecifiers(specifiers),
    minimum: /^>=([\d.]+)$/.exec(text)?.[1],
    isPin: specifiers.some(({ operator }) => operator === "=="),
    nonFinalPin: specifiers.find(
      ({ operator, version }) => operator.startsWith("==") && version.side !== 0,
    )?.version.text,
    admits(candidate) {
      const version = parsePep440(candidate);
      return version !== undefined && admits(specifiers, version);
    },
  };
}

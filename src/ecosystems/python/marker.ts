import { ParseError } from "../../support/errors.ts";
import { Scanner } from "../../support/scanner.ts";

const VARIABLES = [
  "python_version",
  "python_full_version",
  "os_name",
  "sys_platform",
  "platform_release",
  "platform_system",
  "platform_version",
  "platform_machine",
  "platform_python_implementation",
  "implementation_name",
  "implementation_version",
  "extra",
] as const;

export type Variable = (typeof VARIABLES)[number];
export type Operand = { variable: Variable } | { literal: string };

export interface Comparison {
  kind: "comparison";
  left: Operand;
  operator: string;
  right: Operand;
}

export type Marker = Comparison | { kind: "and" | "or"; terms: Marker[] };

const MAX_DEPTH = 50;
const MAX_COMPARISONS = 200;

export function parseMarker(text: string): Marker {
  const scanner = new Scanner(text);
  const marker = disjunction(scanner, 0);
  if (!scanner.done) scanner.fail("the end of the marker");
  if (sizeOf(marker) > MAX_COMPARISONS)
    throw new ParseError(`a marker has more than ${MAX_COMPARISONS} comparisons`);
  return marker;
}

/** marker = conjunction { "or" conjunction } */
function disjunction(scanner: Scanner, depth: number): Marker {
  if (depth > MAX_DEPTH) throw new ParseError(`a marker is nested more than ${MAX_DEPTH} deep`);
  const terms = [conjunction(scanner, depth)];
  while (scanner.take(/or\b/y)) terms.push(conjunction(scanner, depth));
  return { kind: "or", terms };
}

/** conjunction = term { "and" term } */
function conjunction(scanner: Scanner, depth: number): Marker {
  const terms = [term(scanner, depth)];
  while (scanner.take(/and\b/y)) terms.push(term(scanner, depth));
  return { kind: "and", terms };
}

/** term = "(" marker ")" | operand operator operand */
function term(scanner: Scanner, depth: number): Marker {
  if (scanner.take(/\(/y)) {
    const inner = disjunction(scanner, depth + 1);
    scanner.expect(/\)/y, '")"');
    return inner;
  }
  const left = operand(scanner);
  const [operator] = scanner.expect(/===|[=!~<>]=|[<>]|in\b|not\s+in\b/y, "a comparison");
  const right = operand(scanner);
  return { kind: "comparison", left, operator: operator.replace(/\s+/, " "), right };
}

/** operand = quoted string | variable */
function operand(scanner: Scanner): Operand {
  const quoted = scanner.take(/"([^"]*)"|'([^']*)'/y);
  if (quoted) return { literal: quoted[1] ?? quoted[2] ?? "" };
  const [word] = scanner.expect(/[a-z_.]+/y, "a marker variable or a quoted string");
  // PEP 345 spelled the variables with dots, and one of them shorter.
  const name = word.replace(".", "_").replace(/^python_impl/, "platform_python_impl");
  const variable = VARIABLES.find((known) => known === name);
  if (!variable) throw new ParseError(`"${word}" is not a marker variable`);
  return { variable };
}

export function comparisonsIn(marker: Marker | undefined): Comparison[] {
  if (!marker) return [];
  return marker.kind === "comparison" ? [marker] : marker.terms.flatMap(comparisonsIn);
}

/** The number of comparisons, where `in` makes one for each word of its list. */
export function sizeOf(marker: Marker | undefined): number {
  return comparisonsIn(marker).flatMap(({ operator, left, right }) => {
    const [text = ""] = [right, left].flatMap((side) => ("literal" in side ? side.literal : []));
    return operator.endsWith("in") ? text.split(/[\s,]+/) : text;
  }).length;
}

export function mentions({ left, right }: Comparison, variable: Variable): boolean {
  return [left, right].some((side) => "variable" in side && side.variable === variable);
}

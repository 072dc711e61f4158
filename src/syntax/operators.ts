import { interpolate } from "./strings.ts";
import {
  concatenate,
  isPrimitive,
  itemsOf,
  MAX_VALUE_LENGTH,
  Model,
  UNKNOWN,
  Unknown,
  type Value,
} from "./values.ts";

const ORDERINGS: Record<string, (order: number) => boolean> = {
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

/** Python's binary operators, on the values that declarations are made of. */
export function operate(operator: string, left: Value, right: Value): Value {
  const ordering = ORDERINGS[operator];
  if (ordering) {
    const order = compareValues(left, right);
    return order === undefined ? UNKNOWN : ordering(order);
  }
  switch (operator) {
    case "==":
    case "is":
      return equals(left, right) ?? UNKNOWN;
    case "!=":
    case "is not":
      return negate(equals(left, right));
    case "in":
      return contains(right, left) ?? UNKNOWN;
    case "not in":
      return negate(contains(right, left));
    case "+":
      return add(left, right);
    case "%":
      return typeof left === "string" ? interpolate(left, right) : calculate(operator, left, right);
    default:
      return calculate(operator, left, right);
  }
}

export function negate(truth: boolean | undefined): Value {
  return truth === undefined ? UNKNOWN : !truth;
}

export function compareValues(left: Value, right: Value): number | undefined {
  if (left instanceof Model) return left.compare(right);
  if (typeof left === "number" && typeof right === "number") return left - right;
  if (typeof left !== "string" || typeof right !== "string") return undefined;
  return left < right ? -1 : Number(left > right);
}

function equals(left: Value, right: Value): boolean | undefined {
  if (isPrimitive(left) && isPrimitive(right)) return left === right;
  if (left instanceof Unknown || right instanceof Unknown) return undefined;
  if (left === null || right === null) return false;
  const order = compareValues(left, right);
  return order === undefined ? undefined : order === 0;
}

function contains(container: Value, item: Value): boolean | undefined {
  if (typeof container === "string") {
    return typeof item === "string" ? container.includes(item) : undefined;
  }
  if (container instanceof Model) return container.contains(item);
  const answers = itemsOf(container)?.map((candidate) => equals(item, candidate));
  if (answers?.includes(true)) return true;
  return !answers || answers.includes(undefined) ? undefined : false;
}

function add(left: Value, right: Value): Value {
  if (typeof left === "number" && typeof right === "number") return left + right;
  if (Array.isArray(left) && Array.isArray(right)) {
    return left.length + right.length > MAX_VALUE_LENGTH ? UNKNOWN : [...left, ...right];
  }
  return typeof left === "string" || left instanceof Unknown ? concatenate([left, right]) : UNKNOWN;
}

function calculate(operator: string, left: Value, right: Value): Value {
  if (typeof left !== "number" || typeof right !== "number") return UNKNOWN;
  const quotient = Math.floor(left / right);
  const results: Record<string, number> = {
    "-": left - right,
    "*": left * right,
    "//": quotient,
    "%": left - quotient * right,
  };
  const result = results[operator];
  return result !== undefined && Number.isSafeInteger(result) ? result : UNKNOWN;
}

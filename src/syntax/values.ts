import type { CallExpression, Expression } from "./ast.ts";

/**
 * A value that cannot be determined without running the code. Anything computed from it is unknown.
 */
export class Unknown {
  /** The known start of the value, if it is a string whose rest is unknown. */
  readonly prefix: string;

  constructor(prefix = "") {
    this.prefix = prefix;
  }
}

export const UNKNOWN = new Unknown();

export interface Arguments {
  positional: Value[];
  keywords: Map<string, Value>;
  /** True if an unknown `*args` or `**kwargs` may have passed more arguments. */
  open: boolean;
}

/**
 * A Python object that the evaluator models, such as a function, a version or a context manager.
 */
export abstract class Model {
  attribute(_name: string): Value {
    return UNKNOWN;
  }
  call(_args: Arguments, _site: CallExpression): Value {
    return UNKNOWN;
  }
  /** `str(self)`. */
  text(): string | undefined {
    return undefined;
  }
  /** Returns a negative number, zero or a positive number, as a sort comparator does. */
  compare(_other: Value): number | undefined {
    return undefined;
  }
  items(): Value[] | undefined {
    return undefined;
  }
  /** `self[from:to]`. */
  slice(_from: number, _to: number): Value {
    return UNKNOWN;
  }
  /** `item in self`. */
  contains(_item: Value): boolean | undefined {
    return undefined;
  }
}

export class Builtin extends Model {
  private readonly run: (args: Arguments, site: CallExpression) => Value;

  constructor(run: (args: Arguments, site: CallExpression) => Value) {
    super();
    this.run = run;
  }

  override call(args: Arguments, site: CallExpression): Value {
    return this.run(args, site);
  }
}

/** An object that has only attributes. */
export class Namespace extends Model {
  private readonly find: (name: string) => Value | undefined;

  constructor(find: (name: string) => Value | undefined) {
    super();
    this.find = find;
  }

  override attribute(name: string): Value {
    const value = this.find(name);
    return value === undefined ? UNKNOWN : value;
  }
}

export type Primitive = string | number | boolean | null;
export type Value = Primitive | Value[] | Map<Primitive, Value> | Model | Unknown;

/** The literal that each list came from, so that an edit can add an item to its source. */
export const listLiterals = new WeakMap<Value[], Expression>();

/** Lists and dictionaries that were changed in a way that the evaluator could not follow. */
const invalidated = new WeakSet<object>();

/** Marks a list or dictionary as unknown, for every variable that refers to it. */
export function markUnknown(value: Value): void {
  if (Array.isArray(value) || value instanceof Map) invalidated.add(value);
}

/** Returns the value, or `UNKNOWN` if it is missing or was marked as unknown. */
export function valueOrUnknown(value: Value | undefined): Value {
  if (value === undefined) return UNKNOWN;
  return typeof value === "object" && value !== null && invalidated.has(value) ? UNKNOWN : value;
}

export function isPrimitive(value: Value | undefined): value is Primitive {
  return value === null || (value !== undefined && typeof value !== "object");
}

export function asString(value: Value | undefined): string | undefined {
  return typeof value === "string" ? value : undefined;
}

/** Returns the value if it is a list that contains only strings. */
export function asStrings(value: Value | undefined): string[] | undefined {
  const list = valueOrUnknown(value);
  return Array.isArray(list) && list.every((item) => typeof item === "string") ? list : undefined;
}

/** `str(value)`. */
export function textOf(value: Value | undefined): string | undefined {
  if (typeof value === "string" || typeof value === "number") return String(value);
  if (typeof value === "boolean") return value ? "True" : "False";
  if (value === null) return "None";
  return value instanceof Model ? value.text() : undefined;
}

/** `bool(value)`. */
export function truthOf(value: Value): boolean | undefined {
  if (value instanceof Unknown) return undefined;
  if (Array.isArray(value)) return value.length > 0;
  return value instanceof Map ? value.size > 0 : Boolean(value);
}

/** `list(value)`. */
export function itemsOf(given: Value | undefined): Value[] | undefined {
  const value = valueOrUnknown(given);
  if (Array.isArray(value)) return value;
  if (value instanceof Map) return [...value.keys()];
  if (typeof value === "string") return [...value];
  return value instanceof Model ? value.items() : undefined;
}

/**
 * No real value is this long. The limit stops a loop that doubles a value from filling the memory.
 */
export const MAX_VALUE_LENGTH = 100_000;

export function concatenate(parts: readonly (Value | undefined)[]): Value {
  let text = "";
  for (const part of parts) {
    const next = textOf(part);
    if (next === undefined) return new Unknown(text + (part instanceof Unknown ? part.prefix : ""));
    text += next;
    if (text.length > MAX_VALUE_LENGTH) return UNKNOWN;
  }
  return text;
}

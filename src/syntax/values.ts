import type { Call, Expression } from "./ast.ts";

/** What reading alone cannot tell. It spreads: anything computed from it is unknown too. */
export class Unknown {
  /** The start of the text, where it is a string that only begins with known characters. */
  readonly prefix: string;

  constructor(prefix = "") {
    this.prefix = prefix;
  }
}

export const UNKNOWN = new Unknown();

export interface Arguments {
  positional: Value[];
  keywords: Map<string, Value>;
  /** True where `*` or `**` of something unknown may have passed more. */
  open: boolean;
}

/** An object that the reader models: a function, a Spack version, a context manager. */
export abstract class Model {
  attribute(_name: string): Value {
    return UNKNOWN;
  }
  call(_args: Arguments, _site: Call): Value {
    return UNKNOWN;
  }
  /** `str(self)`. */
  text(): string | undefined {
    return undefined;
  }
  /** Below, at or above zero, as in a sort. */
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
  private readonly run: (args: Arguments, site: Call) => Value;

  constructor(run: (args: Arguments, site: Call) => Value) {
    super();
    this.run = run;
  }

  override call(args: Arguments, site: Call): Value {
    return this.run(args, site);
  }
}

/** An object that is nothing but its attributes. */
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

/** The literal that each list came from, so that an item can be added to it. */
export const origins = new WeakMap<Value[], Expression>();

/** Lists and dictionaries that were changed in a way that could not be followed. */
const spoiled = new WeakSet<object>();

export function spoil(value: Value): void {
  if (Array.isArray(value) || value instanceof Map) spoiled.add(value);
}

export function settled(value: Value | undefined): Value {
  if (value === undefined) return UNKNOWN;
  return typeof value === "object" && value !== null && spoiled.has(value) ? UNKNOWN : value;
}

export function isPrimitive(value: Value | undefined): value is Primitive {
  return value === null || (value !== undefined && typeof value !== "object");
}

export function asString(value: Value | undefined): string | undefined {
  return typeof value === "string" ? value : undefined;
}

/** A list of nothing but strings. */
export function asStrings(value: Value | undefined): string[] | undefined {
  const list = settled(value);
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
  const value = settled(given);
  if (Array.isArray(value)) return value;
  if (value instanceof Map) return [...value.keys()];
  if (typeof value === "string") return [...value];
  return value instanceof Model ? value.items() : undefined;
}

/** No declaration is this long; the limit keeps a doubling loop from filling the memory. */
export const MAX_LENGTH = 100_000;

export function concatenate(parts: readonly (Value | undefined)[]): Value {
  let text = "";
  for (const part of parts) {
    const next = textOf(part);
    if (next === undefined) return new Unknown(text + (part instanceof Unknown ? part.prefix : ""));
    text += next;
    if (text.length > MAX_LENGTH) return UNKNOWN;
  }
  return text;
}

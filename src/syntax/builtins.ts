import { compare } from "./operators.ts";
import {
  type Arguments,
  asStrings,
  Builtin,
  concatenate,
  isPrimitive,
  itemsOf,
  LONGEST,
  type Primitive,
  spoil,
  textOf,
  UNKNOWN,
  type Value,
} from "./values.ts";

function pure(run: (...values: Value[]) => Value | undefined): Builtin {
  return new Builtin(({ positional, keywords, open }) =>
    open || keywords.size > 0 ? UNKNOWN : (run(...positional) ?? UNKNOWN),
  );
}

const copy = pure((items = []) => itemsOf(items)?.slice());

/** The built-in functions that have no effect but their result. */
export const BUILTINS: ReadonlyMap<string, Value> = new Map([
  ["str", pure(textOf)],
  ["int", pure((value) => (/^\d+$/.test(textOf(value) ?? "") ? Number(textOf(value)) : UNKNOWN))],
  ["len", pure((value) => itemsOf(value)?.length)],
  ["list", copy],
  ["tuple", copy],
  ["reversed", pure((value) => itemsOf(value)?.toReversed())],
  ["enumerate", pure((value, from) => (from ? UNKNOWN : itemsOf(value)?.map((x, i) => [i, x])))],
  ["sorted", pure(sorted)],
  ["range", pure(range)],
  ["zip", pure(zip)],
  [
    "dict",
    new Builtin(({ positional, keywords, open }) =>
      open || positional.length > 0 ? UNKNOWN : new Map<Primitive, Value>(keywords),
    ),
  ],
]);

function sorted(value: Value): Value | undefined {
  const items = itemsOf(value);
  if (!items?.every((item) => compare(item, items[0] ?? item) !== undefined)) return undefined;
  return items.toSorted((a, b) => compare(a, b) ?? 0);
}

function range(...bounds: Value[]): Value | undefined {
  if (!bounds.every((bound) => typeof bound === "number")) return undefined;
  const [from = 0, to = 0, step = 1] = bounds.length === 1 ? [0, ...bounds] : bounds;
  const length = Math.max(0, Math.ceil((to - from) / step));
  return length <= LONGEST ? Array.from({ length }, (_, i) => from + i * step) : undefined;
}

function zip(...values: Value[]): Value | undefined {
  const lists = values.map(itemsOf);
  if (lists.length === 0 || !lists.every((list) => list !== undefined)) return undefined;
  const length = Math.min(...lists.map((list) => list.length));
  return Array.from({ length }, (_, i) => lists.flatMap((list) => list.slice(i, i + 1)));
}

export function stringMethod(text: string, name: string, args: Arguments): Value {
  if (name === "format") return format(text, args);
  const [first, second, ...more] = args.positional;
  if (args.open || args.keywords.size > 0 || more.length > 0) return UNKNOWN;
  if (first === undefined) {
    if (name === "lower") return text.toLowerCase();
    if (name === "upper") return text.toUpperCase();
    if (name === "strip") return text.trim();
    if (name === "split") return text.split(/\s+/).filter(Boolean);
    return name === "splitlines" ? text.replace(/\r?\n$/, "").split(/\r?\n/) : UNKNOWN;
  }
  if (name === "join") {
    const parts = asStrings(first)?.flatMap((part, i) => (i ? [text, part] : [part]));
    return parts ? concatenate(parts) : UNKNOWN;
  }
  if (typeof first !== "string") return UNKNOWN;
  if (name === "replace" && typeof second === "string" && first) {
    return concatenate(text.split(first).flatMap((part, i) => (i ? [second, part] : [part])));
  }
  if (second !== undefined) return UNKNOWN;
  if (name === "split") return text.split(first);
  if (name === "startswith") return text.startsWith(first);
  return name === "endswith" ? text.endsWith(first) : UNKNOWN;
}

function format(template: string, { positional, keywords }: Arguments): Value {
  let next = 0;
  return concatenate(
    template.split(/(\{\{|\}\}|\{[^{}]*\})/).map((piece, i) => {
      if (i % 2 === 0) return piece;
      if (piece === "{{" || piece === "}}") return piece.charAt(0);
      const field = piece.slice(1, -1).replace(/[:!]s$/, "");
      if (field === "") return positional[next++];
      return /^\d+$/.test(field) ? positional[Number(field)] : keywords.get(field);
    }),
  );
}

/** `certain` is false where the call may not happen, so that a change to the list is unknown. */
export function listMethod(list: Value[], name: string, args: Arguments, certain: boolean): Value {
  const [first] = args.positional;
  const added = name === "append" ? args.positional : name === "extend" && itemsOf(first);
  if (added && certain && list.length + added.length <= LONGEST) list.push(...added);
  else spoil(list);
  return UNKNOWN;
}

export function dictMethod(dict: Map<Primitive, Value>, name: string, args: Arguments): Value {
  const [key, fallback = null] = args.positional;
  if (name === "items") return [...dict];
  if (name === "keys") return [...dict.keys()];
  if (name === "values") return [...dict.values()];
  if (name === "get") return isPrimitive(key) ? (dict.get(key) ?? fallback) : UNKNOWN;
  spoil(dict);
  return UNKNOWN;
}

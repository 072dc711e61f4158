import {
  type Arguments,
  asStrings,
  concatenate,
  itemsOf,
  MAX_VALUE_LENGTH,
  Model,
  textOf,
  UNKNOWN,
  type Value,
} from "./values.ts";

/** The methods of Python's `str`. */
export function stringMethod(text: string, name: string, args: Arguments): Value {
  if (name === "format") return format(text, args);
  const [first, ...rest] = args.positional;
  const limit = args.keywords.get("maxsplit");
  if (args.open || args.keywords.size > (limit === undefined ? 0 : 1)) return UNKNOWN;
  if (limit !== undefined) {
    return typeof first === "string" ? withCount(text, name, first, [...rest, limit]) : UNKNOWN;
  }
  if (first === undefined) return withoutArguments(text, name);
  if (typeof first === "string" && rest.length > 0) return withCount(text, name, first, rest);
  if (rest.length > 0) return UNKNOWN;
  if (name === "join") {
    const parts = asStrings(first)?.flatMap((part, i) => (i ? [text, part] : [part]));
    return parts ? concatenate(parts) : UNKNOWN;
  }
  if (name === "zfill") return typeof first === "number" ? zeroFilled(text, first) : UNKNOWN;
  if (name === "startswith" || name === "endswith") {
    const ends = asStrings(typeof first === "string" ? [first] : first);
    return (
      ends?.some((end) => (name === "endswith" ? text.endsWith(end) : text.startsWith(end))) ??
      UNKNOWN
    );
  }
  return typeof first === "string" && first ? withString(text, name, first) : UNKNOWN;
}

function withoutArguments(text: string, name: string): Value {
  switch (name) {
    case "lower":
      return text.toLowerCase();
    case "upper":
      return text.toUpperCase();
    case "strip":
      return text.trim();
    case "lstrip":
      return text.trimStart();
    case "rstrip":
      return text.trimEnd();
    case "isdigit":
      return /^\d+$/.test(text);
    case "split":
      return text.split(/\s+/).filter(Boolean);
    case "splitlines":
      return text.replace(/\r?\n$/, "").split(/\r?\n/);
    default:
      return UNKNOWN;
  }
}

function withString(text: string, name: string, other: string): Value {
  switch (name) {
    case "split":
    case "rsplit":
      return withCount(text, name, other, [-1]);
    case "strip":
    case "lstrip":
    case "rstrip": {
      const kept = text.split("").map((character) => !other.includes(character));
      if (!kept.includes(true)) return "";
      const end = name === "lstrip" ? undefined : kept.lastIndexOf(true) + 1;
      return text.slice(name === "rstrip" ? 0 : kept.indexOf(true), end);
    }
    case "removeprefix":
      return text.startsWith(other) ? text.slice(other.length) : text;
    case "removesuffix":
      return text.endsWith(other) ? text.slice(0, -other.length) : text;
    case "partition":
    case "rpartition": {
      const at = name === "partition" ? text.indexOf(other) : text.lastIndexOf(other);
      if (at < 0) return name === "partition" ? [text, "", ""] : ["", "", text];
      return [text.slice(0, at), other, text.slice(at + other.length)];
    }
    case "find":
      return text.indexOf(other);
    case "rfind":
      return text.lastIndexOf(other);
    case "count":
      return text.split(other).length - 1;
    default:
      return UNKNOWN;
  }
}

function withCount(text: string, name: string, separator: string, rest: Value[]): Value {
  const [count = -1, ...more] = name === "replace" ? rest.slice(1) : rest;
  if (!separator || typeof count !== "number" || more.length > 0) return UNKNOWN;
  if (name === "split") return split(text, separator, count);
  if (name === "rsplit")
    return split(reversed(text), reversed(separator), count).map(reversed).reverse();
  const [replacement] = rest;
  if (name !== "replace" || typeof replacement !== "string") return UNKNOWN;
  return concatenate(
    split(text, separator, count).flatMap((part, i) => (i ? [replacement, part] : [part])),
  );
}

function split(text: string, separator: string, count: number): string[] {
  const parts = text.split(separator);
  if (count < 0 || parts.length <= count) return parts;
  return [...parts.slice(0, count), parts.slice(count).join(separator)];
}

function reversed(text: string): string {
  return [...text].reverse().join("");
}

function zeroFilled(text: string, width: number): Value {
  return /^[+-]/.test(text) || width > MAX_VALUE_LENGTH ? UNKNOWN : text.padStart(width, "0");
}

function format(template: string, { positional, keywords }: Arguments): Value {
  let next = 0;
  return concatenate(
    template.split(/(\{\{|\}\}|\{[^{}]*\})/).map((piece, i) => {
      if (i % 2 === 0) return piece;
      if (piece === "{{" || piece === "}}") return piece.charAt(0);
      const field = /^\{(\w*)((?:\.\w+|\[\d+\])*)(!s)?(?::(.*))?\}$/.exec(piece);
      if (!field) return UNKNOWN;
      const [, key, path = "", conversion, spec = ""] = field;
      const root = !key
        ? positional[next++]
        : /^\d+$/.test(key)
          ? positional[Number(key)]
          : keywords.get(key);
      const value = [...path.matchAll(/\.(\w+)|\d+/g)].reduce(follow, root);
      return formatted(conversion ? textOf(value) : value, spec);
    }),
  );
}

function follow(value: Value | undefined, [index, name]: RegExpMatchArray): Value | undefined {
  if (name) return value instanceof Model ? value.attribute(name) : UNKNOWN;
  return value instanceof Map ? value.get(Number(index)) : itemsOf(value)?.[Number(index)];
}

function formatted(value: Value | undefined, spec: string): Value | undefined {
  if (spec === "" || spec === "s") return value;
  const padding = /^(?:0>?(\d+))?d?$/.exec(spec);
  if (!padding || typeof value !== "number") return UNKNOWN;
  return zeroFilled(String(value), Number(padding[1] ?? 0));
}

/** `template % right`. */
export function interpolate(template: string, right: Value): Value {
  const values = Array.isArray(right) ? [...right] : [right];
  return concatenate(
    template.split(/(%(?:\(\w+\))?\d*.)/).map((piece, i) => {
      if (i % 2 === 0) return piece;
      if (piece === "%%") return "%";
      const [, key, spec] = /^%(?:\((\w+)\))?(s|(?:0\d+)?[di])$/.exec(piece) ?? [];
      if (!spec) return UNKNOWN;
      const value = !key ? values.shift() : right instanceof Map ? right.get(key) : UNKNOWN;
      return formatted(value, spec.replace("i", "d"));
    }),
  );
}

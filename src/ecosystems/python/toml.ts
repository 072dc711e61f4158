import { parse, TomlError } from "smol-toml";
import { ParseError } from "../../support/errors.ts";

export interface TomlDocument {
  /** The tables that could be read. */
  root: unknown;
  /** Why some table is left out of `root`. */
  problem?: string;
}

const TOKEN =
  /#.*|"""(?:[^\\]|\\[\s\S]?)*?(?:"{3,5}|$)|'''[\s\S]*?(?:'{3,5}|$)|"(?:[^"\\\n]|\\.)*"?|'[^'\n]*'?|[[\]\n=]/g;

/** Without these tables, nothing reliable is known about a project. */
const ESSENTIAL = /^\[*\s*["']?(build-system|project)["']?\s*[\].=]/m;

/**
 * Parses TOML as pip does. smol-toml refuses a dotted key that extends a table which only an
 * earlier header implied, so a file that it refuses is parsed again, one table at a time. Throws a
 * ParseError if `[build-system]` or `[project]` is invalid.
 */
export function parseToml(text: string): TomlDocument {
  // pip opens the file in text mode, which converts every kind of line end.
  const source = text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  const whole = parseOrLine(source);
  if (typeof whole !== "number") return { root: whole };

  const root = Object.create(null);
  let problem: string | undefined;
  for (const { body, line } of sectionsOf(source)) {
    const table = parseOrLine(body);
    if (typeof table !== "number" && mergeInto(root, table)) continue;
    const invalid = `invalid TOML at line ${line + (typeof table === "number" ? table - 1 : 0)}`;
    // An unclosed string or list hides the tables after it, so those count too.
    if (ESSENTIAL.test(body)) throw new ParseError(invalid);
    problem ??= invalid;
  }
  return { root, problem };
}

type Table = Record<string, unknown>;

/** Returns the table, or the line of its first error. */
function parseOrLine(source: string): Table | number {
  try {
    return parse(source, { integersAsBigInt: "asNeeded" });
  } catch (error) {
    if (error instanceof TomlError) return error.line;
    throw error;
  }
}

/** Splits a document before each table header. */
function sectionsOf(source: string): { body: string; line: number }[] {
  const sections = [];
  let [start, line, depth, isInValue] = [0, 1, 0, false];
  for (const { 0: token, index } of source.matchAll(TOKEN)) {
    if (token === "[" && depth === 0 && !isInValue) {
      const body = source.slice(start, index);
      sections.push({ body, line });
      line += body.split("\n").length - 1;
      start = index;
    }
    if (token === "[") depth++;
    else if (token === "]") depth = Math.max(0, depth - 1);
    else if (token === "=") isInValue = true;
    else if (token === "\n" && depth === 0) isInValue = false;
  }
  return [...sections, { body: source.slice(start), line }];
}

function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === null;
}

/** Returns false if the section sets a key that has a value already. */
function mergeInto(root: Table, section: Table): boolean {
  const pairs: [Table, Table][] = [[root, section]];
  for (const [target, source] of pairs) {
    for (const [key, value] of Object.entries(source)) {
      const old = target[key];
      // A header below an array of tables belongs to its last table.
      const open: unknown = Array.isArray(old) ? old.at(-1) : old;
      if (old === undefined) target[key] = value;
      else if (isTable(open) && isTable(value)) pairs.push([open, value]);
      else if (Array.isArray(old) && Array.isArray(value) && isTable(open)) old.push(value[0]);
      else return false;
    }
  }
  return true;
}

/** The value under a dotted path, or undefined. */
export function valueAt(root: unknown, path: string): unknown {
  return path.split(".").reduce((table, key) => (isTable(table) ? table[key] : undefined), root);
}

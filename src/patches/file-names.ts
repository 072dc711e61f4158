const QUOTED = /^"((?:[^"\\\n]|\\[0-3][0-7]{2}|\\[abfnrtv"\\])*)"/;
const ESCAPES: Record<string, string> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};
const MAX_LINE_LENGTH = 16_384;
const HOUR = 3_600_000;

// `\s` and `trim` would treat the byte A0, which can occur in a UTF-8 name, as white space.
const BLANK = /[ \t-\r]/;

export interface FileLabel {
  /** Undefined for `/dev/null`. */
  name?: string;
  /** Whether the label marks the file as missing, with `/dev/null` or the date 1970-01-01. */
  absent: boolean;
  /** The text after the name, usually a timestamp. */
  rest: string;
}

/**
 * Parses the text after `---`, `+++` or `Index:`. An unquoted name can contain spaces only if it
 * ends with `stop`.
 */
export function readFileLabel(text: string, stop: "\t" | "\n" = "\t"): FileLabel {
  const word = readWord(text, stop);
  if (!word) return { absent: false, rest: "" };
  if (word.name === "/dev/null") return { absent: true, rest: word.rest };
  return { ...word, absent: isEpoch(word.rest) };
}

/** Parses the text after `diff --git`. Like GNU patch, it ignores unquoted names with spaces. */
export function readGitNames(text: string): [string, string] | undefined {
  const first = readWord(text);
  const second = first && readWord(first.rest);
  return second && !skipBlanks(second.rest) ? [first.name, second.name] : undefined;
}

function readWord(line: string, stop?: string): { name: string; rest: string } | undefined {
  if (line.length > MAX_LINE_LENGTH) return undefined;
  const text = skipBlanks(line);
  if (text.startsWith('"')) {
    const match = QUOTED.exec(text);
    const name = match?.[1]?.replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
      code.length === 3 ? String.fromCharCode(Number.parseInt(code, 8)) : (ESCAPES[code] ?? code),
    );
    return match && name ? { name, rest: text.slice(match[0].length) } : undefined;
  }
  let end = stop && text.includes(stop) ? text.indexOf(stop) : text.search(BLANK);
  while (BLANK.test(text.charAt(end - 1))) end--;
  return end > 0 ? { name: text.slice(0, end), rest: text.slice(end) } : undefined;
}

function skipBlanks(text: string): string {
  return text.replace(/^[ \t-\r]+/, "");
}

function isEpoch(stamp: string): boolean {
  if (!/\b19(?:69|70)\b/.test(stamp)) return false;
  const zoned = /[+-]\d{4}|UTC|GMT/.test(stamp) ? stamp : `${stamp.trim()} UTC`;
  const time = Date.parse(zoned.trim());
  // The timestamp may be in any time zone.
  return time > -25 * HOUR && time < 26 * HOUR;
}

/** Quotes a name as git does, and also if it has a space, so that GNU patch can always read it. */
export function quoteFileName(name: string): string {
  const escaped = name.replace(/[^ -~]|["\\]/g, (char) => {
    return `\\${char.charCodeAt(0).toString(8).padStart(3, "0")}`;
  });
  return escaped === name && !name.includes(" ") ? name : `"${escaped}"`;
}

/** The name after `-p LEVEL` has removed its leading components. Undefined if nothing is left. */
export function stripLevel(name: string, level: number): string | undefined {
  let rest = name;
  for (let count = 0; count < level; count++) {
    const slashes = /\/+/.exec(rest);
    if (!slashes) return undefined;
    rest = rest.slice(slashes.index + slashes[0].length);
  }
  return rest || undefined;
}

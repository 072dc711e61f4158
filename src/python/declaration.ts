import { Failure } from "../support/errors.ts";

/** A line of an upstream file. */
export interface Evidence {
  file: string;
  line?: number;
  text: string;
}

/** A value in its standard form (PEP 508, PEP 440, SPDX), and where upstream wrote it. */
export interface Stated {
  value: string;
  evidence: Evidence;
}

/** What one file says of a project. A missing field is unknown, which is not the same as empty. */
export interface Declaration {
  name?: string;
  summary?: string;
  homepage?: string;
  changelog?: string;
  authors?: string[];
  license?: Stated;
  classifiers?: string[];
  python?: Stated;
  /** Run-time requirements; those of an extra have an `extra` marker. */
  run?: Stated[];
  extras?: string[];
  build?: Stated[];
}

/** Text files of a source tree, by their path below its top directory. */
export type SourceFiles = ReadonlyMap<string, string>;

const MOST_REQUIREMENTS = 10_000;

/** Each requirement is looked up in its file, so their number is checked before that. */
export function checkCount({ length }: readonly unknown[]): void {
  if (length <= MOST_REQUIREMENTS) return;
  const problem = `the release is over the limit of ${MOST_REQUIREMENTS} requirements`;
  throw new Failure("too-large", `${problem}; edit its recipe by hand`);
}

export type Needle = string | Pick<RegExp, "test">;

/** Finds the line that sets a TOML key. A regular expression could not hold a long one. */
export function setting(key: string): Needle {
  const test = (line: string) => {
    const rest = line.replace(/^\s*["']?/, "");
    return rest.startsWith(key) && /^["']?\s*=/.test(rest.slice(key.length));
  };
  return { test };
}

let split = { source: "", lines: [""] };

/** Points at the first line from `after` on that holds `needle`, for parsers that keep no lines. */
export function locate(file: string, source: string, needle: Needle, after = 0): Evidence {
  if (split.source !== source) split = { source, lines: source.split(/\r?\n/) };
  const { lines } = split;
  const holds = (line: string) =>
    typeof needle === "string" ? line.includes(needle) : needle.test(line);
  const index = lines.findIndex((line, i) => i >= after && holds(line) && !/^\s*#/.test(line));
  if (index < 0) return { file, text: typeof needle === "string" ? needle : "" };
  return { file, line: index + 1, text: lines[index]?.trim().replace(/,$/, "") ?? "" };
}

/** A value that stands in the file as a quoted string. */
export function quoted(file: string, source: string, text: string, after = 0): Stated {
  const forms = [JSON.stringify(text), `'${text}'`];
  const needle = forms.find((form) => source.includes(form)) ?? text;
  const evidence = locate(file, source, needle, after);
  // A whole list on one line would bury the requirement that matters.
  const crowded = /["']\s*,\s*["']/.test(evidence.text);
  return { value: text, evidence: crowded ? { ...evidence, text: needle } : evidence };
}

export function extraMarker(extra: string): string {
  return `extra == "${extra}"`;
}

/** The link that a project's list of URLs calls its home, else its source. */
export function pickHomepage(urls: Iterable<readonly [string, string]>): string | undefined {
  const labelled = [...urls];
  return [/^home/i, /^(source|repo|code|github|gitlab)/i, /^doc/i]
    .map((pattern) => labelled.find(([label]) => pattern.test(label))?.[1])
    .find(Boolean);
}

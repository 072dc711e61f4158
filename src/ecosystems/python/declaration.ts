import type { DeclaredValue, LineMatcher } from "../../model/evidence.ts";
import { locate } from "../../model/evidence.ts";
import { Failure } from "../../support/errors.ts";

/** What one file says of a project. A missing field is unknown, which is not the same as empty. */
export interface Declaration {
  name?: string;
  summary?: string;
  homepage?: string;
  changelog?: string;
  authors?: string[];
  license?: DeclaredValue;
  classifiers?: string[];
  python?: DeclaredValue;
  /** Run-time requirements; those of an extra have an `extra` marker. */
  run?: DeclaredValue[];
  extras?: string[];
  build?: DeclaredValue[];
}

const MAX_REQUIREMENTS = 10_000;

/** Each requirement is looked up in its file, so their number is checked before that. */
export function checkCount({ length }: readonly unknown[]): void {
  if (length <= MAX_REQUIREMENTS) return;
  const problem = `the release is over the limit of ${MAX_REQUIREMENTS} requirements`;
  throw new Failure("too-large", problem, { remedy: "edit its recipe by hand" });
}

/** Matches the line that sets a TOML key. A key may be too long for a regular expression. */
export function tomlKey(key: string): LineMatcher {
  const test = (line: string) => {
    const rest = line.replace(/^\s*["']?/, "");
    return rest.startsWith(key) && /^["']?\s*=/.test(rest.slice(key.length));
  };
  return { test };
}

/** A value that appears in the file as a quoted string. */
export function quoted(file: string, source: string, text: string, after = 0): DeclaredValue {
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

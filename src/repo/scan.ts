import { normalizeName } from "../support/names.ts";

/** What one search of every recipe's text finds. Parsing them all takes seconds, so this picks the few to parse. */
export interface Scan {
  /** Those that may hold patches against others. */
  patchers: string[];
  virtuals: Set<string>;
  /** For a project on PyPI, those that may package it. */
  mentions: Map<string, string[]>;
}

const PROJECT =
  /\bpypi\s*=[\s(]*["']([\w.-]+)\/|\/packages\/[\w.]+\/\w\/([\w.-]+)\/|pythonhosted\.org\/\S*\/([\w.-]+?)-\d/g;

export function scan(names: readonly string[], read: (name: string) => string): Scan {
  const found: Scan = { patchers: [], virtuals: new Set(), mentions: new Map() };
  for (const name of names) {
    const text = read(name);
    if (/\bpatches\s*=/.test(text)) found.patchers.push(name);
    for (const call of text.match(/\bprovides\([\s\w"',@:.=-]*?(?=when|\))/g) ?? [])
      for (const virtual of call.match(/(?<=["'])[a-z][\w-]*/g) ?? []) found.virtuals.add(virtual);
    for (const match of /pypi|pythonhosted/.test(text) ? text.matchAll(PROJECT) : []) {
      const project = normalizeName(match.slice(1).join(""));
      const others = found.mentions.get(project) ?? [];
      if (!others.includes(name)) found.mentions.set(project, [...others, name]);
    }
  }
  return found;
}

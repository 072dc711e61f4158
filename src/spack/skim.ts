import { logicalLines } from "../syntax/lines.ts";

/** A docstring, an import from Spack itself, or a directive that says nothing of versions or addresses. */
const BESIDE_THE_POINT =
  /^\s*(?:(?:depends_on|extends|variant|conflicts|requires|provides|patch|resource|license|maintainers)\((?!.*\bversion\()|r?"""|from (?:spack\.package|\S+\.build_systems\.\w+) import )/s;
/** What is needed only if something else names it. */
const NAMED = /^\s*(?:def (\w+)|class (\w+Builder)\(|(homepage) = |from \S+ import (\w+)\s*$)/;
/** Methods that Spack calls for an address, or that may change the versions or an address. */
const BEARS =
  /^\s*def \w*(?:url|git|pypi)|\.versions\b|\b(?:self|cls)\.\w*(?:url|git|pypi)\w*\s*\+?=/;
/** A string with no field in it, or a comment. */
const INERT = /"[^"{\n\\']*"(?=[,)\]\s])|\s#[^\n"']*$/gm;
const PLAIN_VERSION = /^\s*version\(\s*"([\w.-]+)",\s+sha256="[\da-f]{64}",?\s*\)\s*(?:#.*\s*)?$/;

/** A logical line, or a function with its decorators and its body. */
interface Part {
  indent: string;
  text: string;
  name?: string;
  kept: boolean;
  /** Those of a run of plain `version` lines, which stand in for the text. */
  versions?: string[];
}

/**
 * A recipe with only what bears on its versions and their addresses, since parsing is most of what
 * reading costs. It has no checksums, and its line numbers are not the file's.
 */
export function skim(source: string, className: string): string {
  const parts = partsOf(logicalLines(source) ?? []);
  if (parts.length === 0) return source;
  const words = new Set([className]);
  for (let fresh = parts.filter(({ kept }) => kept); fresh.length > 0; ) {
    for (const { text } of fresh)
      for (const word of text.replace(INERT, "").match(/\w+/g) ?? []) words.add(word);
    fresh = parts.filter(({ kept, name }) => !kept && name && words.has(name));
    for (const part of fresh) part.kept = true;
  }
  // A `with` block that has lost all that it held goes too.
  let next: Part | undefined;
  for (const part of parts.toReversed()) {
    const isEmpty = (next?.indent.length ?? 0) <= part.indent.length;
    if (isEmpty && /^\s*with (when|default_args)\(.*:\s*$/s.test(part.text)) part.kept = false;
    if (part.kept) next = part;
  }
  const kept = parts.filter((part) => part.kept);
  const texts = kept.map(({ text, indent, versions, name }, i) => {
    if (versions) return `${indent}for _v in "${versions.join(" ")}".split(): version(_v)\n`;
    // Any other must not be left empty.
    const isEmpty = (kept[i + 1]?.indent.length ?? 0) <= indent.length;
    return isEmpty && !name && /:\s*(#.*\s*)?$/.test(text) ? `${text}${indent} pass\n` : text;
  });
  return texts.join("");
}

function partsOf(lines: readonly string[]): Part[] {
  const parts: Part[] = [];
  for (const text of lines) {
    const indent = /^[ \t]*/.exec(text)?.[0] ?? "";
    const last = parts.at(-1);
    if (last?.name && indent.length > last.indent.length) {
      last.text += text;
      last.kept ||= BEARS.test(text);
      continue;
    }
    const version = PLAIN_VERSION.exec(text)?.[1];
    const name = NAMED.exec(text)?.slice(1).join("");
    const kept = !BESIDE_THE_POINT.test(text) && (!name || BEARS.test(text));
    if (version && last?.versions && last.indent === indent) last.versions.push(version);
    else if (version) parts.push({ indent, text: "", kept: true, versions: [version] });
    else if (last && !last.name && last.text.startsWith(`${indent}@`))
      Object.assign(last, { text: last.text + text, name, kept });
    else parts.push({ indent, text, kept, name: BESIDE_THE_POINT.test(text) ? undefined : name });
  }
  return parts;
}

import { Scanner } from "../support/scanner.ts";
import {
  ANY_VERSION,
  formatVersionList,
  parseVersionList,
  type VersionList,
} from "./version-list.ts";

/** `+name`, `~name` or `name=value`; `platform` and `target` are settings too. */
export interface Setting {
  name: string;
  value: boolean | string;
  text: string;
}

export interface SpecNode {
  name?: string;
  versions: VersionList;
  /** The position of `@...` in the spec's text. */
  versionsAt?: { start: number; end: number };
  settings: Setting[];
}

export interface Edge {
  sigil: "^" | "%" | "%%";
  /** The edge attributes in square brackets, such as `virtuals` and `when`. */
  attributes: Setting[];
  node: SpecNode;
  text: string;
}

export interface Spec extends SpecNode {
  text: string;
  edges: Edge[];
}

const ID = String.raw`\w[\w-]*`;
const NAME = String.raw`\w[\w.-]*`;
const VERSION = String.raw`=?\w[\w.-]*\b`;
const RANGE = String.raw`(?:(?:${VERSION})?:(?:(?!=?${NAME}\s*=)${VERSION})?|${VERSION})`;
const sticky = (source: string) => new RegExp(source, "y");

const GIT_VERSION = sticky(String.raw`@(?:git\.\w[\w./-]*|[\da-fA-F]{40})(?:=(\w[\w.-]*))?`);
const VERSIONS = sticky(String.raw`@\s*(${RANGE}(?:\s*,\s*${RANGE})*)`);
const SWITCH = sticky(String.raw`(\+\+?|~~?|--?)\s*(${NAME})`);
const PAIR = sticky(String.raw`(${NAME}):?==?(?:'([^']*)'|"([^"]*)"|([\w+*.,:=%^~/\\-]+))`);
const PACKAGE = sticky(String.raw`(?![\w.-]*:?=)(?:${ID}\.)*(${ID})|\*`);
const VIRTUALS = sticky(String.raw`(${ID}(?:,${ID})*)=(?=\w)`);

/** spec = node { ( "^" | "%" | "%%" ) [ "[" { setting } "]" ] [ virtuals "=" ] node } */
export function parseSpec(text: string): Spec {
  const scanner = new Scanner(text);
  const root = parseNode(scanner);
  const edges: Edge[] = [];
  while (!scanner.done) {
    const start = scanner.position;
    const [mark] = scanner.expect(/\^|%%?/y, "a version, a variant or a dependency");
    const attributes: Setting[] = [];
    if (scanner.take(/\[/y)) {
      while (!scanner.take(/\]/y)) attributes.push(parseSetting(scanner) ?? scanner.fail('"]"'));
    }
    const virtuals = scanner.take(VIRTUALS);
    if (virtuals)
      attributes.push({ name: "virtuals", value: virtuals[1] ?? "", text: virtuals[0] });
    const node = parseNode(scanner);
    const sigil = mark === "^" || mark === "%" ? mark : "%%";
    edges.push({ sigil, attributes, node, text: text.slice(start, scanner.position).trim() });
  }
  return { ...root, text, edges };
}

/** node = [ name ] { "@" versions | setting } */
function parseNode(scanner: Scanner): SpecNode {
  const node: SpecNode = { name: scanner.take(PACKAGE)?.[1], versions: ANY_VERSION, settings: [] };
  for (;;) {
    const versions = scanner.take(GIT_VERSION) ?? scanner.take(VERSIONS);
    if (versions) {
      if (node.versionsAt) scanner.fail("no second list of versions");
      // A git reference without `=version` could be any version; only the repository can tell.
      node.versions = versions[1] ? parseVersionList(versions[1]) : ANY_VERSION;
      node.versionsAt = { start: versions.index, end: scanner.position };
      continue;
    }
    const setting = parseSetting(scanner);
    if (!setting) return node;
    node.settings.push(setting);
  }
}

function parseSetting(scanner: Scanner): Setting | undefined {
  const toggle = scanner.take(SWITCH);
  if (toggle) return { name: toggle[2] ?? "", value: toggle[0].startsWith("+"), text: toggle[0] };
  const pair = scanner.take(PAIR);
  if (!pair) return undefined;
  const value = pair[2] ?? pair[3] ?? pair[4] ?? "";
  const truth = /^(true|false)$/i.test(value) ? /^t/i.test(value) : value;
  return { name: pair[1] ?? "", value: truth, text: pair[0] };
}

/** Returns the spec's text with the versions of its root replaced, or removed if undefined. */
export function withVersions(spec: Spec, versions: string | undefined): string {
  const mark = versions ? `@${versions}` : "";
  const { text, versionsAt: at } = spec;
  if (at) return (text.slice(0, at.start) + mark + text.slice(at.end)).trim();
  if (spec.name) return text.replace(/^\s*[\w.-]+/, (name) => name + mark);
  return `${mark} ${text}`.trim();
}

/** Normalizes the spelling of a setting, so that `-mpi` and `~mpi` compare as equal. */
export function settingText({ name, value, text }: Setting): string {
  return typeof value === "boolean" && !/^(\+\+|~~|--)|==/.test(text)
    ? `${value ? "+" : "~"}${name}`
    : text;
}

/** `name@versions+variant key=value`. */
export function specText(name: string, versions: VersionList, settings: readonly string[]): string {
  const range = formatVersionList(versions);
  const switches = settings.filter((setting) => /^[+~]/.test(setting)).join("");
  const rest = settings.filter((setting) => !/^[+~]/.test(setting));
  return [`${name}${range === ":" ? "" : `@${range}`}${switches}`, ...rest].join(" ");
}

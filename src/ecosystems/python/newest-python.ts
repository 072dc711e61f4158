import type { Evidence, SourceFiles } from "../../model/evidence.ts";
import { locate } from "../../model/evidence.ts";
import type { NewestInterpreter } from "../../model/manifest.ts";
import { best } from "../../support/collections.ts";
import type { Declaration } from "./declaration.ts";

/** A minor version of Python 3 that a release supports. */
interface Claim {
  minor: number;
  evidence: Evidence;
}

/**
 * The newest Python that a release supports. A limit in setup.py decides, because the build
 * enforces it. Otherwise it is the newest that a classifier or a wheel's tag names.
 */
export function newestPython(
  declarations: readonly Declaration[],
  files: SourceFiles = new Map(),
  wheelTags: readonly string[] = [],
): NewestInterpreter | undefined {
  const claims = [...fromClassifiers(declarations, files), ...wheelTags.flatMap(fromWheelTags)];
  const named = best(claims, ({ minor }) => minor);
  const newest = fromSetupScript(files.get("setup.py") ?? "", named?.minor) ?? named;
  return newest && { series: [3, newest.minor], evidence: newest.evidence };
}

function fromClassifiers(declarations: readonly Declaration[], files: SourceFiles): Claim[] {
  const minors = declarations
    .flatMap(({ classifiers = [] }) => classifiers)
    .flatMap((text) => /^Programming Language :: Python :: 3\.(\d{1,3})$/.exec(text)?.[1] ?? []);
  const minor = best(minors.map(Number), (each) => each);
  if (minor === undefined) return [];
  const text = `Programming Language :: Python :: 3.${minor}`;
  const written = ["pyproject.toml", "setup.cfg", "setup.py", "PKG-INFO"]
    .map((file) => locate(file, files.get(file) ?? "", text))
    .find(({ line }) => line);
  return [{ minor, evidence: { file: "classifiers", ...written, text } }];
}

/** A wheel for the stable ABI names its oldest Python, so it says nothing of the newest. */
function fromWheelTags(tags: string): Claim[] {
  const minor = /^cp3(\d{1,3})-(?!abi3)/.exec(tags)?.[1];
  const evidence = { file: "the index", text: `a wheel for ${tags}` };
  return minor ? [{ minor: Number(minor), evidence }] : [];
}

const ASSIGNMENT = /^[ \t]{0,40}(\w{1,60}) ?= ?[(["'] ?3(?:\.|, ?)(\d{1,3})\b(.{0,200})/gm;
const COMPARISON = /([<>]=?) ?(?:\w{1,40}\()?(\w{1,60})/g;

function namesNewestPython(name: string): boolean {
  return /max/i.test(name) && /(^|_|max)py(thon)?(_|ver|max|$)/i.test(name);
}

/** Reads a constant such as `max_python_version = "3.14"`, which may be the first one refused. */
function fromSetupScript(source: string, named: number | undefined): Claim | undefined {
  const found = [...source.matchAll(ASSIGNMENT)].find(([, name = ""]) => namesNewestPython(name));
  if (!found) return undefined;
  const [line, , digits, rest = ""] = found;
  const limit = Number(digits);
  const isExclusive =
    saysExclusive(rest, source) ?? (named === undefined ? undefined : named < limit);
  if (isExclusive === undefined) return undefined;
  const evidence = locate("setup.py", source, line.trim());
  return { minor: isExclusive ? limit - 1 : limit, evidence };
}

/** What the constant's comment says, or else how the running Python is compared with it. */
function saysExclusive(comment: string, source: string): boolean | undefined {
  if (/(ex|in)clusive/i.test(comment)) return /exclusive|(not |non-?)inclusive/i.test(comment);
  const test = [...source.matchAll(COMPARISON)].find(([, , name = ""]) => namesNewestPython(name));
  return test && (test[1] === "<" || test[1] === ">=");
}

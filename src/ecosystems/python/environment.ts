import { BOTTOM, Range, TOP } from "../../model/range.ts";
import type { Platform, Target } from "../../model/requirement.ts";
import { isDefined } from "../../support/collections.ts";
import { tryParse } from "../../support/errors.ts";
import { normalizeName } from "../../support/names.ts";
import { parsePep440 } from "../../versioning/pep440.ts";
import { admits, parseSpecifiers, rangeOfSpecifiers } from "../../versioning/specifiers.ts";
import { type Comparison, comparisonsIn, type Marker, mentions, type Variable } from "./marker.ts";

/** Spack's platforms, with what CPython reports on each. */
export const SYSTEMS = {
  linux: { sys_platform: ["linux"], platform_system: ["Linux"], os_name: ["posix"] },
  darwin: { sys_platform: ["darwin"], platform_system: ["Darwin"], os_name: ["posix"] },
  freebsd: { sys_platform: ["freebsd14"], platform_system: ["FreeBSD"], os_name: ["posix"] },
  windows: { sys_platform: ["win32"], platform_system: ["Windows"], os_name: ["nt"] },
} satisfies Record<Platform, unknown>;

/** Spack's processor families, with the names that the systems give them. */
const MACHINES: Record<Target, string[]> = {
  x86_64: ["x86_64", "amd64", "AMD64"],
  aarch64: ["aarch64", "arm64", "ARM64"],
  ppc64le: ["ppc64le"],
};

/** Everything that a marker can test, except the version of Python. */
export interface MarkerEnvironment {
  platform: Platform;
  target: Target;
  /** The empty string where no extra is asked for. */
  extra: string;
}

/** Whether the marker tests something that Spack has no word for. Such a test counts as true. */
export function isUntranslatable(marker: Marker | undefined): boolean {
  return comparisonsIn(marker).some(
    (test) => mentions(test, "platform_release") || mentions(test, "platform_version"),
  );
}

/** The versions of CPython for which a marker holds on a host. */
export function pythonsWhere(marker: Marker | undefined, host: MarkerEnvironment): Range {
  if (!marker) return Range.ALL;
  if (marker.kind === "comparison") return pythonsOf(marker, host);
  const ranges = marker.terms.map((term) => pythonsWhere(term, host));
  return marker.kind === "and" ? Range.intersection(ranges) : Range.union(ranges);
}

/** The only extras with which a marker can be true. Undefined if it can be true with any. */
export function extrasAdmitted(marker: Marker | undefined): string[] | undefined {
  if (!marker) return undefined;
  if (marker.kind === "comparison") {
    const [name] = [marker.left, marker.right].flatMap((side) =>
      "literal" in side ? normalizeName(side.literal) : [],
    );
    // A name that is a version too is compared as one.
    const plain = name !== undefined && marker.operator === "==" && !/^\W*v?\d/.test(name);
    return plain && mentions(marker, "extra") ? [name] : undefined;
  }
  const terms = marker.terms.map(extrasAdmitted);
  if (marker.kind === "and") return terms.find(isDefined);
  return terms.every(isDefined) ? terms.flat() : undefined;
}

const byComparison = new WeakMap<Comparison, Range>();

function pythonsOf(test: Comparison, host: MarkerEnvironment): Range {
  if (isUntranslatable(test)) return Range.ALL;
  const full = mentions(test, "python_full_version") || mentions(test, "implementation_version");
  if (full || mentions(test, "python_version")) {
    const range = byComparison.get(test) ?? (full ? byFullVersion(test) : byMinorVersion(test));
    byComparison.set(test, range);
    return range;
  }
  const normalize = mentions(test, "extra") ? normalizeName : (text: string) => text;
  const [lefts = [], rights = []] = [test.left, test.right].map((side) =>
    "literal" in side ? [normalize(side.literal)] : valuesOf(side.variable, host),
  );
  const answers = lefts.flatMap((left) =>
    rights.map((right) => compareOperands(left, test.operator, right)),
  );
  const negative = test.operator === "!=" || test.operator === "not in";
  return (negative ? answers.every(Boolean) : answers.some(Boolean)) ? Range.ALL : Range.NONE;
}

function valuesOf(variable: Variable, host: MarkerEnvironment): string[] {
  switch (variable) {
    case "sys_platform":
    case "platform_system":
    case "os_name":
      return SYSTEMS[host.platform][variable];
    case "platform_machine":
      return MACHINES[host.target];
    case "platform_python_implementation":
      return ["CPython"];
    case "implementation_name":
      return ["cpython"];
    default:
      return [host.extra];
  }
}

const LAST_MINOR = 50;

/** Evaluates the test for each 3.x, which also handles `in` and operands in either order. */
function byMinorVersion({ left, operator, right }: Comparison): Range {
  const intervals = [];
  for (let minor = 0; minor <= LAST_MINOR; minor++) {
    const [a = "", b = ""] = [left, right].map((operand) =>
      "literal" in operand ? operand.literal : `3.${minor}`,
    );
    if (!compareOperands(a, operator, b)) continue;
    intervals.push({
      low: minor === 0 ? BOTTOM : [3, minor],
      high: minor === LAST_MINOR ? TOP : [3, minor + 1],
    });
  }
  return Range.of(intervals);
}

const MIRRORED: Record<string, string> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" };

function byFullVersion({ left, operator, right }: Comparison): Range {
  const specified = (text: string) => tryParse(() => rangeOfSpecifiers(parseSpecifiers(text)));
  const literal = "literal" in right ? right.literal : "literal" in left ? left.literal : "";
  if (operator.endsWith("in")) {
    const listed = literal.split(/[\s,]+/).map((word) => specified(`==${word}.*`) ?? Range.NONE);
    return operator === "in" ? Range.union(listed) : Range.union(listed).not();
  }
  if (operator === "==" && parsePep440(literal)?.prerelease) return Range.NONE;
  const oriented = "literal" in right ? operator : (MIRRORED[operator] ?? operator);
  return specified(oriented + literal) ?? Range.ALL;
}

/** PEP 508's comparison: as versions where both sides are, else as strings. */
function compareOperands(left: string, operator: string, right: string): boolean {
  if (operator.endsWith("in")) return right.includes(left) === (operator === "in");
  const version = parsePep440(left);
  const specifiers = version && tryParse(() => parseSpecifiers(operator + right));
  if (version && specifiers) return admits(specifiers, version);
  if (operator === "!=") return left !== right;
  if (left === right) return operator.includes("=");
  return operator.startsWith(left < right ? "<" : ">");
}

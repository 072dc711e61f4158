import * as z from "zod";
import type { DeclaredValue } from "../../model/evidence.ts";
import { locate } from "../../model/evidence.ts";
import { afterPrefix, Range } from "../../model/range.ts";
import { trimZeros } from "../../spack/version.ts";
import { tryParse } from "../../support/errors.ts";
import { normalizeName } from "../../support/names.ts";
import { parsePep440 } from "../../versioning/pep440.ts";
import { parseSpecifiers, rangeOfSpecifiers } from "../../versioning/specifiers.ts";
import type { Declaration } from "./declaration.ts";
import { checkCount, extraMarker, tomlKey } from "./declaration.ts";

const Table = z.object({
  version: z.string().default("*"),
  python: z.string().optional(),
  platform: z.string().optional(),
  markers: z.string().optional(),
  optional: z.boolean().default(false),
  extras: z.array(z.string()).default([]),
  git: z.string().optional(),
  url: z.string().optional(),
  path: z.string().optional(),
});

const Dependency = z.union([
  z.string().transform((version) => [Table.parse({ version })]),
  Table.transform((table) => [table]),
  z.array(Table),
]);

export const Poetry = z.object({
  name: z.string().optional(),
  description: z.string().optional(),
  homepage: z.string().optional(),
  repository: z.string().optional(),
  license: z.string().optional(),
  authors: z.array(z.string()).optional(),
  dependencies: z.record(z.string(), Dependency).default({}),
  extras: z.record(z.string(), z.array(z.string())).default({}),
});

/** One clause of a Poetry constraint as PEP 440 specifiers. */
function clauseToPep440(clause: string): string {
  const [, operator = "", text = ""] = /^(\^|~(?!=)|[<>=!~]*)(.*)$/.exec(clause) ?? [];
  const release = parsePep440(text)?.release;
  if (text === "*") return "";
  if (release && (operator === "^" || operator === "~")) {
    const firstNonZero = release.findIndex((part) => part !== 0);
    const fixed = operator === "~" ? 2 : firstNonZero < 0 ? release.length : firstNonZero + 1;
    return `>=${text},<${afterPrefix(release.slice(0, fixed)).join(".")}`;
  }
  return operator === "" || operator === "=" ? `==${text}` : clause;
}

/** Splits a constraint at `||`, and converts each alternative to PEP 440 specifiers. */
function alternatives(constraint: string): string[] {
  return constraint.split(/\|\|?/).map((alternative) => {
    const clauses = alternative.replace(/([<>=~^])\s+/g, "$1").split(/[\s,]+/);
    return clauses.filter(Boolean).map(clauseToPep440).filter(Boolean).join(",");
  });
}

/** PEP 440 has no "or", so alternatives become one range with `!=` for the series between them. */
export function constraintToPep440(constraint: string): string {
  const parts = alternatives(constraint);
  if (parts.length === 1) return parts.join("");
  const range = tryParse(() =>
    Range.union(parts.map((part) => rangeOfSpecifiers(parseSpecifiers(part)))),
  );
  if (!range) return constraint;
  const gaps = range.holes.intervals.flatMap(({ low, high }) => {
    const [from, to] = [trimZeros(low), trimZeros(high)];
    const prefix = [...from, 0, 0].slice(0, Math.max(from.length, to.length));
    const series: string[] = [];
    for (let at: readonly number[] = prefix; series.length < 20; at = afterPrefix(at)) {
      if (!Range.between(at, afterPrefix(at)).within(range.holes)) break;
      series.push(`!=${at.join(".")}.*`);
    }
    return series;
  });
  const floor = range.hasFloor ? [`>=${range.floor.join(".")}`] : [];
  return [...floor, ...gaps, ...(range.hasCap ? [`<${range.cap.join(".")}`] : [])].join(",");
}

function pythonMarker(constraint: string): string {
  const tests = alternatives(constraint).map((part) =>
    (part || ">=0")
      .split(",")
      .map((clause) => {
        const [, operator, version = ""] = /^([<>=!~]*)(.*)$/.exec(clause) ?? [];
        const variable = version.split(".").length > 2 ? "python_full_version" : "python_version";
        return `${variable} ${operator} "${version}"`;
      })
      .join(" and "),
  );
  return tests.join(" or ");
}

export function readPoetry(poetry: z.infer<typeof Poetry>, source: string): Declaration {
  const section = locate("pyproject.toml", source, "[tool.poetry.dependencies").line;
  const at = (key: string, after = section) =>
    locate("pyproject.toml", source, tomlKey(key), after);
  const { python, ...dependencies } = poetry.dependencies;
  checkCount([Object.values(dependencies), Object.values(poetry.extras)].flat(2));
  const run = Object.entries(dependencies).flatMap(([name, tables]) =>
    tables.flatMap((table): DeclaredValue[] => {
      const origin = table.git ?? table.url ?? table.path;
      const extras = table.extras.length > 0 ? `[${table.extras.join(",")}]` : "";
      const head = name + extras + (origin ? ` @ ${origin} ` : constraintToPep440(table.version));
      const owners = Object.entries(poetry.extras)
        .filter(([, names]) => names.map(normalizeName).includes(normalizeName(name)))
        .map(([extra]) => extraMarker(extra));
      const conditions = [
        table.python && pythonMarker(table.python),
        table.platform && `sys_platform == "${table.platform}"`,
        table.markers,
      ];
      return (table.optional ? owners : [""]).map((owner) => {
        const marker = [...conditions, owner].flatMap((test) => (test ? [`(${test})`] : []));
        const value = marker.length > 0 ? `${head}; ${marker.join(" and ")}` : head;
        return { value, evidence: at(name) };
      });
    }),
  );
  return {
    name: poetry.name,
    summary: poetry.description,
    homepage: poetry.homepage ?? poetry.repository,
    authors: poetry.authors?.map((author) => author.replace(/<.*/, "").trimEnd()),
    license: poetry.license ? { value: poetry.license, evidence: at("license", 0) } : undefined,
    python: python?.[0] && { value: constraintToPep440(python[0].version), evidence: at("python") },
    run,
    extras: Object.keys(poetry.extras),
  };
}

import type { DeclaredValue } from "../../model/evidence.ts";
import { comparePep440, parsePep440 } from "../../versioning/pep440.ts";
import type { Declaration } from "./declaration.ts";
import { pickHomepage } from "./declaration.ts";

type Fields = Map<string, DeclaredValue[]>;

const MAILED_NAME = /(?<![^,<>"])[^,<>"]+(?=(?:" *)?<)/g;

function readFields(file: string, source: string): Fields {
  const fields: Fields = new Map();
  let last: DeclaredValue | undefined;
  for (const [index, text] of source.split(/\r?\n/).entries()) {
    if (text === "") break;
    const [, name, value] = /^([\w-]+):(.*)$/.exec(text) ?? [];
    if (name === undefined || value === undefined) {
      if (last) last.value += ` ${text.trim()}`;
      continue;
    }
    last = { value: value.trim(), evidence: { file, line: index + 1, text } };
    const earlier = fields.get(name.toLowerCase());
    if (earlier) earlier.push(last);
    else fields.set(name.toLowerCase(), [last]);
  }
  return fields;
}

/**
 * Reads a wheel's METADATA or an sdist's PKG-INFO. An sdist's requirements are reliable only from
 * metadata version 2.2 on, and only if they are not marked as dynamic.
 */
export function readCoreMetadata(kind: "METADATA" | "PKG-INFO", source: string): Declaration {
  const fields = readFields(kind, source);
  const all = (name: string) =>
    (fields.get(name) ?? []).filter((value) => value.value !== "UNKNOWN");
  const values = (name: string) => all(name).map((field) => field.value);
  const [standard] = values("metadata-version");
  if (!standard || !parsePep440(standard)) return {};
  const dynamic = values("dynamic").map((name) => name.toLowerCase());
  const binding =
    kind === "METADATA" ||
    (comparePep440(standard, "2.2") >= 0 && !dynamic.includes("requires-dist"));
  const urls = values("project-url").map((entry) => {
    const [label = "", ...url] = entry.split(",");
    return [label.trim(), url.join(",").trim()] as const;
  });
  const mailed = values("author-email").flatMap((list) => list.match(MAILED_NAME) ?? []);
  return {
    name: values("name")[0],
    summary: values("summary")[0],
    homepage: values("home-page")[0] ?? pickHomepage(urls),
    changelog: urls.find(([label]) =>
      /^(change|release.?notes|history|news|what.?s.?new)/i.test(label),
    )?.[1],
    authors: [...values("author"), ...mailed.map((name) => name.trim())].filter(Boolean),
    license: all("license-expression")[0] ?? all("license")[0],
    classifiers: values("classifier"),
    python: all("requires-python")[0],
    run: binding ? all("requires-dist") : undefined,
    extras: binding ? values("provides-extra") : undefined,
  };
}

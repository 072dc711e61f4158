import { posix } from "node:path";
import type { SourceFiles } from "../../model/evidence.ts";
import { evidenceReader } from "../../model/evidence.ts";
import type { ManifestReader } from "../../model/manifest.ts";
import type { Constraint, Requirement } from "../../model/requirement.ts";
import { buildRequirement, NO_CONSTRAINT } from "../../model/requirement.ts";
import { parseBounds } from "./constraints.ts";

const TOKEN = /#.*|'''[\s\S]*?(?:'''|$)|'(?:[^'\\\n]|\\.)*'|\w+|\n|\S/g;

const LANGUAGES = new Map([
  ["c", "c"],
  ["cython", "c"],
  ["cpp", "cxx"],
  ["fortran", "fortran"],
]);

/** Each call is read to its end, so calls inside more brackets than this are passed over. */
const MAX_DEPTH = 10;

interface Call {
  /** Each argument's strings; undefined for one that is not a literal or a list of literals. */
  positional: (string[] | undefined)[];
  keywords: Map<string, string[] | undefined>;
  end: number;
}

/** Reads the arguments of the call whose bracket opens at `start`. */
function callAt(tokens: readonly string[], start: number): Call {
  const args: string[][] = [[]];
  let [end, depth] = [start, 0];
  for (; end < tokens.length; end++) {
    const token = tokens[end] ?? "";
    if (/^[)\]}]$/.test(token) && --depth === 0) break;
    if (token === "," && depth === 1) args.push([]);
    else if (depth > 0 && token !== "\n") args.at(-1)?.push(token);
    if (/^[([{]$/.test(token)) depth++;
  }
  const strings = (parts: string[]) => {
    const values = parts.filter((part) => !/^[[\],]$/.test(part));
    return values.every((part) => /^('|true$|false$)/.test(part))
      ? values.map((part) => part.replace(/^'+|'+$/g, ""))
      : undefined;
  };
  return {
    positional: args.filter((parts) => parts.length > 0 && parts[1] !== ":").map(strings),
    keywords: new Map(
      args.flatMap(([key = "", colon, ...value]) =>
        colon === ":" ? [[key, strings(value)] as const] : [],
      ),
    ),
    end,
  };
}

function boundsOf(constraints: string[] | undefined): Constraint {
  const text = (constraints ?? [])
    .map((bound) => bound.replace(/\s/g, "").replace(/^=?(?=\d)/, "=="))
    .join(",");
  return parseBounds(text);
}

/** What the meson.build in a directory, and those of its `subdir` calls, ask for. */
export function readMeson(
  files: SourceFiles,
  directory: string,
  isReached = true,
  seen = new Set<string>(),
): Requirement[] {
  const file = posix.join(directory, "meson.build");
  const source = files.get(file);
  if (source === undefined || seen.has(file)) return [];
  seen.add(file);
  const matches = [...source.matchAll(TOKEN)].filter(([token]) => !token.startsWith("#"));
  const tokens = matches.map(([token]) => token);
  const requirements: Requirement[] = [];
  const quote = evidenceReader(file, source);
  let [depth, brackets, running, isConditional] = [0, 0, isReached, false];

  for (const [i, token] of tokens.entries()) {
    if (/^[([{]$/.test(token)) brackets++;
    else if (/^[)\]}]$/.test(token)) brackets = Math.max(0, brackets - 1);
    else if (token === "if" || token === "foreach") depth++;
    else if (token === "endif" || token === "endforeach") depth--;
    // What follows `?`, `and` or `or` in a statement may not be evaluated.
    else if (/^(\?|and|or)$/.test(token)) isConditional = true;
    else if (token === "\n" && brackets === 0) isConditional = false;
    else if (token === "subdir_done") running = false;
    if (
      !/^(project|add_languages|dependency|subdir)$/.test(token) ||
      tokens[i + 1] !== "(" ||
      tokens[i - 1] === "." ||
      brackets > MAX_DEPTH
    )
      continue;

    const { positional, keywords, end } = callAt(tokens, i + 1);
    const reached = running && depth === 0 && !isConditional;
    const required = !keywords.has("required") || keywords.get("required")?.[0] === "true";
    const start = matches[i]?.index ?? 0;
    const evidence = quote(start, (matches[end]?.index ?? start) + 1);
    const add = (
      kind: Requirement["kind"],
      project: string,
      constraint: Constraint,
      certain: boolean,
    ) => requirements.push(buildRequirement({ kind, project, constraint, certain, evidence }));
    const names = positional
      .slice(token === "project" ? 1 : 0)
      .flatMap((values) => values ?? [])
      .filter(Boolean);

    if (token === "subdir") {
      for (const name of names)
        requirements.push(...readMeson(files, posix.join(directory, name), reached, seen));
    } else if (token === "dependency") {
      // Several names are alternatives, and a fallback is built where the package is absent.
      const alone = positional.length === 1 && !keywords.has("fallback");
      const bounds = boundsOf(keywords.get("version"));
      for (const name of names) add("library", name, bounds, reached && required && alone);
    } else {
      if (token === "project")
        add("tool", "meson", boundsOf(keywords.get("meson_version")), reached);
      for (const name of names) {
        const language = LANGUAGES.get(name);
        if (language) add("language", language, NO_CONSTRAINT, reached && required);
        else if (name === "rust" || name === "cuda")
          add(name === "rust" ? "tool" : "library", name, NO_CONSTRAINT, reached && required);
      }
    }
  }
  return requirements;
}

export const mesonReader: ManifestReader = {
  baseClass: "MesonPackage",
  tool: "meson",
  directoryAttribute: "root_mesonlists_dir",
  mainFiles: ["meson.build"],
  needs: (path) => /(^|\/)meson\.build$/.test(path),
  read(files, directory) {
    if (!files.has(posix.join(directory, "meson.build"))) return undefined;
    return { build: { systems: ["meson"], requirements: readMeson(files, directory) } };
  },
};

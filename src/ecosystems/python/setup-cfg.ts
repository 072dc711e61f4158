import type { DeclaredValue, SourceFiles } from "../../model/evidence.ts";
import type { Declaration } from "./declaration.ts";
import { extrasOfKeys, readRequirementFiles, underKey } from "./requirements-file.ts";

type Section = Map<string, DeclaredValue[]>;

const FILE = "setup.cfg";

/** configparser's dialect: `=` or `:`, and values that go on over indented lines. */
function readSections(source: string): Map<string, Section> {
  const sections = new Map<string, Section>();
  let section: Section = new Map();
  let option: { indent: number; lines: DeclaredValue[] } | undefined;
  for (const [index, raw] of source.split(/\r?\n/).entries()) {
    const text = raw.trim();
    if (text === "" || /^[#;]/.test(text)) continue;
    const indent = raw.search(/\S/);
    const stated = (value: string): DeclaredValue[] => {
      const bare = value.replace(/(^|\s)#.*/, "").trim();
      return bare ? [{ value: bare, evidence: { file: FILE, line: index + 1, text } }] : [];
    };
    const header = /^\[(.+)\]/.exec(text)?.[1];
    const [, key, value = ""] = /^([^=:]+)[=:](.*)$/.exec(text) ?? [];
    if (option && indent > option.indent) {
      option.lines.push(...stated(text));
    } else if (header) {
      section = sections.get(header) ?? new Map();
      sections.set(header, section);
      option = undefined;
    } else if (key) {
      option = { indent, lines: stated(value) };
      section.set(key.trim().replaceAll("-", "_"), option.lines);
    }
  }
  return sections;
}

export function readSetupCfg(files: SourceFiles): Declaration {
  const sections = readSections(files.get(FILE) ?? "");
  const get = (section: string, key: string) => sections.get(section)?.get(key);
  const text = (key: string) => get("metadata", key)?.[0]?.value;
  const requirements = (lines: DeclaredValue[] | undefined): DeclaredValue[] | undefined => {
    const listed = lines?.map((line) => line.value).join(",");
    if (listed?.startsWith("file:")) {
      return readRequirementFiles(listed.slice(5).split(",").filter(Boolean), files);
    }
    // On the option's own line, a semicolon separates requirements unless a marker follows it.
    return lines?.flatMap((line) =>
      line.value
        .split(/;(?![\s(]*(?:["']|python_|sys[._]|os[._]|platform[._]|implementation_|extra\b))/)
        .flatMap((value) => (value.trim() ? [{ ...line, value: value.trim() }] : [])),
    );
  };
  const extras = sections.get("options.extras_require") ?? new Map<string, DeclaredValue[]>();
  const required = get("options", "install_requires");
  const groups = [["", required ?? []] as const, ...extras].map(([key, lines]) => {
    const found = requirements(lines);
    return found && underKey(key, found);
  });
  const known = (required || extras.size > 0) && groups.every((group) => group !== undefined);
  return {
    name: text("name"),
    summary: text("description") ?? text("summary"),
    homepage: text("url") ?? text("home_page"),
    authors: get("metadata", "author")?.map((line) => line.value),
    license: get("metadata", "license")?.[0],
    classifiers: get("metadata", "classifiers")?.map((line) => line.value),
    python: get("options", "python_requires")?.[0],
    run: known ? groups.flatMap((group) => group ?? []) : undefined,
    extras: known ? extrasOfKeys(extras.keys()) : undefined,
    build: requirements(get("options", "setup_requires")),
  };
}

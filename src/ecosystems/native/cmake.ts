import { posix } from "node:path";
import type { Evidence, SourceFiles } from "../../model/evidence.ts";
import { evidenceReader } from "../../model/evidence.ts";
import type { ManifestReader } from "../../model/manifest.ts";
import type { Requirement } from "../../model/requirement.ts";
import { buildRequirement, NO_CONSTRAINT } from "../../model/requirement.ts";
import { atLeast, parseBounds } from "./constraints.ts";

interface Command {
  name: string;
  words: string[];
  evidence: Evidence;
}

const TOKEN =
  /#\[(=*)\[[\s\S]*?(?:\]\1\]|$)|#.*|\[(=*)\[[\s\S]*?(?:\]\2\]|$)|"(?:[^"\\]|\\[\s\S])*"?|[()]|(?:[^\s()#"\\]|\\.)+/g;

/** file = { name "(" { argument | "(" ... ")" } ")" } */
function commandsOf(file: string, source: string): Command[] {
  const commands: Command[] = [];
  const quote = evidenceReader(file, source);
  let [name, start, depth] = ["", 0, 0];
  let words: string[] = [];
  for (const { 0: token, index } of source.matchAll(TOKEN)) {
    if (token.startsWith("#")) continue;
    if (token === "(") depth++;
    else if (depth === 0) [name, start, words] = [token.toLowerCase(), index, []];
    else if (token !== ")") words.push(token.replace(/^"|"$/g, ""));
    else if (--depth === 0 && name) {
      commands.push({ name, words, evidence: quote(start, index + 1) });
      name = "";
    }
  }
  return commands;
}

const LANGUAGES = new Map([
  ["C", "c"],
  ["CXX", "cxx"],
  ["Fortran", "fortran"],
]);

/** Whether a block's commands run. */
type Reachability = "always" | "maybe" | "never";

/** One `if`, loop or function that the reader is inside of. */
interface Block {
  reachability: Reachability;
  /** Whether the next `elseif` or `else` can be reached, given the earlier branches. */
  nextBranch: Reachability;
}

function both(a: Reachability, b: Reachability): Reachability {
  if (a === "never" || b === "never") return "never";
  return a === "always" ? b : a;
}

/** Evaluates a branch. The only known condition is SKBUILD, which Python build back ends set. */
function branch(words: readonly string[], rest: Reachability): Block {
  const test = words.filter((word) => word !== "DEFINED").join(" ");
  if (test === "SKBUILD" || words.length === 0) return { reachability: rest, nextBranch: "never" };
  if (test === "NOT SKBUILD") return { reachability: "never", nextBranch: rest };
  return { reachability: both(rest, "maybe"), nextBranch: both(rest, "maybe") };
}

/** Blocks nested deeper than this end the reading of a file. */
const MAX_DEPTH = 100;

class Reader {
  readonly requirements: Requirement[] = [];
  private readonly files: SourceFiles;
  private readonly top: string;
  private readonly seen = new Set<string>();

  constructor(files: SourceFiles, top: string) {
    this.files = files;
    this.top = top;
  }

  read(file: string, directory: string, variables: Map<string, string>, outer: Reachability): void {
    const source = this.files.get(file);
    if (source === undefined || this.seen.has(file)) return;
    this.seen.add(file);
    const blocks: Block[] = [];
    let start = outer;
    for (const command of commandsOf(file, source)) {
      const { name } = command;
      if (blocks.length > MAX_DEPTH) return;
      if (name === "if") blocks.push(branch(command.words, "always"));
      else if (name === "elseif")
        blocks.push(branch(command.words, blocks.pop()?.nextBranch ?? "maybe"));
      else if (name === "else") blocks.push(branch([], blocks.pop()?.nextBranch ?? "maybe"));
      else if (/^(foreach|while|function|macro)$/.test(name))
        blocks.push({ reachability: "maybe", nextBranch: "never" });
      else if (/^end(if|foreach|while|function|macro)$/.test(name)) blocks.pop();
      else {
        const reachability = blocks.reduce((all, block) => both(all, block.reachability), start);
        if (name === "return" && reachability !== "never")
          start = reachability === "always" ? "never" : "maybe";
        else if (reachability !== "never")
          this.interpret(command, file, directory, variables, reachability);
      }
    }
  }

  private interpret(
    command: Command,
    file: string,
    directory: string,
    variables: Map<string, string>,
    reachability: Reachability,
  ): void {
    const places: Record<string, string> = {
      CMAKE_CURRENT_SOURCE_DIR: `/${directory}`,
      CMAKE_CURRENT_LIST_DIR: `/${posix.dirname(file)}`,
      CMAKE_SOURCE_DIR: `/${this.top}`,
      PROJECT_SOURCE_DIR: `/${this.top}`,
    };
    const words = command.words.flatMap((word) =>
      word
        .replace(
          /\$\{(\w+)\}/g,
          (whole, name: string) => variables.get(name) ?? places[name] ?? whole,
        )
        .split(";"),
    );
    const [first = "", ...rest] = words;
    const add = (
      kind: Requirement["kind"],
      name: string,
      constraint = NO_CONSTRAINT,
      required = true,
    ) => {
      const certain = required && reachability === "always" && !name.includes("$");
      this.requirements.push(
        buildRequirement({ kind, project: name, constraint, certain, evidence: command.evidence }),
      );
    };
    const languages = (names: string[], required = true) => {
      for (const name of names) {
        const language = LANGUAGES.get(name);
        if (language) add("language", language, NO_CONSTRAINT, required);
        else if (name === "CUDA" || name === "HIP") add("library", name, NO_CONSTRAINT, required);
      }
    };
    const path = (given: string) => posix.join(given.startsWith("/") ? "." : directory, given);

    switch (command.name) {
      case "set": {
        const value = rest.join(";");
        // A cached value is only a default, and a conditional `set` may not run.
        const known = reachability === "always" && !rest.includes("CACHE") && value.length < 1000;
        if (known) variables.set(first, value);
        else variables.delete(first);
        break;
      }
      case "list":
        variables.delete(rest[0] ?? "");
        break;
      case "cmake_minimum_required":
        add("tool", "cmake", atLeast(rest[0]?.split("...")[0]));
        break;
      case "project": {
        const named = rest.filter(
          (word, i) =>
            !/^(VERSION|DESCRIPTION|HOMEPAGE_URL)$/.test(rest[i - 1] ?? "") &&
            !/^(VERSION|DESCRIPTION|HOMEPAGE_URL)$/.test(word),
        );
        // With no language named, CMake looks for both a C and a C++ compiler.
        if (named.some((word) => word.includes("$")))
          languages(
            ["C", "CXX"].filter((name) => !named.includes(name)),
            false,
          );
        languages(named.length > 0 ? named : ["C", "CXX"]);
        break;
      }
      case "enable_language":
        languages(words, !words.includes("OPTIONAL"));
        break;
      case "find_package": {
        const floor = atLeast(rest[0]?.split("...")[0]);
        add(
          "library",
          first,
          rest.includes("EXACT") && floor.minimum ? parseBounds(`==${floor.minimum}.*`) : floor,
          rest.includes("REQUIRED"),
        );
        break;
      }
      case "pkg_check_modules":
      case "pkg_search_module":
        for (const module of rest.filter((word) => !/^[A-Z_]+$/.test(word))) {
          const [name = "", version] = module.split(">=");
          const alone = command.name === "pkg_check_modules" && /^[\w.+-]+$/.test(name);
          add("library", name, atLeast(version), alone && rest.includes("REQUIRED"));
        }
        break;
      case "add_subdirectory":
        this.read(
          posix.join(path(first), "CMakeLists.txt"),
          path(first),
          new Map(variables),
          reachability,
        );
        break;
      case "include": {
        // A bare name is a module, which projects keep in a directory of their own.
        const module = [...this.files.keys()].find((name) => name.endsWith(`/${first}.cmake`));
        this.read(
          first.includes(".") ? path(first) : (module ?? ""),
          directory,
          variables,
          reachability,
        );
        break;
      }
    }
  }
}

/** What the CMakeLists.txt in a directory, and those that it adds, ask for. */
export function readCMake(files: SourceFiles, directory: string): Requirement[] {
  const reader = new Reader(files, directory);
  reader.read(posix.join(directory, "CMakeLists.txt"), directory, new Map(), "always");
  return reader.requirements;
}

export const cmakeReader: ManifestReader = {
  baseClass: "CMakePackage",
  tool: "cmake",
  directoryAttribute: "root_cmakelists_dir",
  mainFiles: ["CMakeLists.txt"],
  needs: (path) => /(^|\/)(CMakeLists\.txt|[^/]+\.cmake)$/.test(path),
  read(files, directory) {
    if (!files.has(posix.join(directory, "CMakeLists.txt"))) return undefined;
    return { build: { systems: ["cmake"], requirements: readCMake(files, directory) } };
  },
};

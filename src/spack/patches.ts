import type { Placing } from "../patches/paths.ts";
import { asString, Unknown, type Value } from "../syntax/values.ts";
import { Condition } from "./condition.ts";
import { Directive } from "./directives.ts";
import type { Dependency, Recipe } from "./recipe.ts";

/** One patch that a recipe holds, for itself or against a dependency. */
export interface PatchUse {
  holder: Recipe;
  /** The recipe whose source it changes. */
  target: string;
  /** A file's name or a URL. */
  source: string;
  placing: Placing;
  sha256?: string;
  archiveSha256?: string;
  /** It tests the target. */
  when: Condition;
  /** Undefined for a bare name in `patches=`. */
  call?: Directive;
  /** The line that holds a dependency patch. Its `when` tests the holder. */
  line?: Pick<Dependency, "when" | "directive"> & Partial<Pick<Dependency, "spec" | "types">>;
  /** False where some part is computed, or the call may not happen. */
  readable: boolean;
}

export function isUrl(source: string): boolean {
  return source.includes("://");
}

/** The directive that stands as a statement: the `patch`, or the `depends_on` around it. */
export function statementOf({ line, call }: PatchUse): Directive {
  const directive = line?.directive ?? call;
  if (!directive) throw new Error("a patch has a call or a line");
  return directive;
}

/** A recipe's patches, in the order that Spack applies them. */
export function patchesOf(holder: Recipe): PatchUse[] {
  const lines = [...holder.dependencies, ...holder.unreadDependencies];
  return holder.directives.flatMap((directive): PatchUse[] => {
    if (directive.kind === "patch") return [{ holder, target: holder.name, ...read(directive) }];
    const given = directive.args.get("patches");
    const line = given ? lines.find((dependency) => dependency.directive === directive) : undefined;
    const target = line?.name;
    if (!line || !target) return [];
    return [given].flat().map((value) => {
      const patch = read(value);
      return { holder, target, ...patch, line, readable: patch.readable && "spec" in line };
    });
  });
}

function read(value: Value | undefined): Omit<PatchUse, "holder" | "target"> {
  const call = value instanceof Directive ? value : undefined;
  const given = (name: string, usual: Value) => call?.args.get(name) ?? usual;
  const source = call ? call.args.get("url_or_filename") : value;
  const [level, directory, reverse] = [
    given("level", 1),
    given("working_dir", "."),
    given("reverse", false),
  ];
  const hashes = [given("sha256", ""), given("archive_sha256", "")];
  const when = call ? Condition.of(call) : Condition.ALWAYS;
  return {
    source: asString(source) ?? `${source instanceof Unknown ? source.prefix : ""}...`,
    placing: {
      level: typeof level === "number" ? level : 1,
      workingDir: asString(directory) ?? ".",
      reverse: reverse === true,
    },
    sha256: asString(hashes[0]) || undefined,
    archiveSha256: asString(hashes[1]) || undefined,
    when,
    call,
    readable:
      [source, directory, ...hashes].every((item) => typeof item === "string") &&
      typeof level === "number" &&
      typeof reverse === "boolean" &&
      when.readable &&
      call?.certain !== false,
  };
}

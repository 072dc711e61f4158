import { posix } from "node:path";
import { isBuildFile, readNativeBuild } from "../native/build.ts";
import { readCargo } from "../native/cargo.ts";
import { readCMake } from "../native/cmake.ts";
import { readMeson } from "../native/meson.ts";
import type { NativeNeed } from "../native/need.ts";
import type { Declarations } from "../plan/facts.ts";
import type { SourceFiles } from "../python/declaration.ts";
import { isMetadataFile, type MetadataSources, readMetadata } from "../python/metadata.ts";
import type { Recipe } from "../spack/recipe.ts";
import { decode } from "../support/text.ts";
import { asString } from "../syntax/values.ts";
import { isArchive, readArchive } from "./archive.ts";

/** Whether a member of a source archive can declare something. */
export function isDeclaring(member: string, size: number): boolean {
  return isMetadataFile(member.slice(member.indexOf("/") + 1), size) || isBuildFile(member);
}

/** A source archive's files by their paths below its one top directory. */
export function belowTop(members: ReadonlyMap<string, string>): SourceFiles {
  const flat = [...members.keys()].some((path) =>
    /^(PKG-INFO|pyproject\.toml|setup\.py|CMakeLists\.txt|meson\.build|Cargo\.toml)$/.test(path),
  );
  return new Map(
    [...members].map(([path, text]) => [flat ? path : path.slice(path.indexOf("/") + 1), text]),
  );
}

export function declarationsOf(sources: MetadataSources): Declarations {
  const metadata = readMetadata(sources);
  return { ...metadata, native: readNativeBuild(sources.files ?? new Map(), metadata) };
}

/** A download's wanted files. A version may be a lone file, such as a script, which has none. */
async function membersOf(
  { path, filename }: { path: string; filename: string },
  wanted: (member: string, size: number) => boolean,
): Promise<Map<string, Buffer>> {
  // What is named as an archive must be one: a page that asks to sign in has a hash too.
  const named = /\.(tar(\.(gz|bz2|xz))?|tgz|tbz2?|txz|zip)$/i.test(filename);
  const lone = /\.(gz|bz2|xz)$/i.test(filename) || !(await isArchive(path));
  return named || !lone ? readArchive(path, filename, wanted) : new Map();
}

/** What a download declares, in the directory and by the build system that a recipe uses. */
export async function readTree(
  recipe: Recipe,
  download?: { path: string; filename: string },
): Promise<Declarations> {
  const { baseNames } = recipe.class;
  const python = baseNames.includes("PythonPackage");
  const named = asString(recipe.attribute(python ? "build_directory" : "root_cmakelists_dir"));
  const directory = posix.normalize(named ?? ".").replace(/\/$/, "");
  const inside = python && directory !== "." ? `/${directory}/` : "/";
  const wanted = (member: string, size: number) =>
    python ? isDeclaring(member.replace(inside, "/"), size) : isBuildFile(member);
  const members = download ? await membersOf(download, wanted) : [];
  const files = belowTop(new Map([...members].map(([name, bytes]) => [name, decode(bytes).text])));
  if (python) {
    const own = [...files].filter(([name]) => `/${name}`.startsWith(inside));
    const below = new Map(own.map(([name, text]) => [name.slice(inside.length - 1), text]));
    const declares = ["pyproject.toml", "setup.py", "PKG-INFO"].some((name) => below.has(name));
    return declarationsOf(declares ? { files: below } : {});
  }
  const uses = (base: string, tool: string) =>
    baseNames.some((name) => name.endsWith(base)) ||
    recipe.dependencies.some(({ name }) => name === tool);
  const read: [string, NativeNeed[]][] = [
    ["cmake", uses("CMakePackage", "cmake") ? readCMake(files, directory) : []],
    ["meson", uses("MesonPackage", "meson") ? readMeson(files, ".") : []],
    ["cargo", uses("CargoPackage", "rust") ? readCargo(files, "Cargo.toml") : []],
  ];
  const present = read.filter(
    ([system, needs]) =>
      needs.length > 0 ||
      (system === "cargo" && files.has("Cargo.toml") && uses("CargoPackage", "rust")),
  );
  const none = { declared: [], known: "all" as const };
  return {
    ...readMetadata({}),
    run: none,
    build: none,
    nativeOnly: true,
    native: {
      systems: present.map(([system]) => system),
      needs: read.flatMap(([, needs]) => needs),
    },
  };
}

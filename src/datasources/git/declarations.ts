import { posix } from "node:path";
import { readCargo } from "../../ecosystems/native/cargo.ts";
import { readCMake } from "../../ecosystems/native/cmake.ts";
import { readMeson } from "../../ecosystems/native/meson.ts";
import { isBuildFile } from "../../ecosystems/python/extensions.ts";
import { readMetadata } from "../../ecosystems/python/metadata.ts";
import type { SourceFiles } from "../../model/evidence.ts";
import type { Declarations } from "../../model/release.ts";
import { isArchive, readTexts } from "../../net/archive.ts";
import { belowTop, declarationsOf, isDeclaring } from "../../net/manifest-files.ts";
import type { Recipe } from "../../spack/recipe.ts";
import type { Version } from "../../spack/version.ts";
import { asString } from "../../syntax/values.ts";

interface Download {
  path: string;
  filename: string;
}

const SYSTEMS = [
  {
    name: "cmake",
    base: "CMakePackage",
    tool: "cmake",
    root: "root_cmakelists_dir",
    file: "CMakeLists.txt",
    read: readCMake,
  },
  {
    name: "meson",
    base: "MesonPackage",
    tool: "meson",
    root: "root_mesonlists_dir",
    file: "meson.build",
    read: readMeson,
  },
  {
    name: "cargo",
    base: "CargoPackage",
    tool: "rust",
    root: "build_directory",
    file: "Cargo.toml",
    read: (files: SourceFiles, directory: string) =>
      readCargo(files, posix.join(directory, "Cargo.toml")),
  },
];

/** What a download declares, in the directory and by the build system that a recipe uses at a version. */
export async function readDeclarations(
  recipe: Recipe,
  version: Version,
  download?: Download,
): Promise<Declarations> {
  const { baseNames } = recipe.class;
  if (baseNames.includes("PythonPackage")) return readPython(recipe, download);
  const files = await filesOf(download, isBuildFile);
  const used = SYSTEMS.flatMap((system) => {
    const uses =
      baseNames.some((name) => name.endsWith(system.base)) ||
      recipe.dependencies.some(({ name, when }) => name === system.tool && when.admits(version));
    const directory = uses && directoryOf(recipe, system.root);
    return directory && files.has(posix.join(directory, system.file))
      ? { name: system.name, needs: system.read(files, directory) }
      : [];
  });
  const none = { declared: [], known: "all" as const };
  const native = {
    systems: used.map(({ name }) => name),
    needs: used.flatMap(({ needs }) => needs),
  };
  return { ...readMetadata({}), run: none, build: none, nativeOnly: true, native };
}

async function readPython(recipe: Recipe, download?: Download): Promise<Declarations> {
  const directory = directoryOf(recipe, "build_directory");
  const inside = directory === "." ? "/" : `/${directory}/`;
  const all = await filesOf(download, (member, size) =>
    isDeclaring(member.replace(inside, "/"), size),
  );
  const own = directory ? [...all].filter(([name]) => `/${name}`.startsWith(inside)) : [];
  const files = new Map(own.map(([name, text]) => [name.slice(inside.length - 1), text]));
  const declares = ["pyproject.toml", "setup.py", "PKG-INFO"].some((name) => files.has(name));
  return declarationsOf(declares ? { files } : {});
}

/**
 * The directory that the package or its builder names. Undefined where that is computed: the top
 * of a monorepo would tell of another project.
 */
function directoryOf(recipe: Recipe, attribute: string): string | undefined {
  const setting = new RegExp(
    String.raw`^[ \t]+(?:def ${attribute}\b|${attribute} *=(?: *["']([\w./-]+)["'] *(?:#.*)?$)?)`,
    "gm",
  );
  const written = [...recipe.source.matchAll(setting)];
  const inherited = recipe.attribute(attribute) ?? ".";
  const named = written.length > 1 ? undefined : written[0] ? written[0][1] : asString(inherited);
  return named && posix.normalize(named).replace(/\/$/, "");
}

/** A version may be a lone file, such as a script, which has no files in it. */
async function filesOf(
  download: Download | undefined,
  wanted: (member: string, size: number) => boolean,
): Promise<SourceFiles> {
  if (!download) return new Map();
  const { path, filename } = download;
  // What is named as an archive must be one: a page that asks to sign in has a hash too.
  const named = /\.(tar(\.(gz|bz2|xz))?|tgz|tbz2?|txz|zip)$/i.test(filename);
  const lone = /\.(gz|bz2|xz)$/i.test(filename) || !(await isArchive(path));
  return named || !lone ? belowTop(await readTexts(path, filename, wanted)) : new Map();
}

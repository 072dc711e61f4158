import { posix } from "node:path";
import type { Manifest, ManifestReader } from "../model/manifest.ts";
import type { Recipe } from "../spack/recipe.ts";
import type { Version } from "../spack/version.ts";
import { asString } from "../syntax/values.ts";
import { SourceCollector } from "./source-collector.ts";

/** Reads one source archive with several manifest readers. It can be used only once. */
export interface ProjectReader {
  /** Whether to unpack a member of the source archive. */
  needs(member: string, size: number): boolean;
  /** Reads the unpacked members, given by their paths in the archive. */
  read(members: ReadonlyMap<string, string>): Manifest;
}

/** Reads a source as a recipe builds it at a version: in its directory, with its build systems. */
export function projectReader(
  readers: readonly ManifestReader[],
  recipe: Recipe,
  version: Version,
): ProjectReader {
  const isUsed = ({ baseClass, tool }: ManifestReader) =>
    recipe.class.baseNames.some((name) => name.endsWith(baseClass)) ||
    recipe.dependencies.some(({ name, when }) => name === tool && when.admits(version));
  const placed = readers.map((reader) => ({
    reader,
    directory: directoryOf(recipe, reader.directoryAttribute),
  }));
  const collector = new SourceCollector(placed, recipe);
  return {
    needs: collector.wants,
    read(members) {
      const { files, contents } = collector.finish(members);
      const manifests = placed
        .filter(({ reader }) => isUsed(reader))
        // If the directory is unknown, the top of a monorepo would describe another project.
        .flatMap(
          ({ reader, directory }) =>
            reader.read(directory ? files : new Map(), directory ?? ".", contents?.paths) ?? [],
        );
      return {
        metadata: manifests.find(({ metadata }) => metadata)?.metadata,
        scripts: manifests.find(({ scripts }) => scripts)?.scripts,
        contents,
        build: {
          systems: manifests.flatMap(({ build }) => build.systems),
          requirements: manifests.flatMap(({ build }) => build.requirements),
        },
      };
    },
  };
}

/** The directory that an attribute of the package or its builder names, unless it is computed. */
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

import { isBuildFile, readNativeBuild } from "../ecosystems/python/extensions.ts";
import {
  isMetadataFile,
  type MetadataSources,
  readMetadata,
} from "../ecosystems/python/metadata.ts";
import type { SourceFiles } from "../model/evidence.ts";
import type { Declarations } from "../model/release.ts";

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

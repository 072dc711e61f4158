import { posix } from "node:path";
import type { SourceTree } from "../model/source-tree.ts";
import { readArchive } from "./archive.ts";

/**
 * Files with the same base name as a requested file are kept, so that a moved file can be found. If
 * the files with one name go over a limit, only the requested ones are kept.
 */
const MAX_SAME_NAME_BYTES = { each: 8 * 2 ** 20, all: 32 * 2 ** 20 };

/**
 * Reads the requested files from a source archive, and other files with the same base names. Paths
 * are relative to the directory that Spack builds in.
 */
export async function readSourceTree(
  archive: { path: string; filename: string },
  paths: readonly string[],
): Promise<SourceTree> {
  const named = new Set(paths);
  const bytesByName = new Map(paths.map((path) => [posix.basename(path), 0]));
  const pathPrefixes = new Set(
    paths.flatMap((path) => path.split("/").map((_, i, all) => all.slice(0, i + 1).join("/"))),
  );
  const [topEntries, overLimit, links] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const withoutTop = (member: string) => member.slice(member.indexOf("/") + 1);
  let total = 0;

  const members = await readArchive(archive.path, archive.filename, (member, size, kind) => {
    const [top = ""] = member.split("/");
    if (/^[^.]/.test(top) && topEntries.size < 2)
      topEntries.add(kind === "directory" || member.includes("/") ? `${top}/` : top);
    if (kind === "link" && (pathPrefixes.has(member) || pathPrefixes.has(withoutTop(member))))
      links.add(member);
    if (named.has(member) || named.has(withoutTop(member))) return true;
    const name = posix.basename(member);
    const sum = bytesByName.get(name);
    if (sum === undefined || overLimit.has(name)) return false;
    if (sum + size > MAX_SAME_NAME_BYTES.each || total + size > MAX_SAME_NAME_BYTES.all) {
      overLimit.add(name);
      return false;
    }
    bytesByName.set(name, sum + size);
    total += size;
    return true;
  });

  // Spack enters the top directory if it is the archive's only entry that is not hidden.
  const [only = ""] = topEntries.size === 1 ? topEntries : [];
  const top = only.endsWith("/") ? only : "";
  const inside = (member: string) => (member.startsWith(top) ? [member.slice(top.length)] : []);
  const files = [...members].flatMap(([member, bytes]) =>
    inside(member)
      .filter((path) => named.has(path) || !overLimit.has(posix.basename(path)))
      .map((path) => [path, bytes.toString("latin1")] as const),
  );
  return { files: new Map(files), links: [...links].flatMap(inside) };
}

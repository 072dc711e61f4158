import { posix } from "node:path";
import type { SourceTree } from "../model/source-tree.ts";
import { readArchive } from "./archive.ts";

/** Files of one name are kept to find where one has moved, unless there are too many to tell. */
const MAX_NAMESAKE_BYTES = { each: 8 * 2 ** 20, all: 32 * 2 ** 20 };

/** The named files of a source archive and their namesakes, by their paths as Spack unpacks it. */
export async function readSourceTree(
  archive: { path: string; filename: string },
  paths: readonly string[],
): Promise<SourceTree> {
  const named = new Set(paths);
  const sizes = new Map(paths.map((path) => [posix.basename(path), 0]));
  const leading = new Set(
    paths.flatMap((path) => path.split("/").map((_, i, all) => all.slice(0, i + 1).join("/"))),
  );
  const [tops, crowded, links] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const below = (member: string) => member.slice(member.indexOf("/") + 1);
  let total = 0;

  const members = await readArchive(archive.path, archive.filename, (member, size, kind) => {
    const [top = ""] = member.split("/");
    if (/^[^.]/.test(top) && tops.size < 2)
      tops.add(kind === "directory" || member.includes("/") ? `${top}/` : top);
    if (kind === "link" && (leading.has(member) || leading.has(below(member)))) links.add(member);
    if (named.has(member) || named.has(below(member))) return true;
    const name = posix.basename(member);
    const sum = sizes.get(name);
    if (sum === undefined || crowded.has(name)) return false;
    if (sum + size > MAX_NAMESAKE_BYTES.each || total + size > MAX_NAMESAKE_BYTES.all) {
      crowded.add(name);
      return false;
    }
    sizes.set(name, sum + size);
    total += size;
    return true;
  });

  // Spack goes into the top directory where the archive has no other visible entry.
  const [only = ""] = tops.size === 1 ? tops : [];
  const top = only.endsWith("/") ? only : "";
  const inside = (member: string) => (member.startsWith(top) ? [member.slice(top.length)] : []);
  const files = [...members].flatMap(([member, bytes]) =>
    inside(member)
      .filter((path) => named.has(path) || !crowded.has(posix.basename(path)))
      .map((path) => [path, bytes.toString("latin1")] as const),
  );
  return { files: new Map(files), links: [...links].flatMap(inside) };
}

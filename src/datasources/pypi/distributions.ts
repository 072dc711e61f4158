import { best } from "../../support/collections.ts";
import { normalizeName } from "../../support/names.ts";
import { comparePep440, parsePep440 } from "../../versioning/pep440.ts";
import type { IndexFile } from "./simple.ts";

export interface Distribution extends IndexFile {
  /** As the file's name spells it. */
  version: string;
  /** A wheel's `python-abi-platform`; undefined for an sdist. */
  tags?: string;
}

const SDIST = /\.(tar\.gz|tgz|zip|tar\.bz2|tar\.xz|tar)$/i;

/** The Simple API gives files no version: it has to be read from their names. */
function toDistribution(project: string, file: IndexFile): Distribution[] {
  const wheel = file.filename.endsWith(".whl");
  if (!wheel && !SDIST.test(file.filename)) return [];
  const parts = file.filename.replace(wheel ? /\.whl$/ : SDIST, "").split("-");
  const at = parts.findIndex((_, i) => normalizeName(parts.slice(0, i).join("-")) === project);
  const version = (wheel ? parts[at] : parts.slice(at).join("-")) ?? "";
  if (at < 0 || !parsePep440(version)) return [];
  return [{ ...file, version, tags: wheel ? parts.slice(-3).join("-") : undefined }];
}

/** A project's files by release, oldest first. */
export function groupReleases(
  project: string,
  files: readonly IndexFile[],
): [Distribution, ...Distribution[]][] {
  const all = files.flatMap((file) => toDistribution(project, file));
  const groups: [Distribution, ...Distribution[]][] = [];
  for (const file of all.sort((a, b) => comparePep440(a.version, b.version))) {
    const last = groups.at(-1);
    if (last && comparePep440(last[0].version, file.version) === 0) last.push(file);
    else groups.push([file]);
  }
  return groups;
}

export function isPureWheel({ tags }: Distribution): boolean {
  return /(^|\.)py3[\w.]*-none-any$/.test(tags ?? "");
}

/** The wheel whose requirements are most like those of a build by Spack. */
export function referenceWheel(files: readonly Distribution[]): Distribution | undefined {
  return best(
    files.filter((file) => file.tags).toReversed(),
    (file) =>
      (isPureWheel(file) ? 8 : 0) +
      (/^(cp|py)3/.test(file.tags ?? "") ? 4 : 0) +
      (/linux/.test(file.tags ?? "") ? 2 : 0) +
      (/x86_64/.test(file.tags ?? "") ? 1 : 0),
  );
}

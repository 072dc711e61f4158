import { compare, parse } from "@renovatebot/pep440";

/** What respack needs to know of a PEP 440 version. */
export interface PythonVersion {
  text: string;
  epoch: number;
  release: number[];
  /** An alpha, beta, release candidate or development release. */
  prerelease: boolean;
  /** Where it sorts beside the final release with the same numbers. */
  side: -1 | 0 | 1;
}

/** Each listed version is held against each release, and the library parses slowly. */
const remembered = new Map<string, PythonVersion | undefined>();
const MOST_REMEMBERED = 20_000;

export function parseVersion(text: string): PythonVersion | undefined {
  if (remembered.size > MOST_REMEMBERED) remembered.clear();
  if (!remembered.has(text)) remembered.set(text, read(text));
  return remembered.get(text);
}

function read(text: string): PythonVersion | undefined {
  const parsed = parse(text.trim());
  if (!parsed) return undefined;
  const before = parsed.pre || (parsed.dev && !parsed.post);
  return {
    text: text.trim(),
    epoch: parsed.epoch,
    release: parsed.release,
    prerelease: Boolean(parsed.pre || parsed.dev),
    side: before ? -1 : parsed.post ? 1 : 0,
  };
}

/** Orders two valid PEP 440 versions. */
export function comparePython(a: string, b: string): number {
  const [one, other] = [parseVersion(a), parseVersion(b)];
  if (one && other && one.epoch === other.epoch) {
    const length = Math.max(one.release.length, other.release.length);
    for (let i = 0; i < length; i++) {
      const difference = (one.release[i] ?? 0) - (other.release[i] ?? 0);
      if (difference) return Math.sign(difference);
    }
  }
  return a === b && one ? 0 : compare(a, b);
}

/** Whether both are PEP 440 versions, and the same one however they are spelled. */
export function samePython(a: string, b: string): boolean {
  return (
    parseVersion(a) !== undefined && parseVersion(b) !== undefined && comparePython(a, b) === 0
  );
}

/** A project's or an extra's name, as PEP 503 normalises it. */
export function normalizeName(name: string): string {
  return name.replace(/[-_.]+/g, "-").toLowerCase();
}

/** Spack has no epochs. */
export function withoutEpoch(version: string): string {
  return version.replace(/^\d+!/, "");
}

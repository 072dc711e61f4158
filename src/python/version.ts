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

export function parseVersion(text: string): PythonVersion | undefined {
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
  return compare(a, b);
}

/** Whether both are PEP 440 versions, and the same one however they are spelled. */
export function samePython(a: string, b: string): boolean {
  return parse(a) !== null && parse(b) !== null && compare(a, b) === 0;
}

/** A project's or an extra's name, as PEP 503 normalises it. */
export function normalizeName(name: string): string {
  return name.replace(/[-_.]+/g, "-").toLowerCase();
}

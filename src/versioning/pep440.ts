import { compare, parse } from "@renovatebot/pep440";
import type { Versioning } from "../model/versioning.ts";
import { spackVersioning } from "./spack.ts";

/** What respack needs to know of a PEP 440 version. */
export interface Pep440Version {
  text: string;
  epoch: number;
  release: number[];
  /** An alpha, beta, release candidate or development release. */
  prerelease: boolean;
  /** Where it sorts beside the final release with the same numbers. */
  side: -1 | 0 | 1;
}

/** Each listed version is compared with each release, and the library parses slowly. */
const parseCache = new Map<string, Pep440Version | undefined>();
const MAX_CACHED = 20_000;

export function parsePep440(text: string): Pep440Version | undefined {
  if (parseCache.size > MAX_CACHED) parseCache.clear();
  if (!parseCache.has(text)) parseCache.set(text, read(text));
  return parseCache.get(text);
}

function read(text: string): Pep440Version | undefined {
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
export function comparePep440(a: string, b: string): number {
  const [version, other] = [parsePep440(a), parsePep440(b)];
  if (version && other && version.epoch === other.epoch) {
    const length = Math.max(version.release.length, other.release.length);
    for (let i = 0; i < length; i++) {
      const difference = (version.release[i] ?? 0) - (other.release[i] ?? 0);
      if (difference) return Math.sign(difference);
    }
  }
  return a === b && version ? 0 : compare(a, b);
}

/** Whether both are PEP 440 versions, and the same one however they are spelled. */
export function samePep440(a: string, b: string): boolean {
  return parsePep440(a) !== undefined && parsePep440(b) !== undefined && comparePep440(a, b) === 0;
}

export const pep440 = {
  name: "pep440" as const,
  parse(text) {
    const parsed = parsePep440(text);
    if (!parsed) return undefined;
    const { release: numbers, prerelease, side } = parsed;
    return { numbers, prerelease, side, isStandard: true };
  },
  // A recipe may list a version that is not PEP 440.
  compare: (a, b) =>
    parsePep440(a) && parsePep440(b) ? comparePep440(a, b) : spackVersioning.compare(a, b),
  same: samePep440,
  // Spack has no epochs.
  toSpack: (text) => text.replace(/^(\d+!|v)/i, ""),
} satisfies Versioning;

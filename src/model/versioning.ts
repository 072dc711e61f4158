import { Version } from "../spack/version.ts";
import { Failure } from "../support/errors.ts";

/** A version as one versioning scheme reads it. */
export interface ParsedVersion {
  /** The numbers that it starts with. */
  numbers: readonly number[];
  prerelease: boolean;
  /** Whether it sorts before (-1), as (0) or after (1) the final release with the same numbers. */
  side: -1 | 0 | 1;
  /** False if the scheme accepts the text but can only guess its order, as for a commit hash. */
  isStandard: boolean;
}

/** A scheme for spelling and ordering versions, such as PEP 440. */
export interface Versioning {
  /** The key in the registry. The app stores it, so it must never change. */
  readonly name: string;
  /** Returns undefined for a text that is not a version in this scheme. */
  parse(text: string): ParsedVersion | undefined;
  /**
   * Returns a negative number if `a` is older than `b`, zero if they are equal, else a positive
   * one.
   */
  compare(a: string, b: string): number;
  /** Whether both texts name the same version, however they are spelled. */
  same(a: string, b: string): boolean;
  /** How a recipe spells a version. */
  toSpack(text: string): string;
}

/** Whether a version that a recipe lists stands for a version that upstream released. */
export function isListedAs(versioning: Versioning, listed: string, released: string): boolean {
  if (versioning.same(listed, released)) return true;
  const spelled = versioning.toSpack(released);
  return spelled !== released && versioning.same(listed, spelled);
}

/** The Spack version for one of a recipe's releases. Throws a Failure if Spack cannot spell it. */
export function spackVersion(versioning: Versioning, recipe: string, release: string): Version {
  const text = versioning.toSpack(release);
  if (Version.isValid(text)) return new Version(text);
  throw new Failure(
    "unusable-release",
    `${recipe}: ${release} cannot be written as a Spack version`,
    {
      remedy: "pick another",
    },
  );
}

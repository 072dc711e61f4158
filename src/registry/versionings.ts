import type { Versioning } from "../model/versioning.ts";
import { pep440 } from "../versioning/pep440.ts";
import { rVersioning } from "../versioning/r.ts";
import { spackVersioning } from "../versioning/spack.ts";

/** Every versioning scheme, by its own name. */
export const VERSIONINGS = {
  pep440,
  r: rVersioning,
  spack: spackVersioning,
} satisfies Record<string, Versioning>;

export type RegisteredVersioning = (typeof VERSIONINGS)[keyof typeof VERSIONINGS];

/** Finds a scheme by a name that was stored. One that a later respack stored gets Spack's order. */
export function versioningNamed(name: string): Versioning {
  return Object.values(VERSIONINGS).find((scheme) => scheme.name === name) ?? spackVersioning;
}

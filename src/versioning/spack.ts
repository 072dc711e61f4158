import type { Versioning } from "../model/versioning.ts";
import { Version } from "../spack/version.ts";

/**
 * Spack's own order, for projects that follow no standard. Versions are spelled as in the recipe.
 */
export const spackVersioning = {
  name: "spack" as const,
  parse(text) {
    if (!Version.isValid(text)) return undefined;
    const { numbers, isPrerelease, isPlain } = new Version(text);
    return { numbers, prerelease: isPrerelease, side: isPrerelease ? -1 : 0, isStandard: isPlain };
  },
  compare: (a, b) => new Version(a).compare(new Version(b)),
  same: (a, b) => a === b,
  toSpack: (text) => text,
} satisfies Versioning;

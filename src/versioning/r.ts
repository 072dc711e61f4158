import { comparePoints, type Point } from "../model/range.ts";
import type { Versioning } from "../model/versioning.ts";
import { spackVersioning } from "./spack.ts";

/** The numbers of an R version, in which dots and dashes are alike. */
export function rVersionNumbers(text: string): Point | undefined {
  return /^\d{1,15}([.-]\d{1,15}){0,15}$/.test(text) ? text.split(/[.-]/).map(Number) : undefined;
}

/** R's order. It has no pre-releases, and recipes keep upstream's spelling because URLs need it. */
export const rVersioning = {
  name: "r" as const,
  parse(text) {
    const numbers = rVersionNumbers(text);
    return numbers && { numbers, prerelease: false, side: 0, isStandard: true };
  },
  compare(a, b) {
    const [x, y] = [rVersionNumbers(a), rVersionNumbers(b)];
    return x && y ? comparePoints(x, y) : spackVersioning.compare(a, b);
  },
  same(a, b) {
    const [x, y] = [rVersionNumbers(a), rVersionNumbers(b)];
    return x && y ? comparePoints(x, y) === 0 : a === b;
  },
  toSpack: (text) => text,
} satisfies Versioning;

import type { Versioning } from "../../model/versioning.ts";
import { Version } from "../../spack/version.ts";

/** How an upstream orders its versions. The rules compare versions only through this. */
export type VersionOrder = Pick<Versioning, "compare">;

/** The order for versions whose upstream is not known. */
export const SPACK_ORDER: VersionOrder = {
  compare: (a, b) => new Version(a).compare(new Version(b)),
};

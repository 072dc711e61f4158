import type { UpstreamSnapshot } from "../operations/upstream/snapshot.ts";
import { comparePep440, parsePep440 } from "../versioning/pep440.ts";
import { SPACK_ORDER, type VersionOrder } from "./decide/version-order.ts";

/** The only place in the pull request code that knows which version order an upstream uses. */
export function versionOrderOf({ byTags }: UpstreamSnapshot): VersionOrder {
  if (byTags) return SPACK_ORDER;
  return {
    compare: (a, b) =>
      parsePep440(a) && parsePep440(b) ? comparePep440(a, b) : SPACK_ORDER.compare(a, b),
  };
}

import type { PackageMetadata } from "../../model/manifest.ts";
import { comparePoints, Range } from "../../model/range.ts";
import { code } from "../../model/report.ts";
import { parseSpecifiers, rangeOfSpecifiers } from "../../versioning/specifiers.ts";
import { comparisonsIn, mentions } from "./marker.ts";
import type { DeclaredRequirement } from "./metadata.ts";

/** The requirement with another floor, or with none. It remembers what upstream stated. */
export function withFloor(line: DeclaredRequirement, floor?: string): DeclaredRequirement {
  const others = line.specifiers.filter(({ operator }) => !operator.startsWith(">"));
  return {
    ...line,
    specifiers: [...parseSpecifiers(floor ? `>=${floor}` : ""), ...others],
    stated: line.stated ?? line.specifiers,
  };
}

/**
 * A wheel that is built with numpy 2 also runs with numpy 1, so projects build with a newer numpy
 * than they need. Spack builds with the numpy that will run, for which the run-time floor is enough.
 */
export function withRunTimeNumpyFloor(
  build: readonly DeclaredRequirement[],
  run: readonly DeclaredRequirement[],
): { declared: DeclaredRequirement[]; caveats: PackageMetadata["caveats"] } {
  const isNumpy = ({ project, marker }: DeclaredRequirement) =>
    project === "numpy" && !comparisonsIn(marker).some((test) => mentions(test, "extra"));
  // Lines under different markers are alternatives, and each still applies with its own floor.
  const lines = run.filter(isNumpy);
  const always = lines.filter(({ marker }) => !marker);
  const rangesOf = (some: DeclaredRequirement[]) =>
    some.map(({ specifiers }) => rangeOfSpecifiers(specifiers));
  const running =
    always.length > 0 ? Range.intersection(rangesOf(always)) : Range.union(rangesOf(lines));
  const caveats: PackageMetadata["caveats"] = [];
  const declared = build.map((line) => {
    if (!isNumpy(line) || running.empty) return line;
    const lowered = withFloor(line, running.hasFloor ? running.floor.join(".") : undefined);
    const [was, is] = [rangeOfSpecifiers(line.specifiers), rangeOfSpecifiers(lowered.specifiers)];
    if (was.empty || comparePoints(is.floor, was.floor) >= 0) return line;
    caveats.push({
      reason: "approximate-requirement",
      message: `The floor of ${code(line.evidence.text)} to build is meant for portable wheels, so the lower floor to run is used.`,
      evidence: [line.evidence],
      phase: "build",
    });
    return lowered;
  });
  return { declared, caveats };
}

import { supportedInterpreters } from "../../model/interpreter.ts";
import type { Report } from "../../model/report.ts";
import type { PlanContext } from "../context.ts";
import { canApply } from "../requirements/conditions.ts";
import { cycleClosedBy, reportNewCycle } from "../requirements/new-edges.ts";
import type { ReleaseWithVariants } from "./variants.ts";

/** Takes the requirements that would close a cycle out of a new recipe's release. */
export function withoutCycles(
  name: string,
  release: ReleaseWithVariants,
  context: PlanContext,
  report: Report,
): ReleaseWithVariants {
  const supported = supportedInterpreters(context.ecosystem.interpreter, release.release.manifest);
  const requirements = release.requirements.filter((requirement) => {
    const cycle =
      canApply(requirement, supported) &&
      cycleClosedBy(requirement, [name], { ...context, supported });
    if (cycle) reportNewCycle(cycle, report);
    return !cycle;
  });
  return { ...release, requirements };
}

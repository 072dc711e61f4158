import { supportedInterpreters } from "../../model/interpreter.ts";
import type { ReleaseFacts } from "../../model/release.ts";
import type { Report } from "../../model/report.ts";
import type { PlanContext } from "../context.ts";
import { canApply } from "../requirements/conditions.ts";
import type { SpackRequirement } from "../requirements/naming.ts";
import type { Cycle } from "../requirements/new-edges.ts";
import { cycleClosedBy, cycleWithRemainder, reportNewCycle } from "../requirements/new-edges.ts";

/** Some of the requirements of a release. */
interface Requiring {
  release: ReleaseFacts;
  requirements: SpackRequirement[];
}

/** The cycles that a new recipe would close with these requirements. */
export function cyclesOf(
  name: string,
  { release, requirements }: Requiring,
  context: PlanContext,
): Cycle[] {
  const supported = supportedInterpreters(context.ecosystem.interpreter, release.manifest);
  const find = (one: SpackRequirement) => cycleClosedBy(one, [name], { ...context, supported });
  return requirements
    .filter((requirement) => canApply(requirement, supported))
    .flatMap((requirement) => cycleWithRemainder(requirement, find) ?? []);
}

/** The requirements of a new recipe's release, without what would close a cycle. */
export function withoutCycles(
  name: string,
  requiring: Requiring,
  context: PlanContext,
  report: Report,
): SpackRequirement[] {
  const cycles = cyclesOf(name, requiring, context);
  for (const cycle of cycles) reportNewCycle(cycle, report);
  return requiring.requirements.flatMap((requirement) => {
    const cycle = cycles.find((each) => each.requirement === requirement);
    return cycle ? (cycle.remainder ?? []) : requirement;
  });
}

import type { Finding, ListedDependent } from "../../model/plan.ts";
import { code } from "../../model/report.ts";
import { describeRequirement } from "../wording.ts";
import type { CapObstacle, CapOutcome } from "./cap.ts";
import type { NewVersion } from "./stance.ts";

/** The reasons for which a cap is not written, with those that lie outside the recipe. */
export type UncappedReason = Exclude<CapObstacle, "kept"> | "read-only" | "ignored";

const REASONS: Record<UncappedReason, [Finding["severity"], string]> = {
  waived: ["note", "A comment in the recipe waives the cap, so it stays out."],
  "left-out": ["note", "The recipe already went past that cap, so it stays out."],
  ignored: ["note", "The recipe is ignored, so it was not capped."],
  "nothing-remains": ["review", "It was not capped, as no listed version would remain for it."],
  uneditable: ["review", "The cap could not be written. Add it by hand."],
  "read-only": ["review", "Its repository is only read, so the cap must be added there."],
};

/** The finding for a dependent that goes on admitting a version which its upstream forbids. */
export function uncappedFinding(
  added: NewVersion,
  dependent: ListedDependent,
  { requirement, evidence }: CapOutcome,
  reason: UncappedReason,
): Finding {
  const [severity, why] = REASONS[reason];
  return {
    recipe: added.name,
    version: added.version.text,
    reason: "dependent-uncapped",
    severity,
    message: `The upstream of ${code(`${dependent.recipe}@${dependent.version}`)} requires ${describeRequirement(requirement)}, but its recipe admits ${added.version}. ${why}`,
    dependent: dependent.recipe,
    evidence,
  };
}

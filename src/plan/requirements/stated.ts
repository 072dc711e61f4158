import { comparePoints } from "../../model/range.ts";
import type { SpackRequirement } from "./naming.ts";

/**
 * A reader may replace a floor that upstream states, but recipes often copy the stated one. If
 * upstream moves its floor towards the reader's, the merge must see that as a change, so the old
 * requirement counts as it was stated.
 */
export function asStatedIfMoved(
  old: SpackRequirement,
  after: readonly SpackRequirement[],
): SpackRequirement {
  const { stated, project, phase, range } = old;
  if (!stated) return old;
  const direction = Math.sign(comparePoints(range.floor, stated.range.floor));
  const floors = after
    .filter((now) => now.project === project && now.phase === phase && !now.isEssential)
    .map((now) => (now.stated ?? now.constraint).range.floor);
  const hasMoved = floors.every(
    (floor) => Math.sign(comparePoints(floor, stated.range.floor)) === direction,
  );
  return hasMoved ? { ...old, constraint: stated, range: stated.range } : old;
}

import type { PullRequest } from "../../github/pull-request.ts";
import type { TrackedRecipe } from "./selection.ts";

const YEAR_MS = 365 * 86_400_000;
/** A pull request that needs a recipe's update counts as this many dependents. */
const WAITING_WEIGHT = 10;

/**
 * Ranks a bump among those that have no pull request yet. Each doubling of the dependents adds one
 * point. The wait adds less than two, so that no recipe starves and an abandoned one is not first.
 */
export function usefulnessOf(
  members: readonly TrackedRecipe[],
  ownPulls: readonly PullRequest[],
  now: number,
): number {
  const scores = members.map(({ snapshot: { recipe, newer }, dependents = 0 }) => {
    const waiting = ownPulls.filter(({ marker }) =>
      marker?.inputs?.dependencies.some((dependency) => dependency.recipe === recipe),
    ).length;
    // A tag has no date, so it counts as a release of middling age.
    const published = newer.find(({ yanked }) => !yanked)?.published;
    const years = published === undefined ? 0.25 : Math.max(0, now - published) / YEAR_MS;
    return Math.log2(1 + dependents + WAITING_WEIGHT * waiting) + (2 * years) / (1 + years);
  });
  return Math.max(...scores);
}

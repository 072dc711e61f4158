import type { Deferral } from "../../github/markdown/dashboard-state.ts";
import { offeredVersions, type RecipeVersion } from "../../github/markdown/marker.ts";
import { isOwnPullRequest } from "../../github/pull-request.ts";
import type { SkipReason } from "./decisions.ts";
import { loadedFact, type ReleaseReadiness, requireFact } from "./facts.ts";
import type { DecisionInput, SyncGoal } from "./input.ts";
import { declinesItsVersions, findCompetingPullRequest } from "./people.ts";
import { cooldownReason } from "./selection.ts";
import type { SyncState } from "./state.ts";
import { type BumpCandidate, bumpCandidates } from "./targets.ts";

type Input = DecisionInput<SyncGoal>;

/** Both fields are set if a newer version is skipped and the pull request keeps the one it has. */
export interface VersionChoice {
  version?: string;
  skip?: SkipReason;
}

/** Chooses the version of one recipe that the target's pull request should offer. */
export function chooseVersion(input: Input, candidate: BumpCandidate): VersionChoice {
  const { offered } = candidate;
  const choice = newestAcceptable(input, candidate);
  if (!choice.skip || !offered) return choice;
  const kept = newestReady(input, { ...candidate, versions: [offered], newest: offered });
  return { version: kept.version, skip: choice.skip };
}

function newestAcceptable(input: Input, candidate: BumpCandidate): VersionChoice {
  const ready = newestReady(input, candidate);
  const { version } = ready;
  if (version === undefined || version === candidate.offered) return ready;
  const skip =
    declinedReason(input, candidate, version) ?? competingReason(input, candidate, version);
  if (!skip) return ready;
  if (version === candidate.newest) return { skip };
  // The skip is stored under the newest version, and nobody has objected to that one.
  return { skip: { reason: "waiting", message: `${candidate.newest} is not ready` } };
}

/** Upstream is asked only at this late point, because asking about a tag uses up an API quota. */
function newestReady(input: Input, candidate: BumpCandidate): VersionChoice {
  const { recipe, versions, newest } = candidate;
  const release = requireFact(input, "release", { recipe, versions });
  if (release.version === undefined) {
    const message = `${newest} ${release.lacks ?? "is not published as a release"}`;
    return { skip: { reason: "waiting", message } };
  }
  const skip = releaseCooldown(input, candidate, release);
  return skip ? { skip } : { version: release.version };
}

/** A release without a date cools down from the time when a sync first saw it. */
function releaseCooldown(
  { repository, goal: { target, state } }: Omit<Input, "pushRejected">,
  candidate: BumpCandidate,
  { version, published }: ReleaseReadiness,
): SkipReason | undefined {
  const isExempt = target.isRequested || target.isSecurity || version === candidate.offered;
  if (version === undefined || isExempt) return undefined;
  const start = published ?? dashboardNoteOn(state, candidate)?.seen ?? state.now;
  const reason = cooldownReason(repository.settings, version, start, state.now);
  return reason && { ...reason, seen: published === undefined ? start : undefined };
}

/**
 * Each release that proved to be cooling down counts toward the limits as if its pull request were
 * open. Otherwise every sync would spend a request on every tag that is waiting.
 */
export function countReservedSlots(input: Omit<Input, "pushRejected">): number {
  const { target } = input.goal;
  if (target.open) return 0;
  return bumpCandidates(target).filter((candidate) => {
    const { recipe, versions } = candidate;
    const release = loadedFact(input.facts, "release", { recipe, versions });
    return release && releaseCooldown(input, candidate, release);
  }).length;
}

/** What an earlier sync noted on the dashboard about a candidate's newest version. */
export function dashboardNoteOn(
  { dashboard }: SyncState,
  { recipe, newest }: BumpCandidate,
): Deferral | undefined {
  return dashboard.state.notes.find((note) => note.recipe === recipe && note.version === newest);
}

function declinedReason(
  input: Input,
  { recipe, order }: BumpCandidate,
  version: string,
): SkipReason | undefined {
  const isSame = (bump: RecipeVersion) =>
    bump.recipe === recipe && order.compare(bump.version, version) === 0;
  const closed = requireFact(input, "closedPulls", { branch: input.goal.target.branch });
  const earlier = closed.find(
    (pull) => declinesItsVersions(pull) && offeredVersions(pull.marker).some(isSame),
  );
  if (!earlier) return undefined;
  const { number, merged } = earlier;
  const ending = merged ? "merged, so it has been taken out since" : "closed";
  return { reason: "declined", message: `#${number} offered it and was ${ending}`, number };
}

function competingReason(
  input: Input,
  { recipe, order }: BumpCandidate,
  version: string,
): SkipReason | undefined {
  const { target, state } = input.goal;
  if (target.isRequested) return undefined;
  const others = state.pulls.filter((pull) => !isOwnPullRequest(input.repository, pull));
  const number = findCompetingPullRequest(input, others, { recipe, version }, order);
  if (number === undefined) return undefined;
  return { reason: "yielded", message: `#${number} adds it`, number };
}

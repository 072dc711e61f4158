import { type Dashboard, firstSeenIn } from "../../github/markdown/dashboard-state.ts";
import { isOwnPullRequest, type PullRequest } from "../../github/pull-request.ts";
import type { Settings } from "../../repo/settings.ts";
import { plural } from "../../support/text.ts";
import type { PullRequestDecision } from "./decisions.ts";
import type { RepositoryInfo, SyncGoal } from "./input.ts";
import type { SyncTarget } from "./targets.ts";

/** How much of each limit on pull requests is used. */
interface UsedSlots {
  /** Counts toward `max-open`. */
  routine: number;
  /** Counts toward `max-open-security`. */
  security: number;
  /** Counts toward `max-per-run`. */
  thisRun: number;
}

/** What all targets of one sync share. The decisions for one target change it for the next. */
export interface SyncState {
  /** When the sync started, in milliseconds since 1970. */
  now: number;
  maxOpen: number;
  /** The dashboard as it was when the sync started. */
  dashboard: Dashboard;
  /** All open pull requests against the base branch, including other people's. */
  pulls: readonly PullRequest[];
  slots: UsedSlots;
  /** Whether Spack solves the plans. It is absent if the sync was not asked for that. */
  solver?: "ready" | "out-of-time";
  /** When each `RECIPE@VERSION` without a date was first seen, in milliseconds since 1970. */
  firstSeen: ReadonlyMap<string, number>;
}

export function initialSyncState(
  repository: RepositoryInfo,
  open: readonly PullRequest[],
  { now, dashboard, maxOpen }: { now: number; dashboard: Dashboard; maxOpen?: number },
): SyncState {
  const pulls = open.filter(({ base }) => base === repository.base.branch);
  const slots = { routine: 0, security: 0, thisRun: 0 };
  for (const pull of pulls) if (isOwnPullRequest(repository, pull)) slots[slotOf(pull)]++;
  const firstSeen = firstSeenIn(dashboard.state);
  return {
    now,
    maxOpen: maxOpen ?? repository.settings["max-open"],
    dashboard,
    pulls,
    slots,
    firstSeen,
  };
}

/** Says which limit forbids a new pull request for the target, if any does. */
export function capMessage(settings: Settings, { target, state }: SyncGoal): string | undefined {
  const { slots, maxOpen } = state;
  if (target.isRequested || hasSecuritySlot(settings, target, slots)) return undefined;
  if (slots.routine >= maxOpen)
    return `the limit of ${plural(maxOpen, "open pull request")} is reached`;
  const perRun = settings["max-per-run"];
  const isRunFull = perRun !== undefined && slots.thisRun >= perRun;
  return isRunFull ? `one run opens at most ${perRun}` : undefined;
}

/** Counts one more pull request for the target toward the limits. */
export function withSlotTaken(settings: Settings, { target, state }: SyncGoal): SyncState {
  const { slots } = state;
  const taken = hasSecuritySlot(settings, target, slots)
    ? { security: slots.security + 1 }
    : { routine: slots.routine + 1, thisRun: slots.thisRun + 1 };
  return { ...state, slots: { ...slots, ...taken } };
}

/**
 * The state after a decision was carried out. `written` is the pull request that GitHub returned.
 */
export function withDecisionApplied(
  settings: Settings,
  goal: SyncGoal,
  decision: PullRequestDecision,
  written: PullRequest | undefined,
): SyncState {
  const { state } = goal;
  const without = (pull: PullRequest) => state.pulls.filter(({ number }) => number !== pull.number);
  switch (decision.kind) {
    case "create":
      return { ...withSlotTaken(settings, goal), pulls: state.pulls.concat(written ?? []) };
    case "update":
      return { ...state, pulls: [...without(decision.pull), written ?? decision.pull] };
    case "close": {
      const slot = slotOf(decision.pull);
      const slots = { ...state.slots, [slot]: state.slots[slot] - 1 };
      return { ...state, pulls: without(decision.pull), slots };
    }
    case "start-cooldown": {
      const { recipe, version } = decision.bump;
      const firstSeen = new Map(state.firstSeen).set(`${recipe}@${version}`, state.now);
      return { ...state, firstSeen };
    }
    default:
      return state;
  }
}

function hasSecuritySlot(settings: Settings, target: SyncTarget, slots: UsedSlots): boolean {
  return target.isSecurity && slots.security < settings["max-open-security"];
}

function slotOf({ marker }: PullRequest): "routine" | "security" {
  return marker?.advisories ? "security" : "routine";
}

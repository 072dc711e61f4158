import type { Deferral } from "../../github/markdown/dashboard-state.ts";
import { offeredVersions, type RecipeVersion } from "../../github/markdown/marker.ts";
import { isOwnPullRequest } from "../../github/pull-request.ts";
import type { Finding, Plan } from "../../model/plan.ts";
import {
  type PullRequestDecision,
  publishDecision,
  type SkipReason,
  skipDecision,
} from "./decisions.ts";
import { requireFact } from "./facts.ts";
import type { DecisionInput, SyncGoal } from "./input.ts";
import { handsOffReason, hasForeignWork } from "./people.ts";
import { ignoredRangeOf } from "./selection.ts";
import { capMessage } from "./state.ts";
import { type BumpCandidate, type SyncTarget, targetAdvisories } from "./targets.ts";
import { chooseVersion, dashboardNoteOn } from "./version-choice.ts";

type Input = DecisionInput<SyncGoal>;

const FOREIGN_COMMITS_COMMENT =
  "This could be planned afresh, but it has commits that are not respack's plan, so respack no longer pushes to this branch. `/respack rebase` keeps those commits, and `/respack recreate` starts over.";

/**
 * Decides whether to create or update a target's pull request. An open one is updated only if a
 * newer release is ready or if its plan is stale. The rules that cost the least are applied first.
 */
export function decideBump(
  input: Input,
  candidates: readonly BumpCandidate[],
  isStale = false,
): PullRequestDecision[] {
  const { open, isRequested } = input.goal.target;
  if (candidates.length === 0) return [];
  const message = open && handsOffReason(input.repository, open);
  if (message) return skipAll(candidates, { reason: "edited", message, number: open.number });
  const known = open || isRequested ? undefined : skipsWithoutRequests(input, candidates);
  if (known) return known;

  const choices = candidates.map((candidate) => ({
    candidate,
    ...chooseVersion(input, candidate),
  }));
  const skips = choices.flatMap(({ candidate, skip }) => (skip ? skipAll([candidate], skip) : []));
  const ready = choices.flatMap(({ candidate, version }) =>
    version === undefined ? [] : { ...candidate, version },
  );
  const needsPlan = ready.some(({ version, offered }) => isStale || version !== offered);
  return needsPlan ? [...decidePublication(input, ready), ...skips] : skips;
}

/** A skip names the newest candidate version, because the next sync looks its note up by that. */
function skipAll(candidates: readonly BumpCandidate[], reason: SkipReason): PullRequestDecision[] {
  return candidates.map(({ recipe, newest }) => skipDecision({ recipe, version: newest }, reason));
}

/**
 * Skips the target if a limit is reached, or if the notes of an earlier sync still apply to all of
 * it.
 */
function skipsWithoutRequests(
  input: Input,
  candidates: readonly BumpCandidate[],
): PullRequestDecision[] | undefined {
  const cap = capMessage(input.repository.settings, input.goal);
  const skips = candidates.flatMap((candidate): PullRequestDecision[] => {
    const note = dashboardNoteOn(input.goal.state, candidate);
    if (note && noteApplies(input, note, cap !== undefined))
      return [{ kind: "skip", deferral: note }];
    return cap ? skipAll([candidate], { reason: "cap", message: cap }) : [];
  });
  return skips.length === candidates.length ? skips : undefined;
}

function noteApplies(input: Input, note: Deferral, isCapped: boolean): boolean {
  const { recipe, reason, blob } = note;
  if (reason === "yielded" || reason === "blocked")
    return input.goal.state.pulls.some(({ number }) => number === note.number);
  if (reason === "declined") return true;
  if (blob && blob === requireFact(input, "recipeBlob", { recipe })) return true;
  // At a limit nothing is checked again, and the old reason says more than the limit does.
  return isCapped;
}

function decidePublication(
  input: Input,
  ready: readonly (BumpCandidate & RecipeVersion)[],
): PullRequestDecision[] {
  const { target } = input.goal;
  const { branch, open } = target;
  const closed = open ? [] : requireFact(input, "closedPulls", { branch });
  // A branch that never had a pull request is not looked up. If it exists, the push finds out.
  const head =
    open || closed.length > 0
      ? (requireFact(input, "head", { branch, author: open?.author }) ?? undefined)
      : undefined;
  if (hasForeignWork(input, head, closed)) return skipForeignWork(target, ready);

  const releases = ready.map(({ recipe, version }) => ({ recipe, version }));
  const plan = requireFact(input, "plan", { releases });
  if (plan.edits.length === 0) {
    const message = plan.findings.map(({ message }) => message).join(" ");
    const blob = requireFact(input, "recipeBlob", { recipe: releases[0]?.recipe ?? "" });
    return skipAll(ready, { reason: "by-hand", message, blob });
  }
  const blocked = target.isRequested ? undefined : blockedReason(input, plan);
  if (blocked) return skipAll(ready, blocked);

  const recipes = releases
    .map(({ recipe }) => recipe)
    .filter((name) => plan.edits.some(({ recipe }) => recipe === name));
  const findings = [...plan.findings, ...unwantedDependencies(input, plan, recipes)];
  const advisories = targetAdvisories(target, releases);
  const content = { branch, head, recipes, plan: { ...plan, findings }, advisories };
  return [publishDecision(input.repository.settings, open, content)];
}

function skipForeignWork(
  { branch, open }: SyncTarget,
  candidates: readonly BumpCandidate[],
): PullRequestDecision[] {
  const remedy = open ? `finish #${open.number}` : "delete the branch";
  const message = `someone else has pushed to ${branch}; ${remedy} to go on`;
  const skips = skipAll(candidates, { reason: "edited", message, number: open?.number });
  if (!open) return skips;
  return [
    { kind: "comment", pull: open, key: "taken-over", text: FOREIGN_COMMITS_COMMENT },
    ...skips,
  ];
}

/** If two of respack's pull requests would add to the same recipe, the later one waits. */
function blockedReason({ repository, goal }: Input, { additions }: Plan): SkipReason | undefined {
  const { open } = goal.target;
  for (const pull of goal.state.pulls) {
    const { number, marker } = pull;
    if (!isOwnPullRequest(repository, pull) || (open && number >= open.number)) continue;
    const shared = [...offeredVersions(marker), ...(marker?.carries ?? [])].find(({ recipe }) =>
      additions.some((addition) => addition.recipe === recipe),
    );
    if (!shared) continue;
    const message = `#${number} changes ${shared.recipe} too, and comes first`;
    return { reason: "blocked", message, number };
  }
  return undefined;
}

/**
 * Findings for the dependencies that the plan adds in a version that people have ignored or
 * declined.
 */
function unwantedDependencies(
  { repository, goal }: Input,
  plan: Plan,
  recipes: string[],
): Finding[] {
  const { notes, ignored } = goal.state.dashboard.state;
  return plan.additions.flatMap(({ recipe, version }) => {
    const isDeclined = notes.some(
      (note) => note.reason === "declined" && note.recipe === recipe && note.version === version,
    );
    const isIgnored =
      ignoredRangeOf(repository.settings, ignored, { recipe, version }) !== undefined;
    if (recipes.includes(recipe) || !(isDeclined || isIgnored)) return [];
    const message = `This needs \`${recipe}@${version}\`, which ${isIgnored ? "is ignored" : "was declined"} here.`;
    return {
      recipe,
      version,
      reason: "ignored-version",
      severity: "review",
      message,
      evidence: [],
    };
  });
}

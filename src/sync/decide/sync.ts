import { codeSpan } from "../../github/markdown/format.ts";
import { offeredVersions, type RecipeVersion } from "../../github/markdown/marker.ts";
import type { PullRequest } from "../../github/pull-request.ts";
import { inWords } from "../../support/text.ts";
import { decideBump } from "./bump.ts";
import { type PullRequestDecision, skipDecision } from "./decisions.ts";
import { requireFact } from "./facts.ts";
import type { DecisionInput, RepositoryInfo, SyncGoal } from "./input.ts";
import { hasForeignWork, pullRequestHead } from "./people.ts";
import {
  type BumpCandidate,
  bumpCandidates,
  type SyncTarget,
  type TargetMember,
  targetAdvisories,
} from "./targets.ts";

type Input = DecisionInput<SyncGoal>;

/** Decides what a sync does for one target. */
export function decideSync(input: Input): PullRequestDecision[] {
  const { target } = input.goal;
  if (target.open) return decideOpenPullRequest(input, target.open);
  const candidates = bumpCandidates(target);
  return [...decideBump(input, candidates), ...skipExcluded(target, candidates)];
}

function decideOpenPullRequest(input: Input, pull: PullRequest): PullRequestDecision[] {
  const { target } = input.goal;
  const offered = offeredVersions(pull.marker);
  const removed = offered.filter((bump) => isRemoved(input, bump));
  const lacksSnapshot = offered.some(
    ({ recipe }) => !memberOf(target, recipe) && requireFact(input, "recipe", { recipe }).exists,
  );
  if (lacksSnapshot && removed.length > 0) return draftAsYanked(pull, removed.slice(0, 1));
  if (target.members.length === 0) {
    const isSuperseded = offered.length > 0 && offered.every((bump) => isListed(input, bump));
    return isSuperseded ? closeSuperseded(input, pull) : [];
  }
  // A new plan would drop the recipe that has no snapshot.
  if (lacksSnapshot) return [{ kind: "keep", pull, versions: offered }];

  const pending = offered.filter((bump) => isAheadOfBase(target, bump));
  const yanked = pending.filter(
    (bump) => releaseIn(target, bump)?.yanked || removed.includes(bump),
  );
  const valid = pending.filter((bump) => !yanked.includes(bump));
  const candidates = bumpCandidates(target, valid);
  const excluded = skipExcluded(target, candidates);
  if (offered.length > 0 && candidates.length === 0) {
    if (yanked.length > 0) return [...draftAsYanked(pull, yanked.slice(0, 1)), ...excluded];
    if (pending.length === 0) return [...closeSuperseded(input, pull), ...excluded];
  }

  const isStale = isPlanStale(input, pull, valid);
  const hasNewer = candidates.some(({ newest, offered }) => newest !== offered);
  const bump = isStale || hasNewer ? decideBump(input, candidates, isStale) : [];
  if (bump.some(({ kind }) => kind === "update")) return [...bump, ...excluded];
  return [
    ...bump,
    ...restoreLabels(input.repository, pull),
    ...draftAsYanked(pull, yanked),
    { kind: "keep", pull, versions: valid },
    ...excluded,
  ];
}

/** Whether a pull request needs a new plan even if there is no newer release. */
function isPlanStale(input: Input, pull: PullRequest, valid: RecipeVersion[]): boolean {
  const { marker } = pull;
  const advisories = targetAdvisories(input.goal.target, valid);
  return (
    valid.length !== offeredVersions(marker).length ||
    advisories.some(({ id }) => !marker?.advisories?.includes(id)) ||
    conflictsWithBase(input, pull)
  );
}

/**
 * GitHub often does not know yet. That counts as a conflict if the base has changed a planned file.
 */
function conflictsWithBase(input: Input, { marker, number }: PullRequest): boolean {
  if (!marker) return false;
  const { files } = marker;
  if (!files) return requireFact(input, "mergeable", { number }) === false;
  return (
    requireFact(input, "filesChanged", { files }) &&
    requireFact(input, "mergeable", { number }) !== true
  );
}

/** Closes a pull request whose versions the base already has, unless a person has worked on it. */
function closeSuperseded(input: Input, pull: PullRequest): PullRequestDecision[] {
  const { base } = input.repository;
  const { number, marker } = pull;
  const offered = offeredVersions(marker);
  // A user's own checkout may list the version only because the user is working on it.
  requireFact(input, "checkoutMatchesBase", { recipes: offered.map(({ recipe }) => recipe) });
  const message = `the base has overtaken #${number}, which someone has worked on`;
  const skips = offered.map((bump) => skipDecision(bump, { reason: "edited", message, number }));
  const wasReopened = marker?.overtaken;
  if (pull.base !== base.branch || pull.isTextEdited || wasReopened) return skips;

  const names = inWords(offered.map(({ recipe, version }) => codeSpan(`${recipe}@${version}`)));
  const comment = (ending: string): PullRequestDecision => {
    const text = `${codeSpan(base.branch)} now has ${names}, or a later version${ending}`;
    return { kind: "comment", pull, key: "overtaken", text };
  };
  if (hasForeignWork(input, pullRequestHead(input, pull)))
    return [comment(". This holds someone else's work, so it stays open."), ...skips];
  return [
    comment(", so this is not needed."),
    { kind: "close", pull, marker: { overtaken: true } },
  ];
}

/** A draft cannot be merged by accident. It is made only once, so a person can undo it. */
function draftAsYanked(pull: PullRequest, yanked: RecipeVersion[]): PullRequestDecision[] {
  const { number, marker } = pull;
  const skips = yanked.map((bump) => {
    const message = `#${number} offers ${bump.version}, which was yanked or removed; close it`;
    return skipDecision(bump, { reason: "yanked", message, number });
  });
  if (yanked.length === 0 || marker?.yanked) return skips;
  return [{ kind: "mark-draft", pull, marker: { yanked: true } }, ...skips];
}

/** A run may have been interrupted between opening a pull request and labelling it. */
function restoreLabels({ isMember }: RepositoryInfo, pull: PullRequest): PullRequestDecision[] {
  const labels = pull.marker?.labels;
  const isUnlabelled = isMember && labels && pull.labels.length === 0;
  return isUnlabelled ? [{ kind: "restore-labels", pull, labels }] : [];
}

/**
 * Reports why a recipe's newest release is not eligible, unless another decision covers the recipe.
 */
function skipExcluded(target: SyncTarget, candidates: BumpCandidate[]): PullRequestDecision[] {
  return target.members.flatMap(({ recipe, excluded }) => {
    const candidate = candidates.find((candidate) => candidate.recipe === recipe);
    const isCovered = candidate && (!target.open || candidate.offered === excluded?.version);
    return excluded && !isCovered ? { kind: "skip", deferral: excluded } : [];
  });
}

/**
 * A snapshot may be older than the pull request and omits pre-releases, so upstream has the last
 * word.
 */
function isRemoved(input: Input, bump: RecipeVersion): boolean {
  const isKnown = releaseIn(input.goal.target, bump) !== undefined || isListed(input, bump);
  return !isKnown && requireFact(input, "removed", bump);
}

function isListed(input: Input, { recipe, version }: RecipeVersion): boolean {
  return requireFact(input, "recipe", { recipe }).versions.includes(version);
}

function isAheadOfBase(target: SyncTarget, { recipe, version }: RecipeVersion): boolean {
  const member = memberOf(target, recipe);
  if (member?.snapshot.current === undefined) return true;
  return member.order.compare(version, member.snapshot.current) > 0;
}

function memberOf({ members }: SyncTarget, recipe: string): TargetMember | undefined {
  return members.find((member) => member.recipe === recipe);
}

function releaseIn(target: SyncTarget, { recipe, version }: RecipeVersion) {
  return memberOf(target, recipe)?.snapshot.newer.find((release) => release.version === version);
}

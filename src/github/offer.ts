import type { ClosureOptions } from "../jobs/closure.ts";
import type { Context } from "../jobs/context.ts";
import { diffOf, filesOf } from "../jobs/diff.ts";
import { isRelease, type Standing } from "../jobs/releases.ts";
import { planComplete } from "../jobs/update.ts";
import { needsReview } from "../plan/plan.ts";
import type { Release } from "../upstream/source.ts";
import { bodyOf, titleOf } from "./body.ts";
import { BRANCH_PREFIX, type Commit, checkCurrent, headOf, push } from "./branch.ts";
import type { Remote } from "./client.ts";
import { makeDraft, openPull, type Pull, pullsFrom, revisePull } from "./pulls.ts";

export interface Offer {
  recipe: string;
  version: string;
  action: "opened" | "updated" | "unchanged";
  /** Null in a dry run, for a pull request that does not exist. */
  number: number | null;
  url: string | null;
  draft: boolean;
  /** What was, or would be, written. */
  proposal?: { title: string; body: string; diff: string };
}

export interface Deferred {
  recipe: string;
  version: string;
  reason: "cap" | "waiting" | "declined" | "edited" | "yanked" | "by-hand";
  message: string;
}

export interface OfferOptions extends ClosureOptions {
  maxOpen: number;
  dryRun?: boolean;
  runUrl?: string;
}

/** What stays the same through one pass. */
export interface Pass extends Context {
  options: OfferOptions;
  remote: Remote;
  /** The top of the checkout. */
  root: string;
  base: Commit & { branch: string; isDefault: boolean };
  open: Pull[];
  /** How many more pull requests may be opened. */
  room: number;
}

function branchOf({ base }: Pass, recipe: string): string {
  return BRANCH_PREFIX + (base.isDefault ? "" : `${base.branch.replaceAll("/", "-")}--`) + recipe;
}

function openFor(pass: Pass, recipe: string): Pull | undefined {
  const branch = branchOf(pass, recipe);
  return pass.open.find((pull) => pull.branch === branch);
}

function offers({ marker }: Pull, release: Release): boolean {
  return marker?.versions.some((version) => isRelease(version, release)) === true;
}

/** Why an open pull request is no longer respack's to change, if it is not. */
function takenOver({ number, marker, reworded, base }: Pull, pass: Pass): string | undefined {
  if (!marker) return `#${number} has no marker that this respack can read`;
  if (base !== pass.base.branch) return `#${number} was moved to ${base}`;
  return reworded ? `someone has edited the title or text of #${number}` : undefined;
}

/** Whether a pull request could come of a recipe's newest release, so that it is worth API requests. */
export function mayOffer(pass: Pass, { recipe, newest }: Standing): boolean {
  const open = openFor(pass, recipe.name);
  return open ? newest !== undefined && !offers(open, newest) : pass.room > 0;
}

/** Makes a draft of an open pull request whose release upstream has yanked, so that it is not merged. */
export async function withdraw(
  pass: Pass,
  { recipe, releases }: Standing,
): Promise<Deferred | undefined> {
  const open = openFor(pass, recipe.name);
  const yanked = open && releases.find((release) => release.yanked && offers(open, release));
  if (!open || !yanked) return undefined;
  if (!pass.options.dryRun) await makeDraft(pass.remote, open);
  const message = `#${open.number} offers ${yanked.version}, which was yanked; close it`;
  return { recipe: recipe.name, version: yanked.version, reason: "yanked", message };
}

/** Opens or moves on the one pull request of a recipe, unless that would go over someone's work or word. */
export async function offer(
  pass: Pass,
  standing: Standing,
  release: Release,
): Promise<Offer | Deferred> {
  const { remote, base, options, workspace } = pass;
  const subject = { recipe: standing.recipe.name, version: release.version };
  const defer = (reason: Deferred["reason"], message: string): Deferred => ({
    ...subject,
    reason,
    message,
  });
  const branch = branchOf(pass, subject.recipe);

  const open = openFor(pass, subject.recipe);
  if (open && offers(open, release)) {
    return {
      ...subject,
      action: "unchanged",
      number: open.number,
      url: open.url,
      draft: open.draft,
    };
  }
  const hindrance = open && takenOver(open, pass);
  if (hindrance) return defer("edited", hindrance);
  if (!open && pass.room <= 0)
    return defer("cap", `${options.maxOpen} pull requests are open already`);
  const closed = await pullsFrom(remote, branch, "closed");
  const earlier = closed.find((pull) => offers(pull, release));
  if (earlier) {
    return defer(
      "declined",
      `#${earlier.number} offered it and was ${earlier.merged ? "merged, so it has been taken out since" : "closed"}`,
    );
  }
  const head = await headOf(remote, branch);
  const spent = closed.some((pull) => pull.merged && pull.head === head?.sha);
  const edited = defer(
    "edited",
    `someone else has pushed to ${branch}; ${open ? `finish #${open.number}` : "delete the branch"} to go on`,
  );
  if (head && !head.ours && !spent) return edited;

  const plan = await planComplete(pass, standing, release, options);
  if (plan.edits.length === 0)
    return defer("by-hand", plan.findings.map(({ message }) => message).join(" "));
  const title = titleOf(subject.recipe, plan);
  const body = bodyOf(subject.recipe, plan, { runUrl: options.runUrl });
  const proposal = { title, body, draft: needsReview(plan) };
  const files = filesOf(workspace, plan, pass.root);
  await checkCurrent(remote, base, files);

  let pull = open;
  if (!options.dryRun) {
    if (!(await push(remote, { branch, base, head, title, files }))) return edited;
    pull = open
      ? await revisePull(remote, open, proposal)
      : await openPull(remote, branch, base.branch, proposal);
  }
  if (!open) pass.room--;
  return {
    ...subject,
    action: open ? "updated" : "opened",
    number: pull?.number ?? null,
    url: pull?.url ?? null,
    draft: pull?.draft ?? proposal.draft,
    proposal: { title, body, diff: diffOf(files) },
  };
}

import type { Advisory } from "../model/advisory.ts";
import { needsReview, type Plan } from "../model/plan.ts";
import { changedFiles, diffOf } from "../operations/diff.ts";
import { blobOf } from "../repo/checkout.ts";
import { unique } from "../support/collections.ts";
import { Failure } from "../support/errors.ts";
import { bodyOf, titleOf } from "./body.ts";
import { BRANCH_PREFIX, type Commit, checkCurrent, forcePush, push } from "./branch.ts";
import { labelsFor, relabel } from "./labels.ts";
import type { Marker } from "./marker.ts";
import type { Offer } from "./outcomes.ts";
import { openPull, type Pull, readPull, revisePull } from "./pulls.ts";
import type { Site } from "./site.ts";

export interface PublishOptions {
  dryRun?: boolean;
  runUrl?: string;
}

export interface Publication {
  /** The recipes that it is for. The plan's others come with them. */
  recipes: readonly string[];
  plan: Plan;
  advisories?: readonly Advisory[];
  branch: string;
  /** The branch as it was read, and its open pull request. */
  head?: Commit;
  open?: Pull;
  marker?: Pick<Marker, "pinned" | "project">;
  /** Trailers for the commit. */
  notes?: readonly string[];
  /** Whether the branch's commits are discarded. */
  force?: boolean;
}

export function branchOf({ base }: Site, name: string): string {
  return BRANCH_PREFIX + (base.isDefault ? "" : `${base.branch.replaceAll("/", "-")}--`) + name;
}

export function fingerprint(bytes: Buffer | null): string {
  return bytes ? blobOf(bytes).slice(0, 12) : "";
}

/** Writes a plan to a branch and its pull request. Undefined where someone else has pushed meanwhile. */
export async function publish(
  site: Site,
  { recipes, plan, advisories = [], branch, head, open, marker: asked, notes, force }: Publication,
  { dryRun, runUrl }: PublishOptions,
): Promise<{ offers: Offer[]; pull?: Pull } | undefined> {
  const { remote, base, settings, workspace } = site;
  const files = changedFiles(workspace, plan, site.root);
  const labels = labelsFor(site, plan, advisories.length > 0);
  const pinged = settings["ping-maintainers"] ? recipes : [];
  const maintainers = unique(pinged.flatMap((name) => workspace.located(name)?.maintainers ?? []));
  const marker = {
    ...asked,
    labels,
    files: Object.fromEntries(files.map(({ path, before }) => [path, fingerprint(before)])),
  };
  const title = titleOf(recipes, plan);
  const body = bodyOf(recipes, plan, { runUrl, advisories, maintainers, marker });
  const draft = settings.draft === "when-needed" ? needsReview(plan) : settings.draft === "always";
  if (!site.isFresh) await checkCurrent(remote, base, files);

  let pull = open;
  if (!dryRun) {
    const commit = { onto: base, files, title, notes, signOff: settings["sign-off"] };
    if (open) await unchanged(site, open, force);
    if (!(await (force ? forcePush : push)(site.fork, branch, head, commit))) return undefined;
    // The marker comes last: until it is written, the next run does all this again.
    if (open) await relabel(site, open, open.marker?.labels ?? [], labels);
    const proposal = { title, body, draft };
    pull = await (open
      ? revisePull(remote, await unchanged(site, open, force), proposal)
      : openPull(site, branch, base.branch, proposal));
    if (!open) await relabel(site, pull, [], labels);
  }
  const offers = recipes.map(
    (recipe, i): Offer => ({
      recipe,
      version: plan.additions.findLast((addition) => addition.recipe === recipe)?.version ?? "",
      action: open ? "updated" : "opened",
      number: pull?.number ?? null,
      url: pull?.url ?? null,
      draft: pull?.draft ?? draft,
      proposal:
        i === 0
          ? { title, body, diff: diffOf(files), files: files.map(({ path }) => path), plan }
          : undefined,
    }),
  );
  return { offers, pull };
}

/** A pull request as it is now. Planning takes a while, in which someone may have merged or edited it. */
async function unchanged(
  { remote }: Site,
  { number, reworded }: Pull,
  force = false,
): Promise<Pull> {
  const now = await readPull(remote, number);
  if (now.isOpen && (force || now.reworded === reworded))
    return { ...now, reworded: now.reworded && !force };
  throw new Failure("github", `#${number} was closed or edited meanwhile`, {
    remedy: "the next run will see to it",
  });
}

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { inWords } from "../support/text.ts";
import { compareReleases } from "../sync/selection.ts";
import { checkCurrent, headOf } from "./branch.ts";
import { sayOnce } from "./comments.ts";
import { ensureLabelled } from "./labels.ts";
import { span } from "./markdown.ts";
import { type Bump, bumpsOf } from "./marker.ts";
import { offer, type Want } from "./offer.ts";
import type { Deferred, Offer } from "./outcomes.ts";
import { advisoriesOf, type Pass, type Subject } from "./pass.ts";
import { fingerprint } from "./publish.ts";
import { makeDraft, mark, type Pull, readPull } from "./pulls.ts";
import { pathIn, type Site } from "./site.ts";

/** Does what one subject needs: opens its pull request, moves it on, or closes it. */
export async function keepUp(pass: Pass, subject: Subject): Promise<(Offer | Deferred)[]> {
  const { members, open } = subject;
  const offered = bumpsOf(open?.marker);
  const sightingOf = ({ recipe }: Bump) =>
    members.find((member) => member.snapshot.recipe === recipe)?.snapshot;
  const isAbove = (bump: Bump, other: string | undefined) =>
    other === undefined ||
    compareReleases(sightingOf(bump) ?? { versioning: "spack" }, bump.version, other) > 0;
  const entryOf = (bump: Bump) =>
    sightingOf(bump)?.newer.find(({ version }) => version === bump.version);
  const isListed = ({ recipe, version }: Bump) =>
    pass.site.workspace.located(recipe)?.versions.some((entry) => entry.version.text === version);
  const removed = await removedAmong(
    pass.site,
    offered.filter((bump) => !entryOf(bump) && !isListed(bump)),
  );
  const isYanked = (bump: Bump) => entryOf(bump)?.yanked === true || removed.includes(bump);
  const unsighted = (bump: Bump) => !sightingOf(bump) && pass.site.workspace.has(bump.recipe);
  if (open && removed[0] && offered.some(unsighted))
    return [await withdraw(pass, open, removed[0])];
  if (open && members.length === 0)
    return offered.length > 0 && offered.every(isListed) ? retire(pass, open, offered) : [];
  // Without word of one of its recipes, a new plan would drop that.
  if (open && offered.some(unsighted)) return offersOf(open, offered, "unchanged");
  const pending = offered.filter((bump) => isAbove(bump, sightingOf(bump)?.current));
  const live = pending.filter((bump) => !isYanked(bump));

  // An open pull request never goes back to an older release, unless its own is yanked.
  const wants = members.flatMap(({ choice: { recipe, eligible } }): Want[] => {
    const own = live.findLast((bump) => bump.recipe === recipe);
    const later = eligible.filter((version) => isAbove({ recipe, version }, own?.version));
    const versions = [...(own ? [own.version] : []), ...later];
    return versions.length > 0 ? [{ recipe, versions, offered: own?.version }] : [];
  });
  const held = members.flatMap(({ choice: { recipe, held: why } }) => {
    const covered = wants.some(
      (want) => want.recipe === recipe && (want.offered === why?.version || !open),
    );
    return why && !covered ? [{ recipe, ...why }] : [];
  });
  if (!open) return [...(wants.length > 0 ? await offer(pass, subject, wants, true) : []), ...held];

  if (offered.length > 0 && wants.length === 0) {
    const [yanked] = pending.filter(isYanked);
    if (yanked) return [await withdraw(pass, open, yanked), ...held];
    if (pending.length === 0) return [...(await retire(pass, open, offered)), ...held];
  }
  const advisories = advisoriesOf(subject, live);
  const due =
    offered.length !== live.length ||
    advisories.some(({ id }) => !open.marker?.advisories?.includes(id)) ||
    (await conflicts(pass.site, open));
  const newer = wants.some(({ versions, offered: own }) => versions.at(-1) !== own);
  const outcomes = wants.length > 0 && (due || newer) ? await offer(pass, subject, wants, due) : [];
  if (outcomes.some((outcome) => "action" in outcome)) return [...outcomes, ...held];

  if (!pass.options.dryRun) await ensureLabelled(pass.site, open);
  const withdrawn = await Promise.all(
    pending.filter(isYanked).map((bump) => withdraw(pass, open, bump)),
  );
  return [...offersOf(open, live, "unchanged"), ...outcomes, ...withdrawn, ...held];
}

export function offersOf(
  { number, url, draft }: Pull,
  bumps: Bump[],
  action: Offer["action"],
): Offer[] {
  return bumps.map((bump) => ({ ...bump, action, number, url, draft }));
}

/** GitHub works this out only when asked, so no answer counts as a conflict where the base has changed a file. */
async function conflicts({ root, remote }: Site, { marker, number }: Pull): Promise<boolean> {
  const changed = Object.entries(marker?.files ?? {}).some(
    ([path, was]) => fingerprint(bytesAt(root, path)) !== was,
  );
  if (!marker || (marker.files && !changed)) return false;
  const { mergeable } = await readPull(remote, number);
  return changed ? mergeable !== true : mergeable === false;
}

function bytesAt(root: string, path: string): Buffer | null {
  const file = join(root, path);
  return !path.includes("..") && existsSync(file) ? readFileSync(file) : null;
}

/** A sighting may be older than the pull request, and has no pre-release, so the index is asked. */
async function removedAmong({ workspace, datasources }: Site, bumps: Bump[]): Promise<Bump[]> {
  const removed: Bump[] = [];
  for (const bump of bumps) {
    const recipe = workspace.located(bump.recipe);
    const upstream = recipe && workspace.upstreamOf(recipe);
    if (
      upstream?.kind === "pypi" &&
      (await datasources.clientFor(upstream).isRemoved?.(upstream, bump.version))
    )
      removed.push(bump);
  }
  return removed;
}

/** Makes a draft of a pull request whose release is yanked or removed, so that it is not merged. */
async function withdraw({ site, options }: Pass, open: Pull, bump: Bump): Promise<Deferred> {
  if (!options.dryRun && !open.marker?.yanked) {
    open.draft = await makeDraft(site.remote, open);
    await mark(site.remote, open.number, { yanked: true });
  }
  const message = `#${open.number} offers ${bump.version}, which was yanked or removed; close it`;
  return { ...bump, reason: "yanked", message, number: open.number };
}

/** Closes a pull request that the base has overtaken, unless it holds someone's work. */
async function retire(pass: Pass, open: Pull, offered: Bump[]): Promise<(Offer | Deferred)[]> {
  const { site, options } = pass;
  const { remote, fork, base } = site;
  const { number, branch } = open;
  // A user's own checkout may have the version only because they are working on it.
  const paths = site.isFresh ? [] : offered.map(({ recipe }) => pathIn(site, recipe));
  await checkCurrent(
    remote,
    base,
    paths.map((path) => ({ path, before: bytesAt(site.root, path) })),
  );
  const names = inWords(offered.map(({ recipe, version }) => span(`${recipe}@${version}`)));
  const fact = `${span(base.branch)} now has ${names}, or a later version`;
  const isTouched = open.base !== base.branch || open.reworded || open.marker?.overtaken;
  if (isTouched || (await headOf(fork, branch, open))?.ours === false) {
    const text = `${fact}. This holds someone else's work, so it stays open.`;
    if (!options.dryRun && !isTouched) await sayOnce(remote, number, "overtaken", text);
    const message = `the base has overtaken #${number}, which someone has worked on`;
    return offered.map((bump) => ({ ...bump, reason: "edited", message, number }));
  }
  if (!options.dryRun) {
    await sayOnce(remote, number, "overtaken", `${fact}, so this is not needed.`);
    // The branch stays: deleting cannot be made conditional on nobody having pushed.
    await mark(remote, number, { overtaken: true }, "closed");
  }
  pass.replace(open, undefined);
  return offersOf(open, offered, "closed");
}

import type { Release } from "../model/release.ts";
import { planReleases } from "../operations/update.ts";
import {
  confirmNewest,
  type VersionStatus,
  versionStatusOf,
  withCandidates,
} from "../operations/upstream/version-status.ts";
import { coolingMessage, coolsUntil } from "../sync/selection.ts";
import { headOf } from "./branch.ts";
import { sayOnce } from "./comments.ts";
import type { Bump } from "./marker.ts";
import { isSpent, objection, overlap, takenOver, unwanted, type Why } from "./objections.ts";
import type { Deferred, Offer } from "./outcomes.ts";
import { advisoriesOf, type Pass, type Subject } from "./pass.ts";
import { fingerprint, publish } from "./publish.ts";
import { type Pull, pullsFrom } from "./pulls.ts";
import type { Site } from "./site.ts";

export interface Want {
  recipe: string;
  /** The last of these that proves ready is offered. */
  versions: string[];
  /** What the open pull request offers. */
  offered?: string;
}

interface Ready extends Bump {
  status: VersionStatus;
  release: Release;
}

const TAKEN_OVER =
  "This could be planned afresh, but it has commits that are not respack's plan, so respack no longer pushes to this branch. `/respack rebase` keeps those commits, and `/respack recreate` starts over.";

/**
 * Opens or moves on a subject's one pull request, unless that would go over someone's work or word.
 * An open one is planned afresh only if that is `due`, or a newer release proves ready.
 */
export async function offer(
  pass: Pass,
  subject: Subject,
  wants: readonly Want[],
  due: boolean,
): Promise<(Offer | Deferred)[]> {
  const { site, options } = pass;
  const { open, branch } = subject;
  // Each reason is recorded for the newest version that is wanted, which the next pass knows too.
  const defer = (want: Pick<Want, "recipe">, why: Why): Deferred => ({
    recipe: want.recipe,
    version: wants.find(({ recipe }) => recipe === want.recipe)?.versions.at(-1) ?? "",
    ...why,
  });
  const hindrance = open && takenOver(open, site);
  if (hindrance)
    return wants.map((want) =>
      defer(want, { reason: "edited", message: hindrance, number: open.number }),
    );
  const recalled = open || subject.asked ? undefined : recall(pass, subject, wants);
  if (recalled) return recalled;

  const left: Deferred[] = [];
  const ready: Ready[] = [];
  let closed: Pull[] | undefined;
  for (const want of wants) {
    const found = await readiness(pass, subject, want);
    if (!("reason" in found) && found.version !== want.offered)
      closed ??= await pullsFrom(site, branch, "closed");
    const why =
      "reason" in found
        ? found
        : found.version === want.offered
          ? undefined
          : await objection(pass, subject, found, closed ?? []);
    // A word against an older release says nothing of the newest, which is not ready yet.
    const isOlder = !("reason" in found) && found.version !== want.versions.at(-1);
    if (why)
      left.push(
        defer(
          want,
          isOlder ? { reason: "waiting", message: `${want.versions.at(-1)} is not ready` } : why,
        ),
      );
    const kept =
      why && want.offered
        ? await readiness(pass, subject, { ...want, versions: [want.offered] })
        : undefined;
    const chosen = why ? kept : found;
    if (chosen && !("reason" in chosen)) ready.push(chosen);
  }
  const moved = ready.some(
    ({ recipe, version }) =>
      !wants.some((want) => want.recipe === recipe && want.offered === version),
  );
  if (ready.length === 0 || !(moved || due)) return left;
  const all = (why: Why) => [...ready.map((ready) => defer(ready, why)), ...left];

  // A branch that no pull request ever had is not looked for: making it will tell.
  const head = open || closed?.length ? await headOf(site.fork, branch, open) : undefined;
  const spent = !open && isSpent(head, closed ?? []);
  const edited = async () => {
    if (open && !options.dryRun) await sayOnce(site.remote, open.number, "taken-over", TAKEN_OVER);
    const remedy = open ? `finish #${open.number}` : "delete the branch";
    const message = `someone else has pushed to ${branch}; ${remedy} to go on`;
    return all({ reason: "edited", message, number: open?.number });
  };
  if (head && !head.ours && !spent) return edited();

  const plan = await planReleases(site, ready, options);
  if (plan.edits.length === 0)
    return all({
      reason: "by-hand",
      message: plan.findings.map(({ message }) => message).join(" "),
      blob: blobOf(site, ready[0]?.recipe ?? ""),
    });
  const blocked = subject.asked ? undefined : overlap(pass, subject, plan);
  if (blocked) return all(blocked);
  const recipes = ready
    .map(({ recipe }) => recipe)
    .filter((name) => plan.edits.some((edit) => edit.recipe === name));
  const advisories = advisoriesOf(subject, ready);
  plan.findings.push(...unwanted(pass, plan, recipes));
  const done = await publish(site, { recipes, plan, advisories, branch, head, open }, options);
  if (!done) return edited();
  if (!open) pass.take(subject);
  if (done.pull) pass.replace(open, done.pull);
  return [...done.offers, ...left];
}

function blobOf({ workspace }: Site, recipe: string): string {
  return fingerprint(Buffer.from(workspace.file(recipe).text));
}

function noteOn({ dashboard }: Pass, { recipe, versions }: Want): Deferred | undefined {
  return dashboard.memory.notes.find(
    (note) => note.recipe === recipe && note.version === versions.at(-1),
  );
}

/** The answer that needs no request: what an earlier pass found and still holds, or that there is no room. */
function recall(pass: Pass, subject: Subject, wants: readonly Want[]): Deferred[] | undefined {
  const full = pass.full(subject);
  const notes = wants.map((want) => {
    const note = noteOn(pass, want);
    const waits = note?.reason === "yielded" || note?.reason === "blocked";
    if (waits) return pass.pulls.some(({ number }) => number === note.number) ? note : undefined;
    const stands =
      note?.reason === "declined" || (note?.blob && note.blob === blobOf(pass.site, want.recipe));
    return full || stands ? note : undefined;
  });
  if (!full && notes.includes(undefined)) return undefined;
  return wants.map(({ recipe, versions }, i) => {
    return (
      notes[i] ?? { recipe, version: versions.at(-1) ?? "", reason: "cap", message: full ?? "" }
    );
  });
}

/** The release as upstream has it now. A tag is asked about only here, as that uses up a quota. */
async function readiness(pass: Pass, subject: Subject, want: Want): Promise<Ready | Why> {
  const { site } = pass;
  const listed = await versionStatusOf(site, site.workspace.read(want.recipe));
  const candidates = listed.newer.filter((release) =>
    want.versions.includes(listed.versioning.toSpack(release.version)),
  );
  const status = await confirmNewest(withCandidates(listed, candidates));
  const { newest: release, waiting } = status;
  if (!release) {
    const message = `${want.versions.at(-1)} ${waiting?.lacks ?? "is not published as a release"}`;
    return { reason: "waiting", message };
  }
  const version = listed.versioning.toSpack(release.version);
  const exempt = subject.asked || subject.isSecurity || version === want.offered;
  const seen = release.published ? undefined : (noteOn(pass, want)?.seen ?? pass.now);
  const until = coolsUntil(site.settings, release.published?.getTime() ?? seen ?? 0);
  if (exempt || site.settings["cooldown-days"] === 0 || until <= pass.now)
    return { recipe: want.recipe, version, status, release };
  // It holds its place, or every waiting tag would be asked about in every pass.
  if (!subject.open) pass.take(subject);
  return { reason: "cooldown", message: coolingMessage(version, until), seen };
}

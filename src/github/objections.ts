import type { Finding, Plan } from "../model/plan.ts";
import type { VersionStatus } from "../operations/upstream/version-status.ts";
import { Version } from "../spack/version.ts";
import { compareReleases, ignoring } from "../sync/selection.ts";
import type { Commit } from "./branch.ts";
import { type Bump, bumpsOf, isDeclined } from "./marker.ts";
import type { Deferred } from "./outcomes.ts";
import type { Pass, Subject } from "./pass.ts";
import type { Pull } from "./pulls.ts";
import { pathIn, type Site } from "./site.ts";

export type Why = Omit<Deferred, "recipe" | "version">;

/** Whether a branch ends where a closed pull request did, which keeps its commits. */
export function isSpent(head: Commit | undefined, closed: readonly Pull[]): boolean {
  return closed.some((pull) => pull.head === head?.sha);
}

/** Why an open pull request is no longer respack's to change, if it is not. */
export function takenOver(
  { number, marker, reworded, base }: Pull,
  site: Site,
): string | undefined {
  if (!marker) return `#${number} has no marker that this respack can read`;
  if (base !== site.base.branch) return `#${number} was moved to ${base}`;
  if (marker.pinned || marker.project) return `#${number} has what someone asked for by name`;
  return reworded ? `someone has edited the title or text of #${number}` : undefined;
}

/** Tells whether a version that someone adds is this release, or a later one. */
export function covering(
  order: { versioning: string },
  version: string,
): (other: string) => boolean {
  return (other) =>
    Version.isValid(other) &&
    !new Version(other).isBranch &&
    compareReleases(order, other, version) >= 0;
}

/** A person's word against a version: they closed it, or are adding it themselves. */
export async function objection(
  pass: Pass,
  { asked }: Subject,
  { recipe, version, status }: Bump & { status: VersionStatus },
  closed: readonly Pull[],
): Promise<Why | undefined> {
  const order = { versioning: status.versioning.name };
  const compare = (other: string) => compareReleases(order, other, version);
  const earlier = closed
    .filter(isDeclined)
    .find(({ marker }) =>
      bumpsOf(marker).some((item) => item.recipe === recipe && compare(item.version) === 0),
    );
  if (earlier) {
    const fate = earlier.merged ? "merged, so it has been taken out since" : "closed";
    return {
      reason: "declined",
      message: `#${earlier.number} offered it and was ${fate}`,
      number: earlier.number,
    };
  }
  const covers = covering(order, version);
  const rival = asked ? undefined : await pass.rivals.adding(pathIn(pass.site, recipe), covers);
  return rival && { reason: "yielded", message: `#${rival.number} adds it`, number: rival.number };
}

/** Of two pull requests that would add to the same recipe, the later waits for the earlier. */
export function overlap({ own }: Pass, { open }: Subject, { additions }: Plan): Why | undefined {
  for (const { number, marker } of own) {
    if (open && number >= open.number) continue;
    const shared = [...bumpsOf(marker), ...(marker?.carries ?? [])].find(({ recipe }) =>
      additions.some((addition) => addition.recipe === recipe),
    );
    if (shared)
      return {
        reason: "blocked",
        message: `#${number} changes ${shared.recipe} too, and comes first`,
        number,
      };
  }
  return undefined;
}

/** A dependency that the plan needs in a version that people have turned down. */
export function unwanted(
  { site: { settings }, dashboard: { memory } }: Pass,
  plan: Plan,
  recipes: string[],
): Finding[] {
  return plan.additions.flatMap(({ recipe, version }) => {
    const declined = memory.notes.some(
      (note) => note.reason === "declined" && note.recipe === recipe && note.version === version,
    );
    const ignored = ignoring({ settings, ignored: memory.ignored }, recipe, version) !== undefined;
    if (recipes.includes(recipe) || !(declined || ignored)) return [];
    const message = `This needs \`${recipe}@${version}\`, which ${ignored ? "is ignored" : "was declined"} here.`;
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

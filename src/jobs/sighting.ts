import * as z from "zod";
import { Advisory } from "../upstream/advisories.ts";
import type { Release } from "../upstream/source.ts";
import type { Context } from "./context.ts";
import { releaseOf, type Standing } from "./releases.ts";

/** What upstream has beyond a recipe, as plain data that can be stored. It costs no request to GitHub's API. */
export const Sighting = z.object({
  recipe: z.string(),
  byTags: z.boolean(),
  current: z.string().optional(),
  /** Oldest first, without pre-releases. */
  newer: z.array(
    z.object({
      version: z.string(),
      published: z.number().optional(),
      lacks: z.string().optional(),
      yanked: z.boolean().optional(),
    }),
  ),
  /** Those of the current version that the newest release does not have. */
  advisories: z.array(Advisory),
});
export type Sighting = z.infer<typeof Sighting>;

/** A release's version as a recipe would list it. */
export function listedAs({ version, tag }: Release): string {
  return tag ? version : version.replace(/^(\d+!|v)/i, "");
}

export async function sight({ source }: Context, standing: Standing): Promise<Sighting> {
  const { recipe, upstream, current, newest, newer, releases } = standing;
  const listed = current && releaseOf(current.text, releases);
  const ask = ({ version }: Release) => source.index.advisories(upstream.project, version);
  const known = upstream.kind === "pypi" && listed && newest ? await ask(listed) : [];
  const lasting = newest && known.length > 0 ? await ask(newest) : [];
  return {
    recipe: recipe.name,
    byTags: upstream.kind !== "pypi",
    current: current?.text,
    newer: newer.map((release) => ({
      version: listedAs(release),
      published: release.published?.getTime(),
      lacks: release.lacks,
      yanked: release.yanked || undefined,
    })),
    advisories: known.filter(({ id }) => !lasting.some((one) => one.id === id)),
  };
}

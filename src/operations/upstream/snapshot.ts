import * as z from "zod";
import { Advisory } from "../../datasources/pypi/advisories.ts";
import type { Release } from "../../model/datasource.ts";
import type { OperationContext } from "../context.ts";
import { releaseOf, type VersionStatus } from "./version-status.ts";

/** What upstream has beyond a recipe, as plain data that can be stored. It costs no request to GitHub's API. */
export const UpstreamSnapshot = z.object({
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
export type UpstreamSnapshot = z.infer<typeof UpstreamSnapshot>;

/** A release's version as a recipe would list it. */
export function listedAs({ version, tag }: Release): string {
  return tag ? version : version.replace(/^(\d+!|v)/i, "");
}

export async function takeSnapshot(
  { datasources }: OperationContext,
  status: VersionStatus,
): Promise<UpstreamSnapshot> {
  const { recipe, upstream, current, newest, newer, releases } = status;
  const listed = current && releaseOf(current.text, releases);
  const ask = ({ version }: Release) => datasources.index.advisories(upstream.project, version);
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
    advisories: known.filter(({ id }) => !lasting.some((item) => item.id === id)),
  };
}

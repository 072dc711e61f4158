import type { Release } from "../../model/datasource.ts";
import type { Recipe } from "../../spack/recipe.ts";
import type { Upstream } from "../../spack/upstream.ts";
import { Version } from "../../spack/version.ts";
import { Failure } from "../../support/errors.ts";
import { comparePep440, parsePep440, samePep440, withoutEpoch } from "../../versioning/pep440.ts";
import type { OperationContext } from "../context.ts";

/** How many candidates are asked about before the search for a finished release is given up. */
const MAX_CANDIDATES = 20;

/** A recipe's versions beside upstream's. */
export interface VersionStatus {
  recipe: Recipe;
  upstream: Upstream;
  releases: Release[];
  /** The recipe's newest version, in upstream's order. */
  current: Version | undefined;
  /** The releases above it, yanked ones too, but no pre-release. */
  newer: Release[];
  /** The newest release that is newer and can be added. */
  newest: Release | undefined;
  /** A still newer one that cannot be added yet. */
  waiting: Release | undefined;
}

/** Whether a recipe's version is that release. Recipes leave the epoch out. */
export function isRelease(version: string, release: Release): boolean {
  if (release.tag) return version === release.version;
  return samePep440(version, release.version) || samePep440(version, withoutEpoch(release.version));
}

export function releaseOf(version: string, releases: readonly Release[]): Release | undefined {
  return releases.findLast((release) => isRelease(version, release));
}

/** A recipe's standing by upstream's list alone. Its `newest` may yet prove unready: see `confirmed`. */
export async function versionStatusOf(
  { workspace, datasources }: OperationContext,
  recipe: Recipe,
  upstream = workspace.upstreamOf(recipe),
): Promise<VersionStatus> {
  if (!upstream) {
    const remedy = "name its upstream, or its host, in .github/respack.yml";
    const problem = `${recipe.name}: it does not come from PyPI, GitHub or GitLab`;
    throw new Failure("no-upstream", problem, { remedy });
  }
  return compareWithReleases(recipe, upstream, await datasources.releases(upstream, recipe));
}

/** Asks about the candidates from the newest down, until one is ready. */
export async function confirmNewest(status: VersionStatus): Promise<VersionStatus> {
  let now = status;
  for (let asked = 0; now.newest?.confirm; asked++) {
    const { releases, newer, newest } = now;
    if (asked === MAX_CANDIDATES) return { ...now, newest: undefined };
    const answered = { ...newest, ...(await now.newest.confirm()), confirm: undefined };
    const swap = (release: Release) => (release === newest ? answered : release);
    const rest = newer.map(swap).filter(({ prerelease }) => !prerelease);
    now = withCandidates({ ...now, releases: releases.map(swap) }, rest);
  }
  return now;
}

function compareWithReleases(
  recipe: Recipe,
  upstream: Upstream,
  releases: Release[],
): VersionStatus {
  const byTags = upstream.kind !== "pypi";
  const compare = byTags
    ? (a: string, b: string) => new Version(a).compare(new Version(b))
    : comparePep440;
  const listed = recipe.releases.flatMap((version) => {
    // A version such as 1.2-rocm counts for its numbers; one such as 4f2a9c is a commit.
    const numbers = version.numbers.length > 1 ? version.numbers.join(".") : "";
    const known = releaseOf(version.text, releases)?.version;
    const own = byTags ? (version.isPlain ? version : undefined) : parsePep440(version.text);
    const text = known ?? own?.text ?? numbers;
    return text ? [{ version, text }] : [];
  });
  const top = listed.sort((a, b) => compare(a.text, b.text)).at(-1);
  const newer = releases.filter(
    (release) => !release.prerelease && (!top || compare(release.version, top.text) > 0),
  );
  return withCandidates({ recipe, upstream, releases, current: top?.version }, newer);
}

/** A standing in which only some releases count as newer. */
export function withCandidates(
  status: Omit<VersionStatus, "newer" | "newest" | "waiting">,
  newer: Release[],
): VersionStatus {
  const last = newer.findLast((release) => !release.yanked);
  const newest = newer.findLast((release) => !release.yanked && !release.lacks);
  return { ...status, newer, newest, waiting: last === newest ? undefined : last };
}

/** The release that a user named. A pre-release may be named; a yanked one may not. */
export function namedRelease(
  { recipe, upstream: { project }, releases }: VersionStatus,
  version: string,
): Release {
  const release = releases.findLast(
    (release) =>
      isRelease(version, release) || [version, `v${version}`].includes(release.tag ?? ""),
  );
  if (!release) {
    const recent = releases
      .filter((release) => !release.yanked)
      .slice(-3)
      .map((release) => release.version)
      .reverse();
    const remedy = recent.length > 0 ? `its newest are ${recent.join(", ")}` : "it has none";
    throw new Failure("unknown-version", `${recipe.name}: ${project} has no release ${version}`, {
      remedy,
    });
  }
  const unusable = (problem: string, remedy: string) =>
    new Failure("unusable-release", `${recipe.name}: ${project} ${release.version} ${problem}`, {
      remedy,
    });
  if (release.yanked) throw unusable("was yanked", "pick another version");
  if (release.lacks) throw unusable(release.lacks, "try again later");
  return release;
}

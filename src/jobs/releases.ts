import { comparePython, parseVersion, samePython, withoutEpoch } from "../python/version.ts";
import type { Recipe } from "../spack/recipe.ts";
import type { Upstream } from "../spack/upstream.ts";
import { Version } from "../spack/version.ts";
import { Failure } from "../support/errors.ts";
import type { Release } from "../upstream/source.ts";
import type { Context } from "./context.ts";

/** How many candidates are asked about before the search for a finished release is given up. */
const MOST_CANDIDATES = 20;

/** A recipe's versions beside upstream's. */
export interface Standing {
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
  return samePython(version, release.version) || samePython(version, withoutEpoch(release.version));
}

export function releaseOf(version: string, releases: readonly Release[]): Release | undefined {
  return releases.findLast((release) => isRelease(version, release));
}

/** A recipe's standing by upstream's list alone. Its `newest` may yet prove unready: see `confirmed`. */
export async function standingOf(
  { workspace, source }: Context,
  recipe: Recipe,
  upstream = workspace.upstreamOf(recipe),
): Promise<Standing> {
  if (!upstream) {
    const remedy = "name its upstream, or its host, in .github/respack.yml";
    const problem = `${recipe.name}: it does not come from PyPI, GitHub or GitLab`;
    throw new Failure("no-upstream", `${problem}; ${remedy}`);
  }
  return standingAmong(recipe, upstream, await source.releases(upstream, recipe));
}

/** Asks about the candidates from the newest down, until one is ready. */
export async function confirmed(standing: Standing): Promise<Standing> {
  let now = standing;
  for (let asked = 0; now.newest?.confirm; asked++) {
    const { releases, newer, newest } = now;
    if (asked === MOST_CANDIDATES) return { ...now, newest: undefined };
    const answered = { ...newest, ...(await now.newest.confirm()), confirm: undefined };
    const swap = (one: Release) => (one === newest ? answered : one);
    const rest = newer.map(swap).filter(({ prerelease }) => !prerelease);
    now = among({ ...now, releases: releases.map(swap) }, rest);
  }
  return now;
}

function standingAmong(recipe: Recipe, upstream: Upstream, releases: Release[]): Standing {
  const byTags = upstream.kind !== "pypi";
  const compare = byTags
    ? (a: string, b: string) => new Version(a).compare(new Version(b))
    : comparePython;
  const listed = recipe.releases.flatMap((version) => {
    // A version such as 1.2-rocm counts for its numbers; one such as 4f2a9c is a commit.
    const numbers = version.numbers.length > 1 ? version.numbers.join(".") : "";
    const known = releaseOf(version.text, releases)?.version;
    const own = byTags ? (version.isPlain ? version : undefined) : parseVersion(version.text);
    const text = known ?? own?.text ?? numbers;
    return text ? [{ version, text }] : [];
  });
  const top = listed.sort((a, b) => compare(a.text, b.text)).at(-1);
  const newer = releases.filter(
    (release) => !release.prerelease && (!top || compare(release.version, top.text) > 0),
  );
  return among({ recipe, upstream, releases, current: top?.version }, newer);
}

/** A standing in which only some releases count as newer. */
export function among(
  standing: Omit<Standing, "newer" | "newest" | "waiting">,
  newer: Release[],
): Standing {
  const last = newer.findLast((release) => !release.yanked);
  const newest = newer.findLast((release) => !release.yanked && !release.lacks);
  return { ...standing, newer, newest, waiting: last === newest ? undefined : last };
}

/** The release that a user named. A pre-release may be named; a yanked one may not. */
export function namedRelease(
  { recipe, upstream: { project }, releases }: Standing,
  version: string,
): Release {
  const release = releases.findLast(
    (one) => isRelease(version, one) || [version, `v${version}`].includes(one.tag ?? ""),
  );
  if (!release) {
    const recent = releases
      .filter((one) => !one.yanked)
      .slice(-3)
      .map((one) => one.version)
      .reverse();
    const remedy = recent.length > 0 ? `its newest are ${recent.join(", ")}` : "it has none";
    throw new Failure(
      "unknown-version",
      `${recipe.name}: ${project} has no release ${version}; ${remedy}`,
    );
  }
  const problem = release.yanked
    ? "was yanked; pick another version"
    : release.lacks && `${release.lacks}; try again later`;
  if (problem)
    throw new Failure(
      "unusable-release",
      `${recipe.name}: ${project} ${release.version} ${problem}`,
    );
  return release;
}

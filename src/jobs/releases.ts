import { comparePython, parseVersion, samePython } from "../python/version.ts";
import type { Recipe } from "../spack/recipe.ts";
import { upstreamOf } from "../spack/upstream.ts";
import type { Version } from "../spack/version.ts";
import { Failure } from "../support/errors.ts";
import type { Release, Source } from "../upstream/source.ts";

/** A recipe's versions beside upstream's. */
export interface Standing {
  recipe: Recipe;
  project: string;
  releases: Release[];
  /** The recipe's newest version, in upstream's order. */
  current: Version | undefined;
  /** The newest release that is newer and can be added. */
  newest: Release | undefined;
  /** A still newer one that cannot be added yet. */
  waiting: Release | undefined;
}

/** Whether a recipe's version is that release. Recipes leave the epoch out. */
export function isRelease(version: string, release: Release): boolean {
  return (
    samePython(version, release.version) ||
    samePython(version, release.version.replace(/^\d+!/, ""))
  );
}

export async function standingOf(recipe: Recipe, source: Source): Promise<Standing> {
  const project = upstreamOf(recipe)?.project;
  if (!project) {
    const remedy = "respack follows recipes with `pypi =` or a PyPI `url`";
    throw new Failure("no-upstream", `${recipe.name}: it does not download from PyPI; ${remedy}`);
  }
  const releases = await source.releases(project, recipe);
  const listed = recipe.releases.flatMap((version) => {
    // A version such as 1.2-rocm counts for its numbers; one such as 4f2a9c is a commit.
    const numbers = version.numbers.length > 1 ? version.numbers.join(".") : "";
    const known = releases.findLast((release) => isRelease(version.text, release))?.version;
    const text = known ?? parseVersion(version.text)?.text ?? numbers;
    return text ? [{ version, text }] : [];
  });
  const top = listed.sort((a, b) => comparePython(a.text, b.text)).at(-1);
  const newer = releases.filter(
    (release) =>
      !release.yanked &&
      !release.prerelease &&
      (!top || comparePython(release.version, top.text) > 0),
  );
  const last = newer.at(-1);
  const newest = newer.findLast((release) => !release.lacks);
  return {
    recipe,
    project,
    releases,
    current: top?.version,
    newest,
    waiting: last === newest ? undefined : last,
  };
}

/** The release that a user named. A pre-release may be named; a yanked one may not. */
export function namedRelease({ recipe, project, releases }: Standing, version: string): Release {
  const release = releases.findLast((one) => isRelease(version, one));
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

import { execFile } from "node:child_process";
import { relative, sep } from "node:path";
import { promisify } from "node:util";
import type { Workspace } from "../repo/workspace.ts";
import type { Recipe } from "../spack/recipe.ts";
import { asFailure, Failure, messageOf } from "../support/errors.ts";

export interface AddedVersions {
  /** Each recipe comes after those that it depends on. */
  versions: { recipe: string; version: string }[];
  /** For each changed recipe whose versions are not known, the reason. */
  unknown: string[];
}

const CHECKOUT_REMEDY = "use actions/checkout with fetch-depth: 2 and without a ref";

/**
 * Finds the versions that a pull request adds. `root` is a checkout of GitHub's merge commit, whose
 * first parent is the base. So neither the API nor a token is needed.
 */
export async function findAddedVersions(
  workspace: Workspace,
  root: string,
  head: string,
): Promise<AddedVersions> {
  const [, base, merged] = (await git(root, "rev-list", "--parents", "-1", "HEAD"))
    .trim()
    .split(" ");
  if (!base || merged !== head)
    throw new Failure("usage", "the checkout is not the pull request's merge commit with its parents", {
      remedy: CHECKOUT_REMEDY,
    });
  const changed = async (filter: string) => {
    const options = ["--name-only", "-z", "--no-renames", `--diff-filter=${filter}`];
    return new Set((await git(root, "diff", ...options, base, "HEAD", "--")).split("\0"));
  };
  const [created, modified] = [await changed("A"), await changed("MT")];

  const added = new Map<Recipe, string[]>();
  const unknown: string[] = [];
  for (const name of workspace.names([], workspace.own)) {
    const path = relative(root, workspace.pathOf(name)).replaceAll(sep, "/");
    if (!created.has(path) && !modified.has(path)) continue;
    const before = created.has(path) ? "" : await git(root, "show", `${base}:${path}`);
    try {
      const recipe = workspace.read(name);
      added.set(recipe, versionsSince(before, recipe));
    } catch (error) {
      unknown.push(asFailure(error).problem);
    }
  }
  const versions = dependenciesFirst([...added.keys()]).flatMap((recipe) =>
    (added.get(recipe) ?? []).map((version) => ({ recipe: recipe.name, version })),
  );
  return { versions, unknown };
}

/** A branch has no fixed source to prove, and Spack refuses to install a deprecated version. */
function versionsSince(before: string, recipe: Recipe): string[] {
  const wasListed = listedIn(before, recipe);
  return recipe.versions
    .filter(({ version, deprecated }) => !version.isBranch && !deprecated)
    .map(({ version }) => version.text)
    .filter((version) => !wasListed(version));
}

function listedIn(source: string, recipe: Recipe): (version: string) => boolean {
  try {
    const listed = new Set(recipe.withSource(source).versions.map(({ version }) => version.text));
    return (version) => listed.has(version);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    // The recipe is new, or the pull request repairs one that could not be parsed.
    return (version) => source.includes(`"${version}"`) || source.includes(`'${version}'`);
  }
}

/** Conditional dependencies can form a cycle, which is cut where it closes. */
function dependenciesFirst(recipes: readonly Recipe[]): Recipe[] {
  const waiting = new Map(recipes.map((recipe) => [recipe.name, recipe]));
  const visit = (name: string): Recipe[] => {
    const recipe = waiting.get(name);
    if (!recipe) return [];
    waiting.delete(name);
    return [...recipe.dependencies.flatMap((dependency) => visit(dependency.name)), recipe];
  };
  return recipes.flatMap(({ name }) => visit(name));
}

async function git(cwd: string, ...words: string[]): Promise<string> {
  try {
    return (await promisify(execFile)("git", words, { cwd, maxBuffer: 2 ** 26 })).stdout;
  } catch (error) {
    const reason = messageOf(error).trim().split("\n").at(-1);
    throw new Failure("usage", `git cannot read the checkout (${reason})`, {
      remedy: CHECKOUT_REMEDY,
    });
  }
}

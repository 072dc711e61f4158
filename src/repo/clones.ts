import { join, sep } from "node:path";
import { asFailure, Failure } from "../support/errors.ts";
import type { Checkouts, GitSource } from "./checkout.ts";
import { findRepositories, openRepositories, type Repository } from "./repository.ts";

const BUILTIN_REPOSITORY = "spack/spack-packages";

/** Why builtin is not searched although it was meant to be. */
export interface MissingBuiltin {
  message: string;
  /** Whether the next run may well get it. */
  isTransient: boolean;
}

/** Clones Spack's builtin repository, unless it is among `known`. A failure is returned and not thrown. */
export async function cloneBuiltin(
  checkouts: Checkouts,
  origin: GitSource,
  known: readonly Repository[],
): Promise<{ repositories: Repository[]; missing?: MissingBuiltin }> {
  if (known.some(({ namespace }) => namespace === "builtin")) return { repositories: [] };
  try {
    return { repositories: await cloneExtraRepository(checkouts, origin, BUILTIN_REPOSITORY) };
  } catch (error) {
    const { problem, code } = asFailure(error);
    const message = `Spack's builtin recipes were not searched, so dependencies may look missing: ${problem}. Set extra-repos in the settings to choose other repositories, or none.`;
    const isTransient = code !== "refused" && code !== "bad-repository" && code !== "usage";
    return { repositories: [], missing: { message, isTransient } };
  }
}

/**
 * Clones `OWNER/REPO[@BRANCH]` from the host of `origin`, and returns the Spack repositories in it.
 */
export async function cloneExtraRepository(
  checkouts: Checkouts,
  origin: GitSource,
  entry: string,
): Promise<Repository[]> {
  const [name = "", ref] = entry.split("@");
  const url = new URL(`../${name}.git`, origin.url).href;
  // The repositories of one app share a clone of builtin, which is large and public.
  const key = name === BUILTIN_REPOSITORY ? `${url} ${ref}` : `${origin.url} ${entry}`;
  const { root } = await checkouts.get(key, { ...origin, url, ref });
  return spackRepositoriesIn(root, name);
}

export function spackRepositoriesIn(root: string, name: string, directory?: string): Repository[] {
  const found = directory ? openRepositories(join(root, directory)) : findRepositories(root);
  // A fork's repo.yaml must not lead to another checkout on this machine.
  if (found.some(({ packages }) => !`${packages}${sep}`.startsWith(root + sep)))
    throw new Failure("bad-repository", `${name} names a directory outside itself`, {
      remedy: "correct its repo.yaml",
    });
  if (found.length > 0) return found;
  throw new Failure(
    "bad-repository",
    `${name} has no repo.yaml or spack-repo-index.yaml at its top`,
    { remedy: "name the directory with --repo, or in the settings" },
  );
}

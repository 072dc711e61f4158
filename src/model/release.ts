import type { NativeBuild } from "../ecosystems/python/extensions.ts";
import type { Metadata } from "../ecosystems/python/metadata.ts";
import type { Recipe } from "../spack/recipe.ts";

/** The recipes that a plan may name, across all repositories in search order. */
export interface Catalog {
  has(name: string): boolean;
  /** Whether some recipe provides it, as with `mpi`. */
  isVirtual(name: string): boolean;
  /** Undefined for a recipe that does not exist or cannot be read. */
  recipe(name: string): Recipe | undefined;
  /** The name that the settings give a PyPI project. */
  namedFor(project: string): string | undefined;
  /** The recipes that say they package a PyPI project. */
  packaging(project: string): string[];
}

/** All that a release declares. */
export interface Declarations extends Metadata {
  native: NativeBuild;
  /** Not a Python project, so its build definition is all that it declares. */
  nativeOnly?: boolean;
}

/** One upstream release, downloaded and read. */
export interface ReleaseFacts {
  project: string;
  /** As the file's name spells it. */
  version: string;
  filename: string;
  /** Where a recipe should download it. */
  url: string;
  /** The git repository, for a release that comes from one. */
  git?: string;
  /** For the release of a recipe that follows a repository. `object` is the tag before peeling. */
  tag?: {
    name: string;
    commit: string;
    object: string;
    byGit: boolean;
    movedTo?: string;
    /** A listed version whose tag is on the same commit. */
    twin?: string;
  };
  /** Undefined where Spack clones it, or where the recipe's URL is unknown. */
  sha256: string | undefined;
  /** Whether the index published a hash, which the download then matched. */
  hashVerified: boolean;
  metadata: Declarations;
  /** Where a person can read about it, and see what changed since the listed version before it. */
  page?: string;
  comparison?: string;
  /** Upstream's release notes, in Markdown. */
  notes?: string;
}

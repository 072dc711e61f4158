import type { ReleaseFacts } from "../plan/facts.ts";
import type { Recipe } from "../spack/recipe.ts";

/** A version that upstream has published. */
export interface Release {
  version: string;
  prerelease: boolean;
  yanked: boolean;
  published?: Date;
  /** Why the recipe cannot take it as it is, such as an sdist that has not come yet. */
  lacks?: string;
  /** Downloads the file that the recipe would fetch, and reads what it declares. */
  read(): Promise<ReleaseFacts>;
}

/** Somewhere that releases come from. */
export interface Source {
  /** A project's releases, oldest first, each in the form that the recipe fetches. */
  releases(project: string, recipe?: Recipe): Promise<Release[]>;
  /** Where a person can read about a release. */
  pageOf(project: string, version: string): string | undefined;
  close(): Promise<void>;
}

import type { Recipe } from "../spack/recipe.ts";
import type { Upstream } from "../spack/upstream.ts";
import type { ReleaseFacts } from "./release.ts";

/** A version that upstream has published. */
export interface Release {
  version: string;
  /** For a repository's release. Its version is then spelled and ordered as Spack does. */
  tag?: string;
  prerelease: boolean;
  yanked: boolean;
  published?: Date;
  /** Why the recipe cannot take it as it is, such as an sdist that has not come yet. */
  lacks?: string;
  /** Finds out what costs a request of its own, and so is asked only about a candidate. */
  confirm?(): Promise<Partial<Pick<Release, "prerelease" | "lacks" | "published">>>;
  /** Downloads the file that the recipe would fetch, and reads what it declares. */
  read(): Promise<ReleaseFacts>;
}

/** Somewhere that releases come from. */
export interface Source {
  /** A project's releases, oldest first, each in the form that the recipe fetches. */
  releases(upstream: Upstream, recipe?: Recipe): Promise<Release[]>;
  close(): Promise<void>;
}

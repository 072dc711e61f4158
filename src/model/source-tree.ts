import type { FileTree } from "../patches/paths.ts";

/** The part of a version's source that patches name. */
export interface SourceTree {
  files: FileTree;
  /** The links on the way to a named file. What they lead to is not known. */
  links: string[];
  /** Why Spack's copy may hold files that this lacks, such as a submodule's. */
  partial?: string;
}

import type { FileTree } from "../patches/paths.ts";

/** The files of a version's source that patches refer to. */
export interface SourceTree {
  files: FileTree;
  /** The links in the path of a requested file. Their targets are unknown. */
  links: string[];
  /** Why Spack's copy of the source may have more files, such as those of a submodule. */
  partial?: string;
}

import { relative, sep } from "node:path";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import type { FileEdit } from "../plan/plan.ts";
import type { Workspace } from "../repo/workspace.ts";

/** The edits as a unified diff, with paths that `git apply` takes in `root`. */
export function diffOf(workspace: Workspace, edits: readonly FileEdit[], root: string): string {
  return edits
    .map(({ recipe, before, after }) => {
      const path = relative(root, workspace.pathOf(recipe)).replaceAll(sep, "/");
      const old = before === null ? "/dev/null" : `a/${path}`;
      const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
      return createTwoFilesPatch(
        old,
        `b/${path}`,
        before ?? "",
        after,
        undefined,
        undefined,
        options,
      );
    })
    .join("");
}

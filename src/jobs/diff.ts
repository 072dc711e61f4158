import { relative, sep } from "node:path";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import type { Plan } from "../plan/plan.ts";
import { type FileChange, toFileChanges } from "../repo/apply.ts";
import type { Workspace } from "../repo/workspace.ts";
import { decode } from "../support/text.ts";

/** A plan's files, with paths as git gives them in `root`. */
export function filesOf(workspace: Workspace, plan: Plan, root: string): FileChange[] {
  return toFileChanges(workspace, plan).map((file) => ({
    ...file,
    path: relative(root, file.path).replaceAll(sep, "/"),
  }));
}

/** The changes as a unified diff that `git apply` takes. */
export function diffOf(files: readonly FileChange[]): string {
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  const diffs = files.map(({ path, before, after }) => {
    const [name, old] = before ? [`a/${path}`, decode(before).text] : ["/dev/null", ""];
    const now = decode(after).text;
    return createTwoFilesPatch(name, `b/${path}`, old, now, undefined, undefined, options);
  });
  return diffs.join("");
}

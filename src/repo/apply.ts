import { randomUUID } from "node:crypto";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import type { Plan } from "../plan/plan.ts";
import { Failure, messageOf } from "../support/errors.ts";
import { encode } from "../support/text.ts";
import type { Workspace } from "./workspace.ts";

/** An edit as bytes, in the encoding that the file already has. */
export interface FileChange {
  recipe: string;
  path: string;
  before: Buffer | null;
  after: Buffer;
}

export function toFileChanges(
  workspace: Workspace,
  { edits, patchFiles }: Pick<Plan, "edits" | "patchFiles">,
): FileChange[] {
  const recipes = edits.map(({ recipe, before, after }) => {
    const encoding = before === null ? "utf-8" : workspace.file(recipe).encoding;
    return {
      recipe,
      path: workspace.pathOf(recipe),
      before: before === null ? null : encode({ text: before, encoding }),
      after: encode({ text: after, encoding }),
    };
  });
  const patches = patchFiles.map(({ recipe, name, text }) => ({
    recipe,
    path: join(dirname(workspace.pathOf(recipe)), name),
    before: null,
    after: Buffer.from(text, "latin1"),
  }));
  return [...recipes, ...patches];
}

/** Writes all the files or none. Each is staged beside its place, and the renames come last. */
export function writeFiles(changes: readonly FileChange[]): void {
  const undo: (() => void)[] = [];
  let current = "";
  try {
    const staged = changes.map(({ path, before, after }) => {
      current = path;
      const found = existsSync(path) ? readFileSync(path) : null;
      if (found && before ? !found.equals(before) : found !== before) {
        throw new Failure(
          "cannot-write",
          `${path} changed while respack was working; run it again`,
        );
      }
      const made = mkdirSync(dirname(path), { recursive: true });
      if (made) undo.push(() => rmSync(made, { recursive: true, force: true }));
      const target = found ? realpathSync(path) : path;
      const temporary = `${target}.${randomUUID()}.tmp`;
      undo.push(() => rmSync(temporary, { force: true }));
      writeFileSync(temporary, after, { flush: true });
      if (found) chmodSync(temporary, statSync(target).mode);
      return { target, temporary, before };
    });
    for (const { target, temporary, before } of staged) {
      current = target;
      renameSync(temporary, target);
      undo.push(() => (before ? writeFileSync(target, before) : rmSync(target)));
    }
  } catch (error) {
    for (const step of undo.reverse()) step();
    if (error instanceof Failure) throw error;
    throw new Failure(
      "cannot-write",
      `cannot write ${current} (${messageOf(error)}); check permissions and free space`,
    );
  }
}

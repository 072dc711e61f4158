import { randomUUID } from "node:crypto";
import {
  chmodSync,
  copyFileSync,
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
import type { Plan } from "../model/plan.ts";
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

interface Staged {
  target: string;
  draft: string;
  /** A copy of the old file, so that going back takes no room on the disk. */
  backup: string | undefined;
}

/** Writes all the files or none. Each is staged beside its place, and the renames come last. */
export function writeFiles(changes: readonly FileChange[]): void {
  const staged: Staged[] = [];
  const placed: Staged[] = [];
  const directories: string[] = [];
  let current = "";
  try {
    for (const { path, before, after } of changes) {
      current = path;
      const found = existsSync(path) ? readFileSync(path) : null;
      if (found && before ? !found.equals(before) : found !== before) {
        throw new Failure("cannot-write", `${path} changed while respack was working`, {
          remedy: "run it again",
        });
      }
      const made = mkdirSync(dirname(path), { recursive: true });
      if (made) directories.push(made);
      const target = found ? realpathSync(path) : path;
      const stem = `${target}.${randomUUID()}`;
      const [draft, backup] = [`${stem}.tmp`, found ? `${stem}.old` : undefined];
      staged.push({ target, draft, backup });
      writeFileSync(draft, after, { flush: true });
      if (!backup) continue;
      chmodSync(draft, statSync(target).mode);
      copyFileSync(target, backup);
    }
    for (const file of staged) {
      current = file.target;
      renameSync(file.draft, file.target);
      placed.push(file);
    }
  } catch (error) {
    const stuck = placed.filter(
      ({ target, backup }) =>
        !succeeds(() => (backup ? renameSync(backup, target) : rmSync(target))),
    );
    const spare = staged.filter((file) => !stuck.includes(file));
    discard([...spare.flatMap(({ draft, backup }) => [draft, backup]), ...directories]);
    if (error instanceof Failure) throw error;
    const steps = stuck.map(({ target, backup }) =>
      backup ? `move ${backup} back to ${target}` : `remove ${target}`,
    );
    const remedy = ["check permissions and free space", ...steps].join(", then ");
    throw new Failure("cannot-write", `cannot write ${current} (${messageOf(error)})`, { remedy });
  }
  discard(staged.map(({ backup }) => backup));
}

/** One that cannot be removed must not keep the others, nor hide the outcome. */
function discard(paths: readonly (string | undefined)[]): void {
  for (const path of paths)
    if (path) succeeds(() => rmSync(path, { recursive: true, force: true }));
}

function succeeds(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}

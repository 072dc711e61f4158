import { check } from "../jobs/check.ts";
import type { Closure } from "../jobs/closure.ts";
import type { Context } from "../jobs/context.ts";
import { create } from "../jobs/create.ts";
import { diffOf, filesOf } from "../jobs/diff.ts";
import { parseTarget } from "../jobs/targets.ts";
import { update } from "../jobs/update.ts";
import type { Plan } from "../plan/plan.ts";
import { toFileChanges, writeFiles } from "../repo/apply.ts";
import { checkoutRoot } from "../repo/checkout.ts";
import { openRepositories } from "../repo/repository.ts";
import { Workspace } from "../repo/workspace.ts";
import type { FailureCode } from "../support/errors.ts";
import { Sources } from "../upstream/sources.ts";

export type { Addition, Change, Finding, PatchOutcome, Plan } from "../plan/plan.ts";
export { Failure, type FailureCode } from "../support/errors.ts";

export interface Options {
  /** The Spack repository's directory. */
  repo: string;
  /** Further repositories, only read, in search order. */
  extraRepos?: string[];
  indexUrl?: string;
  /** The most recipes to write, dependencies included; -1 for no limit. */
  maxConversions?: number;
  /** Where `GITHUB_TOKEN` and the like are read. The process's own by default. */
  env?: Record<string, string | undefined>;
}

/** A plan with all that it takes to apply it. Nothing has been written. */
export interface Proposal {
  plan: Plan;
  /** For `git apply`, at the top of the checkout. */
  diff: string;
  /** By absolute path. `before` is null for a new file. */
  files: { recipe: string; path: string; before: Uint8Array | null; after: Uint8Array }[];
  /** The recipes that could not be planned. The others were. */
  errors: { recipe: string; code: FailureCode; message: string }[];
}

/** Adds the newest release to each recipe, or the one named as in `py-foo@1.2`. */
export function planUpdate(recipes: string[], options: Options): Promise<Proposal> {
  return propose(options, (context) => update(context, recipes.map(parseTarget), options));
}

/** Writes a recipe for a project on PyPI or GitHub, and those of the dependencies that Spack lacks. */
export function planCreate(project: string, options: Options): Promise<Proposal> {
  return propose(options, (context) => create(context, project, options));
}

/** Holds recipes against upstream. With `fix`, the proposal mends what it can. */
export function planCheck(
  recipes: string[],
  options: Options & { fix?: boolean },
): Promise<Proposal> {
  const fix = options.fix === true;
  return propose(options, (context) =>
    check(context, recipes.map(parseTarget), { ...options, fix }),
  );
}

/** Writes all the files or none. Throws a Failure if one has changed since it was read. */
export function apply({ files }: Proposal): void {
  writeFiles(
    files.map((file) => ({
      ...file,
      before: file.before && Buffer.from(file.before),
      after: Buffer.from(file.after),
    })),
  );
}

async function propose(
  { repo, extraRepos = [], indexUrl, env = process.env }: Options,
  job: (context: Context) => Promise<Closure>,
): Promise<Proposal> {
  const workspace = new Workspace(openRepositories(repo), extraRepos.flatMap(openRepositories));
  const source = new Sources({ indexUrl, env });
  const { plan, errors } = await job({ workspace, source }).finally(() => source.close());
  const { root } = workspace.own[0];
  const diff = diffOf(filesOf(workspace, plan, checkoutRoot(root) ?? root));
  return { plan, diff, files: toFileChanges(workspace, plan), errors };
}

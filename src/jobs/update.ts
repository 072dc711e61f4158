import PQueue from "p-queue";
import type { Plan } from "../plan/plan.ts";
import { toFileChanges, writeFiles } from "../repo/apply.ts";
import type { Workspace } from "../repo/workspace.ts";
import type { Recipe } from "../spack/recipe.ts";
import { Version } from "../spack/version.ts";
import { unique } from "../support/collections.ts";
import { Failure } from "../support/errors.ts";
import type { Release } from "../upstream/source.ts";
import { type Closure, type ClosureOptions, close } from "./closure.ts";
import { type Context, problemOf } from "./context.ts";
import { confirmed, isRelease, namedRelease, type Standing, standingOf } from "./releases.ts";
import { mergeTargets, type Target, unknownRecipe } from "./targets.ts";
import { UpdateTask } from "./tasks.ts";

/** A recipe that needed no edit, and why. */
interface Unchanged {
  recipe: string;
  reason: "current" | "waiting";
  message: string;
}

export interface UpdateResult extends Closure {
  unchanged: Unchanged[];
}

const AT_ONCE = 4;

export function readEditable(workspace: Workspace, name: string): Recipe {
  if (!workspace.has(name)) throw unknownRecipe(workspace, name);
  if (!workspace.isEditable(name)) {
    const holder = workspace.holder(name)?.root;
    throw new Failure(
      "cannot-edit",
      `${name}: it is in ${holder}, which is only read; name that with --repo`,
    );
  }
  return workspace.read(name);
}

/** Does some reading for each target, a few at a time. One that fails does not stop the rest. */
export async function forEachTarget<T>(
  { workspace, progress }: Context,
  targets: readonly Target[],
  read: (target: Target) => Promise<T>,
) {
  const merged = mergeTargets(workspace, targets);
  let done = 0;
  const outcomes = await new PQueue({ concurrency: AT_ONCE }).addAll(
    merged.map((target) => async () => {
      try {
        return { value: [await read(target)] };
      } catch (error) {
        return { error: problemOf(target.name, error) };
      } finally {
        progress?.("Reading releases", ++done, merged.length);
      }
    }),
  );
  return {
    values: outcomes.flatMap(({ value }) => value ?? []),
    errors: outcomes.flatMap(({ error }) => error ?? []),
  };
}

/** Plans the update of each target, and of the dependencies that it then lacks. Nothing is written. */
export async function update(
  context: Context,
  targets: readonly Target[],
  options: ClosureOptions = {},
): Promise<UpdateResult> {
  const { values, errors } = await forEachTarget(context, targets, async (target) => {
    const listed = await standingOf(context, readEditable(context.workspace, target.name));
    const standing = target.newest ? await confirmed(listed) : listed;
    const releases = wanted(standing, target);
    return releases.length > 0
      ? new UpdateTask(standing).add(releases)
      : whyUnchanged(standing, target);
  });
  const closure = await close(
    context,
    values.filter((value) => value instanceof UpdateTask),
    options,
  );
  const edited = closure.plan.edits.map((edit) => edit.recipe);
  const unchanged = values.flatMap((value) =>
    value instanceof UpdateTask || edited.includes(value.recipe) ? [] : value,
  );
  return { ...closure, unchanged, errors: [...errors, ...closure.errors] };
}

/** The plan for one release of each of some recipes, with their dependencies. Throws where one has none. */
export async function planComplete(
  context: Context,
  bumps: readonly { standing: Standing; release: Release }[],
  options: ClosureOptions,
): Promise<Plan> {
  const tasks = bumps.map(({ standing, release }) => new UpdateTask(standing).add([release]));
  const { plan, errors } = await close(context, await Promise.all(tasks), options);
  const [error] = errors;
  if (error) throw new Failure(error.code, error.message);
  return plan;
}

export function applyPlan(workspace: Workspace, plan: Plan): void {
  writeFiles(toFileChanges(workspace, plan));
}

function wanted(standing: Standing, { versions, newest }: Target): Release[] {
  const { recipe } = standing;
  const unlisted = versions.filter(
    (one) => !recipe.versions.some(({ version }) => version.text === one),
  );
  const named = unlisted.map((one) => namedRelease(standing, one));
  const all = unique([...named, ...(newest && standing.newest ? [standing.newest] : [])]);
  return all.filter((release) => !recipe.releases.some(({ text }) => isRelease(text, release)));
}

function whyUnchanged(
  { recipe: { name: recipe }, waiting, current, releases }: Standing,
  { versions, newest }: Target,
): Unchanged {
  if (!newest) return { recipe, reason: "current", message: `already has ${versions.join(", ")}` };
  if (waiting) return { recipe, reason: "waiting", message: `${waiting.version} ${waiting.lacks}` };
  const last = releases.at(-1);
  const odd =
    last?.tag && last.prerelease && current && new Version(last.version).compare(current) > 0;
  const aside = odd
    ? `; the tag ${last.tag} is a pre-release or unlike its versions, and is added only if named`
    : "";
  return {
    recipe,
    reason: "current",
    message: current ? `up to date at ${current}${aside}` : "upstream has no release",
  };
}

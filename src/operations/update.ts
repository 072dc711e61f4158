import PQueue from "p-queue";
import type { Plan } from "../model/plan.ts";
import type { Release } from "../model/release.ts";
import { toFileChanges, writeFiles } from "../repo/apply.ts";
import type { Workspace } from "../repo/workspace.ts";
import type { Recipe } from "../spack/recipe.ts";
import { unique } from "../support/collections.ts";
import { Failure } from "../support/errors.ts";
import { type OperationContext, recipeError } from "./context.ts";
import {
  type DependencyOptions,
  type PlanResult,
  planWithDependencies,
} from "./planning/dependencies.ts";
import { UpdateTask } from "./planning/update-task.ts";
import { mergeRecipeRequests, type RecipeRequest, unknownRecipe } from "./recipe-request.ts";
import { isListed } from "./upstream/release-list.ts";
import type { VersionStatus } from "./upstream/version-status.ts";
import { confirmNewest, namedRelease, versionStatusOf } from "./upstream/version-status.ts";

/** A recipe that needed no edit, and why. */
interface Unchanged {
  recipe: string;
  reason: "current" | "waiting";
  message: string;
}

export interface UpdateResult extends PlanResult {
  unchanged: Unchanged[];
}

const AT_ONCE = 4;

export function readEditable(workspace: Workspace, name: string): Recipe {
  if (!workspace.has(name)) throw unknownRecipe(workspace, name);
  if (!workspace.isEditable(name)) {
    const holder = workspace.holder(name)?.root;
    throw new Failure("cannot-edit", `${name}: it is in ${holder}, which is only read`, {
      remedy: "name that with --repo",
    });
  }
  return workspace.read(name);
}

/** Does some reading for each target, a few at a time. One that fails does not stop the rest. */
export async function forEachRequest<T>(
  { workspace, progress }: OperationContext,
  targets: readonly RecipeRequest[],
  read: (target: RecipeRequest) => Promise<T>,
) {
  const merged = mergeRecipeRequests(workspace, targets);
  let done = 0;
  const outcomes = await new PQueue({ concurrency: AT_ONCE }).addAll(
    merged.map((target) => async () => {
      try {
        return { value: [await read(target)] };
      } catch (error) {
        return { error: recipeError(target.name, error) };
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
  context: OperationContext,
  targets: readonly RecipeRequest[],
  options: DependencyOptions = {},
): Promise<UpdateResult> {
  const { values, errors } = await forEachRequest(context, targets, async (target) => {
    const listed = await versionStatusOf(context, readEditable(context.workspace, target.name));
    const status = target.newest ? await confirmNewest(listed) : listed;
    const releases = wanted(status, target);
    return releases.length > 0
      ? new UpdateTask(status).add(releases)
      : whyUnchanged(status, target);
  });
  const closure = await planWithDependencies(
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
export async function planReleases(
  context: OperationContext,
  bumps: readonly { status: VersionStatus; release: Release }[],
  options: DependencyOptions,
): Promise<Plan> {
  const tasks = bumps.map(({ status, release }) => new UpdateTask(status).add([release]));
  const { plan, errors } = await planWithDependencies(context, await Promise.all(tasks), options);
  const [error] = errors;
  if (error) throw new Failure(error.code, error.message);
  return plan;
}

export function applyPlan(workspace: Workspace, plan: Plan): void {
  writeFiles(toFileChanges(workspace, plan));
}

function wanted(status: VersionStatus, { versions, newest }: RecipeRequest): Release[] {
  const { recipe } = status;
  const unlisted = versions.filter(
    (other) => !recipe.versions.some(({ version }) => version.text === other),
  );
  const named = unlisted.map((item) => namedRelease(status, item));
  const all = unique([...named, ...(newest && status.newest ? [status.newest] : [])]);
  return all.filter((release) => !isListed(status, recipe, release));
}

function whyUnchanged(
  { recipe: { name: recipe }, waiting, current, releases, versioning }: VersionStatus,
  { versions, newest }: RecipeRequest,
): Unchanged {
  if (!newest) return { recipe, reason: "current", message: `already has ${versions.join(", ")}` };
  if (waiting) return { recipe, reason: "waiting", message: `${waiting.version} ${waiting.lacks}` };
  const last = releases.at(-1);
  const isAbove = last?.prerelease && current && versioning.compare(last.version, current.text) > 0;
  const aside =
    isAbove && last.origin.kind === "tag"
      ? `; the tag ${last.origin.name} is a pre-release or unlike its versions, and is added only if named`
      : "";
  return {
    recipe,
    reason: "current",
    message: current ? `up to date at ${current}${aside}` : "upstream has no release",
  };
}

import { parseRepository } from "../datasources/git/new-project.ts";
import { nameOf } from "../ecosystems/python/names.ts";
import type { Workspace } from "../repo/workspace.ts";
import { onPyPI } from "../spack/upstream.ts";
import { asFailure, Failure } from "../support/errors.ts";
import { normalizeName } from "../support/names.ts";
import type { OperationContext } from "./context.ts";
import {
  type DependencyOptions,
  type PlanResult,
  planWithDependencies,
} from "./planning/dependencies.ts";
import { CreateTask, readRelease } from "./planning/tasks.ts";
import { parseRecipeRequest } from "./recipe-request.ts";
import { releaseOf } from "./upstream/version-status.ts";

export const DEFAULT_VERSIONS_PER_PACKAGE = 10;

export interface CreateOptions extends DependencyOptions {
  /** Write it even though another repository has it. */
  allowDuplicate?: boolean;
}

/** Plans a recipe for a project, and those of its dependencies that are lacking. Nothing is written. */
export async function create(
  context: OperationContext,
  text: string,
  options: CreateOptions,
): Promise<PlanResult> {
  const { workspace, datasources } = context;
  const { versionsPerPackage = DEFAULT_VERSIONS_PER_PACKAGE, allowDuplicate = false } = options;
  const repository =
    /\/(project|simple|p)\/[^/]/.test(text) && !/github/.test(text)
      ? undefined
      : parseRepository(text);
  const target = repository ? undefined : parseRecipeRequest(text);
  const typed = target ? await projectNamed(context, normalizeName(target.name)) : "";
  if (target) checkAbsent(workspace, typed, allowDuplicate);
  const all = await (repository
    ? datasources.firstReleases(repository)
    : datasources.releases(onPyPI(typed)));
  const named = target?.versions.map((version) => {
    const release = releaseOf(version, all);
    if (!release)
      throw new Failure("unknown-version", `${typed} has no release ${version}`, {
        remedy: "leave the version out for the newest",
      });
    return { ...release, prerelease: false };
  });
  const releases = named?.length ? named : all;

  // A repository's name need not be its project's, which only a release can tell.
  const newest = CreateTask.newest(repository ?? typed, releases);
  const project = repository && newest ? (await readRelease(newest)).project : typed;
  if (repository) checkAbsent(workspace, project, allowDuplicate);
  const task = new CreateTask(project, releases, {
    api: workspace.own[0].api,
    versionsPerPackage,
    generous: true,
  });
  await task.satisfy({ versions: [], extras: [] });
  return planWithDependencies(context, [task], {
    ...options,
    versionsPerPackage,
    withoutBuiltin: true,
  });
}

/** People name the recipe that they want, too. A project's own name may start with `py-`. */
async function projectNamed({ datasources }: OperationContext, name: string): Promise<string> {
  const isThere = (project: string) =>
    datasources.releases(onPyPI(project)).then(
      () => true,
      (error) => asFailure(error).code !== "unknown-project",
    );
  const bare = name.replace(/^py-/, "");
  return bare !== name && !(await isThere(name)) && (await isThere(bare)) ? bare : name;
}

function checkAbsent(workspace: Workspace, project: string, allowDuplicate: boolean): void {
  const name = `py-${project}`;
  const existing = workspace.isEditable(name)
    ? name
    : (nameOf(project, undefined, workspace).name ??
      [name].find((item) => workspace.has(item) || workspace.isVirtual(item)));
  if (!existing || (allowDuplicate && !workspace.isEditable(name))) return;
  const where = workspace.holder(existing)?.namespace;
  const remedy = workspace.isEditable(name)
    ? "`respack update` adds versions to it"
    : "pass --allow-duplicate to write another";
  throw new Failure("exists", `${existing} exists already${where ? ` in ${where}` : ""}`, {
    remedy,
  });
}

import { nameOf } from "../plan/names.ts";
import { normalizeName } from "../python/version.ts";
import type { Workspace } from "../repo/workspace.ts";
import { onPyPI } from "../spack/upstream.ts";
import { asFailure, Failure } from "../support/errors.ts";
import { parseRepository } from "../upstream/forge/project.ts";
import { type Closure, type ClosureOptions, close } from "./closure.ts";
import type { Context } from "./context.ts";
import { releaseOf } from "./releases.ts";
import { parseTarget } from "./targets.ts";
import { CreateTask, factsOf } from "./tasks.ts";

export const DEFAULT_VERSIONS_PER_PACKAGE = 10;

export interface CreateOptions extends ClosureOptions {
  /** Write it even though another repository has it. */
  allowDuplicate?: boolean;
}

/** Plans a recipe for a project, and those of its dependencies that are lacking. Nothing is written. */
export async function create(
  context: Context,
  text: string,
  options: CreateOptions,
): Promise<Closure> {
  const { workspace, source } = context;
  const { versionsPerPackage = DEFAULT_VERSIONS_PER_PACKAGE, allowDuplicate = false } = options;
  const repository =
    /\/(project|simple|p)\/[^/]/.test(text) && !/github/.test(text)
      ? undefined
      : parseRepository(text);
  const target = repository ? undefined : parseTarget(text);
  const typed = target ? await projectNamed(context, normalizeName(target.name)) : "";
  if (target) checkAbsent(workspace, typed, allowDuplicate);
  const all = await (repository
    ? source.firstReleases(repository)
    : source.releases(onPyPI(typed)));
  const named = target?.versions.map((version) => {
    const release = releaseOf(version, all);
    if (!release)
      throw new Failure(
        "unknown-version",
        `${typed} has no release ${version}; leave the version out for the newest`,
      );
    return { ...release, prerelease: false };
  });
  const releases = named?.length ? named : all;

  // A repository's name need not be its project's, which only a release can tell.
  const newest = CreateTask.newest(repository ?? typed, releases);
  const project = repository && newest ? (await factsOf(newest)).project : typed;
  if (repository) checkAbsent(workspace, project, allowDuplicate);
  const task = new CreateTask(project, releases, {
    api: workspace.own[0].api,
    versionsPerPackage,
    generous: true,
  });
  await task.meet({ versions: [], extras: [] });
  return close(context, [task], { ...options, versionsPerPackage, withoutBuiltin: true });
}

/** People name the recipe that they want, too. A project's own name may start with `py-`. */
async function projectNamed({ source }: Context, name: string): Promise<string> {
  const isThere = (project: string) =>
    source.releases(onPyPI(project)).then(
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
      [name].find((one) => workspace.has(one) || workspace.isVirtual(one)));
  if (!existing || (allowDuplicate && !workspace.isEditable(name))) return;
  const where = workspace.holder(existing)?.namespace;
  const remedy = workspace.isEditable(name)
    ? "`respack update` adds versions to it"
    : "pass --allow-duplicate to write another";
  throw new Failure(
    "exists",
    `${existing} exists already${where ? ` in ${where}` : ""}; ${remedy}`,
  );
}

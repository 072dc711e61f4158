import { type CheckOptions, needsHistory, planCheck } from "../plan/check/check.ts";
import type { Checked } from "../plan/check/fault.ts";
import type { Catalog } from "../plan/facts.ts";
import { joinPlans, type Plan } from "../plan/plan.ts";
import { onlyFloors } from "../plan/update/builds.ts";
import { samePython } from "../python/version.ts";
import { isKept } from "../repo/settings.ts";
import type { Version } from "../spack/version.ts";
import { unique } from "../support/collections.ts";
import { Failure } from "../support/errors.ts";
import { type Closure, type ClosureOptions, close } from "./closure.ts";
import type { Context } from "./context.ts";
import { checkPatches, type PatchCheckOptions } from "./patches.ts";
import { releaseOf, type Standing, standingOf } from "./releases.ts";
import { type Target, unknownRecipe } from "./targets.ts";
import { factsOf, type Task, unlessLasting } from "./tasks.ts";
import { forEachTarget, readEditable } from "./update.ts";

/** How many older releases are read to tell a leftover from a maintainer's choice. */
const HISTORY = 10;

export interface CheckResult extends Closure {
  checked: { recipe: string; version: string }[];
}

class CheckTask implements Task {
  readonly name: string;
  readonly project: string;
  readonly versions: readonly Checked[];
  private readonly standing: Standing;
  private readonly options: CheckOptions;

  constructor(standing: Standing, versions: readonly Checked[], options: CheckOptions) {
    this.name = standing.recipe.name;
    this.project = standing.upstream.project;
    this.versions = versions;
    this.standing = standing;
    this.options = options;
  }

  plan(catalog: Catalog): Plan {
    return planCheck(this.standing.recipe, this.versions, catalog, this.options);
  }

  async meet(): Promise<void> {
    throw new Failure("cannot-edit", `${this.name} is being checked, so it gets no new version`);
  }
}

/** Holds recipes against upstream. With `fix`, the plan mends them, and adds the dependencies that this takes. */
export async function check(
  context: Context,
  targets: readonly Target[],
  options: ClosureOptions & PatchCheckOptions,
): Promise<CheckResult> {
  const { workspace } = context;
  const { fix } = options;
  const { settings } = workspace;
  const { values: tasks, errors } = await forEachTarget(context, targets, async (target) => {
    const { name } = target;
    if (!workspace.has(name)) throw unknownRecipe(workspace, name);
    const standing = await standingOf(
      context,
      fix ? readEditable(workspace, name) : workspace.read(name),
    );
    const versions = await Promise.all(
      listedFor(standing, target).map((version) => readVersion(standing, version, workspace)),
    );
    return new CheckTask(standing, versions, {
      fix,
      isKept: (dependency) => isKept(settings, name, dependency),
    });
  });
  const checked = tasks.flatMap(({ name, versions }) =>
    versions.map(({ version }) => ({ recipe: name, version: version.text })),
  );
  const plans = () => ({
    plan: joinPlans(tasks.map((task) => task.plan(workspace))),
    unresolved: [],
    errors: [],
  });
  const closure = fix ? await close(context, tasks, options) : plans();
  const plan = await checkPatches(context, closure.plan, checked, options);
  return { ...closure, plan, checked, errors: [...errors, ...closure.errors] };
}

function listedFor({ recipe, current }: Standing, { versions, newest }: Target): Version[] {
  const named = versions.map((text) => {
    const found =
      recipe.releases.find((one) => one.text === text) ??
      recipe.releases.find((one) => samePython(one.text, text));
    if (found) return found;
    throw new Failure(
      "unknown-version",
      `${recipe.name}: it does not list ${text}; \`respack update\` adds a version`,
    );
  });
  if (newest && !current)
    throw new Failure(
      "unknown-version",
      `${recipe.name}: it lists no release; \`respack update\` adds one`,
    );
  return unique([...named, ...(newest && current ? [current] : [])]);
}

async function readVersion(
  { recipe, releases }: Standing,
  version: Version,
  catalog: Catalog,
): Promise<Checked> {
  const own = releaseOf(version.text, releases);
  const facts = own && (await factsOf(own));
  const checked = {
    version,
    release: facts && { ...facts, metadata: onlyFloors(recipe, facts.metadata, catalog) },
    yanked: own?.yanked === true,
    older: [],
  };
  if (!needsHistory(recipe, checked, catalog)) return checked;
  const below = recipe.releases.filter((one) => one.compare(version) < 0).reverse();
  const older = await Promise.all(
    unique([...below.slice(0, HISTORY - 1), ...below.slice(-1)]).map(async (one) => {
      const old = releaseOf(one.text, releases);
      const release = old && (await factsOf(old).catch(unlessLasting));
      return release ? [{ version: one, release }] : [];
    }),
  );
  return { ...checked, older: older.flat() };
}

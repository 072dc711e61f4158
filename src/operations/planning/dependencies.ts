import { type Finding, joinPlans, type Plan, type Wanted } from "../../model/plan.ts";
import { seesBuiltin } from "../../plan/requirements/availability.ts";
import { cyclesIn } from "../../plan/requirements/cycles.ts";
import { Recipe } from "../../spack/recipe.ts";
import { onPyPI } from "../../spack/upstream.ts";
import { groupBy, uniqueBy } from "../../support/collections.ts";
import { asFailure, Failure, isTransient } from "../../support/errors.ts";
import { normalizeName } from "../../support/names.ts";
import {
  DEFAULT_MAX_CONVERSIONS,
  type OperationContext,
  type RecipeError,
  recipeError,
} from "../context.ts";
import { withPatches } from "../patches/update.ts";
import { versionStatusOf } from "../upstream/version-status.ts";
import { PlannedCatalog } from "./planned-catalog.ts";
import { CreateTask, type RecipeTask, UpdateTask } from "./tasks.ts";

export interface DependencyOptions {
  /** The most recipes to write, where all that the user named count as one. Negative for no limit. */
  maxConversions?: number;
  /** How many versions a new dependency gets. */
  versionsPerPackage?: number;
  /** Projects or recipes to leave alone. */
  ignore?: readonly string[];
  /** Write missing recipes even where builtin is not at hand, and so may have them already. */
  withoutBuiltin?: boolean;
}

/** A dependency that did not join the plan. */
export interface Unresolved {
  name: string;
  reason: "limit" | "ignored" | "read-only" | "failed";
  message: string;
}

export interface PlanResult {
  plan: Plan;
  unresolved: Unresolved[];
  errors: RecipeError[];
}

type Asking = Finding & { wanted: Wanted };

const isAsking = (finding: Finding): finding is Asking => finding.wanted !== undefined;
const nameAsked = ({ wanted, dependency }: Asking) =>
  wanted.project ? `py-${wanted.project}` : (dependency ?? "");

/** Plans tasks together with the recipes that they lack, or have in too old a version. */
export async function planWithDependencies(
  context: OperationContext,
  roots: readonly RecipeTask[],
  options: DependencyOptions,
): Promise<PlanResult> {
  const closer = new DependencyPlanner(context, roots, options);
  const tried = new Set<string>();
  const keyOf = (finding: Asking) =>
    JSON.stringify([nameAsked(finding), finding.wanted.versions, finding.wanted.extras]);
  // Each want is tried once, so cycles end.
  for (;;) {
    closer.replanUntilStable();
    const open = uniqueBy(
      closer.asking().filter((asking) => !tried.has(keyOf(asking))),
      keyOf,
    );
    if (open.length === 0) {
      const closure = closer.result();
      return { ...closure, plan: await withPatches(context, closure.plan) };
    }
    const rank = Math.min(...open.map(({ wanted }) => wanted.rank));
    const pressing = open.filter(({ wanted }) => wanted.rank === rank);
    for (const finding of await closer.admit(pressing)) tried.add(keyOf(finding));
  }
}

class DependencyPlanner {
  private readonly context: OperationContext;
  private readonly roots: readonly RecipeTask[];
  private readonly options: DependencyOptions;
  private readonly tasks: Map<string, RecipeTask>;
  private readonly plans = new Map<string, Plan>();
  private readonly catalog: PlannedCatalog;
  private readonly unresolved = new Map<string, Unresolved>();
  private readonly failures = new Map<string, Failure>();

  constructor(context: OperationContext, roots: readonly RecipeTask[], options: DependencyOptions) {
    this.context = context;
    this.roots = roots;
    this.options = options;
    this.tasks = new Map(roots.map((task) => [task.name, task]));
    this.catalog = new PlannedCatalog(context.workspace);
  }

  /** Plans every task against the others' results, until none changes what another would see. */
  replanUntilStable(): void {
    let stale = new Set([...this.tasks.keys()].filter((name) => !this.plans.has(name)));
    for (let round = 0; stale.size > 0 && round < 10; round++) {
      const changed = [...stale].filter((name) => this.replan(name));
      stale = new Set(
        [...this.tasks.keys()].filter((name) =>
          this.namedBy(name).some((other) => changed.includes(other)),
        ),
      );
    }
  }

  asking(): Asking[] {
    return [...this.plans.values()].flatMap((plan) => plan.findings.filter(isAsking));
  }

  /** Reads, side by side, what as many of the wants need as there is room for. Returns those dealt with. */
  async admit(findings: readonly Asking[]): Promise<Asking[]> {
    const { maxConversions: most = DEFAULT_MAX_CONVERSIONS, ignore = [] } = this.options;
    const room =
      most < 0 ? Number.POSITIVE_INFINITY : most - 1 - (this.tasks.size - this.roots.length);
    const ignored = ignore.map(normalizeName).flatMap((name) => [name, `py-${name}`]);
    const groups = [...groupBy(findings, nameAsked)];
    // A variant can be added only to a recipe that is being written.
    const newcomers = groups.filter(
      ([name, group]) =>
        !this.tasks.has(name) && group.some(({ reason }) => reason !== "missing-variant"),
    );
    const barred = (name: string, [{ wanted }]: [Asking, ...Asking[]]) => {
      const holder = this.context.workspace.holder(name);
      if (ignored.includes(name)) return ["ignored", "it is ignored"] as const;
      if (wanted.project || this.context.workspace.own.some((own) => own === holder))
        return undefined;
      return ["read-only", `its repository, ${holder?.namespace}, is only read`] as const;
    };
    const eligible = newcomers.filter((entry) => !barred(...entry));
    // Those beyond the room wait a turn, since one of those before them may fail.
    const waiting = room > 0 ? eligible.slice(room) : [];
    const now = groups.filter((entry) => !waiting.includes(entry));
    await Promise.all(
      now.map(async (entry) => {
        const [name, group] = entry;
        if (this.tasks.has(name) || (eligible.includes(entry) && room > 0))
          return this.pursue(name, group);
        const [reason, message] =
          barred(...entry) ?? (["limit", `--max-conversions is ${most}`] as const);
        if (newcomers.includes(entry)) this.leave(name, reason, message);
      }),
    );
    this.context.progress?.(
      "Reading dependencies",
      this.tasks.size,
      this.tasks.size + waiting.length,
    );
    return now.flatMap(([, group]) => group);
  }

  result(): PlanResult {
    const errors: RecipeError[] = [];
    const kept = new Set<string>();
    for (const { name } of this.roots) {
      const reached = new Set([name]);
      for (const item of reached) for (const other of this.dependenciesOf(item)) reached.add(other);
      const lacking = [...reached].flatMap(
        (item) => this.plans.get(item)?.findings.filter(isAsking).map(nameAsked) ?? [],
      );
      // A plan that a passing fault left short is not offered.
      const passing = lacking
        .filter((item) => !this.followsRepository(item))
        .map((item) => this.failures.get(item))
        .find((failure) => failure && isTransient(failure));
      const failure = this.plans.has(name) ? passing : this.failures.get(name);
      if (failure) errors.push(recipeError(name, failure));
      else for (const item of reached) kept.add(item);
    }
    const order = new Set([...this.roots.map(({ name }) => name), ...[...kept].sort()]);
    const plan = joinPlans(
      [...order].flatMap((name) => (kept.has(name) && this.plans.get(name)) || []),
    );
    const unresolved = new Set<Unresolved>();
    const findings = plan.findings.map((finding) => {
      const why = isAsking(finding) ? this.unresolved.get(nameAsked(finding)) : undefined;
      if (!why) return finding;
      unresolved.add(why);
      return {
        ...finding,
        message: `${finding.message} It was not added: \`${why.message.replaceAll("`", "'")}\`.`,
      };
    });
    findings.push(...cyclesIn(plan, this.catalog));
    return { plan: { ...plan, findings }, unresolved: [...unresolved], errors };
  }

  /** Returns whether other plans may see something new. */
  private replan(name: string): boolean {
    const task = this.tasks.get(name);
    try {
      const plan = task?.plan(this.catalog);
      const after = plan?.edits[0]?.after;
      if (plan) this.plans.set(name, plan);
      if (after === undefined) return false;
      const { workspace } = this.context;
      const recipe = workspace.isEditable(name)
        ? workspace.read(name).withSource(after)
        : new Recipe(name, after);
      return this.catalog.put(recipe, task?.project);
    } catch (error) {
      this.fail(name, error);
      for (const item of [this.tasks, this.plans]) item.delete(name);
      this.catalog.remove(name);
      return true;
    }
  }

  private dependenciesOf(name: string): string[] {
    const lines = this.plans.has(name) ? this.catalog.recipe(name)?.dependencies : undefined;
    const helpers = (other: string) =>
      this.plans.has(other) && !this.roots.some((root) => root.name === other);
    return lines?.map((line) => line.name).filter(helpers) ?? [];
  }

  /** The recipes that a task's plan depends on or asks for. */
  private namedBy(name: string): string[] {
    const lines = this.catalog.recipe(name)?.dependencies.map((line) => line.name) ?? [];
    const findings = this.plans.get(name)?.findings ?? [];
    return [...lines, ...findings.map(({ dependency }) => `py-${dependency}`)];
  }

  private async pursue(name: string, findings: readonly Asking[]): Promise<void> {
    let task = this.tasks.get(name);
    for (const { wanted } of findings) {
      try {
        task ??= await this.start(name, wanted);
        await task.satisfy(wanted);
        this.tasks.set(name, task);
        this.plans.delete(name);
      } catch (error) {
        this.fail(name, error);
      }
    }
  }

  private async start(name: string, { project }: Wanted): Promise<RecipeTask> {
    const { workspace, datasources } = this.context;
    if (project) {
      if (!this.options.withoutBuiltin && !seesBuiltin(workspace))
        throw new Failure("cannot-edit", "builtin may have it");
      if (workspace.has(name))
        throw new Failure("cannot-edit", `${name} is the recipe of another project`);
      const { versionsPerPackage = 1 } = this.options;
      return new CreateTask(project, await datasources.releases(onPyPI(project)), {
        api: workspace.own[0].api,
        versionsPerPackage,
        generous: false,
      });
    }
    return new UpdateTask(await versionStatusOf(this.context, workspace.read(name)));
  }

  /** One repository may be down for good, and must not hold up all that depend on it. */
  private followsRepository(name: string): boolean {
    const { workspace } = this.context;
    const recipe = workspace.recipe(name);
    return recipe !== undefined && workspace.upstreamOf(recipe)?.url !== undefined;
  }

  private fail(name: string, error: unknown): void {
    const failure = asFailure(error);
    this.failures.set(name, failure);
    // The remedies and the index's address are for a user at a terminal, not for a pull request.
    const cause = failure.problem.replace(`${name}: `, "");
    this.leave(
      name,
      "failed",
      failure.code === "unknown-project" && !this.followsRepository(name)
        ? "the index does not have it"
        : cause,
    );
  }

  private leave(name: string, reason: Unresolved["reason"], message: string): void {
    this.unresolved.set(name, { name, reason, message });
  }
}

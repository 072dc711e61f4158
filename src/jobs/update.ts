import PQueue from "p-queue";
import type { ReleaseFacts } from "../plan/facts.ts";
import type { Plan } from "../plan/plan.ts";
import { checkEditable } from "../plan/source.ts";
import { baseFor, planUpdate, type Step, spackVersion } from "../plan/update.ts";
import { comparePython } from "../python/version.ts";
import { toFileChanges, writeFiles } from "../repo/apply.ts";
import type { Workspace } from "../repo/workspace.ts";
import type { Recipe } from "../spack/recipe.ts";
import { unique } from "../support/collections.ts";
import { Failure } from "../support/errors.ts";
import type { Release } from "../upstream/source.ts";
import { type Context, type Problem, problemOf } from "./context.ts";
import { isRelease, namedRelease, type Standing, standingOf } from "./releases.ts";
import { mergeTargets, type Target, unknownRecipe } from "./targets.ts";

export interface UpdateResult {
  plan: Plan;
  /** Recipes that needed no edit, and why. */
  unchanged: { recipe: string; reason: "current" | "waiting"; message: string }[];
  errors: Problem[];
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

/** Plans the update of each target. Nothing is written. */
export async function update(context: Context, targets: readonly Target[]): Promise<UpdateResult> {
  const { workspace, source, progress } = context;
  const merged = mergeTargets(workspace, targets);
  let done = 0;
  const outcomes = await new PQueue({ concurrency: AT_ONCE }).addAll(
    merged.map(({ name, versions }) => async () => {
      try {
        const standing = await standingOf(readEditable(workspace, name), source);
        const releases = wanted(standing, versions);
        if (releases.length === 0) return { unchanged: whyUnchanged(standing, versions) };
        return { plan: await planBump(context, standing, releases) };
      } catch (error) {
        return { error: problemOf(name, error) };
      } finally {
        progress?.("Updating", ++done, merged.length);
      }
    }),
  );
  const plans = outcomes.flatMap((outcome) => outcome.plan ?? []);
  return {
    plan: {
      edits: plans.flatMap((plan) => plan.edits),
      additions: plans.flatMap((plan) => plan.additions),
      changes: plans.flatMap((plan) => plan.changes),
      findings: plans.flatMap((plan) => plan.findings),
    },
    unchanged: outcomes.flatMap((outcome) => outcome.unchanged ?? []),
    errors: outcomes.flatMap((outcome) => outcome.error ?? []),
  };
}

export function applyPlan(workspace: Workspace, plan: Plan): void {
  writeFiles(toFileChanges(workspace, plan.edits));
}

function wanted(standing: Standing, versions: readonly string[]): Release[] {
  const listed = (version: string) =>
    standing.recipe.versions.some((entry) => entry.version.text === version);
  if (versions.length === 0) return standing.newest ? [standing.newest] : [];
  const named = unique(
    versions.filter((one) => !listed(one)).map((one) => namedRelease(standing, one)),
  );
  return named.filter(
    (release) => !standing.recipe.releases.some(({ text }) => isRelease(text, release)),
  );
}

function whyUnchanged(
  { recipe, waiting, current }: Standing,
  versions: readonly string[],
): UpdateResult["unchanged"][number] {
  if (versions.length > 0)
    return {
      recipe: recipe.name,
      reason: "current",
      message: `already has ${versions.join(", ")}`,
    };
  if (waiting)
    return {
      recipe: recipe.name,
      reason: "waiting",
      message: `${waiting.version} ${waiting.lacks}`,
    };
  return {
    recipe: recipe.name,
    reason: "current",
    message: current ? `up to date at ${current}` : "upstream has no release",
  };
}

/** Reads the releases and those that they follow on from, and plans the edit. */
export async function planBump(
  context: Context,
  standing: Standing,
  releases: readonly Release[],
): Promise<Plan> {
  const { recipe, newest, waiting } = standing;
  checkEditable(recipe);
  const read = new Map<Release, Promise<ReleaseFacts>>();
  const facts = (release: Release) => {
    const promise = read.get(release) ?? release.read();
    read.set(release, promise);
    return promise;
  };
  const listed = [...recipe.releases];
  const steps: Step[] = [];
  for (const release of releases.toSorted((a, b) => comparePython(a.version, b.version))) {
    const version = spackVersion(recipe.name, release.version);
    const base = baseFor(listed, version);
    const old = base && standing.releases.findLast((one) => isRelease(base.text, one));
    const [now, then] = await Promise.all([facts(release), old && facts(old).catch(unlessLasting)]);
    steps.push({ release: now, base: base && { version: base, release: then } });
    listed.push(version);
  }
  const plan = planUpdate(recipe, steps, context.workspace);
  if (waiting && newest && releases.includes(newest)) {
    plan.findings.push({
      recipe: recipe.name,
      version: newest.version,
      reason: "release-passed-over",
      severity: "note",
      message: `${waiting.version} is newer, but ${waiting.lacks}.`,
      evidence: [],
    });
  }
  return plan;
}

/** An old release that is gone or broken only makes its requirements unknown. */
function unlessLasting(error: unknown): undefined {
  const lasting = ["unusable-release", "bad-archive", "too-large"];
  if (error instanceof Failure && lasting.includes(error.code)) return undefined;
  throw error;
}

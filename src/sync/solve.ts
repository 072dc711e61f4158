import { editsDigest, type SolveResult } from "../github/markdown/marker.ts";
import type { Plan } from "../model/plan.ts";
import { code } from "../model/report.ts";
import type { Verification } from "../model/verification.ts";
import { verifyDependents } from "../operations/verify/dependents.ts";
import { verifyPlan } from "../operations/verify/plan.ts";
import { unique } from "../support/collections.ts";
import type { RepositoryContext } from "./repository-context.ts";

/** How a sync runs the user's Spack. */
export interface Solver {
  env: NodeJS.ProcessEnv;
  /** When the sync stops solving, in milliseconds since 1970. */
  deadline: number;
}

/** The result is stored in the marker, so it has to be small. */
const MAX_EXPLANATION_LENGTH = 2000;
const MAX_SENTENCES = 12;

/** Has Spack audit and concretize a plan on a temporary copy. */
export async function solvePlan(
  context: RepositoryContext,
  plan: Plan,
  solver: Solver | undefined,
): Promise<SolveResult> {
  if (!solver) throw new Error("a plan is solved only if the sync has a solver");
  const { env, deadline } = solver;
  await context.fetchRecipeFiles(plan.edits.map(({ recipe }) => recipe));
  const results = await verifyPlan(context.workspace, plan, env, { deadline });
  const having = (wanted: Verification["status"]) =>
    results.filter(({ status }) => status === wanted).slice(0, MAX_SENTENCES);
  const [failed, unverified] = [having("failed"), having("not-verified")];
  const [first = { recipe: "", version: "0" }] = plan.additions;
  const dependents =
    failed.length + unverified.length === 0
      ? await verifyDependents(context.workspace, plan, env, { deadline })
      : { verification: [], findings: [] };
  const broken = dependents.findings.filter(({ severity }) => severity === "review");
  const explanations = [...failed, ...unverified].flatMap(({ explanation }) => explanation ?? []);
  return {
    edits: editsDigest(plan),
    status:
      failed.length + broken.length > 0
        ? "failed"
        : unverified.length > 0
          ? "not-verified"
          : "passed",
    checks: [
      ...having("passed").map(({ command }) => `${code(command)} passed.`),
      ...failed.map(({ command }) => `${code(command)} failed.`),
      ...unverified.map(
        ({ command }) => `${code(command)} gave no answer, so that is not verified.`,
      ),
      ...dependents.verification.flatMap(({ ok, command }) =>
        ok ? `${code(command)} passed.` : [],
      ),
      ...dependents.findings.flatMap(({ severity, message }) =>
        severity === "note" ? message : [],
      ),
    ],
    failures: [
      ...failed.map(({ command, blame, recipe = first.recipe, version = first.version }) => ({
        recipe,
        version,
        message: `${code(command)} fails.${blameSentence(blame)}`,
      })),
      ...broken.map(({ recipe, version, message, dependent }) => ({
        recipe,
        version,
        message,
        dependent,
      })),
    ],
    explanation: unique(explanations).join("\n\n").slice(0, MAX_EXPLANATION_LENGTH) || undefined,
  };
}

function blameSentence(blame: Verification["blame"]): string {
  if (blame?.isCausedByBump === undefined || !blame.previous) return "";
  return blame.isCausedByBump
    ? ` It passes for ${code(blame.previous)}, so this update causes that.`
    : ` It fails for ${code(blame.previous)} too, so this update may not be the cause.`;
}

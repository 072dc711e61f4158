import { supportedInterpreters } from "../../model/interpreter.ts";
import type { Manifest } from "../../model/manifest.ts";
import { afterPrefix, comparePoints, Range, samePoint } from "../../model/range.ts";
import { NO_CONSTRAINT } from "../../model/requirement.ts";
import type { Recipe } from "../../spack/recipe.ts";
import type { Version } from "../../spack/version.ts";
import { sameSet } from "../../support/collections.ts";
import type { BumpContext, PlanContext } from "../context.ts";
import { boundHolds, boundsOf } from "../merge/bounds.ts";
import { toRecipeLine } from "../merge/lines.ts";
import type { SpackRequirement } from "./naming.ts";

/** The versions of the interpreter that a recipe admits at a version, whatever its variants. */
export function admittedInterpreters(
  recipe: Recipe,
  version: Version,
  { ecosystem }: PlanContext,
): Range {
  const lines = recipe.dependencies
    .filter(({ when, types }) => when.admits(version) && !sameSet(types, ["test"]))
    .filter(({ name }) => name === ecosystem.interpreter.name)
    .map((line) => toRecipeLine(ecosystem, line));
  const bounds = boundsOf(recipe, ecosystem).filter(
    (bound) => bound.dependency.name === ecosystem.interpreter.name && boundHolds(bound, version),
  );
  const always = [...lines, ...bounds].filter(
    ({ dependency: { when } }) => when.settings.length + when.edges.length === 0,
  );
  return Range.intersection(always.map(({ range }) => range));
}

/** The newest interpreter that a release supports, as a cap. */
function supportAsCap(
  { ecosystem }: PlanContext,
  manifest: Manifest,
): SpackRequirement | undefined {
  const newest = manifest.metadata?.newestInterpreter;
  if (!newest) return undefined;
  const { name } = ecosystem.interpreter;
  const range = Range.below(afterPrefix(newest.series));
  if (supportedInterpreters(ecosystem.interpreter, manifest).and(range).empty) return undefined;
  return {
    kind: "package",
    project: name,
    name,
    used: [name],
    phase: "run",
    when: { interpreter: Range.ALL },
    constraint: { ...NO_CONSTRAINT, text: `<${range.cap.join(".")}`, range },
    range,
    extras: [],
    settings: [],
    certain: true,
    inferred: true,
    evidence: newest.evidence,
  };
}

/**
 * A cap at the newest interpreter that the base version supported tracks upstream. Returns the
 * support of both releases as requirements in that case, so that the merge raises the cap.
 */
export function trackedCap(
  recipe: Recipe,
  bump: BumpContext,
): Record<"before" | "after", SpackRequirement[]> {
  const { gap, before, after, ecosystem } = bump;
  const { interpreter } = ecosystem;
  const none = { before: [], after: [] };
  if (!gap.base || !before || !ecosystem.inherited(recipe).has(interpreter.name)) return none;
  const [then, now] = [supportAsCap(bump, before), supportAsCap(bump, after)];
  if (!then || !now) return none;
  const { cap } = then.range;
  const tracks =
    samePoint(admittedInterpreters(recipe, gap.base, bump).cap, cap) &&
    // A cap that upstream states is merged like any other bound.
    comparePoints(cap, supportedInterpreters(interpreter, before).cap) < 0 &&
    // Support that seems to shrink is more likely an upload that is not finished.
    comparePoints(cap, now.range.cap) <= 0;
  return tracks ? { before: [then], after: [now] } : none;
}

import { comparePoints } from "../../model/range.ts";
import { releasesOf } from "../../model/spack-ranges.ts";
import { Condition, termsIn } from "../../spack/condition.ts";
import { BlockContext, contextsOf } from "../../spack/directives.ts";
import { afterDeclarations, beside, isInClass, type Placement } from "../../spack/insertion.ts";
import type { Dependency, Recipe } from "../../spack/recipe.ts";
import type { Version } from "../../spack/version.ts";
import { best, sameSet } from "../../support/collections.ts";
import type { Frame } from "../../syntax/walker.ts";

/** A dependency line to be written. */
export interface LineToPlace {
  name: string;
  /** A version that it must hold for. */
  version: Version;
  /** Its condition, but for the versions. */
  terms: readonly string[];
  types: readonly string[];
  model?: Dependency;
  /** The dependencies that upstream lists before this one, nearest first. */
  follows: readonly string[];
}

export const LANGUAGES = ["c", "cxx", "fortran"];

/** The terms that `with when` blocks add to every line inside them. */
export function termsOfBlocks(frames: readonly Frame[]): string[] {
  return termsIn(Condition.ofBlocks(frames));
}

/** Where a maintainer would put the line: with its dependency's other lines, else with its like. */
export function placeDependency(recipe: Recipe, draft: LineToPlace): Placement | undefined {
  const fits = (frame: Frame) => {
    if (
      frame.kind !== "with" ||
      !frame.managers.every((manager) => manager instanceof BlockContext)
    )
      return false;
    const condition = Condition.ofBlocks([frame]);
    const keys = contextsOf([frame]).flatMap((context) => [...context.defaults.keys()]);
    return (
      condition.readable &&
      condition.admits(draft.version) &&
      termsIn(condition).every((term) => draft.terms.includes(term)) &&
      keys.every((key) => key === "type" || key === "when")
    );
  };
  const lines = recipe.dependencies.filter(({ directive }) => isInClass(directive));
  const next = (line: Dependency, side: "above" | "below") =>
    beside(recipe, line.directive, side, fits);
  const variantsIn = (terms: readonly string[]) => terms.filter((term) => term.startsWith("+"));
  const sameVariants = (line: Dependency) =>
    sameSet(variantsIn(termsIn(line.when)), variantsIn(draft.terms));
  const sameKind = (line: Dependency) => line.types.includes("run") === draft.types.includes("run");

  const { model } = draft;
  const likeness = (line: Dependency) => {
    const rank = draft.follows.indexOf(line.name);
    return (
      (sameVariants(line) ? 32 : 0) +
      (sameKind(line) && line.types.some((type) => type !== "test") ? 16 : 0) +
      (line.directive.frames.every(fits) ? 8 : 0) +
      (line.name === "python" || LANGUAGES.includes(line.name) ? 0 : 4) +
      (line.when.admits(draft.version) ? 2 : 0) +
      (rank < 0 ? 0 : 1 / (rank + 1))
    );
  };
  const like = best(lines.toReversed(), likeness);
  if (model && lines.includes(model)) {
    const atHome = (sameVariants(model) && sameKind(model)) || !like || likeness(like) < 56;
    if (atHome) return next(model, isOldestFirst(lines, model) ? "below" : "above");
  }
  const first = lines.find((line) => !LANGUAGES.includes(line.name));
  const buildsFirst = !draft.types.includes("run") && like && !sameKind(like);
  if (first && draft.name === "python") {
    const inOtherBlock = ({ directive }: Dependency) =>
      contextsOf(directive.frames).some(({ defaults }) => defaults.has("type"));
    const peer = lines.find((line) => sameKind(line) && sameVariants(line));
    return next(peer && inOtherBlock(first) ? peer : first, "above");
  }
  const firstPackage = lines.find(
    (line) => line.name !== "python" && !LANGUAGES.includes(line.name),
  );
  if (firstPackage && buildsFirst && sameVariants(firstPackage)) return next(firstPackage, "above");
  if (like) return next(lastOfRun(lines, like), "below");
  const spot = afterDeclarations(recipe, ["version", "variant"]);
  return spot && { spot, frames: [] };
}

/** The lines of the same dependency that stand together with one, in the file's order. */
function runAround(lines: readonly Dependency[], line: Dependency): Dependency[] {
  const block = (line: Dependency) => line.directive.frames.at(-1)?.statement;
  const alike = (other: Dependency | undefined) =>
    other?.name === line.name && block(other) === block(line) && sameSet(other.types, line.types);
  let [start, end] = [lines.indexOf(line), lines.indexOf(line) + 1];
  while (alike(lines[start - 1])) start--;
  while (alike(lines[end])) end++;
  return lines.slice(start, end);
}

function lastOfRun(lines: readonly Dependency[], line: Dependency): Dependency {
  return runAround(lines, line).at(-1) ?? line;
}

function isOldestFirst(lines: readonly Dependency[], model: Dependency): boolean {
  const start = ({ when }: Dependency) => releasesOf(when.specs.at(-1)?.versions ?? [{}]).floor;
  const floored = ({ spec }: Dependency) =>
    spec.versions.some(({ from }) => from) || !spec.versionsAt;
  const run = runAround(lines, model).filter(floored);
  const steps = run.slice(1).map((line, i) => comparePoints(start(line), start(run[i] ?? line)));
  return steps.includes(1) && !steps.includes(-1);
}

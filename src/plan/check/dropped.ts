import type { ReleaseFacts } from "../../model/release.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { groupBy, sameSet } from "../../support/collections.ts";
import type { PlanContext } from "../context.ts";
import { phasesOf } from "../context.ts";
import { decideMerge } from "../merge/decide.ts";
import { applyDecisions } from "../merge/edits.ts";
import { groupByDependency, variantsOf } from "../requirements/diff.ts";
import { recipeNameOf, requirementsOf } from "../requirements/naming.ts";
import { cite } from "../wording.ts";
import { bumpToItself } from "./dependency-check.ts";
import type { CheckedVersion, CheckFinding } from "./finding.ts";

/** The ecosystem's packages that the recipe depends on at a version, and that the release does not require. */
export function undeclared(
  recipe: Recipe,
  version: CheckedVersion["version"],
  release: ReleaseFacts,
  context: PlanContext,
): string[] {
  const { metadata } = release.manifest;
  if (!metadata) return [];
  const { run, build } = metadata;
  const isBuilt = phasesOf(context.ecosystem, release).includes("build");
  // What any extra names may be there for a variant of another name, so it is not called dropped.
  const declared = [...run.declared, ...build.declared].flatMap(
    ({ project }) => recipeNameOf(context, project, recipe).used,
  );
  const known = (types: readonly string[]) =>
    run.known === "all" && (!isBuilt || build.known === "all" || types.includes("run"));
  const lines = recipe.dependencies.filter(
    ({ name, when, types }) =>
      name.startsWith(context.ecosystem.interpreter.prefix) &&
      when.admits(version) &&
      !sameSet(types, ["test"]) &&
      known(types) &&
      !declared.includes(name),
  );
  return [...groupBy(lines, ({ name }) => name).keys()];
}

/** Lines for what an older release required and this one does not. One that upstream never declared is the maintainers' own. */
export function checkDropped(
  recipe: Recipe,
  { version, older }: CheckedVersion,
  release: ReleaseFacts,
  context: PlanContext,
): CheckFinding[] {
  return undeclared(recipe, version, release, context).flatMap((name): CheckFinding[] => {
    const diffIn = (old: CheckedVersion["older"][number], current: Recipe) => {
      const bump = bumpToItself(current, version, old.release, context);
      return groupByDependency(
        requirementsOf(bump, bump.after, variantsOf(current, bump), current),
        [],
      ).find(({ used }) => used.includes(name));
    };
    const last = older.find((old) => diffIn(old, recipe));
    const diff = last && diffIn(last, recipe);
    if (!last || !diff) return [];
    const decisions = (current: Recipe, at: CheckedVersion["version"]) => {
      const bump = {
        ...bumpToItself(current, at, release, context),
        before: last.release.manifest,
      };
      return { bump, all: decideMerge(current, diff, bump) };
    };
    const {
      all,
      bump: { supported },
    } = decisions(recipe, version);
    // A line does no harm if it applies only with an interpreter that the release does not run on.
    const line = all
      .flatMap(({ close }) => close)
      .find(({ interpreter }) => !interpreter.and(supported).empty);
    if (!line) return [];
    const own = all.some(({ overridden }) => overridden.length > 0);
    const evidence = diff.before.slice(0, 1).map((requirement) => requirement.evidence);
    const fix: CheckFinding["fix"] = (report) => {
      // The versions between have been read too, so the line ends where upstream's did.
      const between = recipe.releases
        .filter((release) => release.compare(last.version) > 0 && release.compare(version) < 0)
        .reverse();
      const clear = (version: CheckedVersion["version"]) =>
        older.some(
          (old) =>
            old.version.equals(version) &&
            undeclared(recipe, version, old.release, context).includes(name),
        );
      const end = between.findIndex((version) => !clear(version));
      const also = end < 0 ? between : between.slice(0, end);
      let edited = recipe;
      let lines: string[] = [];
      for (const at of [version, ...also]) {
        const { bump, all: now } = decisions(edited, at);
        edited = applyDecisions(edited, now, [diff], bump);
        lines = bump.report.changes[0]?.lines ?? lines;
      }
      report.change({
        kind: "mended",
        dependency: name,
        lines,
        upstream: { before: evidence, after: [] },
      });
      return { recipe: edited, also };
    };
    const message = `${cite(recipe, line.dependency.directive)} still holds, but upstream last required it in ${last.version}.`;
    return [
      {
        severity: own ? "note" : "review",
        reason: "dropped",
        message,
        dependency: name,
        evidence,
        line: line.dependency.directive.line,
        fix: own ? undefined : fix,
      },
    ];
  });
}

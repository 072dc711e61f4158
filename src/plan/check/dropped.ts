import { nameOf } from "../../ecosystems/python/names.ts";
import type { Catalog, ReleaseFacts } from "../../model/release.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { groupBy, sameSet } from "../../support/collections.ts";
import { decideMerge } from "../merge/decide.ts";
import { applyDecisions } from "../merge/edits.ts";
import { supportedPythons } from "../requirements/conditions.ts";
import { groupByDependency, requirementsOf, variantsOf } from "../requirements/diff.ts";
import { cite } from "../wording.ts";
import { bumpToItself } from "./dependency-check.ts";
import type { CheckedVersion, CheckFinding } from "./finding.ts";

/** The Python packages that the recipe has at a version and that the release does not ask for. */
export function undeclared(
  recipe: Recipe,
  version: CheckedVersion["version"],
  release: ReleaseFacts,
  catalog: Catalog,
): string[] {
  const { run, build, nativeOnly } = release.metadata;
  if (nativeOnly) return [];
  const bump = bumpToItself(recipe, version, release, catalog);
  // What any extra names may be there for a variant of another name, so it is not called dropped.
  const declared = [...run.declared, ...build.declared].flatMap(
    ({ project }) => nameOf(project, recipe, catalog).used,
  );
  const known = (types: readonly string[]) =>
    run.known === "all" && (bump.wheel || build.known === "all" || types.includes("run"));
  const lines = recipe.dependencies.filter(
    ({ name, when, types }) =>
      name.startsWith("py-") &&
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
  catalog: Catalog,
): CheckFinding[] {
  return undeclared(recipe, version, release, catalog).flatMap((name): CheckFinding[] => {
    const subjectIn = (item: CheckedVersion["older"][number], holder: Recipe) => {
      const bump = bumpToItself(holder, version, item.release, catalog);
      return groupByDependency(
        requirementsOf(bump, bump.after, variantsOf(holder, bump), holder),
        [],
      ).find(({ used }) => used.includes(name));
    };
    const last = older.find((item) => subjectIn(item, recipe));
    const diff = last && subjectIn(last, recipe);
    if (!last || !diff) return [];
    const decisions = (holder: Recipe, at: CheckedVersion["version"]) => {
      const bump = { ...bumpToItself(holder, at, release, catalog), before: last.release.metadata };
      return { bump, all: decideMerge(holder, diff, bump) };
    };
    const { all } = decisions(recipe, version);
    // A line that cannot hold on any Python that the release runs on does no harm.
    const pythons = supportedPythons(release.metadata);
    const line = all.flatMap(({ close }) => close).find(({ python }) => !python.and(pythons).empty);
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
          (item) =>
            item.version.equals(version) &&
            undeclared(recipe, version, item.release, catalog).includes(name),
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

import type { Recipe } from "../../spack/recipe.ts";
import { groupBy, sameSet } from "../../support/collections.ts";
import { demandsOf, toSubjects, variantsOf } from "../demands.ts";
import type { Catalog, ReleaseFacts } from "../facts.ts";
import { decide } from "../merge/decide.ts";
import { applyDecisions } from "../merge/edits.ts";
import { nameOf } from "../names.ts";
import { supportedPythons } from "../needs.ts";
import { cite } from "../wording.ts";
import { bumpOf } from "./case.ts";
import type { Checked, Fault } from "./fault.ts";

/** The Python packages that the recipe has at a version and that the release does not ask for. */
export function undeclared(
  recipe: Recipe,
  version: Checked["version"],
  release: ReleaseFacts,
  catalog: Catalog,
): string[] {
  const { run, build, nativeOnly } = release.metadata;
  if (nativeOnly) return [];
  const bump = bumpOf(recipe, version, release, catalog);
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
export function droppedFaults(
  recipe: Recipe,
  { version, older }: Checked,
  release: ReleaseFacts,
  catalog: Catalog,
): Fault[] {
  return undeclared(recipe, version, release, catalog).flatMap((name): Fault[] => {
    const subjectIn = (one: Checked["older"][number], holder: Recipe) => {
      const bump = bumpOf(holder, version, one.release, catalog);
      return toSubjects(demandsOf(bump, bump.after, variantsOf(holder, bump), holder), []).find(
        ({ used }) => used.includes(name),
      );
    };
    const last = older.find((one) => subjectIn(one, recipe));
    const subject = last && subjectIn(last, recipe);
    if (!last || !subject) return [];
    const decisions = (holder: Recipe, at: Checked["version"]) => {
      const bump = { ...bumpOf(holder, at, release, catalog), before: last.release.metadata };
      return { bump, all: decide(holder, subject, bump) };
    };
    const { all } = decisions(recipe, version);
    // A line that cannot hold on any Python that the release runs on does no harm.
    const pythons = supportedPythons(release.metadata);
    const line = all.flatMap(({ close }) => close).find(({ python }) => !python.and(pythons).empty);
    if (!line) return [];
    const own = all.some(({ overridden }) => overridden.length > 0);
    const evidence = subject.before.slice(0, 1).map((demand) => demand.evidence);
    const mend: Fault["mend"] = (report) => {
      // The versions between have been read too, so the line ends where upstream's did.
      const between = recipe.releases
        .filter((one) => one.compare(last.version) > 0 && one.compare(version) < 0)
        .reverse();
      const clear = (one: Checked["version"]) =>
        older.some(
          (x) =>
            x.version.equals(one) && undeclared(recipe, one, x.release, catalog).includes(name),
        );
      const end = between.findIndex((one) => !clear(one));
      const also = end < 0 ? between : between.slice(0, end);
      let edited = recipe;
      let lines: string[] = [];
      for (const at of [version, ...also]) {
        const { bump, all: now } = decisions(edited, at);
        edited = applyDecisions(edited, now, [subject], bump);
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
        mend: own ? undefined : mend,
      },
    ];
  });
}

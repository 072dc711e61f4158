import type { Recipe } from "../../spack/recipe.ts";
import { sameSet, uniqueBy } from "../../support/collections.ts";
import { reportLackingVariants, reportNoRecipe } from "../availability.ts";
import { demandsOf, toSubjects, variantsOf } from "../demands.ts";
import type { Catalog, ReleaseFacts } from "../facts.ts";
import { inheritedBy, linesOf } from "../merge/decide.ts";
import { implicationsOf, situationsFor } from "../merge/lines.ts";
import { supportedPythons } from "../needs.ts";
import { cite } from "../wording.ts";
import { bumpOf, type Case } from "./case.ts";
import { excess } from "./excess.ts";
import type { Checked, Fault } from "./fault.ts";
import { shortfall } from "./shortfall.ts";

/** Where the recipe asks less of a dependency than upstream does, or more. */
export function requirementFaults(
  recipe: Recipe,
  { version, older }: Checked,
  release: ReleaseFacts,
  catalog: Catalog,
): Fault[] {
  const bump = bumpOf(recipe, version, release, catalog);
  const variants = variantsOf(recipe, bump);
  const supported = supportedPythons(bump.after);
  const demands = demandsOf(bump, bump.after, variants, recipe).filter(
    ({ where }) => !where.python.and(supported).empty,
  );
  const history = older.map((one) => ({
    ...one,
    demands: demandsOf(bump, one.release.metadata, variants, recipe),
  }));
  const subjects = toSubjects([], demands);
  const { report } = bump;

  const faults = subjects.flatMap((subject): Fault[] => {
    const { name } = subject;
    for (const demand of subject.after) {
      if (name) reportLackingVariants(demand, name, "note", report);
      else reportNoRecipe(demand, "review", bump);
    }
    const unread = recipe.unreadDependencies.find(
      (line) => line.name === name && line.when.admits(version),
    );
    if (!name) return [];
    if (unread) {
      const message = `${cite(recipe, unread.directive)} cannot be read without running the recipe, so \`${name}\` was not checked.`;
      return [
        {
          severity: "note",
          reason: "unreadable-line",
          message,
          dependency: name,
          evidence: [],
          line: unread.directive.line,
        },
      ];
    }
    const all = linesOf(recipe, subject, bump).filter(({ dependency }) =>
      dependency.when.admits(version),
    );
    // Where the maintainers have it only under conditions of their own, those are not questioned.
    const plain = all.filter(({ foreign }) => foreign.length === 0);
    const lines =
      plain.length > 0 || inheritedBy(recipe, name)
        ? plain
        : all.filter(({ foreign }) => sameSet(foreign, all[0]?.foreign ?? []));
    const wheres = subject.after.map(({ where }) => where);
    const situations = situationsFor(
      wheres,
      lines,
      supported,
      implicationsOf(recipe, version),
    ).filter(({ python }) => supported.has(python));
    const past = history.map((one) => ({
      ...one,
      demands: one.demands.filter((demand) => demand.name === name),
    }));
    const one: Case = {
      recipe,
      bump,
      subject: { ...subject, name },
      subjects,
      lines,
      situations,
      older: past,
    };
    const unique = uniqueBy(
      subject.after.flatMap((demand) => shortfall(one, demand)),
      ({ message }) => message,
    );
    return [...unique, ...lines.flatMap((line) => excess(one, line))];
  });
  const line = recipe.entryOf(version)?.directive.line;
  return [...faults, ...report.findings.map((finding) => ({ ...finding, line }))];
}

import type { Recipe } from "../../spack/recipe.ts";
import { parseSpec } from "../../spack/spec.ts";
import { includes } from "../../spack/version-list.ts";
import { unique } from "../../support/collections.ts";
import { tryParse } from "../../support/errors.ts";
import { escapeRegExp, inWords } from "../../support/text.ts";
import { reportLackingVariants, reportNoRecipe, reportTooOld } from "../availability.ts";
import type { Bump, Subject } from "../demands.ts";
import type { Merge } from "../merge/merge.ts";
import { type Demand, sameDemand, supportedPythons, wasAsked } from "../needs.ts";
import type { Finding } from "../plan.ts";
import { releasesOf, relevantPythons } from "../ranges.ts";
import { cite, requirementOf } from "../wording.ts";

/** The needs that can arise on a Python that the new release runs on. */
function current(subject: Subject, { after }: Bump): Demand[] {
  return subject.after.filter((demand) => !demand.where.python.and(supportedPythons(after)).empty);
}

export function reportMissing(subject: Subject, bump: Bump): void {
  for (const demand of current(subject, bump)) {
    const known = wasAsked(demand, subject.before, supportedPythons(bump.after));
    reportNoRecipe(demand, known ? "note" : "review", bump);
  }
}

export function reportMerge(
  recipe: Recipe,
  edited: Recipe,
  decision: Merge & { subject: Subject; name: string },
  bump: Bump,
): void {
  const { subject, name } = decision;
  const { report, window } = bump;
  const about = (demands: Demand[]) => ({
    dependency: name,
    evidence: unique(demands.map((x) => x.evidence)),
  });
  const changed = current(subject, bump).filter(
    (now) => !subject.before.some((x) => sameDemand(x, now)),
  );

  for (const { dependency } of decision.overridden) {
    const message = `${cite(recipe, dependency.directive)} asked for more than upstream did, and is closed because upstream changed that requirement. Check that its reason is gone.`;
    report.review("overridden", message, about(changed));
  }
  for (const { dependency } of decision.contradicting) {
    const message = `${cite(recipe, dependency.directive)} holds for ${window.version} but upstream no longer asks for anything that it admits.`;
    report.review("contradicts-upstream", message, about(changed));
  }
  for (const { value, when, directive } of changed.length > 0 ? recipe.entries("conflicts") : []) {
    const spec = tryParse(() => parseSpec(value));
    if (!spec || !when.admits(window.version) || !includes(spec.versions, window.version)) continue;
    const [edge, ...others] = [...spec.edges, ...when.edges];
    const alone = others.length + spec.settings.length + when.settings.length === 0;
    if (!alone || edge?.node.name !== name || edge.node.settings.length > 0) continue;
    const refused = releasesOf(edge.node.versions);
    const message = `${cite(recipe, directive)} holds for ${window.version} and rules out all that upstream now asks for.`;
    if (changed.some(({ range }) => range.within(refused)))
      report.review("contradicts-upstream", message, about(changed));
  }
  const gone =
    decision.close.length > 0 &&
    !edited.dependencies.some((x) => x.name === name && x.when.admits(window.version));
  if (gone && new RegExp(`\\[["']${escapeRegExp(name)}["']\\]`).test(recipe.source)) {
    const message = `Upstream dropped \`${name}\`, but the recipe's code still looks it up.`;
    report.review("still-used", message, about(subject.before));
  }
  for (const { dependency, range } of decision.stricter) {
    const message = `${cite(recipe, dependency.directive)} has a cap that upstream does not. It is kept for ${window.version} as a maintainer's choice.`;
    const matters =
      name === "python" ? relevantPythons(range).hasCap : !subject.after.some((x) => x.native);
    if (matters) report.note("differs-from-upstream", message, about(subject.after));
  }
  if (decision.unsatisfiable.length > 0) {
    const all = unique(current(subject, bump).map(requirementOf));
    const message = `No one version of \`${name}\` meets all that upstream asks: ${inWords(all)}.`;
    const fresh = changed.length > 0;
    report.find(fresh ? "review" : "note", "unsatisfiable", message, about(subject.after));
  }
  for (const demand of decision.unmet.filter(({ native }) => !native)) {
    const has = edited.dependencies.some(
      (x) => subject.used.includes(x.name) && x.when.admits(window.version),
    );
    const message = `Upstream requires ${requirementOf(demand)} to ${demand.phase}, as before, and the recipe ${has ? "asks for less" : "leaves it out"}. That is kept as a maintainer's choice.`;
    report.note("differs-from-upstream", message, about([demand]));
  }
  for (const demand of current(subject, bump)) {
    const fresh = demand.extras.some(
      (x) => !subject.before.some(({ extras }) => extras.includes(x)),
    );
    reportLackingVariants(demand, name, fresh ? "review" : "note", report);
  }
  const moved = changed.length > 0 || subject.before.length !== subject.after.length;
  for (const line of moved ? recipe.unreadDependencies : []) {
    const concerns =
      line.name === undefined || line.name === name || subject.used.includes(line.name);
    const message = `${cite(recipe, line.directive)} cannot be read without running the recipe, and may bear on a requirement that changed.`;
    if (concerns && line.when.admits(window.version)) report.review("unreadable-line", message);
  }
  if (decision.add.length > 0)
    reportNewLines(edited, name, bump, { evidence: about(changed).evidence });
}

/** Says so where a dependency's lines that start with the new version meet none that Spack lists. */
export function reportNewLines(
  edited: Recipe,
  dependency: string,
  bump: Bump,
  about?: Pick<Finding, "evidence">,
): void {
  const { version, base } = bump.window;
  for (const line of edited.dependencies) {
    const fresh = line.when.admits(version) && !(base && line.when.admits(base));
    if (fresh && line.name === dependency) reportTooOld(edited, line, version, bump, about);
  }
}

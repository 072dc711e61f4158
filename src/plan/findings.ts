import { pythonsWhere } from "../python/environment.ts";
import type { Metadata } from "../python/metadata.ts";
import { formatSpecifiers, rangeOf } from "../python/specifier.ts";
import type { Directive } from "../spack/directives.ts";
import type { Dependency, Recipe } from "../spack/recipe.ts";
import { textAt } from "../spack/splice.ts";
import { includes } from "../spack/version-list.ts";
import { sameSet, unique } from "../support/collections.ts";
import { inWords } from "../support/text.ts";
import { type Bump, type Subject, variantsOf } from "./demands.ts";
import { meets } from "./goal.ts";
import { combine, toLine } from "./lines.ts";
import type { Merge } from "./merge.ts";
import { INHERITED, nameOf } from "./names.ts";
import { type Demand, sameDemand, supportedPythons } from "./needs.ts";
import { termsIn } from "./placement.ts";
import { code } from "./plan.ts";
import { relevantPythons } from "./ranges.ts";

/** A directive as the recipe writes it, for a message. */
export function cite(recipe: Recipe, directive: Directive): string {
  if (directive.borrowed) return `An inherited \`${directive.kind}\``;
  const text = textAt(recipe.source, directive.site);
  return code(text.length > 200 ? `${text.slice(0, 200)}...` : text);
}

function requirementOf({ project, extras, specifiers }: Demand): string {
  return code(`${project}${extras.length > 0 ? `[${extras}]` : ""}${formatSpecifiers(specifiers)}`);
}

/** The needs that can arise on a Python that the new release runs on. */
function current(subject: Subject, { after }: Bump): Demand[] {
  return subject.after.filter((demand) => !demand.where.python.and(supportedPythons(after)).empty);
}

export function reportMissing(subject: Subject, bump: Bump): void {
  for (const demand of current(subject, bump)) {
    const { project, phase, where, evidence } = demand;
    // PythonPackage brings these two, whether or not its repository is at hand.
    if (phase === "build" && (project === "pip" || project === "wheel")) continue;
    const known = subject.before.some((old) => old.where.variant === where.variant);
    const hint = bump.catalog.has("python")
      ? ""
      : " Spack's builtin repository was not given as an extra one.";
    const under = where.variant ? ` for \`+${where.variant}\`` : "";
    const message = `Upstream ${known ? "still" : "now"} requires ${requirementOf(demand)}${under}, which no repository has a recipe for. It is left out.${hint}`;
    const about = { dependency: project, evidence: [evidence] };
    bump.report.find(known ? "note" : "review", "missing-dependency", message, about);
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
    const message = `${cite(recipe, dependency.directive)} was stricter than upstream, and is closed because upstream moved that bound. Check that its reason is gone.`;
    report.review("overridden-bound", message, about(changed));
  }
  for (const { dependency } of decision.contradicting) {
    const message = `${cite(recipe, dependency.directive)} holds for ${window.version} but upstream no longer asks for anything that it admits.`;
    report.review("contradicts-upstream", message, about(changed));
  }
  for (const { dependency, range } of decision.stricter) {
    const message = `${cite(recipe, dependency.directive)} has a cap that upstream does not. It is kept for ${window.version} as a maintainer's choice.`;
    const matters = name !== "python" || relevantPythons(range).hasCap;
    if (matters) report.note("differs-from-upstream", message, about(subject.after));
  }
  if (decision.unsatisfiable.length > 0) {
    const all = unique(current(subject, bump).map(requirementOf));
    const message = `No one version of \`${name}\` meets all that upstream asks: ${inWords(all)}.`;
    const fresh = changed.length > 0;
    report.find(fresh ? "review" : "note", "unsatisfiable", message, about(subject.after));
  }
  for (const demand of decision.unmet) {
    const has = edited.dependencies.some(
      (x) => subject.used.includes(x.name) && x.when.admits(window.version),
    );
    const message = `Upstream requires ${requirementOf(demand)} to ${demand.phase}, as before, and the recipe ${has ? "asks for less" : "leaves it out"}. That is kept as a maintainer's choice.`;
    report.note("differs-from-upstream", message, about([demand]));
  }
  for (const demand of current(subject, bump)) {
    const lacking = demand.extras.length > demand.settings.length;
    const fresh = demand.extras.some(
      (extra) => !subject.before.some((x) => x.extras.includes(extra)),
    );
    const message = `Upstream requires ${requirementOf(demand)}, and \`${name}\` has no variant for each of those extras. What they bring in is not in the recipe.`;
    if (lacking)
      report.find(fresh ? "review" : "note", "missing-variant", message, about([demand]));
  }
  const moved = changed.length > 0 || subject.before.length !== subject.after.length;
  for (const line of moved ? recipe.unreadDependencies : []) {
    const concerns =
      line.name === undefined || line.name === name || subject.used.includes(line.name);
    const message = `${cite(recipe, line.directive)} cannot be read without running the recipe, and may bear on a requirement that changed.`;
    if (concerns && line.when.admits(window.version)) report.review("unreadable-line", message);
  }
  if (decision.add.length > 0) reportTooOld(edited, name, bump, about(changed).evidence);
}

/** Says so where the new version asks for a version of a dependency that Spack does not list. */
export function reportTooOld(
  edited: Recipe,
  name: string,
  bump: Bump,
  evidence: Demand["evidence"][] = [],
): void {
  const dependency = bump.catalog.recipe(name);
  const { version, base } = bump.window;
  if (!dependency?.complete || dependency.releases.length === 0) return;
  const lines = edited.dependencies.filter(
    (line) => line.name === name && line.when.admits(version),
  );
  for (const line of lines.filter(({ when }) => !base || !when.admits(base))) {
    if (dependency.releases.some((listed) => includes(line.spec.versions, listed))) continue;
    const message = `${code(line.spec.text)} matches no version in \`${name}\`, whose newest is ${dependency.releases.at(-1)}. Add one first.`;
    bump.report.review("dependency-too-old", message, { dependency: name, evidence });
  }
}

/** Extras that are gone though the recipe offers them, and changed ones that it may offer by another name. */
export function reportExtras(recipe: Recipe, bump: Bump): void {
  const { before, after, report, window, catalog } = bump;
  if (!before || after.run.known === "none") return;
  const variants = variantsOf(recipe, bump);
  for (const [extra, variant] of variants) {
    const message = `Upstream no longer has the extra ${code(extra)}. Check whether \`+${variant}\` still means anything.`;
    if (!after.extras.includes(extra)) report.review("extra-removed", message);
  }
  const only = (metadata: Metadata, extra: string) =>
    metadata.run.declared.filter(({ marker }) => {
      const [plain, asked] = ["", extra].map((name) =>
        pythonsWhere(marker, { platform: "linux", target: "x86_64", extra: name }),
      );
      return plain?.empty && !asked?.empty;
    });
  const offered = recipe.dependencies.filter((line) => {
    const on = termsIn(line.when).filter((term) => term.startsWith("+"));
    const own = on.length > 0 && !on.some((term) => [...variants.values()].includes(term.slice(1)));
    return own && line.when.admits(window.version);
  });
  for (const extra of offered.length > 0 ? after.extras.filter((one) => !variants.has(one)) : []) {
    for (const now of only(after, extra)) {
      const old = only(before, extra).filter(({ project }) => project === now.project);
      const range = rangeOf(now.specifiers);
      if (old.length === 0 || old.some(({ specifiers }) => rangeOf(specifiers).equals(range)))
        continue;
      const { used } = nameOf(now.project, recipe, catalog);
      const line = offered.find(({ name }) => used.includes(name));
      if (!line) continue;
      const message = `The extra ${code(extra)} now requires ${code(now.project + formatSpecifiers(now.specifiers))}. No variant has that name, but ${cite(recipe, line.directive)} may stand for it.`;
      report.note("unmapped-extra", message, { dependency: line.name, evidence: [now.evidence] });
    }
  }
}

/** Lines that hold for the base version and not for the new one, where upstream gives no reason. */
export function reportLeftovers(
  recipe: Recipe,
  edited: Recipe,
  settled: ReadonlySet<Dependency>,
  subjects: readonly Subject[],
  { window: { base, version }, report }: Bump,
): void {
  if (!base) return;
  const stopsShort = ({ when }: { when: Dependency["when"] }) =>
    when.admits(base) && !when.admits(version);
  const say = (directive: Directive) =>
    `${cite(recipe, directive)} holds for ${base} but not for ${version}`;
  for (const line of recipe.dependencies.filter((one) => stopsShort(one) && !settled.has(one))) {
    const terms = termsIn(line.when);
    if (
      terms.some(
        (term) =>
          recipe.switches(base).includes(term.slice(1)) &&
          !recipe.switches(version).includes(term.slice(1)),
      )
    )
      continue;
    const heirs = edited.dependencies.filter(
      ({ name, when }) =>
        name === line.name && when.admits(version) && termsIn(when).every((x) => terms.includes(x)),
    );
    const rest = combine(heirs.map((heir) => toLine(heir, [])));
    const patched = line.directive.args.has("patches");
    const succeeded = heirs.some(({ when }) => !when.admits(base));
    if (!patched && (succeeded || meets(rest, toLine(line, [])))) continue;
    const declared = subjects.some((subject) => subject.used.includes(line.name));
    const minor =
      (declared && rest !== undefined) || INHERITED.has(line.name) || sameSet(line.types, ["test"]);
    const message = `${say(line.directive)}, and upstream's metadata does not say whether it should. Extend it if so.`;
    report.find(minor ? "note" : "review", "stops-short", message, { dependency: line.name });
  }
  for (const line of recipe.unreadDependencies) {
    const versioned =
      !line.when.readable &&
      /when=.*@/s.test(line.directive.borrowed ? "" : textAt(recipe.source, line.directive.site));
    if (stopsShort(line))
      report.review("stops-short", `${say(line.directive)}. Extend it if it should.`);
    else if (versioned)
      report.note(
        "unreadable-line",
        `${cite(recipe, line.directive)} has a computed condition. Check that it covers ${version} if it should.`,
      );
  }
  const provided = edited.entries("provides").filter(({ when }) => when.admits(version));
  for (const entry of recipe.entries("provides").filter(stopsShort)) {
    const virtual = (value: string) => value.replace(/[@ ].*/, "");
    if (provided.some(({ value }) => virtual(value) === virtual(entry.value))) continue;
    report.review("stops-short", `${say(entry.directive)}. Extend it if it should.`);
  }
}

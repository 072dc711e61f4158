import type { Evidence } from "../python/declaration.ts";
import { Range } from "../python/range.ts";
import { Editor } from "../spack/editor.ts";
import type { Dependency, Recipe } from "../spack/recipe.ts";
import { groupBy, isDefined, sameSet, uniqueBy } from "../support/collections.ts";
import { type Bump, type Subject, variantsOf } from "./demands.ts";
import { cite, reportExtras, reportLeftovers, reportMerge, reportMissing } from "./findings.ts";
import { implicationsOf, type Line, type Terms, toLine } from "./lines.ts";
import { type Merge, merge, type NewLine } from "./merge.ts";
import { INHERITED } from "./names.ts";
import { type Demand, sameDemand, supportedPythons, termsOf } from "./needs.ts";
import type { ChangeKind } from "./plan.ts";
import { toVersionList } from "./ranges.ts";
import { specText, Writer } from "./writer.ts";

/** A merge for one dependency, under the condition that the recipe puts on all its lines. */
interface Decision extends Merge {
  subject: Subject;
  name: string;
  guard: string[];
}

/** Brings the dependency lines of the new version into line with upstream. */
export function mergeDependencies(recipe: Recipe, subjects: Subject[], bump: Bump): Recipe {
  const decisions = subjects.flatMap((subject) => decide(recipe, subject, bump));
  const editor = new Editor(recipe);
  const directives = (key: "close" | "extend") =>
    decisions.flatMap((decision) => decision[key].map((line) => line.dependency.directive));
  const writer = new Writer(editor, bump.window, {
    closing: directives("close"),
    extending: directives("extend"),
  });
  for (const decision of decisions) write(recipe, writer, decision, subjects, bump);
  const edited = editor.result();

  for (const subject of subjects) if (!subject.name) reportMissing(subject, bump);
  for (const decision of decisions) reportMerge(recipe, edited, decision, bump);
  reportExtras(recipe, bump);
  const settled = decisions.flatMap(({ extend, superseded }) => [...extend, ...superseded]);
  reportLeftovers(recipe, edited, new Set(settled.map((line) => line.dependency)), subjects, bump);
  return edited;
}

function decide(recipe: Recipe, subject: Subject, bump: Bump): Decision[] {
  const { window } = bump;
  const implicit = INHERITED.get(subject.name ?? "");
  const name = subject.name;
  if (!name) return [];
  const variants = [...variantsOf(recipe, bump).values()];
  const lines = recipe.dependencies
    .filter((line) => subject.used.includes(line.name) && !sameSet(line.types, ["test"]))
    .map((line) => toLine(line, variants));
  const inherited: Terms | undefined =
    implicit && recipe.isPython ? { range: Range.ALL, types: implicit, settings: [] } : undefined;
  const input = {
    ...subject,
    inherited,
    window,
    supported: name === "python" ? Range.ALL : supportedPythons(bump.after),
    implied: implicationsOf(recipe, window.version),
  };
  const decision = (own: Line[], guard: string[]): Decision => ({
    ...merge({ ...input, lines: own }),
    subject,
    name,
    guard,
  });

  const atBase = ({ dependency }: Line) =>
    window.base !== undefined && dependency.when.admits(window.base);
  const plain = lines.filter((line) => line.foreign.length === 0);
  const groups = [...groupBy(lines, (line) => line.foreign.toSorted().join(" ")).values()];
  const guarded = groups.filter((group) => group[0].foreign.length > 0 && group.some(atBase));
  // Where the recipe has the dependency only under a condition of its own, that condition stays.
  if (subject.before.length > 0 && !inherited && !plain.some(atBase) && guarded.length > 0) {
    return guarded.map((group) => decision(group, group[0].foreign));
  }
  // Else such lines are the maintainers' own rules. They end only with the dependency itself.
  const rules = guarded.map((group) => {
    const own = decision(group, group[0].foreign);
    const ends = subject.after.length === 0 && !own.guard.some((term) => /^[+\w]/.test(term));
    const close = ends ? own.close : [];
    const clash = (line: Line) =>
      subject.after.some((x) => !x.where.variant && x.range.and(line.range).empty);
    const contradicting = [...own.contradicting, ...own.close].filter(clash);
    const superseded = ends ? own.superseded : [];
    return {
      ...own,
      close,
      superseded,
      contradicting,
      extend: [],
      add: [],
      overridden: [],
      unmet: [],
      stricter: [],
      unsatisfiable: [],
    };
  });
  return [decision(plain, []), ...rules];
}

function write(
  recipe: Recipe,
  writer: Writer,
  decision: Decision,
  subjects: Subject[],
  bump: Bump,
): void {
  const { subject, name, close, extend, add } = decision;
  const { report, window } = bump;
  const about = { dependency: name };
  const attempt = (verb: string, line: Dependency, text: string | undefined) => {
    if (text === undefined) {
      const message = `${cite(recipe, line.directive)} must be ${verb} ${window.version}, but it is computed or inherited. Change it by hand.`;
      report.review("uneditable-line", message, about);
    }
    return text;
  };
  const index = subjects.indexOf(subject);
  const follows = subjects
    .slice(0, index)
    .flatMap((earlier) => earlier.used)
    .reverse();
  const added = add.flatMap((line) =>
    splitPython(line).map((part) => {
      const { demand, model } = part;
      const listed = bump.catalog.recipe(name)?.versions.map((entry) => entry.version);
      const own = name === "python" ? [] : demand.specifiers;
      const spec = specText(name, toVersionList(part.range, listed, own), part.settings);
      const terms = [...termsOf(demand.where, supportedPythons(bump.after)), ...decision.guard];
      const { types } = part;
      const versions = writer.rangeAfter(model?.dependency);
      const inherits = part.replaces ? model?.dependency : undefined;
      const text = writer.add({
        name,
        spec,
        versions,
        terms,
        types,
        model: model?.dependency,
        inherits,
        follows,
      });
      if (text === undefined) {
        report.review(
          "uneditable-line",
          `No line for \`${spec}\` could be written. Add it by hand.`,
          about,
        );
      }
      return text;
    }),
  );
  const lines = [
    ...added,
    ...close.map(({ dependency }) =>
      attempt("closed before", dependency, writer.close(dependency.directive)),
    ),
    ...extend.map(({ dependency }) =>
      attempt("extended to", dependency, writer.extend(dependency)),
    ),
  ].filter(isDefined);
  if (lines.length === 0) return;
  const before = subject.before.filter((old) => !subject.after.some((x) => sameDemand(x, old)));
  const after = subject.after.filter((now) => !subject.before.some((x) => sameDemand(x, now)));
  const unchanged = before.length + after.length === 0;
  const kind: ChangeKind = unchanged
    ? "extended"
    : before.length === 0
      ? "added"
      : after.length === 0
        ? "dropped"
        : "changed";
  const upstream = {
    before: evidenceOf(before),
    after: evidenceOf(unchanged ? subject.after : after),
  };
  report.change({ kind, dependency: name, lines: [...new Set(lines)], upstream });
}

/** Python's floor and cap change for different reasons, so reviewers want them on separate lines. */
function splitPython(line: NewLine): NewLine[] {
  const { range, model, demand } = line;
  const together = model?.range.hasFloor && model.range.hasCap;
  if (demand.project !== "python" || together || !range.hasFloor || !range.hasCap) return [line];
  return [
    { ...line, range: range.or(Range.from(range.cap)) },
    { ...line, range: Range.below(range.cap), replaces: false },
  ];
}

function evidenceOf(demands: readonly Demand[]): Evidence[] {
  return uniqueBy(
    demands.map((demand) => demand.evidence),
    ({ file, line, text }) => `${file}:${line}:${text}`,
  );
}

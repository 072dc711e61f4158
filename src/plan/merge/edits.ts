import type { Evidence } from "../../python/declaration.ts";
import { Range } from "../../python/range.ts";
import { Editor } from "../../spack/editor.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { isDefined, sameSet, unique, uniqueBy } from "../../support/collections.ts";
import type { Bump, Subject } from "../demands.ts";
import { type Demand, sameDemand, supportedPythons, termsOf } from "../needs.ts";
import type { ChangeKind } from "../plan.ts";
import { toVersionList } from "../ranges.ts";
import { cite, code } from "../wording.ts";
import type { Decision } from "./decide.ts";
import type { Line } from "./lines.ts";
import type { NewLine } from "./merge.ts";
import { termsIn } from "./placement.ts";
import { specText, Writer } from "./writer.ts";

/** Carries decisions out on the recipe's text, and reports each change with its evidence. */
export function applyDecisions(
  recipe: Recipe,
  decisions: readonly Decision[],
  subjects: readonly Subject[],
  bump: Bump,
): Recipe {
  const editor = new Editor(recipe);
  const directives = (key: "close" | "extend") =>
    decisions.flatMap((decision) => decision[key].map((line) => line.dependency.directive));
  const writer = new Writer(editor, bump.window, {
    closing: directives("close"),
    extending: directives("extend"),
  });
  for (const decision of decisions) {
    const earlier = subjects.slice(
      0,
      subjects.findIndex(({ name }) => name === decision.name),
    );
    const lines = write(
      recipe,
      writer,
      decision,
      earlier.flatMap(({ used }) => used).reverse(),
      bump,
    );
    if (lines.length > 0)
      bump.report.change({
        ...causeOf(decision.subject),
        dependency: decision.name,
        lines: unique(lines).filter(Boolean),
      });
  }
  return editor.result();
}

function write(
  recipe: Recipe,
  writer: Writer,
  decision: Decision,
  follows: string[],
  bump: Bump,
): string[] {
  const { name, close, extend, add, guard } = decision;
  const { report, window, catalog } = bump;
  const byHand = (message: string) => {
    report.review("uneditable-line", message, { dependency: name });
    return undefined;
  };
  const listed = catalog.recipe(name)?.versions.map((entry) => entry.version);
  const respelled = new Set<Line>();

  const added = add
    .flatMap(splitPython)
    .map(({ demand, model, replaces, range, settings, types }) => {
      const spell = (all: Range, more: readonly string[] = []) =>
        specText(
          name,
          toVersionList(all, listed, name === "python" ? [] : demand.specifiers),
          unique([...settings, ...more]),
        );
      const spec = spell(range);
      const terms = [...termsOf(demand.where, supportedPythons(bump.after)), ...guard];
      const old = model?.dependency;
      const same =
        old?.when.admits(window.version) &&
        sameSet(termsIn(old.when), terms) &&
        sameSet(old.types, types);
      if (model && old && same && writer.isAlone(old.directive) && !respelled.has(model)) {
        const text = writer.respell(
          old.directive,
          replaces ? spec : spell(range.and(model.range), model.settings),
        );
        if (text && respelled.add(model)) return text;
      }
      const inherits = replaces ? old : undefined;
      const line = {
        name,
        spec,
        versions: writer.rangeAfter(old),
        terms,
        types,
        model: old,
        inherits,
        follows,
      };
      const borrowed = inherits?.directive.args.has("patches") ? undefined : writer.borrow(line);
      return (
        borrowed ??
        writer.add(line) ??
        byHand(`No line for ${code(spec)} could be written. Add it by hand.`)
      );
    });
  const stuck = (verb: string, { dependency }: Line) =>
    byHand(
      `${cite(recipe, dependency.directive)} must be ${verb} ${window.version}, but it is computed or inherited. Change it by hand.`,
    );
  return [
    ...added,
    ...close
      .filter((line) => !respelled.has(line))
      .map((line) => writer.close(line.dependency.directive) ?? stuck("closed before", line)),
    ...extend.map((line) => writer.extend(line.dependency) ?? stuck("extended to", line)),
  ].filter(isDefined);
}

function causeOf({ before, after }: Subject) {
  const gone = before.filter((old) => !after.some((now) => sameDemand(now, old)));
  const fresh = after.filter((now) => !before.some((old) => sameDemand(old, now)));
  const kinds: ChangeKind[] = ["extended", "dropped", "added", "changed"];
  const kind = kinds[Number(gone.length > 0) + 2 * Number(fresh.length > 0)] ?? "changed";
  return {
    kind,
    upstream: { before: evidenceOf(gone), after: evidenceOf(kind === "extended" ? after : fresh) },
  };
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

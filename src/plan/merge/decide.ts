import { Range, samePoint } from "../../python/range.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { groupBy, sameSet } from "../../support/collections.ts";
import { type Bump, type Subject, variantsOf } from "../demands.ts";
import { INHERITED } from "../names.ts";
import { supportedPythons, wasAsked } from "../needs.ts";
import { implicationsOf, type Line, type Terms, toLine } from "./lines.ts";
import { type Merge, merge } from "./merge.ts";

/** A merge for one dependency, under the condition that the recipe puts on all its lines. */
export interface Decision extends Merge {
  subject: Subject;
  name: string;
  guard: string[];
}

/** A subject's lines in a recipe. Those for tests are not upstream's to decide. */
export function linesOf(recipe: Recipe, { used }: Subject, bump: Bump): Line[] {
  const variants = [...variantsOf(recipe, bump).values()];
  return recipe.dependencies
    .filter((line) => used.includes(line.name) && !sameSet(line.types, ["test"]))
    .map((line) => toLine(line, variants));
}

/** What the base class says of a dependency. */
export function inheritedBy(recipe: Recipe, name: string): Terms | undefined {
  const types = recipe.isPython ? INHERITED.get(name) : undefined;
  return types && { range: Range.ALL, types, settings: [] };
}

/** Merges one dependency's lines: once for the plain ones, and once for each condition of the recipe's own. */
export function decide(recipe: Recipe, subject: Subject, bump: Bump): Decision[] {
  const { window } = bump;
  const { name } = subject;
  if (!name) return [];
  const lines = linesOf(recipe, subject, bump);
  const inherited = inheritedBy(recipe, name);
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
  const familiar = subject.after.every((one) => wasAsked(one, subject.before, input.supported));
  if (familiar && !inherited && !plain.some(atBase) && guarded.length > 0) {
    return guarded.map((group) => decision(group, group[0].foreign));
  }
  // Else such lines are the maintainers' own rules. They end only with the dependency itself.
  const rules = guarded.map((group) => {
    const own = decision(group, group[0].foreign);
    // Unless the line only repeats a bound of upstream's that has now moved.
    const repeats = ({ range }: Line) =>
      subject.before.some((old) => old.range.hasCap && samePoint(old.range.cap, range.cap));
    if (own.add.length > 0 && own.close.length > 0 && own.close.every(repeats))
      return { ...own, unmet: [] };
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

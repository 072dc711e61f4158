import { Range } from "../../model/range.ts";
import { Condition, termsIn } from "../../spack/condition.ts";
import type { Directive } from "../../spack/directives.ts";
import type { Dependency, Recipe } from "../../spack/recipe.ts";
import { textAt } from "../../spack/splice.ts";
import { sameSet } from "../../support/collections.ts";
import { normalizeName } from "../../support/names.ts";
import { asString } from "../../syntax/values.ts";
import type { BumpContext } from "../context.ts";
import { meets } from "../merge/goal.ts";
import { combine, toRecipeLine } from "../merge/lines.ts";
import { overlappingLines } from "../requirements/availability.ts";
import type { RequirementDiff } from "../requirements/diff.ts";
import { cite } from "../wording.ts";

/** Lines that hold for the base version and not for the new one, where upstream gives no reason. */
export function reportEndedLines(
  recipe: Recipe,
  edited: Recipe,
  settled: ReadonlySet<Dependency>,
  diffs: readonly RequirementDiff[],
  { gap: { base, version }, after, ecosystem, report }: BumpContext,
): void {
  if (!base) return;
  const { interpreter } = ecosystem;
  const stopsShort = ({ when }: { when: Dependency["when"] }) =>
    when.admits(base) && !when.admits(version);
  const say = (directive: Directive) =>
    `${cite(recipe, directive)} holds for ${base} but not for ${version}`;
  const retired = recipe.switches(base).filter((name) => !recipe.switches(version).includes(name));
  for (const line of recipe.dependencies.filter((line) => stopsShort(line) && !settled.has(line))) {
    const terms = termsIn(line.when);
    if (terms.some((term) => retired.includes(term.slice(1)))) continue;
    const heirs = overlappingLines(edited, line, version);
    const rest = combine(heirs.map((heir) => toRecipeLine(ecosystem, heir)));
    const own = toRecipeLine(ecosystem, line);
    const keepsKind =
      !line.directive.args.has("patches") && meets(rest, { ...own, range: Range.ALL });
    // A newer line takes over from this one, unless this one had a cap and that has none.
    const succeeded = heirs.some(
      (heir) =>
        !heir.when.admits(base) &&
        (toRecipeLine(ecosystem, heir).range.hasCap || !own.range.hasCap),
    );
    if (keepsKind && (succeeded || meets(rest, own))) continue;
    const declared = diffs.some((diff) => diff.used.includes(line.name));
    const minor =
      (declared && keepsKind) ||
      [interpreter.name, ...interpreter.installers].includes(line.name) ||
      sameSet(line.types, ["test"]);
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
  // A variant may end with its extra. Otherwise these end only where another takes over.
  const nameOf = ({ kind, args, positional }: Directive) =>
    `${kind} ${asString(args.get("name") ?? positional[0])?.replace(/[@ ].*/, "")}`;
  const held = edited
    .all("provides", "resource", "variant")
    .filter((directive) => Condition.of(directive).admits(version));
  for (const directive of recipe.all("provides", "resource", "variant")) {
    if (
      !stopsShort({ when: Condition.of(directive) }) ||
      held.map(nameOf).includes(nameOf(directive))
    )
      continue;
    const ended =
      directive.kind === "variant" &&
      !after.metadata?.extras.includes(normalizeName(asString(directive.args.get("name")) ?? ""));
    report.find(
      ended ? "note" : "review",
      "stops-short",
      `${say(directive)}. Extend it if it should.`,
    );
  }
}

import { pythonsWhere } from "../../ecosystems/python/environment.ts";
import type { Metadata } from "../../ecosystems/python/metadata.ts";
import { nameOf } from "../../ecosystems/python/names.ts";
import { code } from "../../model/report.ts";
import { releasesOf } from "../../model/spack-ranges.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { sameSet } from "../../support/collections.ts";
import { formatSpecifiers, rangeOfSpecifiers } from "../../versioning/specifiers.ts";
import { toRecipeLine } from "../merge/lines.ts";
import { type BumpContext, type RequirementDiff, variantsOf } from "../requirements/diff.ts";
import { cite } from "../wording.ts";

/** Extras that are gone though the recipe offers them, and changed ones that it may offer by another name. */
export function reportExtras(
  recipe: Recipe,
  diffs: readonly RequirementDiff[],
  bump: BumpContext,
): void {
  const { before, after, report, gap, catalog } = bump;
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
  for (const extra of before.extras.filter((extra) => !variants.has(extra))) {
    for (const old of only(before, extra)) {
      const now = only(after, extra).filter(({ project }) => project === old.project);
      if (
        now.some(({ specifiers }) =>
          rangeOfSpecifiers(specifiers).equals(rangeOfSpecifiers(old.specifiers)),
        )
      )
        continue;
      const { used } = nameOf(old.project, recipe, catalog);
      const governed = diffs.some((diff) => diff.used.some((name) => used.includes(name)));
      // Lines that upstream's other requirements account for are the merge's.
      const line = recipe.dependencies.find((line) => {
        const { customTerms } = toRecipeLine(line, [...variants.values()]);
        const own = !governed || customTerms.some((term) => /^[+\w]/.test(term));
        return (
          own &&
          used.includes(line.name) &&
          line.when.admits(gap.version) &&
          !sameSet(line.types, ["test"])
        );
      });
      if (!line) continue;
      const [first] = now;
      const anywhere = after.run.declared.some(({ project }) => project === old.project);
      const clash =
        now.length > 0 &&
        now.every(
          ({ specifiers }) =>
            rangeOfSpecifiers(specifiers).and(releasesOf(line.spec.versions)).empty,
        );
      const change = first
        ? `now requires ${code(first.project + formatSpecifiers(first.specifiers))}`
        : `no longer requires ${code(old.project)}`;
      const message = `The extra ${code(extra)} ${change}. No variant has that name, but ${cite(recipe, line.directive)} may stand for it.`;
      const about = { dependency: line.name, evidence: [(first ?? old).evidence] };
      report.find(clash || !anywhere ? "review" : "note", "unmapped-extra", message, about);
    }
  }
}

import { pythonsWhere } from "../../python/environment.ts";
import type { Metadata } from "../../python/metadata.ts";
import { formatSpecifiers, rangeOf } from "../../python/specifier.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { sameSet } from "../../support/collections.ts";
import { type Bump, type Subject, variantsOf } from "../demands.ts";
import { toLine } from "../merge/lines.ts";
import { nameOf } from "../names.ts";
import { releasesOf } from "../ranges.ts";
import { cite, code } from "../wording.ts";

/** Extras that are gone though the recipe offers them, and changed ones that it may offer by another name. */
export function reportExtras(recipe: Recipe, subjects: readonly Subject[], bump: Bump): void {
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
  for (const extra of before.extras.filter((one) => !variants.has(one))) {
    for (const old of only(before, extra)) {
      const now = only(after, extra).filter(({ project }) => project === old.project);
      if (now.some(({ specifiers }) => rangeOf(specifiers).equals(rangeOf(old.specifiers))))
        continue;
      const { used } = nameOf(old.project, recipe, catalog);
      const governed = subjects.some((subject) => subject.used.some((name) => used.includes(name)));
      // Lines that upstream's other requirements account for are the merge's.
      const line = recipe.dependencies.find((one) => {
        const { foreign } = toLine(one, [...variants.values()]);
        const own = !governed || foreign.some((term) => /^[+\w]/.test(term));
        return (
          own &&
          used.includes(one.name) &&
          one.when.admits(window.version) &&
          !sameSet(one.types, ["test"])
        );
      });
      if (!line) continue;
      const [first] = now;
      const anywhere = after.run.declared.some(({ project }) => project === old.project);
      const clash =
        now.length > 0 &&
        now.every(
          ({ specifiers }) => rangeOf(specifiers).and(releasesOf(line.spec.versions)).empty,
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

import type { Range } from "../../python/range.ts";
import { parseVersion } from "../../python/version.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { Window } from "../../spack/window.ts";
import type { Bump, Subject } from "../demands.ts";
import type { Catalog, ReleaseFacts } from "../facts.ts";
import { decide } from "../merge/decide.ts";
import { applyDecisions } from "../merge/edits.ts";
import type { Line, Situation } from "../merge/lines.ts";
import type { Demand } from "../needs.ts";
import { Report } from "../plan.ts";
import type { Checked, Fault } from "./fault.ts";

/** A listed version seen as a bump from itself, so that the merge can mend it. */
export function bumpOf(
  recipe: Recipe,
  version: Checked["version"],
  release: ReleaseFacts,
  catalog: Catalog,
): Bump {
  const { project, metadata, filename } = release;
  const [window, report] = [
    new Window(recipe, version, version),
    new Report(recipe.name, version.text),
  ];
  return {
    project,
    window,
    before: metadata,
    after: metadata,
    wheel: filename.endsWith(".whl"),
    catalog,
    report,
  };
}

/** One dependency of one version: upstream's needs, and the recipe's lines. */
export interface Case {
  recipe: Recipe;
  bump: Bump;
  subject: Subject & { name: string };
  subjects: readonly Subject[];
  lines: Line[];
  /** The situations that the release supports. */
  situations: Situation[];
  older: { version: Checked["version"]; demands: Demand[] }[];
}

/** The merge mends a fault when told that upstream used to ask for `before`. */
export function mender({ recipe, bump, subject, subjects }: Case, before: Demand[]): Fault["mend"] {
  return (report) => {
    const scratch = { ...bump, report: new Report(recipe.name, "") };
    const edited = applyDecisions(
      recipe,
      decide(recipe, { ...subject, before }, scratch),
      subjects,
      scratch,
    );
    for (const { lines, upstream } of scratch.report.changes) {
      report.change({
        kind: "mended",
        dependency: subject.name,
        lines,
        upstream: { before: [], after: upstream.after },
      });
    }
    return { recipe: edited };
  };
}

export function listedIn(range: Range, { bump, subject }: Case) {
  const versions = bump.catalog.recipe(subject.name)?.versions ?? [];
  return versions.filter(
    ({ version }) => version.isPlain && parseVersion(version.text) && range.has(version.numbers),
  );
}

import { isUntranslatable } from "../python/environment.ts";
import type { Metadata } from "../python/metadata.ts";
import { Range } from "../python/range.ts";
import type { Recipe } from "../spack/recipe.ts";
import type { Window } from "../spack/window.ts";
import { groupBy, unique } from "../support/collections.ts";
import type { Catalog } from "./facts.ts";
import { nameOf, variantFor } from "./names.ts";
import { type Demand, type Need, needsOf, type Phase, supportedPythons } from "./needs.ts";
import { code, type Report } from "./plan.ts";

/** What the steps of one bump share. */
export interface Bump {
  project: string;
  window: Window;
  /** Undefined where the base version's release could not be read. */
  before: Metadata | undefined;
  after: Metadata;
  /** A wheel is installed as it is, so it has no build requirements. */
  wheel: boolean;
  catalog: Catalog;
  report: Report;
}

/** Upstream's needs of one dependency, at the base version and at the new one. */
export interface Subject {
  project: string;
  /** Undefined where no repository has it. */
  name: string | undefined;
  /** The names of the recipe's lines for it. */
  used: string[];
  before: Demand[];
  after: Demand[];
}

/** The extras of either release that the recipe has a variant for. */
export function variantsOf(recipe: Recipe, { window, before, after }: Bump): Map<string, string> {
  const switches = recipe.switches(window.version);
  return new Map(
    unique([...after.extras, ...(before?.extras ?? [])]).flatMap((extra) => {
      const variant = variantFor(extra, switches);
      return variant ? [[extra, variant] as const] : [];
    }),
  );
}

/** Both releases' requirements, by the recipe that meets them, in upstream's order. */
export function subjectsOf(recipe: Recipe, bump: Bump): Subject[] {
  const { project, catalog } = bump;
  const variants = variantsOf(recipe, bump);
  const phases: Phase[] = bump.wheel ? ["run"] : ["build", "run"];
  const sides = phases.map((phase) => {
    const before = bump.before ? needsOf(project, bump.before, phase, variants) : [];
    const after = needsOf(project, bump.after, phase, variants);
    // Unknown is not empty: what cannot be seen to be gone is still needed.
    const unseen = (need: Need) => !after.some((other) => other.project === need.project);
    return {
      before,
      after: bump.after[phase].known === "all" ? after : [...after, ...before.filter(unseen)],
    };
  });
  const before = sides.flatMap((side) => side.before);
  const after = sides.flatMap((side) => side.after);

  const named = unique([...after, ...before].map((need) => need.project)).map((other) => ({
    project: other,
    ...nameOf(other, recipe, catalog),
  }));
  const subjects = [...groupBy(named, (one) => one.name ?? `?${one.project}`).values()].map(
    (group): Subject => {
      const [{ name, project: first }] = group;
      const switches = (name && catalog.recipe(name)?.switches()) || [];
      const demands = (needs: Need[]) =>
        needs
          .filter((need) => group.some((one) => one.project === need.project))
          .map((need) => ({
            ...need,
            settings: need.extras
              .flatMap((extra) => variantFor(extra, switches) ?? [])
              .map((x) => `+${x}`),
          }));
      const used = unique(group.flatMap((one) => one.used));
      return { project: first, name, used, before: demands(before), after: demands(after) };
    },
  );
  return [pythonSubject(bump), ...subjects.filter((subject) => subject.name !== recipe.name)];
}

function pythonSubject({ before, after }: Bump): Subject {
  const demand = (metadata: Metadata | undefined): Demand[] => {
    if (!metadata?.python) return [];
    const { specifiers, evidence } = metadata.python;
    const range = supportedPythons(metadata);
    const where = { python: Range.ALL };
    return [
      {
        project: "python",
        phase: "run",
        where,
        range,
        specifiers,
        evidence,
        extras: [],
        settings: [],
      },
    ];
  };
  // A release that stops naming its Pythons has not gained support for old ones.
  const now = demand(after.python ? after : before);
  return {
    project: "python",
    name: "python",
    used: ["python"],
    before: demand(before),
    after: now,
  };
}

/** Says what could not be read or translated, so that no gap passes in silence. */
export function reportGaps({ before, after, wheel, window, report }: Bump): void {
  for (const { evidence, reason } of after.rejected) {
    const message = `${code(evidence.text || evidence.file)} was left out: ${code(reason)}.`;
    report.review("bad-requirement", message, { evidence: [evidence] });
  }
  const unknown = (what: string, version: unknown) => `The ${what} of ${version} could not be read`;
  if (after.run.known === "none") {
    const message = `${unknown("run-time requirements", window.version)} without running its code. The recipe's are kept.`;
    report.review("unknown-requirements", message);
  }
  if (!wheel && after.build.known === "none") {
    report.review(
      "unknown-requirements",
      `${unknown("build requirements", window.version)}. The recipe's are kept.`,
    );
  } else if (!wheel && after.build.known === "partial" && after.rejected.length === 0) {
    const message =
      "`setup.py` computes its arguments, so it may need more to build than can be read.";
    report.note("unknown-requirements", message);
  }
  const blind = !before || before.run.known === "none" || (!wheel && before.build.known === "none");
  if (window.base && blind) {
    const message = `${unknown("requirements", window.base)}, so dropped dependencies and lifted caps may have been missed.`;
    report.review("unknown-requirements", message);
  }
  for (const { url, marker, evidence } of [...after.build.declared, ...after.run.declared]) {
    const about = { evidence: [evidence] };
    if (url) {
      const message = `${code(evidence.text)} names a URL, which Spack cannot follow. It counts as any version.`;
      report.note("approximate-requirement", message, about);
    }
    if (isUntranslatable(marker)) {
      const message = `${code(evidence.text)} tests the system's release, which Spack cannot. That test counts as true.`;
      report.note("approximate-requirement", message, about);
    }
  }
}

import type { Addition, Plan } from "../../model/plan.ts";
import { code, Report } from "../../model/report.ts";
import { patchesOwnedBy } from "../../plan/patches/close-range.ts";
import { dependentVersionsFor, releasesReachedFrom } from "../../plan/patches/reach.ts";
import { reportPatchMethods, resolveTrials } from "../../plan/patches/resolve.ts";
import { type PatchUse, patchesOf } from "../../spack/patches.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { compareVersions, Version } from "../../spack/version.ts";
import { unique, uniqueBy } from "../../support/collections.ts";
import type { OperationContext } from "../context.ts";
import { checkPatchFiles } from "./check-files.ts";
import { PatchTester } from "./tester.ts";

/** How many versions of a dependency are tried when a bump admits more of them. */
const MAX_ADMITTED = 10;

/** Tries the patches that reach each version that a plan adds, and adds the edits that this calls for. */
export async function withPatches(context: OperationContext, plan: Plan): Promise<Plan> {
  const bench = new PatchTester(context, plan);
  const { builder: draft } = bench;
  const bumps = plan.additions.filter(({ created }) => !created);
  const addedTo = (name: string) =>
    bumps.flatMap(({ recipe, version }) => (recipe === name ? new Version(version) : []));

  // The edits are made one after another, but what they need can be downloaded side by side.
  await Promise.all(
    bumps.map(({ recipe, version }) => bench.loadPatches(recipe, new Version(version))),
  );
  for (const name of unique(bumps.map(({ recipe }) => recipe))) {
    const added = addedTo(name).sort(compareVersions);
    for (const [i, version] of added.entries()) {
      const target = draft.recipe(name);
      if (!target) continue;
      const report = new Report(name, version.text);
      const occasion = { target, version, report, pending: added.slice(i + 1) };
      resolveTrials(draft, await bench.tryOn(target, version), {
        ...occasion,
        mode: "bump",
        isFresh: () => true,
      });
      if (version === added.at(-1)) reportPatchMethods(target, report);
      draft.findings.push(...report.findings);
    }
  }

  for (const bump of bumps) {
    const report = new Report(bump.recipe, bump.version);
    const own = new Version(bump.version);
    const isFresh = (version: Version) => (use: PatchUse) =>
      dependentVersionsFor(use, version).every((version) =>
        addedTo(bump.recipe).some((other) => other.equals(version)),
      );
    for (const { target, version, isTried } of admittedBy(bench, bump)) {
      if (!isTried) {
        const message = `The patches against ${code(target.name)} were tried only on the newest ${MAX_ADMITTED} of its versions that are now admitted.`;
        report.review("patches-not-tried", message);
        continue;
      }
      if (addedTo(target.name).some((other) => other.equals(version))) continue;
      const trials = await heldBy(bench, bump.recipe, own, target, version);
      const occasion = { target, version, report, pending: [], isFresh: isFresh(version) };
      resolveTrials(draft, trials, { ...occasion, mode: "bump" });
    }
    draft.findings.push(...report.findings);
  }
  return draft.result();
}

/** The versions of its patched dependencies that a holder newly admits, or has newly been confined to. */
function admittedBy({ builder: draft }: PatchTester, { recipe, version, previous }: Addition) {
  const holder = draft.recipe(recipe);
  return patchedBy(holder, (name) => draft.recipe(name)).flatMap((target) => {
    const from = (own: string | undefined) =>
      own && holder ? reached(holder, new Version(own), target) : [];
    const [now, then] = [from(version), from(previous)];
    const gained = now.filter((version) => !then.includes(version));
    const ends = now.length < then.length ? unique([...now.slice(0, 1), ...now.slice(-1)]) : [];
    const chosen = gained.length > 0 ? gained : ends;
    return chosen.map((version, i) => ({
      target,
      version,
      isTried: chosen.length - i <= MAX_ADMITTED,
    }));
  });
}

function patchedBy(holder: Recipe | undefined, find: (name: string) => Recipe | undefined) {
  const uses = holder ? patchesOf(holder).filter(({ dependency: line }) => line) : [];
  return unique(uses.map(({ target }) => target)).flatMap((name) => find(name) ?? []);
}

function reached(holder: Recipe, own: Version, target: Recipe): Version[] {
  const all = patchesOwnedBy(holder, target.name).flatMap((use) =>
    releasesReachedFrom(use, own, target),
  );
  return unique(all).sort(compareVersions);
}

/** The trials of what one version of a holder has against one version of a dependency. */
async function heldBy(
  bench: PatchTester,
  name: string,
  own: Version,
  target: Recipe,
  version: Version,
) {
  return (await bench.tryOn(target, version)).filter(
    ({ use }) =>
      use.owner.name === name &&
      dependentVersionsFor(use, version).some((version) => version.equals(own)),
  );
}

interface Listed {
  recipe: string;
  version: string;
}

export interface PatchCheckOptions {
  fix: boolean;
  /** Versions that are not merged yet, so that no build has their patches' hashes. */
  added?: readonly Listed[];
}

/** Tries the patches of listed versions, and their hashes. With `fix`, adds the edits that mend them. */
export async function checkPatches(
  context: OperationContext,
  plan: Plan,
  checked: readonly Listed[],
  { fix, added = [] }: PatchCheckOptions,
): Promise<Plan> {
  const bench = new PatchTester(context, plan);
  const { builder: draft } = bench;
  const common = { pending: [], isFresh: () => false, mode: fix ? "fix" : "check" } as const;
  const sorted = checked.toSorted((a, b) => new Version(a.version).compare(new Version(b.version)));
  for (const { recipe: name, version: text } of sorted) {
    const own = new Version(text);
    const report = new Report(name, text);
    await checkPatchFiles(bench, name, own, report, fix);
    const recipe = draft.recipe(name);
    if (!recipe) continue;
    resolveTrials(draft, await bench.tryOn(recipe, own), {
      ...common,
      target: recipe,
      version: own,
      report,
      isFresh: () =>
        fix && added.some((listed) => listed.recipe === name && listed.version === text),
    });
    for (const target of patchedBy(recipe, (other) => draft.recipe(other))) {
      const newest = patchesOwnedBy(recipe, target.name).flatMap((use) =>
        releasesReachedFrom(use, own, target).slice(-1),
      );
      for (const version of uniqueBy(newest, String)) {
        const trials = await heldBy(bench, name, own, target, version);
        resolveTrials(draft, trials, { ...common, target, version, report });
      }
    }
    reportPatchMethods(recipe, report, recipe.entryOf(own)?.directive.line);
    draft.findings.push(...report.findings);
  }
  return draft.result();
}

import type { Catalog } from "../../model/catalog.ts";
import type { Manifest } from "../../model/manifest.ts";
import type { Requirement } from "../../model/requirement.ts";
import { releasesOf } from "../../model/spack-ranges.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { Version } from "../../spack/version.ts";
import type { BumpContext } from "../context.ts";
import type { BuildChanges } from "../requirements/build-changes.ts";
import {
  buildChanges,
  reportBuildRequirement,
  reportOptional,
  reportRemoved,
} from "../requirements/build-changes.ts";
import { describeRequirement } from "../wording.ts";

const minimumOf = ({ constraint }: Requirement) => new Version(constraint.minimum ?? "0");

/**
 * The build tools' bounds that can be written as they are. If the recipe offers several build
 * systems, none can.
 */
function toolBounds(recipe: Recipe, { build }: Manifest): Requirement[] {
  if (/^\s+build_system\(/m.test(recipe.source)) return [];
  return build.requirements.filter(
    ({ kind, certain, constraint }) => kind === "tool" && certain && constraint.text,
  );
}

function withRequirements(manifest: Manifest, requirements: Requirement[]): Manifest {
  return { ...manifest, build: { ...manifest.build, requirements } };
}

/**
 * Reduces a manifest without package metadata to what `check` can verify: the minimum versions of
 * build tools that exclude a version in Spack. The tool itself comes with the recipe's base class.
 */
export function checkableManifest(recipe: Recipe, manifest: Manifest, catalog: Catalog): Manifest {
  if (manifest.metadata) return manifest;
  const excludesSome = (tool: Requirement) =>
    catalog
      .recipe(tool.project)
      ?.versions.some(
        ({ version, deprecated }) => !deprecated && version.compare(minimumOf(tool)) < 0,
      );
  return withRequirements(manifest, toolBounds(recipe, manifest).filter(excludesSome));
}

/**
 * For a project without package metadata, reports how its build files changed. Returns the bump
 * with only the raised minimum versions of build tools left to merge, because the other
 * requirements depend on the options that the recipe passes.
 */
export function compareBuilds(recipe: Recipe, bump: BumpContext): BumpContext {
  const { before, after, report } = bump;
  if (!before || before.build.systems.length === 0 || after.build.systems.length === 0) {
    reportNotCompared(bump);
    return { ...bump, before: withRequirements(after, []), after: withRequirements(after, []) };
  }
  const old = toolBounds(recipe, before);
  const raised = toolBounds(recipe, after).filter((now) =>
    old.every(
      (then) => then.project !== now.project || minimumOf(then).compare(minimumOf(now)) < 0,
    ),
  );
  const { changed, removed } = buildChanges(bump, before, after, recipe);
  for (const change of changed.filter(({ written }) => !raised.includes(written))) {
    if (change.written.certain) reportRequired(recipe, change, bump);
    else reportOptional(change, report);
  }
  for (const [named] of removed) reportRemoved(named, report);
  const replaced = old.filter(({ project }) => raised.some((now) => now.project === project));
  return {
    ...bump,
    before: withRequirements(before, replaced),
    after: withRequirements(after, raised),
  };
}

function reportNotCompared({ before, gap, report }: BumpContext): void {
  const isLost = before !== undefined && before.build.systems.length > 0;
  const message = isLost
    ? `${gap.version} no longer has the build definition that the recipe uses, where ${gap.base} had it.`
    : "No CMake, Meson or Cargo declarations of both versions could be read, so dependencies were not compared.";
  report.find(isLost ? "review" : "note", "unknown-requirements", message);
}

function reportRequired(
  recipe: Recipe,
  change: BuildChanges["changed"][number],
  { gap, ecosystem, report }: BumpContext,
): void {
  const { written, requirement, earlier } = change;
  const isMet = recipe.dependencies.some(
    ({ name, when, spec }) =>
      requirement.used.includes(name) &&
      when.admits(gap.version) &&
      releasesOf(ecosystem.versioning, spec.versions).within(requirement.range),
  );
  const isLowered = earlier.some(
    (old) => old.certain && minimumOf(old).compare(minimumOf(written)) > 0,
  );
  const message = `The build now requires ${describeRequirement(written)}. ${isMet ? "The recipe meets that already." : "The recipe is not changed for that."}`;
  reportBuildRequirement(report, isMet || isLowered ? "note" : "review", change, message);
}

import type { NativeNeed } from "../../ecosystems/native/need.ts";
import type { Catalog, Declarations } from "../../model/release.ts";
import { code } from "../../model/report.ts";
import { releasesOf } from "../../model/spack-ranges.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { Version } from "../../spack/version.ts";
import {
  aboutNative,
  nativeChanges,
  reportGone,
  reportOptional,
} from "../requirements/build-changes.ts";
import { type BumpContext, usedFor } from "../requirements/diff.ts";

const floorOf = ({ versions }: NativeNeed) =>
  new Version(/^>=([\d.]+)$/.exec(versions)?.[1] ?? "0");

/** The floors of build tools that can be written as they are. With a choice of build systems, none can. */
function toolFloors(recipe: Recipe, { native }: Declarations): NativeNeed[] {
  const choice = /^\s+build_system\(/m.test(recipe.source);
  return native.needs.filter(
    ({ kind, name, certain, versions }) =>
      !choice && kind === "tool" && certain && versions && /^(cmake|meson|rust)$/.test(name),
  );
}

function withNeeds(declarations: Declarations, needs: NativeNeed[]): Declarations {
  return { ...declarations, native: { ...declarations.native, needs } };
}

/**
 * What a recipe that is not Python's can be held to: the floors that rule out some version of a
 * build tool. The tool itself comes with the recipe's base class.
 */
export function onlyFloors(
  recipe: Recipe,
  declarations: Declarations,
  catalog: Catalog,
): Declarations {
  if (!declarations.nativeOnly) return declarations;
  const binds = (need: NativeNeed) =>
    catalog
      .recipe(need.name)
      ?.versions.some(
        ({ version, deprecated }) => !deprecated && version.compare(floorOf(need)) < 0,
      );
  return withNeeds(declarations, toolFloors(recipe, declarations).filter(binds));
}

/**
 * For a project that is not Python's: lists how its build definition changed, and returns the
 * bump with only the raised floors of build tools left to merge. What else a build needs hangs
 * on the options that the recipe passes.
 */
export function compareBuilds(recipe: Recipe, bump: BumpContext): BumpContext {
  const { before, after, gap, catalog, report } = bump;
  if (!before || before.native.systems.length === 0 || after.native.systems.length === 0) {
    const lost = before !== undefined && before.native.systems.length > 0;
    const message = lost
      ? `${gap.version} no longer has the build definition that the recipe uses, where ${gap.base} had it.`
      : "No CMake, Meson or Cargo declarations of both versions could be read, so dependencies were not compared.";
    report.find(lost ? "review" : "note", "unknown-requirements", message);
    return { ...bump, before: withNeeds(after, []), after: withNeeds(after, []) };
  }
  const old = toolFloors(recipe, before);
  const raised = toolFloors(recipe, after).filter((now) =>
    old.every((then) => then.name !== now.name || floorOf(then).compare(floorOf(now)) < 0),
  );
  const { changed, gone } = nativeChanges(before, after, catalog);
  for (const named of changed.filter(({ need }) => !raised.includes(need))) {
    const { need, requirement, earlier } = named;
    if (!need.certain) {
      reportOptional(named, report);
      continue;
    }
    const used = usedFor(requirement.project, recipe, catalog);
    const met = recipe.dependencies.some(
      ({ name, when, spec }) =>
        used.includes(name) &&
        when.admits(gap.version) &&
        releasesOf(spec.versions).within(requirement.range),
    );
    const lowered = earlier.some(
      (other) => other.certain && floorOf(other).compare(floorOf(need)) > 0,
    );
    const message = `The build now requires ${code(need.name + need.versions)}. ${met ? "The recipe meets that already." : "The recipe is not changed for that."}`;
    report.find(
      met || lowered ? "note" : "review",
      "native-requirement",
      message,
      aboutNative(named),
    );
  }
  for (const [named] of gone) reportGone(named, report);
  const replaced = old.filter(({ name }) => raised.some((need) => need.name === name));
  return { ...bump, before: withNeeds(before, replaced), after: withNeeds(after, raised) };
}

import { termsIn } from "../../spack/condition.ts";
import type { PatchUse } from "../../spack/patches.ts";
import { patchesOf } from "../../spack/patches.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { parseSpec } from "../../spack/spec.ts";
import type { Version } from "../../spack/version.ts";
import { includes } from "../../spack/version-list.ts";
import { tryParse } from "../../support/errors.ts";

/** The patches on a recipe, in Spack's order: by their holder's name, then by position. */
export function patchesOn(target: string, owners: readonly Recipe[]): PatchUse[] {
  return owners
    .toSorted((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap(patchesOf)
    .filter((use) => use.target === target);
}

/** Whether Spack would apply a patch to that version of its target, in some build. */
export function patchReaches(use: PatchUse, version: Version): boolean {
  return (
    use.when.admits(version) && (!use.dependency || dependentVersionsFor(use, version).length > 0)
  );
}

/** The part of a dependency patch's own condition that holds of its holder too. */
export function platformTerms({ when }: PatchUse): string[] {
  return when.settings.flatMap(({ name, text }) =>
    name === "platform" || name === "os" ? text : [],
  );
}

/** The versions of a dependency patch's holder that have its line, and can take that version. */
export function dependentVersionsFor(use: PatchUse, version: Version): Version[] {
  const { owner, target, dependency: line } = use;
  if (!line) return [];
  // `when="^llvm@15"` stands with the holder, but tests the dependency.
  const tested = line.when.edges.filter(({ node }) => node.name === target);
  if (!tested.every(({ node }) => includes(node.versions, version))) return [];
  const terms = [...termsIn(line.when), ...platformTerms(use)];
  const binding = owner.dependencies.filter(
    ({ name, when }) => name === target && termsIn(when).every((term) => terms.includes(term)),
  );
  const refusing = owner.entries("conflicts").flatMap(({ value, when }) => {
    const spec = tryParse(() => parseSpec(value));
    const [edge, ...others] = [...(spec?.edges ?? []), ...when.edges];
    const plain = [...others, ...(spec?.settings ?? []), ...when.settings].length === 0;
    const hits = edge?.node.name === target && edge.node.settings.length === 0;
    return spec && plain && hits && includes(edge.node.versions, version) ? { spec, when } : [];
  });
  return owner.versions
    .map((entry) => entry.version)
    .filter(
      (own) =>
        line.when.admits(own) &&
        binding.every(({ when, spec }) => !when.admits(own) || includes(spec.versions, version)) &&
        !refusing.some(({ spec, when }) => when.admits(own) && includes(spec.versions, own)),
    );
}

/** The releases of its target that a dependency patch reaches from one version of its holder. */
export function releasesReachedFrom(use: PatchUse, own: Version, target: Recipe): Version[] {
  return target.releases.filter(
    (version) =>
      use.when.admits(version) &&
      dependentVersionsFor(use, version).some((version) => version.equals(own)),
  );
}

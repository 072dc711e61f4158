import { isWritable, nameNative } from "../../ecosystems/native/names.ts";
import { type Naming, nameOf, variantFor } from "../../ecosystems/python/names.ts";
import { Range } from "../../model/range.ts";
import type { Catalog, Declarations } from "../../model/release.ts";
import type { Report } from "../../model/report.ts";
import type { Recipe } from "../../spack/recipe.ts";
import type { VersionGap } from "../../spack/version-gap.ts";
import { groupBy, sameSet, unique } from "../../support/collections.ts";
import {
  expandRequirements,
  type Phase,
  type SpackRequirement,
  supportedPythons,
} from "./conditions.ts";

/** What the steps of one bump share. */
export interface BumpContext {
  project: string;
  gap: VersionGap;
  /** Undefined where the base version's release could not be read. */
  before: Declarations | undefined;
  after: Declarations;
  /** A wheel is installed as it is, so it has no build requirements. */
  wheel: boolean;
  catalog: Catalog;
  report: Report;
}

/** Upstream's needs of one dependency, at the base version and at the new one. */
export interface RequirementDiff {
  project: string;
  /** Undefined where no repository has it. */
  name: string | undefined;
  /** The names of the recipe's lines for it. */
  used: string[];
  before: SpackRequirement[];
  after: SpackRequirement[];
}

/** The extras of either release that the recipe has a variant for. */
export function variantsOf(
  recipe: Recipe,
  { gap, before, after }: BumpContext,
): Map<string, string> {
  const switches = recipe.switches(gap.version);
  return new Map(
    unique([...after.extras, ...(before?.extras ?? [])]).flatMap((extra) => {
      const variant = variantFor(extra, switches);
      return variant ? [[extra, variant] as const] : [];
    }),
  );
}

/** A demand with the Spack name of what it asks for. */
export interface NamedRequirement extends SpackRequirement, Naming {}

/** All that one release asks for. `holder` is the recipe whose names for things count. */
export function requirementsOf(
  { project, wheel, catalog }: Pick<BumpContext, "project" | "wheel" | "catalog">,
  metadata: Declarations,
  variants: ReadonlyMap<string, string>,
  holder?: Recipe,
): NamedRequirement[] {
  const phases: Phase[] = wheel ? ["run"] : ["build", "run"];
  const needs = phases.flatMap((phase) => expandRequirements(project, metadata, phase, variants));
  const required = [...groupBy(needs, (need) => need.project)].flatMap(([other, group]) => {
    const naming = nameOf(other, holder, catalog);
    const switches = (naming.name && catalog.recipe(naming.name)?.switches()) || [];
    return group.map((need) => {
      const settings = need.extras.flatMap((extra) => variantFor(extra, switches) ?? []);
      return { ...need, ...naming, settings: settings.map((variant) => `+${variant}`) };
    });
  });
  const native = nameNative(metadata.native, catalog)
    .filter(isWritable)
    .map(({ name, requirement }) => {
      const own = holder && usedFor(name, holder, catalog);
      return { ...requirement, name: own?.[0] ?? name, used: own ?? [] };
    });
  return [...interpreterRequirement(metadata), ...native, ...required].filter(
    ({ name }) => !holder || name !== holder.name,
  );
}

/** The recipe's names for a native package: its own, a virtual that it provides, or a provider of it. */
export function usedFor(name: string, holder: Recipe, catalog: Catalog): string[] {
  const provides = (provider: string, virtual: string) =>
    catalog.recipe(provider)?.virtuals.includes(virtual);
  const names = unique(holder.dependencies.map((line) => line.name));
  return names.filter(
    (other) =>
      other === name ||
      (other === `py-${name}` && /^(cmake|meson)$/.test(name)) ||
      provides(other, name) ||
      provides(name, other),
  );
}

function interpreterRequirement(metadata: Declarations): NamedRequirement[] {
  if (!metadata.python) return [];
  const naming = { project: "python", name: "python", used: ["python"] };
  const range = supportedPythons(metadata);
  return [
    {
      ...naming,
      ...metadata.python,
      phase: "run",
      when: { python: Range.ALL },
      range,
      extras: [],
      settings: [],
    },
  ];
}

export function groupByDependency(
  before: readonly NamedRequirement[],
  after: readonly NamedRequirement[],
): RequirementDiff[] {
  const key = ({ name, project }: NamedRequirement) => name ?? `?${project}`;
  return [...groupBy([...after, ...before], key)].map(([own, group]) => ({
    project: group[0].project,
    name: group[0].name,
    used: unique(group.flatMap((requirement) => requirement.used)),
    before: before.filter((requirement) => key(requirement) === own),
    after: after.filter((requirement) => key(requirement) === own),
  }));
}

/** Both releases' requirements, by the recipe that meets them, in upstream's order. */
export function diffRequirements(recipe: Recipe, bump: BumpContext): RequirementDiff[] {
  const variants = variantsOf(recipe, bump);
  const before = bump.before ? requirementsOf(bump, bump.before, variants, recipe) : [];
  const after = requirementsOf(bump, bump.after, variants, recipe);
  const sameBuild = sameSet(bump.before?.native.systems ?? [], bump.after.native.systems);
  const mentioned = nameNative(bump.after.native, bump.catalog).map(
    ({ requirement }) => requirement.project,
  );
  // Unknown is not empty: what cannot be seen to be gone is still needed. Nor has a release
  // that stops naming its Pythons gained support for old ones.
  const mayRemain = ({ project, phase, native }: NamedRequirement) =>
    native
      ? !sameBuild || mentioned.includes(project)
      : project === "python" || bump.after[phase].known !== "all";
  const unseen = (old: NamedRequirement) =>
    !after.some(
      (now) => now.project === old.project && now.phase === old.phase && now.native === old.native,
    );
  return groupByDependency(before, [
    ...after,
    ...before.filter((old) => mayRemain(old) && unseen(old)),
  ]);
}

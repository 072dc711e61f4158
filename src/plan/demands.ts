import { Range } from "../python/range.ts";
import type { Recipe } from "../spack/recipe.ts";
import type { Window } from "../spack/window.ts";
import { groupBy, sameSet, unique } from "../support/collections.ts";
import type { Catalog, Declarations } from "./facts.ts";
import { type Naming, nameOf, variantFor } from "./names.ts";
import { isWritable, nameNative } from "./native.ts";
import { type Demand, needsOf, type Phase, supportedPythons } from "./needs.ts";
import type { Report } from "./plan.ts";

/** What the steps of one bump share. */
export interface Bump {
  project: string;
  window: Window;
  /** Undefined where the base version's release could not be read. */
  before: Declarations | undefined;
  after: Declarations;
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

/** A demand with the Spack name of what it asks for. */
export interface NamedDemand extends Demand, Naming {}

/** All that one release asks for. `holder` is the recipe whose names for things count. */
export function demandsOf(
  { project, wheel, catalog }: Pick<Bump, "project" | "wheel" | "catalog">,
  metadata: Declarations,
  variants: ReadonlyMap<string, string>,
  holder?: Recipe,
): NamedDemand[] {
  const phases: Phase[] = wheel ? ["run"] : ["build", "run"];
  const needs = phases.flatMap((phase) => needsOf(project, metadata, phase, variants));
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
    .map(({ name, demand }) => {
      const own = holder && usedFor(name, holder, catalog);
      return { ...demand, name: own?.[0] ?? name, used: own ?? [] };
    });
  return [...pythonDemand(metadata), ...native, ...required].filter(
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

function pythonDemand(metadata: Declarations): NamedDemand[] {
  if (!metadata.python) return [];
  const naming = { project: "python", name: "python", used: ["python"] };
  const range = supportedPythons(metadata);
  return [
    {
      ...naming,
      ...metadata.python,
      phase: "run",
      where: { python: Range.ALL },
      range,
      extras: [],
      settings: [],
    },
  ];
}

export function toSubjects(
  before: readonly NamedDemand[],
  after: readonly NamedDemand[],
): Subject[] {
  const key = ({ name, project }: NamedDemand) => name ?? `?${project}`;
  return [...groupBy([...after, ...before], key)].map(([own, group]) => ({
    project: group[0].project,
    name: group[0].name,
    used: unique(group.flatMap((demand) => demand.used)),
    before: before.filter((demand) => key(demand) === own),
    after: after.filter((demand) => key(demand) === own),
  }));
}

/** Both releases' requirements, by the recipe that meets them, in upstream's order. */
export function subjectsOf(recipe: Recipe, bump: Bump): Subject[] {
  const variants = variantsOf(recipe, bump);
  const before = bump.before ? demandsOf(bump, bump.before, variants, recipe) : [];
  const after = demandsOf(bump, bump.after, variants, recipe);
  const sameBuild = sameSet(bump.before?.native.systems ?? [], bump.after.native.systems);
  const mentioned = nameNative(bump.after.native, bump.catalog).map(({ demand }) => demand.project);
  // Unknown is not empty: what cannot be seen to be gone is still needed. Nor has a release
  // that stops naming its Pythons gained support for old ones.
  const mayRemain = ({ project, phase, native }: NamedDemand) =>
    native
      ? !sameBuild || mentioned.includes(project)
      : project === "python" || bump.after[phase].known !== "all";
  const unseen = (old: NamedDemand) =>
    !after.some(
      (now) => now.project === old.project && now.phase === old.phase && now.native === old.native,
    );
  return toSubjects(before, [...after, ...before.filter((old) => mayRemain(old) && unseen(old))]);
}

import type { PatchUse } from "../../spack/patches.ts";
import type { Recipe } from "../../spack/recipe.ts";
import type { Edge, Setting } from "../../spack/spec.ts";
import { intersection } from "../../spack/version-list.ts";
import { Unknown } from "../../syntax/values.ts";

interface Terms {
  settings: Setting[];
  edges: Edge[];
}

/** A build has one of these, whatever package the condition is about. */
const ARCHITECTURE = ["platform", "os", "target"];

/** What holds of the patched package wherever a patch is applied. */
function termsOnTarget({ when, dependency: line, target }: PatchUse): Terms {
  const tested = line?.when.edges.filter(({ node }) => node.name === target) ?? [];
  return {
    settings: [
      ...when.settings,
      ...(line?.spec?.settings ?? []),
      ...tested.flatMap(({ node }) => node.settings),
      ...(line?.when.settings.filter(({ name }) => ARCHITECTURE.includes(name)) ?? []),
    ],
    edges: when.edges,
  };
}

function termsOnDependent({ dependency: line, target }: PatchUse): Terms {
  const edges = line?.when.edges.filter(({ node }) => node.name !== target) ?? [];
  return { settings: line?.when.settings ?? [], edges };
}

function dependentVersions({ owner, dependency: line }: PatchUse): string[] {
  return owner.versions.flatMap(({ version }) => (line?.when.admits(version) ? version.text : []));
}

const TARGET_FAMILY = /^(x86_64|x86|aarch64|arm|ppc64le|ppc64|riscv64):?$/;

/** Whether one build can have two values, as with `fabrics=ucx,ofi`. */
function isMultiValued(owner: Recipe, name: string): boolean {
  const args = owner.entries("variant").find(({ value }) => value === name)?.directive.args;
  // Values that are computed come from `any_combination_of` and the like.
  const isComputed = args?.get("values") instanceof Unknown && !args.has("default");
  return /^(cuda_arch|amdgpu_target)$/.test(name) || args?.get("multi") === true || isComputed;
}

function termsConflict(a: Terms, b: Terms, owner: Recipe): boolean {
  const contradict = ({ name, value }: Setting, other: Setting) => {
    if (name !== other.name || value === other.value || isMultiValued(owner, name)) return false;
    // `target=haswell` lies within `target=x86_64:`.
    const [item, two] = [value, other.value].map((text) => TARGET_FAMILY.exec(String(text))?.[1]);
    return name !== "target" || (item !== undefined && two !== undefined && item !== two);
  };
  const differ = (some: readonly Setting[], others: readonly Setting[]) =>
    some.some((setting) => others.some((other) => contradict(setting, other)));
  const edgesClash = ({ sigil, node }: Edge, other: Edge) =>
    node.name === other.node.name
      ? intersection(node.versions, other.node.versions).length === 0 ||
        differ(node.settings, other.node.settings)
      : // Two compilers. Spack can mix them, but patches for each are not written to meet.
        sigil !== "^" && other.sigil !== "^";
  return (
    differ(a.settings, b.settings) ||
    a.edges.some((edge) => b.edges.some((other) => edgesClash(edge, other)))
  );
}

const haveSameDependent = (a: PatchUse, b: PatchUse) =>
  a.dependency !== undefined && b.dependency !== undefined && a.owner.name === b.owner.name;

/** Whether no build has both patches, as with `+cuda` and `~cuda`. */
export function areExclusive(a: PatchUse, b: PatchUse): boolean {
  if (termsConflict(termsOnTarget(a), termsOnTarget(b), (a.dependency ? b : a).owner)) return true;
  if (!haveSameDependent(a, b)) return false;
  const others = dependentVersions(b);
  return (
    termsConflict(termsOnDependent(a), termsOnDependent(b), a.owner) ||
    !dependentVersions(a).some((item) => others.includes(item))
  );
}

function covers(all: Terms, some: Terms): boolean {
  return (
    some.settings.every((x) =>
      all.settings.some((y) => x.name === y.name && x.value === y.value),
    ) && some.edges.every((x) => all.edges.some((y) => x.text === y.text))
  );
}

/** Whether every build that has `a` has `b` too, at a version that both reach. */
export function impliesPatch(a: PatchUse, b: PatchUse): boolean {
  if (!covers(termsOnTarget(a), termsOnTarget(b))) return false;
  if (!b.dependency) return true;
  const others = dependentVersions(b);
  return (
    haveSameDependent(a, b) &&
    covers(termsOnDependent(a), termsOnDependent(b)) &&
    dependentVersions(a).every((item) => others.includes(item))
  );
}

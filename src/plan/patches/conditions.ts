import type { PatchUse } from "../../spack/patches.ts";
import type { Edge, Setting } from "../../spack/spec.ts";
import { intersection } from "../../spack/version-list.ts";

interface Terms {
  settings: Setting[];
  edges: Edge[];
}

/** A build has one of these, whatever package the condition is about. */
const SHARED = ["platform", "os", "target"];

/** What holds of the patched package wherever a patch is applied. */
function onTarget({ when, line, target }: PatchUse): Terms {
  const tested = line?.when.edges.filter(({ node }) => node.name === target) ?? [];
  return {
    settings: [
      ...when.settings,
      ...(line?.spec?.settings ?? []),
      ...tested.flatMap(({ node }) => node.settings),
      ...(line?.when.settings.filter(({ name }) => SHARED.includes(name)) ?? []),
    ],
    edges: when.edges,
  };
}

function onHolder({ line, target }: PatchUse): Terms {
  const edges = line?.when.edges.filter(({ node }) => node.name !== target) ?? [];
  return { settings: line?.when.settings ?? [], edges };
}

function holderVersions({ holder, line }: PatchUse): string[] {
  return holder.versions.flatMap(({ version }) => (line?.when.admits(version) ? version.text : []));
}

const differ = (a: readonly Setting[], b: readonly Setting[]) =>
  a.some((one) => b.some(({ name, value }) => name === one.name && value !== one.value));

function clash(a: Terms, b: Terms): boolean {
  const edgesClash = ({ sigil, node }: Edge, other: Edge) =>
    node.name === other.node.name
      ? intersection(node.versions, other.node.versions).length === 0 ||
        differ(node.settings, other.node.settings)
      : // Two compilers. Spack can mix them, but patches for each are not written to meet.
        sigil !== "^" && other.sigil !== "^";
  return (
    differ(a.settings, b.settings) ||
    a.edges.some((one) => b.edges.some((other) => edgesClash(one, other)))
  );
}

const shareHolder = (a: PatchUse, b: PatchUse) =>
  a.line !== undefined && b.line !== undefined && a.holder.name === b.holder.name;

/** Whether no build has both patches, as with `+cuda` and `~cuda`. */
export function exclusive(a: PatchUse, b: PatchUse): boolean {
  if (clash(onTarget(a), onTarget(b))) return true;
  if (!shareHolder(a, b)) return false;
  const others = holderVersions(b);
  return clash(onHolder(a), onHolder(b)) || !holderVersions(a).some((x) => others.includes(x));
}

function covers(all: Terms, some: Terms): boolean {
  return (
    some.settings.every((x) =>
      all.settings.some((y) => x.name === y.name && x.value === y.value),
    ) && some.edges.every((x) => all.edges.some((y) => x.text === y.text))
  );
}

/** Whether every build that has `a` has `b` too, at a version that both reach. */
export function implies(a: PatchUse, b: PatchUse): boolean {
  if (!covers(onTarget(a), onTarget(b))) return false;
  if (!b.line) return true;
  const others = holderVersions(b);
  return (
    shareHolder(a, b) &&
    covers(onHolder(a), onHolder(b)) &&
    holderVersions(a).every((one) => others.includes(one))
  );
}

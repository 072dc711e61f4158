import { type Named, nameNative } from "../../ecosystems/native/names.ts";
import type { NativeNeed } from "../../ecosystems/native/need.ts";
import type { Catalog, Declarations } from "../../model/release.ts";
import type { Report } from "../../model/report.ts";
import { code } from "../../model/report.ts";
import { groupBy } from "../../support/collections.ts";

export interface NativeChanges {
  /** What is new or asked for otherwise, with what the old definition said of the same thing. */
  changed: (Named & { earlier: NativeNeed[] })[];
  /** For each thing that is no longer named, its old mentions. */
  gone: [Named, ...Named[]][];
}

/** How two releases' build definitions differ. */
export function nativeChanges(
  before: Declarations,
  after: Declarations,
  catalog: Catalog,
): NativeChanges {
  const byName = ({ native }: Declarations) =>
    groupBy(nameNative(native, catalog), ({ requirement }) => requirement.project);
  const [then, now] = [byName(before), byName(after)];
  const changed = [...now].flatMap(([name, group]) => {
    const earlier = (then.get(name) ?? []).map(({ need }) => need);
    const isNew = ({ need }: Named) =>
      !earlier.some((old) => old.versions === need.versions && old.certain === need.certain);
    return group.filter(isNew).map((named) => ({ ...named, earlier }));
  });
  const gone = [...then].filter(([name]) => !now.has(name)).map(([, group]) => group);
  return { changed, gone };
}

export function aboutNative({ need, requirement }: Named) {
  return { dependency: requirement.project, evidence: [need.evidence] };
}

export function reportOptional(named: Named, report: Report): void {
  const message = `The build now looks for ${code(named.need.name + named.need.versions)}, optionally or under a condition. The recipe is not changed for that.`;
  report.note("native-requirement", message, aboutNative(named));
}

export function reportGone(named: Named, report: Report): void {
  const message = `The build no longer names ${code(named.need.name)}. The recipe is not changed for that.`;
  report.note("native-requirement", message, aboutNative(named));
}

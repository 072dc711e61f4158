import { isWritable } from "../../ecosystems/native/names.ts";
import { isUntranslatable } from "../../ecosystems/python/environment.ts";
import type { Declarations } from "../../model/release.ts";
import type { Report } from "../../model/report.ts";
import { code } from "../../model/report.ts";
import { sameSet } from "../../support/collections.ts";
import { aboutNative, nativeChanges, reportGone, reportOptional } from "./build-changes.ts";
import type { BumpContext } from "./diff.ts";

/** Says what of one release could not be read or translated, so that no gap passes in silence. */
export function reportUnreadMetadata(metadata: Declarations, wheel: boolean, report: Report): void {
  const { run, build, rejected } = metadata;
  for (const { evidence, reason } of rejected) {
    const message = `${code(evidence.text || evidence.file)} was left out: ${code(reason)}.`;
    report.review("bad-requirement", message, { evidence: [evidence] });
  }
  if (run.known === "none") {
    report.review(
      "unknown-requirements",
      "The run-time requirements cannot be read without running upstream's code.",
    );
  }
  if (!wheel && build.known === "none") {
    report.review("unknown-requirements", "The build requirements cannot be read.");
  } else if (!wheel && build.known === "partial" && rejected.length === 0) {
    report.note(
      "unknown-requirements",
      "`setup.py` computes its arguments, so it may need more to build than can be read.",
    );
  }
  for (const { url, marker, evidence } of [...build.declared, ...run.declared]) {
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

export function reportLimitations(bump: BumpContext): void {
  const { before, after, wheel, gap, report } = bump;
  reportUnreadMetadata(after, wheel, report);
  const blind = !before || before.run.known === "none" || (!wheel && before.build.known === "none");
  if (gap.base && blind) {
    const message = `The requirements of ${gap.base} cannot be read, so dropped dependencies and lifted caps may have been missed.`;
    report.review("unknown-requirements", message);
  }
  if (before) reportNative(before, bump);
}

/** Changes in a compiled project's build definition that are not certain enough to apply. */
function reportNative(before: Declarations, { after, catalog, report }: BumpContext): void {
  const { changed, gone } = nativeChanges(before, after, catalog);
  for (const named of changed.filter((item) => !isWritable(item))) {
    const { name, versions, certain } = named.need;
    const message = `The build now requires ${code(name + versions)}, which no repository has under that name. It is left out.`;
    if (certain) report.review("native-requirement", message, aboutNative(named));
    else reportOptional(named, report);
  }
  const sameBuild = sameSet(before.native.systems, after.native.systems);
  for (const group of gone) {
    if (!sameBuild || !group.some(isWritable)) reportGone(group[0], report);
  }
}

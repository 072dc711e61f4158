import { isUntranslatable } from "../python/environment.ts";
import { sameSet } from "../support/collections.ts";
import type { Bump } from "./demands.ts";
import type { Declarations } from "./facts.ts";
import { isWritable } from "./native.ts";
import { aboutNative, nativeChanges, reportGone, reportOptional } from "./native-changes.ts";
import type { Report } from "./plan.ts";
import { code } from "./wording.ts";

/** Says what of one release could not be read or translated, so that no gap passes in silence. */
export function reportUnread(metadata: Declarations, wheel: boolean, report: Report): void {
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

export function reportGaps(bump: Bump): void {
  const { before, after, wheel, window, report } = bump;
  reportUnread(after, wheel, report);
  const blind = !before || before.run.known === "none" || (!wheel && before.build.known === "none");
  if (window.base && blind) {
    const message = `The requirements of ${window.base} cannot be read, so dropped dependencies and lifted caps may have been missed.`;
    report.review("unknown-requirements", message);
  }
  if (before) reportNative(before, bump);
}

/** Changes in a compiled project's build definition that are not certain enough to apply. */
function reportNative(before: Declarations, { after, catalog, report }: Bump): void {
  const { changed, gone } = nativeChanges(before, after, catalog);
  for (const named of changed.filter((one) => !isWritable(one))) {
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

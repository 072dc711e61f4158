import type { Manifest } from "../../model/manifest.ts";
import type { Report } from "../../model/report.ts";
import { code } from "../../model/report.ts";
import type { Phase } from "../../model/requirement.ts";
import { sameSet } from "../../support/collections.ts";
import type { BumpContext } from "../context.ts";
import { describeRequirement } from "../wording.ts";
import {
  buildChanges,
  reportBuildRequirement,
  reportOptional,
  reportRemoved,
} from "./build-changes.ts";
import { isWritable } from "./naming.ts";

/**
 * Reports what could not be read or translated in one release, so that nothing is missed silently.
 */
export function reportUnreadMetadata(
  { metadata }: Manifest,
  phases: readonly Phase[],
  report: Report,
): void {
  if (!metadata) return;
  for (const { evidence, reason } of metadata.rejected) {
    const message = `${code(evidence.text || evidence.file)} was left out: ${code(reason)}.`;
    report.review("bad-requirement", message, { evidence: [evidence] });
  }
  if (metadata.run.known === "none") {
    report.review(
      "unknown-requirements",
      "The run-time requirements cannot be read without running upstream's code.",
    );
  }
  if (phases.includes("build") && metadata.build.known === "none")
    report.review("unknown-requirements", "The build requirements cannot be read.");
  for (const { reason, message, evidence, phase } of metadata.caveats)
    if (!phase || phases.includes(phase)) report.note(reason, message, { evidence });
}

/**
 * Reports what keeps the merge from seeing all changes between two releases with package metadata.
 */
export function reportLimitations(bump: BumpContext): void {
  const { before, after, phases, gap, report } = bump;
  reportUnreadMetadata(after, phases, report);
  const isUnknown = (phase: Phase) => (before?.metadata?.[phase].known ?? "none") === "none";
  if (gap.base && phases.some(isUnknown)) {
    const message = `The requirements of ${gap.base} cannot be read, so dropped dependencies and lifted caps may have been missed.`;
    report.review("unknown-requirements", message);
  }
  if (before) reportUncertainBuildChanges(before, bump);
}

/** Reports the changes in build files that are not certain enough to become edits. */
function reportUncertainBuildChanges(before: Manifest, bump: BumpContext): void {
  const { after, report } = bump;
  const { changed, removed } = buildChanges(bump, before, after);
  for (const named of changed.filter((change) => !isWritable(change))) {
    const message = `The build now requires ${describeRequirement(named.written)}, which no repository has under that name. It is left out.`;
    if (named.written.certain) reportBuildRequirement(report, "review", named, message);
    else reportOptional(named, report);
  }
  const sameBuild = sameSet(before.build.systems, after.build.systems);
  for (const group of removed) {
    if (!sameBuild || !group.some(isWritable)) reportRemoved(group[0], report);
  }
}

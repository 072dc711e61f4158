import type { Manifest } from "../../model/manifest.ts";
import type { Release } from "../../model/release.ts";
import { buildRequirement, type Phase, type Requirement } from "../../model/requirement.ts";
import { phasesOf } from "../../plan/context.ts";
import { knowsPhase } from "../../plan/requirements/dates.ts";
import { RequirementHistory, type SkippedRelease } from "../../plan/requirements/history.ts";
import { variantFor } from "../../plan/requirements/naming.ts";
import type { UpdateStep } from "../../plan/update/update.ts";
import { Version } from "../../spack/version.ts";
import { isPermanent } from "../../support/errors.ts";
import { readMetadataOf, readRelease } from "../upstream/downloads.ts";
import type { VersionStatus } from "../upstream/version-status.ts";

/** What one bump may spend on dates: twelve files of metadata, or six archives. */
const BUDGET = 12;
const COST = { metadata: 1, source: 2 };

/**
 * Lists the releases that a step skips, and reads the few that show when requirements changed.
 * Dates are a courtesy, so a release that cannot be read is no failure.
 */
export async function readSkipped(
  status: VersionStatus,
  step: UpdateStep,
): Promise<SkippedRelease[]> {
  const { version, release, base } = step;
  if (!base) return [];
  const releases = releasesBetween(status, base.version, version);
  const skipped = [...releases.keys()];
  const before = base.release?.manifest;
  if (skipped.length === 0 || !before?.metadata || !release.manifest.metadata) return skipped;

  const read = requirementReader(status, step);
  for (let left = BUDGET; left >= COST.metadata; ) {
    const next = new RequirementHistory(
      [
        { version: base.version, manifest: before },
        ...skipped,
        { version, manifest: release.manifest },
      ],
      read,
    ).nextToRead();
    const upstream = next && releases.get(next.release);
    if (!next || !upstream) break;
    try {
      const metadata = next.needsSource ? undefined : await readMetadataOf(upstream);
      left -= metadata ? COST.metadata : COST.source;
      if (left >= 0) next.release.manifest = metadata ?? (await readRelease(upstream)).manifest;
    } catch (error) {
      if (!isPermanent(error)) break;
      next.release.manifest = null;
      left -= COST.metadata;
    }
  }
  return skipped;
}

/** Yanked releases count, because the release that made a change is often replaced at once. */
function releasesBetween(
  { releases, versioning }: VersionStatus,
  low: Version,
  high: Version,
): Map<SkippedRelease, Release> {
  const between = new Map<SkippedRelease, Release>();
  let previous = low;
  for (const release of releases) {
    const text = versioning.toSpack(release.version);
    const version = !release.prerelease && Version.isValid(text) ? new Version(text) : undefined;
    const isInside =
      versioning.compare(low.text, release.version) < 0 &&
      versioning.compare(release.version, high.text) < 0;
    if (!isInside || !version?.isPlain) continue;
    if (previous.compare(version) >= 0 || version.compare(high) >= 0) continue;
    between.set({ version, filename: release.filename }, release);
    previous = version;
  }
  return between;
}

/** Reads the requirements that can concern the recipe, under upstream's own names. */
function requirementReader(
  { recipe, ecosystem }: VersionStatus,
  { version, release }: UpdateStep,
): (manifest: Manifest, phase: Phase) => Requirement[] | undefined {
  const switches = recipe.switches(version);
  return (manifest, phase) => {
    const { metadata, build } = manifest;
    if (!metadata || !knowsPhase(manifest, phase)) return undefined;
    if (!phasesOf(ecosystem, release).includes(phase)) return [];
    const variants = metadata.extras.flatMap((extra) => {
      const variant = variantFor(extra, switches);
      return variant ? [[extra, variant] as const] : [];
    });
    const declared = metadata[phase].expand(release.project, new Map(variants));
    if (phase === "build")
      return [...declared, ...build.requirements.filter(({ certain }) => certain)];
    const { name: project } = ecosystem.interpreter;
    const stated = metadata.interpreter;
    return stated
      ? [...declared, buildRequirement({ ...stated, kind: "package", project, phase })]
      : declared;
  };
}

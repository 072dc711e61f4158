import PQueue from "p-queue";
import type { Manifest } from "../../model/manifest.ts";
import type { Release, ReleaseFacts } from "../../model/release.ts";
import { isPermanent } from "../../support/errors.ts";

/** Bounds how many archives are downloaded at once. */
export const downloads = new PQueue({ concurrency: 6 });
const read = new WeakMap<Release, Promise<ReleaseFacts>>();

/** A release is downloaded once, however many ask for it. */
export function readRelease(release: Release): Promise<ReleaseFacts> {
  const facts = read.get(release) ?? downloads.add(() => release.read());
  read.set(release, facts);
  return facts;
}

const metadata = new WeakMap<Release, Promise<Manifest | undefined>>();

/** A release's metadata without its source, if upstream offers that. It too is read only once. */
export function readMetadataOf(release: Release): Promise<Manifest | undefined> {
  const manifest = metadata.get(release) ?? downloads.add(async () => release.readMetadata?.());
  metadata.set(release, manifest);
  return manifest;
}

/**
 * A `catch` handler for an old release. If that is gone or broken, its requirements are merely
 * unknown.
 */
export function ignorePermanent(error: unknown): undefined {
  if (isPermanent(error)) return undefined;
  throw error;
}

import PQueue from "p-queue";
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

/**
 * A `catch` handler for an old release. If that is gone or broken, its requirements are merely
 * unknown.
 */
export function ignorePermanent(error: unknown): undefined {
  if (isPermanent(error)) return undefined;
  throw error;
}

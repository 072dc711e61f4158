import { createHash } from "node:crypto";
import { readFile, stat } from "node:fs/promises";
import { isCompressed } from "../spack/patch-url.ts";
import { Failure } from "../support/errors.ts";
import { readLoneFile } from "./archive.ts";

export const MAX_PATCH_BYTES = 32 * 2 ** 20;

export interface FetchedPatch {
  /** Its bytes, as Latin-1. */
  text: string;
  sha256: string;
  archiveSha256?: string;
}

const hashOf = (bytes: Buffer) => createHash("sha256").update(bytes).digest("hex");

/** Reads a patch file, and unpacks it if Spack would. `name` is its URL or its file name. */
export async function readPatchFile(
  path: string,
  name: string,
  expectedArchiveSha256?: string,
): Promise<FetchedPatch> {
  if ((await stat(path)).size > MAX_PATCH_BYTES)
    throw new Failure("too-large", `${name} is over the limit of ${MAX_PATCH_BYTES / 2 ** 20} MiB`);
  const raw = await readFile(path);
  const archiveSha256 = expectedArchiveSha256 || isCompressed(name) ? hashOf(raw) : undefined;
  if (expectedArchiveSha256 && archiveSha256 !== expectedArchiveSha256) {
    const problem = `${name} has the SHA-256 ${archiveSha256}, not its archive_sha256`;
    throw new Failure("bad-hash", problem, { remedy: "find out why it changed" });
  }
  const bytes = archiveSha256 ? await readLoneFile(path, name, MAX_PATCH_BYTES) : raw;
  return { text: bytes.toString("latin1"), sha256: hashOf(bytes), archiveSha256 };
}

import { existsSync } from "node:fs";
import { basename } from "node:path";
import type { FetchedPatch } from "../../net/patch-file.ts";
import { readPatchFile } from "../../net/patch-file.ts";
import { safePatchName } from "../../plan/patches/file-names.ts";
import { patchAddress } from "../../spack/patch-url.ts";
import { asFailure, Failure } from "../../support/errors.ts";
import type { PatchTester } from "./tester.ts";

/** A URL, or the path of a local file. */
export type PatchLocation = { url: string } | { path: string };

export interface ObtainedPatch {
  file: FetchedPatch;
  /** The file name to use if the patch is stored beside the recipe. */
  name: string;
  /** The URL for the directive. Undefined if the patch is stored beside the recipe. */
  url?: string;
  /** The web page that a stored patch came from. */
  origin?: string;
  isCommit?: boolean;
}

/** Reads or downloads a new patch, and decides whether it is stored or downloaded by Spack. */
export async function obtainPatch(
  tester: PatchTester,
  from: PatchLocation,
): Promise<ObtainedPatch> {
  if ("path" in from) {
    const { path } = from;
    if (!existsSync(path)) throw new Failure("usage", `${path} is neither a file nor a URL`);
    const file = await readPatchFile(path, basename(path)).catch((error) => {
      if (error instanceof Failure) throw error;
      throw new Failure("usage", `${path} cannot be read (${asFailure(error).cause})`);
    });
    return { file, name: safePatchName(basename(path)) };
  }
  // Normalize the URL first, because the hash must be that of the file that Spack downloads.
  const { url, kind, stem = "" } = patchAddress(from.url);
  const file = await tester.download(url);
  if (file instanceof Failure) throw file;
  if (kind !== "moving") return { file, name: "", url, isCommit: kind === "commit" };
  return { file, name: safePatchName(stem), origin: url.replace(/\.(patch|diff)(\?.*)?$/, "") };
}

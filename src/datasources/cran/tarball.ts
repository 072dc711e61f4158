import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { type Description, parseDescription } from "../../ecosystems/r/description.ts";
import { descriptionReader } from "../../ecosystems/r/reader.ts";
import { SourceCollector } from "../../ecosystems/source-collector.ts";
import type { Manifest } from "../../model/manifest.ts";
import { readTexts } from "../../net/archive.ts";
import { type Download, withDownload } from "../../net/download.ts";
import type { Http } from "../../net/http.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { Failure } from "../../support/errors.ts";
import { rVersioning } from "../../versioning/r.ts";

/** The source package of one release, which may be at any of `urls`. */
export interface Tarball {
  project: string;
  version: string;
  urls: readonly string[];
  md5?: string;
}

export interface TarballContents {
  /** Where it was found. */
  url: string;
  filename: string;
  sha256: string;
  description: Description;
  manifest: Manifest;
}

const tarballName = ({ project, version }: Tarball) => `${project}_${version}.tar.gz`;

/** Downloads a source package from the first of its addresses that has it. */
export async function withTarball<T>(
  http: Http,
  tarball: Tarball,
  use: (download: Download & { url: string }) => Promise<T>,
): Promise<T> {
  for (const url of tarball.urls) {
    let isFound = false;
    try {
      return await withDownload(http, { url: new URL(url) }, async (download) => {
        isFound = true;
        await checkMd5(tarball, download.path);
        return use({ ...download, url });
      });
    } catch (error) {
      if (isFound || !(error instanceof Failure) || error.code !== "unusable-release") throw error;
    }
  }
  const problem = `${tarballName(tarball)} is neither in its repository nor in the archive`;
  throw new Failure("unusable-release", problem, { remedy: "try again later" });
}

export function readTarball(
  http: Http,
  tarball: Tarball,
  recipe?: Recipe,
): Promise<TarballContents> {
  const filename = tarballName(tarball);
  const refuse = (problem: string) =>
    new Failure("bad-archive", `${filename}: ${problem}`, { remedy: "tell its project" });
  return withTarball(http, tarball, async ({ path, sha256, url }) => {
    const collector = new SourceCollector([{ reader: descriptionReader }], recipe);
    const { files, contents } = collector.finish(await readTexts(path, filename, collector.wants));
    const manifest = descriptionReader.read(files, ".", contents?.paths);
    if (!manifest) throw refuse("it has no DESCRIPTION of at most 1 MiB");
    const description = parseDescription(files.get("DESCRIPTION") ?? "");
    const { project, version } = description;
    if (project !== tarball.project || !rVersioning.same(version, tarball.version))
      throw refuse(`its DESCRIPTION is that of ${project} ${version}`);
    return { url, filename, sha256, description, manifest: { ...manifest, contents } };
  });
}

/** An R repository publishes no other hash. This one shows a download that was damaged or replaced. */
async function checkMd5(tarball: Tarball, path: string): Promise<void> {
  if (!tarball.md5) return;
  const hash = createHash("md5");
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  const actual = hash.digest("hex");
  if (actual === tarball.md5) return;
  const problem = `${tarballName(tarball)} has the MD5 ${actual}, but the index says ${tarball.md5}`;
  throw new Failure("bad-hash", problem, {
    remedy: "try again, and tell the index's keepers if it stays so",
  });
}

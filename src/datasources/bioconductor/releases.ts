import type { ClientOptions } from "../../model/datasource.ts";
import type { Http } from "../../net/http.ts";
import { Failure } from "../../support/errors.ts";
import { rVersioning } from "../../versioning/r.ts";
import { RepositoryIndexes } from "../cran/indexes.ts";
import type { IndexEntry } from "../cran/package-index.ts";

export const BIOCONDUCTOR = "https://bioconductor.org";
const CONFIG = new URL(`${BIOCONDUCTOR}/config.yaml`);
/** Each release has these repositories. Most packages are in the first. */
const REPOSITORIES = ["bioc", "data/annotation", "data/experiment", "workflows"];

/** A package as one of Bioconductor's releases has it. */
export interface ReleasedPackage extends IndexEntry {
  /** Bioconductor's own version, such as 3.21. */
  release: string;
  repository: string;
}

export function contribOf({
  release,
  repository,
}: Omit<ReleasedPackage, keyof IndexEntry>): string {
  return `${BIOCONDUCTOR}/packages/${release}/${repository}/src/contrib`;
}

/** The current release in the text of config.yaml. A line that is cut off does not count. */
export function releaseInConfig(text: string): string {
  const release = /^release_version: *["']?(\d{1,2}\.\d{1,3})["']? *[#\r\n]/m.exec(text)?.[1];
  if (release) return release;
  throw new Failure("bad-reply", `${CONFIG} names no release`, { remedy: "try again later" });
}

/** Which version of a package each of Bioconductor's releases has. */
export class BioconductorReleases {
  private readonly http: Http;
  private readonly indexes: RepositoryIndexes;
  private release: Promise<string> | undefined;

  constructor(http: Http, options: ClientOptions) {
    this.http = http;
    this.indexes = new RepositoryIndexes(http, options);
  }

  currentRelease(): Promise<string> {
    this.release ??= this.http
      .page(CONFIG, "*/*")
      .then((page) => releaseInConfig(page?.bytes.toString("latin1") ?? ""));
    return this.release;
  }

  /** The package in the current release. The development branch is never read. */
  async current(project: string): Promise<ReleasedPackage | undefined> {
    const release = await this.currentRelease();
    for (const repository of REPOSITORIES) {
      const contrib = contribOf({ release, repository });
      const index = await this.indexes.at(contrib);
      if (!index && repository === REPOSITORIES[0])
        throw new Failure("bad-reply", `${contrib}/PACKAGES is not there`, {
          remedy: "try again later",
        });
      const entry = index?.find(project);
      if (entry) return { ...entry, release, repository };
    }
    return undefined;
  }

  /**
   * The first release that has a version or a later one. A package's versions rise from release to
   * release, so a binary search needs only a few indexes, which all packages share.
   */
  async firstWith(
    project: string,
    version: string,
    current: ReleasedPackage,
  ): Promise<ReleasedPackage> {
    const { repository } = current;
    const [major, minor = 0] = current.release.split(".").map(Number);
    let found = current;
    for (let [low, high] = [0, minor]; low < high; ) {
      const middle = Math.floor((low + high) / 2);
      const release = `${major}.${middle}`;
      const entry = (await this.indexes.at(contribOf({ release, repository })))?.find(project);
      if (entry && rVersioning.compare(entry.version, version) >= 0)
        [found, high] = [{ ...entry, release, repository }, middle];
      else low = middle + 1;
    }
    return found;
  }
}

import { createHash } from "node:crypto";
import { unescape as percentDecode } from "node:querystring";
import { readCoreMetadata } from "../../ecosystems/python/core-metadata.ts";
import type { Release, Source } from "../../model/datasource.ts";
import type { SourceFiles } from "../../model/evidence.ts";
import type { ReleaseFacts } from "../../model/release.ts";
import { readTexts } from "../../net/archive.ts";
import { Cache } from "../../net/cache.ts";
import { checkHash, type Download, withDownload } from "../../net/download.ts";
import { displayUrl, Http, type HttpOptions } from "../../net/http.ts";
import { belowTop, declarationsOf, isDeclaring } from "../../net/manifest-files.ts";
import type { Recipe } from "../../spack/recipe.ts";
import type { Upstream } from "../../spack/upstream.ts";
import { filenameOf, isFetchedByVcs, pypiUrl, urlOf } from "../../spack/url.ts";
import type { Version } from "../../spack/version.ts";
import { best } from "../../support/collections.ts";
import { Failure } from "../../support/errors.ts";
import { decode } from "../../support/text.ts";
import { parsePep440, samePep440, withoutEpoch } from "../../versioning/pep440.ts";
import { type Advisory, advisoriesOf } from "./advisories.ts";
import { type Distribution, groupReleases, isPureWheel, referenceWheel } from "./distributions.ts";
import { PyPIFeed } from "./feed.ts";
import { ProjectPages } from "./project-pages.ts";

const DEFAULT_INDEX = "https://pypi.org/simple/";

/** PyPI, or any index that speaks the Simple API. */
export class PyPI implements Source {
  private readonly index: URL;
  private readonly http: Http;
  readonly news: PyPIFeed;
  readonly pages: ProjectPages;

  /** Credentials go in the URL, as pip takes them. */
  constructor(
    indexUrl = DEFAULT_INDEX,
    { cache = new Cache({}), ...options }: HttpOptions & { cache?: Cache } = {},
  ) {
    const url = URL.canParse(indexUrl) ? new URL(indexUrl) : undefined;
    if (!url || !/^https?:$/.test(url.protocol)) {
      throw new Failure(
        "usage",
        `--index-url must be an http or https URL, such as ${DEFAULT_INDEX}`,
      );
    }
    const secret = Buffer.from(percentDecode(`${url.username}:${url.password}`));
    const credentials = url.username
      ? { origin: url.origin, header: `Basic ${secret.toString("base64")}` }
      : undefined;
    this.index = new URL(displayUrl(url).replace(/\/*$/, "/"));
    const whenRefused =
      "check the credentials in --index-url, as https://USER:PASSWORD@host/simple/";
    this.http = new Http({ ...options, credentials, whenRefused });
    this.news = new PyPIFeed(this.http, this.index);
    this.pages = new ProjectPages(this.http, this.index, this.news, cache);
  }

  advisories(project: string, version: string): Promise<Advisory[]> {
    return advisoriesOf(this.http, this.index, { project, version });
  }

  private async filesOf(project: string): Promise<[Distribution, ...Distribution[]][]> {
    return groupReleases(project, await this.pages.files(project));
  }

  /** Whether a release is deleted or quarantined. An index that lacks the whole project may just be the wrong one. */
  async hasRemoved(project: string, version: string): Promise<boolean> {
    try {
      const releases = groupReleases(project, await this.pages.freshFiles(project));
      return !releases.some(([file]) => samePep440(version, withoutEpoch(file.version)));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      return error.code === "quarantined";
    }
  }

  /** Lends the file that a recipe fetches for one of its versions. */
  async withListed<T>(
    project: string,
    recipe: Recipe,
    version: Version,
    use: (download: Download) => Promise<T>,
  ): Promise<T> {
    const own = (await this.filesOf(project)).findLast(([file]) =>
      samePep440(version.text, withoutEpoch(file.version)),
    );
    const file = own && (listedFile(own, recipe) ?? choose(own, habitOf(recipe))).file;
    if (!file) throw new Failure("unusable-release", `the index has no file for ${version}`);
    return withDownload(this.http, file, use);
  }

  async releases({ project }: Upstream, recipe?: Recipe): Promise<Release[]> {
    const groups = await this.filesOf(project);
    const habit = recipe ? habitOf(recipe) : firstHabit(groups);
    return groups.map((files): Release => {
      const { file, lacks } = (recipe && listedFile(files, recipe)) ?? choose(files, habit);
      const { version } = file ?? files[0];
      const times = files.flatMap(({ uploaded }) => uploaded?.getTime() ?? []);
      return {
        version,
        prerelease: parsePep440(version)?.prerelease === true || version.includes("+"),
        yanked: file?.yanked ?? files.every((file) => file.yanked),
        published: times.length > 0 ? new Date(Math.min(...times)) : undefined,
        lacks,
        read: () => this.read(project, file ?? referenceWheel(files) ?? files[0], files),
      };
    });
  }

  private pageOf(project: string, version: string): string | undefined {
    if (this.index.href !== DEFAULT_INDEX) return undefined;
    return `https://pypi.org/project/${project}/${encodeURIComponent(version)}/`;
  }

  close(): Promise<void> {
    return this.http.close();
  }

  private async read(
    project: string,
    file: Distribution,
    all: readonly Distribution[],
  ): Promise<ReleaseFacts> {
    const { filename, version, requiresPython } = file;
    const { sha256, members } = await this.unpack(file);
    const files = file.tags ? undefined : belowTop(members);
    const wheel = file.tags ? [...members.values()][0] : await this.wheelMetadata(all, files);
    const metadata = declarationsOf({ wheel, files, requiresPython });
    return {
      project,
      version,
      filename,
      url: pypiUrl(project, filename),
      sha256,
      hashVerified: file.sha256 !== undefined,
      page: this.pageOf(project, version),
      metadata,
    };
  }

  private unpack(file: Distribution): Promise<{ sha256: string; members: Map<string, string> }> {
    const wanted = (path: string, size: number) =>
      file.tags ? /^[^/]+\.dist-info\/METADATA$/.test(path) : isDeclaring(path, size);
    return withDownload(this.http, file, async ({ path, sha256 }) => ({
      sha256,
      members: await readTexts(path, file.filename, wanted),
    }));
  }

  /** A whole wheel is fetched only where neither the index nor the sdist has the answer. */
  private async wheelMetadata(
    all: readonly Distribution[],
    files: SourceFiles | undefined,
  ): Promise<string | undefined> {
    const served = referenceWheel(all.filter((file) => file.metadata));
    if (served) {
      const url = new URL(served.url);
      url.pathname += ".metadata";
      const bytes = (await this.http.page(url, "*/*"))?.bytes;
      if (bytes) {
        checkHash(
          { url, sha256: served.metadata?.sha256 },
          createHash("sha256").update(bytes).digest("hex"),
        );
        return decode(bytes).text;
      }
    }
    const wheel = referenceWheel(all);
    if (!wheel || readCoreMetadata("PKG-INFO", files?.get("PKG-INFO") ?? "").run) return undefined;
    return [...(await this.unpack(wheel)).members.values()][0];
  }
}

interface Choice {
  file?: Distribution;
  lacks?: string;
}

/** For a version that the recipe lists: the file with its checksum, else the one that it names. */
function listedFile(
  files: readonly [Distribution, ...Distribution[]],
  recipe: Recipe,
): Choice | undefined {
  const entry = recipe.versions.find(({ version }) => samePep440(version.text, files[0].version));
  const named = entry && filenameOf(urlOf(recipe, entry.version) ?? "");
  const file =
    files.find(({ sha256 }) => sha256 && sha256 === entry?.sha256) ??
    files.find(({ filename }) => filename === named);
  return file && { file };
}

function habitOf(recipe: Recipe): string {
  const newest = recipe.releases.findLast((version) => !isFetchedByVcs(recipe, version));
  return filenameOf((newest && urlOf(recipe, newest)) || "");
}

/** Wheels are a last resort: for a project whose last three releases have no sdist. */
function firstHabit(groups: readonly (readonly Distribution[])[]): string {
  const recent = groups
    .filter(([file]) => !parsePep440(file?.version ?? "")?.prerelease)
    .slice(-3)
    .flat();
  return recent.some((file) => !file.tags) ? "" : (recent.findLast(isPureWheel)?.filename ?? "");
}

/** The file to fetch: of the same kind as `habit`, the name of the recipe's newest file. */
function choose(files: readonly Distribution[], habit: string): Choice {
  const wheel = habit.endsWith(".whl");
  const ending = (wheel ? /(-[^-]+){3}$/ : /\.(tar\.)?[a-z]+\d?$/).exec(habit)?.[0] ?? ".tar.gz";
  const file = best(
    files.filter((file) => (wheel ? isPureWheel(file) : !file.tags)),
    (file) => (file.yanked ? 0 : 4) + (file.filename.endsWith(ending) ? 2 : 0),
  );
  return file
    ? { file }
    : { lacks: wheel ? "has no wheel for every platform" : "has no sdist yet" };
}

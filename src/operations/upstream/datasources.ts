import { GitHosts } from "../../datasources/git/client.ts";
import { accountsOf, HOST_APIS } from "../../datasources/git/hosts.ts";
import { projectReleases } from "../../datasources/git/new-project.ts";
import { PyPI } from "../../datasources/pypi/client.ts";
import type { Release, Source } from "../../model/datasource.ts";
import type { SourceTree } from "../../model/source-tree.ts";
import { Cache } from "../../net/cache.ts";
import type { Download } from "../../net/download.ts";
import type { HttpOptions } from "../../net/http.ts";
import { type FetchedPatch, MAX_PATCH_BYTES, readPatchFile } from "../../net/patch-file.ts";
import { readSourceTree } from "../../net/source-tree.ts";
import { Condition } from "../../spack/condition.ts";
import { type Hosts, repositoryAt } from "../../spack/git-url.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { gitOf, type Upstream } from "../../spack/upstream.ts";
import { filenameOf, isFetchedByVcs, pypiProjectOf, urlOf } from "../../spack/url.ts";
import type { Version } from "../../spack/version.ts";
import { Failure } from "../../support/errors.ts";
import { isWebUrl } from "../../support/text.ts";
import { asString } from "../../syntax/values.ts";

export interface DatasourcesOptions extends Pick<HttpOptions, "backoff" | "timeout"> {
  indexUrl?: string;
  /** For tokens, their hosts, and the cache's place. */
  env?: Readonly<Record<string, string | undefined>>;
}

export interface TreeRequest {
  paths: readonly string[];
  upstream: Upstream | undefined;
  hosts: Hosts;
}

/** Every kind of upstream, each asked about its own. */
export class Datasources implements Source {
  readonly index: PyPI;
  private readonly forges: GitHosts;

  constructor({ indexUrl, env = {}, ...options }: DatasourcesOptions = {}) {
    const cache = new Cache(env);
    this.forges = new GitHosts({
      ...options,
      accounts: accountsOf(env),
      cache,
    });
    this.index = new PyPI(indexUrl, { ...options, cache });
  }

  /** Guards the addresses that recipes and patches name. The index and our own GitHub are the operator's choice. */
  restrict(hosts: readonly string[], readsPrivate: boolean): void {
    this.forges.restrict(hosts, readsPrivate);
  }

  releases(upstream: Upstream, recipe?: Recipe): Promise<Release[]> {
    return (upstream.kind === "pypi" ? this.index : this.forges).releases(upstream, recipe);
  }

  /** Those of `owner/repo` on GitHub, for a recipe that is yet to be written. */
  firstReleases(project: string): Promise<Release[]> {
    return projectReleases(this.forges, project);
  }

  /** The named files of the source that Spack would fetch for a listed version. */
  async tree(
    recipe: Recipe,
    version: Version,
    { paths, upstream, hosts }: TreeRequest,
  ): Promise<SourceTree> {
    const args = recipe.entryOf(version)?.directive.args;
    const byGit = isFetchedByVcs(recipe, version);
    const clone = byGit ? repositoryAt(gitOf(recipe, version) ?? "", hosts) : undefined;
    const ref = asString(args?.get("commit") ?? args?.get("tag"));
    const url = byGit
      ? clone && ref && HOST_APIS[clone.kind].archive(clone.url, ref)
      : urlOf(recipe, version);
    const project = url
      ? pypiProjectOf(url)
      : !byGit && upstream?.kind === "pypi" && upstream.project;
    const filename = filenameOf(url ?? "") || `${recipe.name} ${version}`;
    if (args?.get("expand") === false || filename.endsWith(".whl"))
      throw new Failure("unusable-release", `Spack does not unpack ${filename}`);
    const read = ({ path }: Download) => readSourceTree({ path, filename }, paths);
    const tree = await (project
      ? this.index.withListed(project, recipe, version, read)
      : this.forges.withFile(webAddress(url, `the source of ${version}`), read));
    const hasResource = recipe
      .all("resource")
      .some((directive) => Condition.of(directive).admits(version));
    const partial = byGit
      ? "Spack clones this version"
      : hasResource
        ? "the recipe adds resources"
        : undefined;
    return { ...tree, partial };
  }

  /** A compressed patch is opened only if it has the hash that is given. */
  async patch(url: string, archiveSha256?: string): Promise<FetchedPatch> {
    const read = ({ path }: Download) => readPatchFile(path, url, archiveSha256);
    return this.forges.withFile(webAddress(url, url), read, MAX_PATCH_BYTES);
  }

  async close(): Promise<void> {
    await Promise.all([this.index.close(), this.forges.close()]);
  }
}

function webAddress(url: string | undefined, what: string): URL {
  if (url && isWebUrl(url)) return new URL(url);
  throw new Failure("cannot-edit", `${what} has no HTTP address that can be worked out`);
}

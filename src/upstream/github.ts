import * as z from "zod";
import type { ReleaseFacts } from "../plan/facts.ts";
import { comparePython, normalizeName, parseVersion } from "../python/version.ts";
import type { Upstream } from "../spack/upstream.ts";
import { best, groupBy, uniqueBy } from "../support/collections.ts";
import { Failure } from "../support/errors.ts";
import { readTexts } from "./archive.ts";
import { withDownload } from "./download.ts";
import { Http, type HttpOptions, shown } from "./http.ts";
import type { Release, Source } from "./source.ts";
import { belowTop, declarationsOf, isDeclaring } from "./tree.ts";

const PAGE = 100;
const MOST_PAGES = 10;

const Repository = z.object({
  name: z.string(),
  html_url: z.url(),
  description: z.string().nullable(),
});
const Releases = z.array(
  z.object({ tag_name: z.string(), draft: z.boolean(), prerelease: z.boolean() }),
);
const Tags = z.array(z.object({ name: z.string() }));

/** `owner/repo`, if that is what the text names. */
export function parseRepository(text: string): string | undefined {
  const [, owner, repo] =
    /^(?:(?:https?:\/\/)?[\w-]+(?:\.[\w-]+)+(?::\d+)?\/|git@[^:]+:)?([\w-]+)\/([\w.-]+?)(?:\.git)?(?:\/(?:(?:tree|releases|tags|blob)\b.*)?)?$/.exec(
      text.trim(),
    ) ?? [];
  return owner && repo && !/^\.+$/.test(repo) ? `${owner}/${repo}` : undefined;
}

/** Python projects on GitHub that have no recipe to learn from: by their releases, else their tags. */
export class GitHub implements Source {
  private readonly api: string;
  private readonly http: Http;

  constructor({
    token,
    apiUrl,
    ...options
  }: HttpOptions & { token?: string; apiUrl?: string } = {}) {
    this.api = (apiUrl || "https://api.github.com").replace(/\/+$/, "");
    if (!URL.canParse(this.api)) throw new Failure("usage", "GITHUB_API_URL must be a URL");
    const credentials = token
      ? { origin: new URL(this.api).origin, header: `Bearer ${token}` }
      : undefined;
    this.http = new Http({
      ...options,
      credentials,
      whenRefused: "set GITHUB_TOKEN to a valid token, or wait out the rate limit",
    });
  }

  async releases({ project }: Pick<Upstream, "project">): Promise<Release[]> {
    const repository = await this.get(project, "", Repository);
    const published = (await this.all(project, "releases", Releases)).filter(({ draft }) => !draft);
    const named = published.map(({ tag_name: tag, prerelease }) => ({ tag, prerelease }));
    const released = versioned(named, repository.name);
    const tags = released.some(({ prerelease }) => !prerelease)
      ? released
      : versioned(
          (await this.all(project, "tags", Tags)).map(({ name }) => ({
            tag: name,
            prerelease: released.some(({ tag }) => tag === name),
          })),
          repository.name,
        );
    return tags.map(({ tag, version, prerelease }) => ({
      version,
      prerelease,
      yanked: false,
      read: () => this.read(repository, tag, version),
    }));
  }

  close(): Promise<void> {
    return this.http.close();
  }

  private async read(
    repository: z.infer<typeof Repository>,
    tag: string,
    version: string,
  ): Promise<ReleaseFacts> {
    const { name, html_url: home, description } = repository;
    const url = new URL(`${home}/archive/refs/tags/${tag}.tar.gz`);
    const filename = `${tag.split("/").at(-1)}.tar.gz`;
    return withDownload(this.http, { url }, async ({ path, sha256 }) => {
      const files = belowTop(await readTexts(path, filename, isDeclaring));
      if (!["pyproject.toml", "setup.py"].some((file) => files.has(file))) {
        throw new Failure(
          "unusable-release",
          `${name} ${tag} has no pyproject.toml or setup.py at its top; only Python projects can be converted`,
        );
      }
      const declared = declarationsOf({ files });
      const metadata = {
        ...declared,
        summary: declared.summary ?? description ?? undefined,
        homepage: declared.homepage ?? home,
      };
      const project = normalizeName(
        /^[\w.-]+$/.test(metadata.name ?? "") ? (metadata.name ?? name) : name,
      );
      return {
        project,
        version,
        filename,
        url: url.href,
        git: `${home}.git`,
        sha256,
        hashVerified: false,
        metadata,
      };
    });
  }

  private async all<T>(project: string, what: string, schema: z.ZodType<T[]>): Promise<T[]> {
    const items: T[] = [];
    for (let page = 1; page <= MOST_PAGES && items.length === (page - 1) * PAGE; page++) {
      items.push(...(await this.get(project, `/${what}?per_page=${PAGE}&page=${page}`, schema)));
    }
    return items;
  }

  private async get<T>(project: string, path: string, schema: z.ZodType<T>): Promise<T> {
    const url = new URL(`${this.api}/repos/${project}${path}`);
    const page = await this.http.page(url, "application/vnd.github+json");
    if (!page)
      throw new Failure(
        "unknown-project",
        `GitHub has no repository ${project}; check the name, and GITHUB_TOKEN if it is private`,
      );
    try {
      return schema.parse(JSON.parse(page.bytes.toString()));
    } catch {
      throw new Failure(
        "bad-reply",
        `${shown(url)} did not answer as GitHub's API does; check GITHUB_API_URL`,
      );
    }
  }
}

/** The tags that are the project's own versions, oldest first. A monorepo has others' too. */
function versioned(tags: readonly { tag: string; prerelease: boolean }[], name: string) {
  const parsed = tags.flatMap(({ tag, prerelease }) => {
    const own = tag.toLowerCase().startsWith(`${name.toLowerCase()}-`) ? name.length : 0;
    const [, prefix = "", version = ""] = /^([a-zA-Z_/.-]*)(\d[\w.]*)$/.exec(tag.slice(own)) ?? [];
    const python = parseVersion(version);
    const family = /^(-|release[-_/]|version[-_]?)?v?\.?$/i.test(prefix) ? "" : prefix;
    return python ? [{ tag, version, family, prerelease: prerelease || python.prerelease }] : [];
  });
  const families = groupBy(parsed, ({ family }) => family);
  const own = families.get("") ?? best(families.values(), (group) => group.length) ?? [];
  return uniqueBy(own, ({ version }) => version).sort((a, b) =>
    comparePython(a.version, b.version),
  );
}

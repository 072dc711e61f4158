import * as z from "zod";
import type { HostedRepository } from "../../spack/forge-url.ts";
import { Failure, isRefusal } from "../../support/errors.ts";
import type { Cache } from "../cache.ts";
import { type Http, shown } from "../http.ts";
import { type Account, DIALECTS, Published } from "./hosts.ts";

const PAGE = 100;
const MOST_PAGES = 10;

const Stored = z.object({ etag: z.string(), releases: z.array(Published) });

/** The hosts' lists of releases. Each request counts against a quota, unless its answer is "unchanged". */
export class ReleaseLists {
  private readonly http: Http;
  private readonly cache: Cache;

  constructor(http: Http, cache: Cache) {
    this.http = http;
    this.cache = cache;
  }

  /** Newest first, as far back as the page on which the tag `known` stands. */
  async since(
    repository: HostedRepository,
    account: Account | undefined,
    known: string | undefined,
  ): Promise<Published[]> {
    const base = DIALECTS[repository.kind].releasesUrl(repository, account?.api);
    const all: Published[] = [];
    for (let page = 1; page <= MOST_PAGES; page++) {
      const url = new URL(`${base}?per_page=${PAGE}&page=${page}`);
      const some = await this.page(url, repository, account?.token);
      all.push(...some);
      if (some.length < PAGE || some.some(({ tag }) => tag === known)) break;
    }
    return all;
  }

  private async page(url: URL, { kind }: HostedRepository, token?: string): Promise<Published[]> {
    const key = `releases 1 ${url}`;
    const stored = this.cache.get(key, Stored);
    const headers = {
      ...(token && { authorization: `Bearer ${token}` }),
      ...(stored && { "if-none-match": stored.etag }),
    };
    const page = await this.http.page(url, "application/json", { headers }).catch((error) => {
      // GitLab answers 403 for a project that has turned releases off.
      if (kind !== "gitlab" || !isRefusal(error)) throw error;
    });
    if (!page) return [];
    if (page.unchanged && stored) return stored.releases;
    let releases: Published[];
    try {
      releases = DIALECTS[kind].releases.parse(JSON.parse(page.bytes.toString()));
    } catch {
      const remedy = "check `hosts` in the settings";
      throw new Failure("bad-reply", `${shown(url)} did not answer as ${kind} does; ${remedy}`);
    }
    if (page.etag) this.cache.put(key, { etag: page.etag, releases });
    return releases;
  }
}

import { createHash, randomUUID } from "node:crypto";
import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import * as z from "zod";
import type { HostedRepository } from "../../spack/forge-url.ts";
import { Failure, isRefusal } from "../../support/errors.ts";
import { type Http, shown } from "../http.ts";
import { type Account, DIALECTS, Published } from "./hosts.ts";

const PAGE = 100;
const MOST_PAGES = 10;

const Stored = z.object({ format: z.literal(1), etag: z.string(), releases: z.array(Published) });

/** The hosts' lists of releases. Each request counts against a quota, unless its answer is "unchanged". */
export class ReleaseLists {
  private readonly http: Http;
  private readonly directory: string | undefined;

  constructor(http: Http, directory?: string) {
    this.http = http;
    this.directory = directory;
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
    const name = `${createHash("sha256").update(url.href).digest("hex")}.json`;
    const path = this.directory && join(this.directory, "releases", name);
    const stored = path ? await load(path) : undefined;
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
    if (path && page.etag) await store(path, { format: 1, etag: page.etag, releases });
    return releases;
  }
}

// The cache only saves requests, so one that cannot be read or written is done without.

async function load(path: string): Promise<z.infer<typeof Stored> | undefined> {
  try {
    return Stored.parse(JSON.parse(await readFile(path, "utf8")));
  } catch {
    return undefined;
  }
}

async function store(path: string, page: z.infer<typeof Stored>): Promise<void> {
  const draft = `${path}.${randomUUID()}`;
  await mkdir(dirname(path), { recursive: true, mode: 0o700 })
    .then(() => writeFile(draft, JSON.stringify(page)))
    .then(() => rename(draft, path))
    .catch(() => undefined);
}

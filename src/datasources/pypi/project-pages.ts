import { setTimeout as sleep } from "node:timers/promises";
import * as z from "zod";
import type { Cache } from "../../net/cache.ts";
import { displayUrl, type Http, type HttpPage } from "../../net/http.ts";
import { Failure } from "../../support/errors.ts";
import { type PyPIFeed, serialIn } from "./feed.ts";
import { type IndexFile, readProjectPage, SIMPLE_TYPES } from "./simple.ts";

const Stored = z.object({ url: z.url(), type: z.string(), text: z.string() });

/**
 * The projects' pages of an index. When many are asked for, those that have not changed come from
 * the cache.
 */
export class ProjectPages {
  private readonly http: Http;
  private readonly index: URL;
  private readonly feed: PyPIFeed;
  private readonly cache: Cache;
  private latest:
    | Promise<{ serials: Map<string, number>; announced: Map<string, string> } | undefined>
    | undefined;

  constructor(http: Http, index: URL, feed: PyPIFeed, cache: Cache) {
    this.http = http;
    this.index = index;
    this.feed = feed;
    this.cache = cache;
  }

  /**
   * Reads the serials of all projects, which is one large request. The feed is fresher than they
   * are.
   */
  expectMany(): void {
    if (!this.cache.isEnabled) return;
    this.latest ??= Promise.all([this.feed.serials(), this.feed.uploads()]).then(
      ([serials, uploads = []]) =>
        serials && {
          serials,
          announced: new Map(
            uploads.toReversed().map((upload) => [upload.project, upload.version]),
          ),
        },
      () => undefined,
    );
  }

  async files(project: string): Promise<IndexFile[]> {
    const latest = await this.latest;
    const serial = latest?.serials.get(project);
    const key = `page 1 ${this.index} ${project}`;
    const stored = serial === undefined ? undefined : this.cache.get(key, Stored);
    const announced = latest?.announced.get(project);
    const isCurrent =
      stored &&
      (serialIn(stored.text) ?? -1) >= (serial ?? 0) &&
      (!announced || stored.text.includes(`-${announced}.tar.gz`));
    const page = isCurrent
      ? { url: new URL(stored.url), type: stored.type, bytes: Buffer.from(stored.text, "latin1") }
      : await this.fetch(project);
    const text = page.bytes.toString("latin1");
    if (!isCurrent && serial !== undefined)
      this.cache.put(key, { url: page.url.href, type: page.type, text });
    this.feed.recordPage(project, text);
    return readProjectPage(page);
  }

  /** Never from the cache. */
  async freshFiles(project: string): Promise<IndexFile[]> {
    return readProjectPage(await this.fetch(project));
  }

  private async fetch(project: string): Promise<HttpPage> {
    const page = await this.http.page(new URL(`${project}/`, this.index), SIMPLE_TYPES);
    // undici reuses a connection only two event loop turns later. Parsing the page before then
    // would leave the connection idle.
    await sleep(1);
    if (page) return page;
    const remedy = "check the project's name and --index-url";
    throw new Failure("unknown-project", `${displayUrl(this.index)} has no project "${project}"`, {
      remedy,
    });
  }
}

import { XMLParser } from "fast-xml-parser";
import * as z from "zod";
import type { ChangeFeed, Upload } from "../../model/datasource.ts";
import { displayUrl, type Http } from "../../net/http.ts";
import { Failure } from "../../support/errors.ts";
import { normalizeName } from "../../support/names.ts";
import { decode } from "../../support/text.ts";
import { SIMPLE_TYPES } from "./simple.ts";

const Feed = z.object({
  rss: z.object({
    channel: z
      .object({ item: z.array(z.object({ title: z.string() })).default([]) })
      .or(z.literal("")),
  }),
});

/** The RSS feed and the root page of a Simple API index. */
export class PyPIFeed implements ChangeFeed {
  private readonly seen = new Map<string, number | undefined>();
  private readonly http: Http;
  private readonly index: URL;
  private feed: { etag: string; uploads: Upload[] } | undefined;
  private root: { etag: string; serials: Map<string, number> } | undefined;

  constructor(http: Http, index: URL) {
    this.http = http;
    this.index = index;
  }

  serialSeen(project: string): number | undefined {
    return this.seen.get(project);
  }

  /** Notes the serial on a project's page, which has just been read. */
  recordPage(project: string, text: string): void {
    this.seen.set(project, serialIn(text));
  }

  /** On PyPI, the feed spans about ten minutes. */
  async uploads(): Promise<Upload[] | undefined> {
    const url = new URL("../rss/updates.xml", this.index);
    const page = await this.http.page(url, "application/rss+xml, text/xml", since(this.feed));
    if (page?.unchanged) return this.feed?.uploads;
    if (!page?.type.includes("xml")) return undefined;
    const parser = new XMLParser({
      isArray: (name) => name === "item",
      parseTagValue: false,
      processEntities: false,
    });
    const { data } = Feed.safeParse(parser.parse(decode(page.bytes).text));
    if (!data)
      throw new Failure("bad-reply", `${displayUrl(url)} is not a feed`, {
        remedy: "check --index-url",
      });
    const uploads = (data.rss.channel === "" ? [] : data.rss.channel.item).flatMap(({ title }) => {
      const [, project, version] = /^([\w.-]+) (\S+)$/.exec(title) ?? [];
      return project && version ? { project: normalizeName(project), version } : [];
    });
    this.feed = { etag: page.etag, uploads };
    return uploads;
  }

  async serials(): Promise<Map<string, number> | undefined> {
    const page = await this.http.page(this.index, SIMPLE_TYPES, since(this.root));
    if (page?.unchanged) return this.root?.serials;
    if (!page?.type.includes("json")) return undefined;
    const serials = new Map<string, number>();
    // Matching takes a fraction of the memory that parsing 700,000 records would.
    for (const [record] of page.bytes.toString("latin1").matchAll(/\{[^{}]*\}/g)) {
      const name = /"name":\s*"([\w.-]+)"/.exec(record)?.[1];
      const serial = serialIn(record);
      if (name && serial !== undefined) serials.set(normalizeName(name), serial);
    }
    this.root = serials.size > 0 ? { etag: page.etag, serials } : undefined;
    return this.root?.serials;
  }
}

function since(last: { etag: string } | undefined) {
  return last?.etag ? { headers: { "if-none-match": last.etag } } : {};
}

/** The serial on a page of the Simple API, in JSON or in HTML. */
export function serialIn(text: string): number | undefined {
  const found = /(?:"_last-serial":\s*|<!--SERIAL )(\d+)/.exec(text)?.[1];
  return found ? Number(found) : undefined;
}

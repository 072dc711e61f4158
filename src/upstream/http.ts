import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync } from "node:zlib";
import { type Dispatcher, EnvHttpProxyAgent, request } from "undici";
import { USER_AGENT } from "../support/about.ts";
import { Failure, messageOf } from "../support/errors.ts";

const MOST_REDIRECTS = 10;
const MOST_PAGE_BYTES = 128 * 2 ** 20;
const LONGEST_WAIT_MS = 60_000;
export const CONNECTIONS = 16;

/** Connections that honour HTTPS_PROXY, HTTP_PROXY and NO_PROXY. */
export function createDispatcher(timeout = 60_000): Dispatcher {
  return new EnvHttpProxyAgent({
    connections: CONNECTIONS,
    headersTimeout: timeout,
    bodyTimeout: timeout,
  });
}

export interface HttpOptions {
  /** An Authorization header for one origin. It goes to no other, not after a redirect either. */
  credentials?: { origin: string; header: string };
  /** What to do about a 401 or a 403. */
  whenRefused?: string;
  /** The pauses before each further try, in milliseconds. */
  backoff?: readonly number[];
  timeout?: number;
}

export interface Reply {
  /** The address that answered, after redirects. */
  url: URL;
  type: string;
  encoding: string;
  body: AsyncIterable<Buffer>;
}

/** A fault that another try may not meet. */
class Passing extends Error {
  wait: number | undefined;
}

/** An address as it may be shown: without credentials, and without a query that may hold a token. */
export function shown(url: URL): string {
  return url.origin + url.pathname;
}

export class Http {
  private readonly options: HttpOptions;
  private readonly dispatcher: Dispatcher;

  constructor(options: HttpOptions = {}) {
    this.options = options;
    this.dispatcher = createDispatcher(options.timeout);
  }

  /** Fetches and consumes a reply, again if either breaks off. Undefined for "not found". */
  async get<T>(
    url: URL,
    headers: Record<string, string>,
    consume: (reply: Reply) => Promise<T>,
  ): Promise<T | undefined> {
    const pauses = [...(this.options.backoff ?? [250, 1000, 3000])];
    for (;;) {
      try {
        const reply = await this.follow(url, headers);
        return reply && (await consume(reply));
      } catch (error) {
        if (error instanceof Failure) throw error;
        const pause = pauses.shift();
        const wait = (error instanceof Passing && error.wait) || pause;
        if (pause === undefined || wait === undefined || wait > LONGEST_WAIT_MS) {
          const problem = `cannot fetch ${shown(url)}: ${messageOf(error)}`;
          throw new Failure(
            "unreachable",
            `${problem}; check the address, the network and any proxy, or try later`,
          );
        }
        await sleep(wait);
      }
    }
  }

  async page(
    url: URL,
    accept: string,
  ): Promise<{ url: URL; type: string; bytes: Buffer } | undefined> {
    return this.get(url, { accept, "accept-encoding": "gzip" }, async (reply) => {
      const chunks: Buffer[] = [];
      for await (const chunk of limited(reply, MOST_PAGE_BYTES)) chunks.push(chunk);
      const raw = Buffer.concat(chunks);
      const bytes =
        reply.encoding === "gzip" ? gunzipSync(raw, { maxOutputLength: MOST_PAGE_BYTES }) : raw;
      return { url: reply.url, type: reply.type, bytes };
    });
  }

  close(): Promise<void> {
    return this.dispatcher.destroy();
  }

  private async follow(start: URL, given: Record<string, string>): Promise<Reply | undefined> {
    const {
      dispatcher,
      options: { credentials },
    } = this;
    let url = start;
    for (let hop = 0; hop <= MOST_REDIRECTS; hop++) {
      if (
        !/^https?:$/.test(url.protocol) ||
        (start.protocol === "https:" && url.protocol !== "https:")
      ) {
        throw new Failure(
          "bad-reply",
          `${shown(start)} leads to a ${url.protocol} address, which is not followed`,
        );
      }
      const own = credentials?.origin === url.origin ? { authorization: credentials.header } : {};
      const headers = { "user-agent": USER_AGENT, ...given, ...own };
      const {
        statusCode: status,
        headers: got,
        body,
      } = await request(url, { dispatcher, headers });
      const header = (name: string) => String(got[name] ?? "");
      if (status === 200)
        return { url, type: header("content-type"), encoding: header("content-encoding"), body };
      await body.dump();
      if (status === 404 || status === 410) return undefined;
      if (status === 401 || status === 403) {
        const remedy = this.options.whenRefused ?? "check the credentials";
        throw new Failure("refused", `${shown(url)} refused the request (${status}); ${remedy}`);
      }
      if (status === 429 || status >= 500) {
        throw Object.assign(new Passing(`it answered ${status}`), {
          wait: Number(header("retry-after")) * 1000,
        });
      }
      if (
        status < 300 ||
        status >= 400 ||
        !URL.canParse(header("location"), url.href) ||
        !got.location
      ) {
        throw new Failure("bad-reply", `${shown(url)} answered ${status}; check the address`);
      }
      url = new URL(header("location"), url);
    }
    throw new Failure(
      "bad-reply",
      `${shown(start)} redirects more than ${MOST_REDIRECTS} times; check the address`,
    );
  }
}

export async function* limited({ url, body }: Reply, most: number): AsyncGenerator<Buffer> {
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > most)
      throw new Failure("too-large", `${shown(url)} is over the limit of ${most / 2 ** 20} MiB`);
    yield chunk;
  }
}

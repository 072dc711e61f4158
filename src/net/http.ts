import { setMaxListeners } from "node:events";
import type { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync } from "node:zlib";
import { type Dispatcher, EnvHttpProxyAgent, request } from "undici";
import { userAgent } from "../support/about.ts";
import { Failure, messageOf } from "../support/errors.ts";
import type { Guard } from "./guard.ts";
import { limitEnd, MAX_WAIT_MS, pauseOf, rateLimited } from "./rate-limit.ts";

const MAX_REDIRECTS = 10;
const MAX_PAGE_BYTES = 128 * 2 ** 20;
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
  etag: string;
  /** What the server declares, or 0. */
  length: number;
  /** The answer to `If-None-Match` where nothing is new. */
  unchanged: boolean;
  body: Readable;
}

export interface Page extends Pick<Reply, "url" | "type" | "etag" | "unchanged"> {
  bytes: Buffer;
}

/** With a body it is a POST. An Authorization header goes to the first origin alone. */
interface Asking {
  headers?: Record<string, string>;
  body?: string;
}

/** A fault that another try may not meet. */
class Passing extends Error {
  wait: number | undefined;
  limited = false;
}

/** Enough of a refusal to tell its kind. The rest is dropped. */
async function startOf(body: Readable): Promise<string> {
  let text = "";
  for await (const chunk of body) {
    text += chunk;
    if (text.length > 2000) break;
  }
  return text;
}

/** An address as it may be shown: without credentials, and without a query that may hold a token. */
export function displayUrl(url: URL): string {
  return url.origin + url.pathname;
}

export class Http {
  guard: Guard | undefined;
  private readonly options: HttpOptions;
  private readonly dispatcher: Dispatcher;
  /** Ends the pauses between tries, which would keep a finished run alive. */
  private readonly closing = new AbortController();
  private readonly agent = userAgent(process.env);
  /** Until when each API has said to stay away. Asking on regardless gets a client banned. */
  private readonly exhausted = new Map<string, number>();

  constructor(options: HttpOptions = {}) {
    this.options = options;
    this.dispatcher = createDispatcher(options.timeout);
    setMaxListeners(0, this.closing.signal);
  }

  /** Fetches and consumes a reply, again if either breaks off. Undefined for "not found". */
  async get<T>(
    url: URL,
    headers: Record<string, string>,
    consume: (reply: Reply) => Promise<T>,
    body?: string,
  ): Promise<T | undefined> {
    const pauses = [...(this.options.backoff ?? [250, 1000, 3000])];
    for (;;) {
      try {
        const reply = await this.follow(url, headers, body);
        return reply && (await consume(reply));
      } catch (error) {
        if (error instanceof Failure) throw error;
        const pause = pauses.shift();
        const wait = (error instanceof Passing && error.wait) || pause;
        if (pause === undefined || wait === undefined || wait > MAX_WAIT_MS) {
          if (error instanceof Passing && error.limited)
            throw rateLimited(url, Date.now() + (wait ?? 0));
          const problem = `cannot fetch ${displayUrl(url)}: ${messageOf(error)}`;
          throw new Failure("unreachable", problem, {
            remedy: "check the address, the network and any proxy, or try later",
          });
        }
        await sleep(wait, undefined, { signal: this.closing.signal }).catch(() => undefined);
      }
    }
  }

  async page(url: URL, accept: string, { headers, body }: Asking = {}): Promise<Page | undefined> {
    const read = async (reply: Reply): Promise<Page> => {
      const chunks: Buffer[] = [];
      for await (const chunk of limited(reply, MAX_PAGE_BYTES)) chunks.push(chunk);
      const raw = Buffer.concat(chunks);
      const packed = reply.encoding === "gzip" && raw.length > 0;
      const bytes = packed ? inflated(reply.url, raw) : raw;
      const { type, etag, unchanged } = reply;
      return { url: reply.url, type, etag, unchanged, bytes };
    };
    return this.get(url, { accept, "accept-encoding": "gzip", ...headers }, read, body);
  }

  /** By the start of a GET, since signed download addresses refuse HEAD. */
  async exists(url: URL, headers: Record<string, string>): Promise<boolean> {
    const drop = async ({ body }: Reply) => body.on("error", () => undefined).destroy();
    return (await this.get(url, headers, drop)) !== undefined;
  }

  close(): Promise<void> {
    this.closing.abort();
    return this.dispatcher.destroy();
  }

  private async follow(
    start: URL,
    { authorization, ...given }: Record<string, string>,
    sent?: string,
  ): Promise<Reply | undefined> {
    const {
      dispatcher,
      options: { credentials },
    } = this;
    let url = start;
    for (let hop = 0; hop <= MAX_REDIRECTS; hop++) {
      if (
        !/^https?:$/.test(url.protocol) ||
        (start.protocol === "https:" && url.protocol !== "https:")
      ) {
        throw new Failure(
          "bad-reply",
          `${displayUrl(start)} leads to a ${url.protocol} address, which is not followed`,
        );
      }
      this.guard?.(url);
      // On a host of one's own, git and downloads share the API's origin but not its quota.
      const quota = url.origin + (/^\/(api|repos)\//.test(url.pathname) ? "/api" : "");
      const until = this.exhausted.get(quota) ?? 0;
      if (until > Date.now()) throw rateLimited(url, until);
      const secret =
        (url.origin === start.origin && authorization) ||
        (url.origin === credentials?.origin && credentials.header);
      const headers = {
        "user-agent": this.agent,
        ...given,
        ...(secret && { authorization: secret }),
      };
      const method = sent === undefined ? "GET" : "POST";
      const {
        statusCode: status,
        headers: got,
        body,
      } = await request(url, { dispatcher, headers, method, body: sent });
      const header = (name: string) => String(got[name] ?? "");
      const unchanged = status === 304 && "if-none-match" in given;
      if (status === 200 || unchanged) {
        const [type, encoding] = [header("content-type"), header("content-encoding")];
        const length = Number(header("content-length")) || 0;
        return { url, type, encoding, etag: header("etag"), length, unchanged, body };
      }
      const said = status === 403 ? await startOf(body) : "";
      if (status !== 403) await body.dump();
      if (status === 404 || status === 410) return undefined;
      const reset = limitEnd(status, header, said);
      if (reset !== undefined) {
        this.exhausted.set(quota, reset);
        throw rateLimited(url, reset);
      }
      if (status === 401 || status === 403) {
        const remedy = this.options.whenRefused ?? "check the credentials";
        throw new Failure("refused", `${displayUrl(url)} refused the request (${status})`, {
          remedy,
        });
      }
      if (status === 429 || status >= 500) {
        throw Object.assign(new Passing(`it answered ${status}`), {
          wait: pauseOf(header("retry-after")),
          limited: status === 429,
        });
      }
      if (
        status < 300 ||
        status >= 400 ||
        !URL.canParse(header("location"), url.href) ||
        !got.location
      ) {
        throw new Failure("bad-reply", `${displayUrl(url)} answered ${status}`, {
          remedy: "check the address",
        });
      }
      url = new URL(header("location"), url);
    }
    throw new Failure(
      "bad-reply",
      `${displayUrl(start)} redirects more than ${MAX_REDIRECTS} times`,
      {
        remedy: "check the address",
      },
    );
  }
}

function tooLarge(url: URL, most: number): Failure {
  return new Failure("too-large", `${displayUrl(url)} is over the limit of ${most / 2 ** 20} MiB`);
}

function inflated(url: URL, packed: Buffer): Buffer {
  try {
    return gunzipSync(packed, { maxOutputLength: MAX_PAGE_BYTES });
  } catch (error) {
    throw error instanceof RangeError ? tooLarge(url, MAX_PAGE_BYTES) : error;
  }
}

export async function* limited({ url, length, body }: Reply, most: number): AsyncGenerator<Buffer> {
  const check = (bytes: number) => {
    if (bytes <= most) return;
    body.on("error", () => undefined).destroy();
    throw tooLarge(url, most);
  };
  check(length);
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    check(size);
    yield chunk;
  }
}

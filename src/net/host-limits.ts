import { DEFAULT_RATE_LIMIT_MS, rateLimited } from "./rate-limit.ts";

/** This is a first try and its three retries. */
const MAX_ROUNDS = 4;

export interface LimitedRequest {
  url: URL;
  hasCredentials: boolean;
}

/** The 429 responses that a host has given in a row. */
interface Streak {
  rounds: number;
  /** A request that was sent before this time belongs to the last round. */
  nextRoundAt: number;
}

/** Remembers which hosts must be left alone. A client that keeps sending requests may be banned. */
export class HostLimits {
  private readonly blockedUntil = new Map<string, number>();
  private readonly streaks = new Map<string, Streak>();

  /** Throws if a request may not be sent. A limit on anonymous requests does not bind a token. */
  assertOpen(request: LimitedRequest): void {
    const quotas = [quotaOf(request), quotaOf({ ...request, hasCredentials: true })];
    const until = Math.max(...quotas.map((quota) => this.blockedUntil.get(quota) ?? 0));
    if (until > Date.now()) throw rateLimited(request.url, until);
  }

  /** Leaves a host alone until the given time, and throws the failure that says so. */
  block(request: LimitedRequest, until = Date.now() + DEFAULT_RATE_LIMIT_MS): never {
    this.blockedUntil.set(quotaOf(request), until);
    throw rateLimited(request.url, until);
  }

  recordSuccess(request: LimitedRequest): void {
    this.streaks.delete(quotaOf(request));
  }

  /**
   * Counts a 429 response, and blocks the host if they keep coming. Requests that were sent
   * together count once, because one short pause may be enough for all of them.
   */
  recordTooManyRequests(request: LimitedRequest, sentAt: number, pause: number): void {
    const quota = quotaOf(request);
    const { rounds, nextRoundAt } = this.streaks.get(quota) ?? { rounds: 0, nextRoundAt: 0 };
    if (sentAt < nextRoundAt) return;
    this.streaks.set(quota, { rounds: rounds + 1, nextRoundAt: Date.now() + pause });
    if (rounds + 1 >= MAX_ROUNDS) this.block(request);
  }
}

/** On a self-hosted server, git and downloads share the API's origin but not its rate limit. */
function quotaOf({ url, hasCredentials }: LimitedRequest): string {
  const service = /^\/(api|repos)\//.test(url.pathname) ? "api" : "files";
  return `${url.origin} ${service} ${hasCredentials ? "token" : "anonymous"}`;
}

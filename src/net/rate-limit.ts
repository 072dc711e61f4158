import { Failure } from "../support/errors.ts";

/** A run waits so long for a server, and no longer. */
export const MAX_WAIT_MS = 60_000;

export function rateLimited(url: URL, until: number): Failure {
  const when =
    until > Date.now() ? `after ${new Date(until).toISOString().slice(11, 16)} UTC` : "later";
  const remedy = `try again ${when}, with a token if there is none`;
  return new Failure("rate-limited", `the rate limit of ${url.host} is used up`, { remedy });
}

/** `Retry-After` is seconds or a date. In milliseconds, and 0 where it is absent. */
export function pauseOf(header: string): number {
  const pause = /^[\d.]+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Math.max(pause || 0, 0);
}

/** Until when a reply says to stay away, if that is more than a pause. `said` is the start of its body. */
export function limitEnd(
  status: number,
  header: (name: string) => string,
  said: string,
): number | undefined {
  if (status !== 403 && status !== 429) return undefined;
  const counter = (name: string) => header(`x-ratelimit-${name}`) || header(`ratelimit-${name}`);
  const wait = pauseOf(header("retry-after"));
  const spent = counter("remaining") === "0";
  // GitHub's secondary limit may come with quota left and no time, and then lasts a minute.
  const secondary =
    status === 429 ? !wait && header("x-ratelimit-remaining") !== "" : /rate limit/i.test(said);
  const long = wait > (status === 403 ? 0 : MAX_WAIT_MS);
  if (!spent && !secondary && !long) return undefined;
  return spent && !wait ? Number(counter("reset")) * 1000 || 0 : Date.now() + (wait || 60_000);
}

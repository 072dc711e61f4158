import { setTimeout as sleep } from "node:timers/promises";
import { retry } from "@octokit/plugin-retry";
import { throttling } from "@octokit/plugin-throttling";
import { Octokit } from "@octokit/rest";
import Bottleneck from "bottleneck";
import { type Dispatcher, fetch, type RequestInit } from "undici";
import { createDispatcher } from "../../net/http.ts";
import { userAgent } from "../../support/about.ts";
import { Failure } from "../../support/errors.ts";

export interface GitHubOptions {
  token?: string;
  /** `https://api.github.com`, or an Enterprise Server's `https://HOST/api/v3`. */
  apiUrl?: string;
  /** False sends requests at once and only once, where GitHub asks for pauses between writes. */
  patient?: boolean;
  /** The pause between writes in milliseconds, and the unit of back-off. GitHub asks for a second. */
  pace?: number;
  /** Whose quota the requests count against, where several clients share it. */
  quota?: Quota;
  /** How many milliseconds of silence end a request. */
  timeout?: number;
}

export interface Quota {
  id: string;
  /** When the limit that any client last met ends, in milliseconds since 1970. */
  blockedUntil(): Promise<number>;
  blockUntil(until: number): Promise<void>;
}

/** A repository on GitHub, and the client that speaks for us there. */
export interface GitHubRepository {
  octokit: Octokit;
  owner: string;
  repo: string;
}

const MAX_WAIT_MS = 120_000;
const pacers = new Map<number, Record<"write" | "notifications", Bottleneck.Group>>();

function fetchThrough(dispatcher: Dispatcher) {
  return async (url: string, init: RequestInit) => {
    const response = await fetch(url, { ...init, dispatcher });
    // Octokit takes a body that breaks off for an empty one, and so a list for one with no items.
    await response.clone().arrayBuffer();
    return response;
  };
}

/** Requests through any proxy that the environment names. */
export const proxiedFetch = fetchThrough(createDispatcher());

export function fullNameOf({ owner, repo }: GitHubRepository): string {
  return `${owner}/${repo}`;
}

export function connect(fullName: string, options: GitHubOptions): GitHubRepository {
  const [, owner, repo] =
    /^(?:https:\/\/[^/]+\/)?([\w.-]+)\/([\w.-]+?)(?:\.git)?\/?$/.exec(fullName) ?? [];
  if (!owner || !repo) throw new Failure("usage", `"${fullName}" is not OWNER/REPO`);
  return { octokit: createOctokit(options), owner, repo };
}

export function createOctokit({
  token,
  apiUrl,
  patient = true,
  pace = 1000,
  quota,
  timeout,
}: GitHubOptions): Octokit {
  const send = timeout ? fetchThrough(createDispatcher(timeout)) : proxiedFetch;
  const shouldRetry = async (
    seconds: number,
    _request: unknown,
    _octokit: unknown,
    tries: number,
  ) => {
    await quota?.blockUntil(Date.now() + seconds * 1000);
    return seconds * 1000 <= MAX_WAIT_MS && tries < 3;
  };
  const group = (minTime: number) => new Bottleneck.Group({ maxConcurrent: 1, minTime });
  const pacer = pacers.get(pace) ?? { write: group(pace), notifications: group(3 * pace) };
  pacers.set(pace, pacer);
  const sendWithinQuota: typeof proxiedFetch = async (url, init) => {
    await sleep(
      Math.min(Math.max(((await quota?.blockedUntil()) ?? 0) - Date.now(), 0), MAX_WAIT_MS),
    );
    return send(url, init);
  };
  const silent = () => undefined;
  return new (Octokit.plugin(retry, throttling))({
    auth: token,
    baseUrl: apiUrl?.replace(/\/+$/, "") || undefined,
    userAgent: userAgent(process.env),
    log: { debug: silent, info: silent, warn: silent, error: silent },
    request: { fetch: quota ? sendWithinQuota : send },
    retry: {
      enabled: patient,
      retryAfterBaseValue: pace,
      doNotRetry: [400, 401, 403, 404, 405, 409, 410, 422, 429, 451],
    },
    throttle: {
      enabled: patient,
      id: quota?.id,
      ...pacer,
      onRateLimit: shouldRetry,
      onSecondaryRateLimit: shouldRetry,
    },
  });
}

/** For a write that would be made twice if only its reply was lost. */
export const NO_RETRY = { request: { retries: 0 } };

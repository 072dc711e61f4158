import { setTimeout as sleep } from "node:timers/promises";
import { retry } from "@octokit/plugin-retry";
import { throttling } from "@octokit/plugin-throttling";
import { Octokit } from "@octokit/rest";
import Bottleneck from "bottleneck";
import { type Dispatcher, fetch, type RequestInit } from "undici";
import { createDispatcher } from "../../net/http.ts";
import { userAgent } from "../../support/about.ts";
import { Failure } from "../../support/errors.ts";
import { withAllowListFallback } from "./allow-list.ts";

export interface GitHubOptions {
  token?: string;
  /** `https://api.github.com`, or an Enterprise Server's `https://HOST/api/v3`. */
  apiUrl?: string;
  /** False turns off retries and the pauses between writes that GitHub asks for. */
  patient?: boolean;
  /** The pause between writes in milliseconds, which is also the unit of back-off. */
  pace?: number;
  /** A rate limit that this client shares with other clients. */
  quota?: Quota;
  /** A request fails after this many milliseconds without any data. */
  timeout?: number;
}

export interface Quota {
  id: string;
  /** When the last rate limit that any client hit ends, in milliseconds since 1970. */
  blockedUntil(): Promise<number>;
  blockUntil(until: number): Promise<void>;
}

/** A repository on GitHub, and an API client with credentials for it. */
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
    // Octokit treats a truncated body as an empty one, so a truncated list would look empty.
    await response.clone().arrayBuffer();
    return response;
  };
}

/** A `fetch` that uses the proxy named in the environment, if there is one. */
export const proxiedFetch = fetchThrough(createDispatcher());

export function fullNameOf({ owner, repo }: GitHubRepository): string {
  return `${owner}/${repo}`;
}

export function connect(fullName: string, options: GitHubOptions): GitHubRepository {
  return { ...splitFullName(fullName), octokit: createOctokit(options) };
}

export function splitFullName(fullName: string): Pick<GitHubRepository, "owner" | "repo"> {
  const [, owner, repo] =
    /^(?:https:\/\/[^/]+\/)?([\w.-]+)\/([\w.-]+?)(?:\.git)?\/?$/.exec(fullName) ?? [];
  if (!owner || !repo) throw new Failure("usage", `"${fullName}" is not OWNER/REPO`);
  return { owner, repo };
}

export function createOctokit({
  token,
  apiUrl,
  patient = true,
  pace = 1000,
  quota,
  timeout,
}: GitHubOptions): Octokit {
  const send = withAllowListFallback(
    timeout ? fetchThrough(createDispatcher(timeout)) : proxiedFetch,
  );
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

/** Request options for a write that would be made twice if only its response was lost. */
export const NO_RETRY = { request: { retries: 0 } };

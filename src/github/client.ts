import { setTimeout as sleep } from "node:timers/promises";
import { retry } from "@octokit/plugin-retry";
import { throttling } from "@octokit/plugin-throttling";
import { Octokit } from "@octokit/rest";
import Bottleneck from "bottleneck";
import { type Dispatcher, fetch, type RequestInit } from "undici";
import * as z from "zod";
import { createDispatcher } from "../net/http.ts";
import { userAgent } from "../support/about.ts";
import { Failure, messageOf } from "../support/errors.ts";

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
  closedUntil(): Promise<number>;
  close(until: number): Promise<void>;
}

/** A repository on GitHub, and the client that speaks for us there. */
export interface Remote {
  octokit: Octokit;
  owner: string;
  repo: string;
}

const MAX_WAIT_MS = 120_000;
const MAX_QUOTE_LENGTH = 300;
const pacers = new Map<number, Record<"write" | "notifications", Bottleneck.Group>>();

function fetchBy(dispatcher: Dispatcher) {
  return async (url: string, init: RequestInit) => {
    const response = await fetch(url, { ...init, dispatcher });
    // Octokit takes a body that breaks off for an empty one, and so a list for one with no items.
    await response.clone().arrayBuffer();
    return response;
  };
}

/** Requests through any proxy that the environment names. */
export const proxiedFetch = fetchBy(createDispatcher());

export function nameOf({ owner, repo }: Remote): string {
  return `${owner}/${repo}`;
}

export function connect(fullName: string, options: GitHubOptions): Remote {
  const [, owner, repo] =
    /^(?:https:\/\/[^/]+\/)?([\w.-]+)\/([\w.-]+?)(?:\.git)?\/?$/.exec(fullName) ?? [];
  if (!owner || !repo) throw new Failure("usage", `"${fullName}" is not OWNER/REPO`);
  return { octokit: clientFor(options), owner, repo };
}

export function clientFor({
  token,
  apiUrl,
  patient = true,
  pace = 1000,
  quota,
  timeout,
}: GitHubOptions): Octokit {
  const send = timeout ? fetchBy(createDispatcher(timeout)) : proxiedFetch;
  const wait = async (seconds: number, _request: unknown, _octokit: unknown, tries: number) => {
    await quota?.close(Date.now() + seconds * 1000);
    return seconds * 1000 <= MAX_WAIT_MS && tries < 3;
  };
  const group = (minTime: number) => new Bottleneck.Group({ maxConcurrent: 1, minTime });
  const pacer = pacers.get(pace) ?? { write: group(pace), notifications: group(3 * pace) };
  pacers.set(pace, pacer);
  const heeding: typeof proxiedFetch = async (url, init) => {
    await sleep(
      Math.min(Math.max(((await quota?.closedUntil()) ?? 0) - Date.now(), 0), MAX_WAIT_MS),
    );
    return send(url, init);
  };
  const silent = () => undefined;
  return new (Octokit.plugin(retry, throttling))({
    auth: token,
    baseUrl: apiUrl?.replace(/\/+$/, "") || undefined,
    userAgent: userAgent(process.env),
    log: { debug: silent, info: silent, warn: silent, error: silent },
    request: { fetch: quota ? heeding : send },
    retry: {
      enabled: patient,
      retryAfterBaseValue: pace,
      doNotRetry: [400, 401, 403, 404, 405, 409, 410, 422, 429, 451],
    },
    throttle: {
      enabled: patient,
      id: quota?.id,
      ...pacer,
      onRateLimit: wait,
      onSecondaryRateLimit: wait,
    },
  });
}

/** For a write that would be made twice if only its reply was lost. */
export const ONCE = { request: { retries: 0 } };

const RequestError = z.object({
  status: z.number(),
  request: z.object({ url: z.string() }),
  response: z.object({ headers: z.record(z.string(), z.unknown()) }).optional(),
});

/** The HTTP status, if the error is GitHub's answer. */
export function statusOf(error: unknown): number | undefined {
  const { data } = RequestError.safeParse(error);
  return data?.response ? data.status : undefined;
}

/** For `catch`: turns "not found" into undefined. */
export function unlessMissing(error: unknown): undefined {
  if (statusOf(error) === 404) return undefined;
  throw error;
}

/** For `catch`: turns "you may not" into undefined, for what a pull request can do without. */
export function unlessDenied(error: unknown): undefined {
  const denied = [403, 404, 410].includes(statusOf(error) ?? 0);
  if (denied && !/rate limit/i.test(messageOf(error))) return undefined;
  throw error;
}

/** Turns Octokit's errors into one line with a remedy. Others pass through. */
export function explain(error: unknown, { owner, repo }: Omit<Remote, "octokit">): unknown {
  const { data } = RequestError.safeParse(error);
  if (!data) return error;
  // In an outage, the answer is a whole web page.
  const said = messageOf(error)
    .replace(/ - https:\S+$/, "")
    .replace(/^\s*<.*/s, "an error page")
    .slice(0, MAX_QUOTE_LENGTH);
  const refused = (message: string) => new Failure("refused", message, { cause: error });
  if (!data.response) {
    const problem = `cannot reach ${new URL(data.request.url).origin} (${said})`;
    return new Failure("unreachable", problem, {
      remedy: "check GITHUB_API_URL, the network and any proxy",
    });
  }
  if (data.status === 401)
    return refused(`GitHub refused the token (${said}); set GITHUB_TOKEN to a valid one`);
  if (data.status === 429 || /rate limit/i.test(said)) {
    const header = (name: string) => Number(data.response?.headers[name]) * 1000;
    const reset = header("x-ratelimit-remaining") === 0 && header("x-ratelimit-reset");
    const retryAt = Date.now() + header("retry-after") || reset || Date.now() + 60_000;
    const message = "GitHub's rate limit is used up; the next run will go on from here";
    return Object.assign(new Failure("rate-limited", message), { retryAt });
  }
  if (/not permitted to create or approve pull requests/.test(said)) {
    const setting = '"Allow GitHub Actions to create and approve pull requests"';
    return refused(
      `GitHub Actions may not open pull requests in ${owner}/${repo}; turn on ${setting} under Settings, Actions, General`,
    );
  }
  if (data.status === 403 || data.status === 404) {
    const remedy =
      "check the name, and give the token write access to contents and pull requests (in a workflow: permissions: contents: write, pull-requests: write, issues: write)";
    return refused(`GitHub denies access to ${owner}/${repo} (${said}); ${remedy}`);
  }
  return new Failure("github", `GitHub answered ${data.status} (${said})`, {
    remedy: "try again later",
    cause: error,
  });
}

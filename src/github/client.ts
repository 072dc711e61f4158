import { retry } from "@octokit/plugin-retry";
import { throttling } from "@octokit/plugin-throttling";
import { Octokit } from "@octokit/rest";
import { fetch, type RequestInit } from "undici";
import * as z from "zod";
import { USER_AGENT } from "../support/about.ts";
import { Failure, messageOf } from "../support/errors.ts";
import { createDispatcher } from "../upstream/http.ts";

export interface GitHubOptions {
  token?: string;
  /** `https://api.github.com`, or an Enterprise Server's `https://HOST/api/v3`. */
  apiUrl?: string;
  /** False sends requests at once and only once, where GitHub asks for pauses between writes. */
  patient?: boolean;
}

/** A repository on GitHub, and the client that speaks for us there. */
export interface Remote {
  octokit: Octokit;
  owner: string;
  repo: string;
}

const LONGEST_WAIT_SECONDS = 120;

export function connect(
  fullName: string,
  { token, apiUrl, patient = true }: GitHubOptions,
): Remote {
  const [, owner, repo] =
    /^(?:https:\/\/[^/]+\/)?([\w.-]+)\/([\w.-]+?)(?:\.git)?\/?$/.exec(fullName) ?? [];
  if (!owner || !repo) throw new Failure("usage", `"${fullName}" is not OWNER/REPO`);
  const dispatcher = createDispatcher();
  const wait = (seconds: number, _request: unknown, _octokit: unknown, tries: number) =>
    seconds <= LONGEST_WAIT_SECONDS && tries < 2;
  const silent = () => undefined;
  const octokit = new (Octokit.plugin(retry, throttling))({
    auth: token,
    baseUrl: apiUrl?.replace(/\/+$/, "") || undefined,
    userAgent: USER_AGENT,
    log: { debug: silent, info: silent, warn: silent, error: silent },
    request: { fetch: (url: string, init: RequestInit) => fetch(url, { ...init, dispatcher }) },
    retry: { enabled: patient },
    throttle: { enabled: patient, onRateLimit: wait, onSecondaryRateLimit: wait },
  });
  return { octokit, owner, repo };
}

const RequestError = z.object({
  status: z.number(),
  request: z.object({ url: z.string() }),
  response: z.unknown().optional(),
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

/** Turns Octokit's errors into one line with a remedy. Others pass through. */
export function explain(error: unknown, { owner, repo }: Remote): unknown {
  const { data } = RequestError.safeParse(error);
  if (!data) return error;
  const said = messageOf(error).replace(/ - https:\S+$/, "");
  const refused = (message: string) => new Failure("refused", message, { cause: error });
  if (!data.response) {
    const problem = `cannot reach ${new URL(data.request.url).origin} (${said})`;
    return new Failure(
      "unreachable",
      `${problem}; check GITHUB_API_URL, the network and any proxy`,
    );
  }
  if (data.status === 401)
    return refused(`GitHub refused the token (${said}); set GITHUB_TOKEN to a valid one`);
  if (/rate limit/i.test(said))
    return refused("GitHub's rate limit is used up; the next run will go on from here");
  if (/not permitted to create or approve pull requests/.test(said)) {
    const setting = '"Allow GitHub Actions to create and approve pull requests"';
    return refused(
      `GitHub Actions may not open pull requests in ${owner}/${repo}; turn on ${setting} under Settings, Actions, General`,
    );
  }
  if (data.status === 403 || data.status === 404) {
    const remedy = "check the name, and give the token write access to contents and pull requests";
    return refused(`GitHub denies access to ${owner}/${repo} (${said}); ${remedy}`);
  }
  return new Failure("github", `GitHub answered ${data.status} (${said}); try again later`, {
    cause: error,
  });
}

import { Headers, type RequestInit, type Response } from "undici";
import { mentionsAllowList } from "../../net/refusal.ts";

import { repositoryInApiUrl } from "./errors.ts";

export type ApiFetch = (url: string, init: RequestInit) => Promise<Response>;

/**
 * Repeats a read without the token if an organisation's IP allow list refuses it. The list does not
 * apply to anonymous reads of a public repository.
 */
export function withAllowListFallback(send: ApiFetch): ApiFetch {
  const publicRepositories = new Set<string>();
  return async (url, init) => {
    const response = await send(url, init);
    const headers = new Headers(init.headers);
    const isRefusedRead =
      response.status === 403 && init.method === "GET" && headers.has("authorization");
    if (!isRefusedRead || !mentionsAllowList(await response.clone().text())) return response;

    headers.delete("authorization");
    const anonymous = await send(url, { ...init, headers });
    const repository = repositoryInApiUrl(url);
    if (anonymous.ok && repository) publicRepositories.add(repository);
    // In a private repository, everything looks missing to an anonymous reader.
    const isMissing = anonymous.status === 404 && publicRepositories.has(repository ?? "");
    return anonymous.ok || isMissing ? anonymous : response;
  };
}

import { join } from "node:path";
import type { Recipe } from "../spack/recipe.ts";
import type { Upstream } from "../spack/upstream.ts";
import { Forges } from "./forge/forges.ts";
import { accountsOf } from "./forge/hosts.ts";
import type { HttpOptions } from "./http.ts";
import { PyPI } from "./pypi.ts";
import type { Release, Source } from "./source.ts";

export interface SourcesOptions extends Pick<HttpOptions, "backoff" | "timeout"> {
  indexUrl?: string;
  /** For tokens, their hosts, and the cache's place. */
  env?: Readonly<Record<string, string | undefined>>;
}

/** Every kind of upstream, each asked about its own. */
export class Sources implements Source {
  private readonly byKind: Record<Upstream["kind"], Source>;

  constructor({ indexUrl, env = {}, ...options }: SourcesOptions = {}) {
    const cache = env.XDG_CACHE_HOME || (env.HOME && join(env.HOME, ".cache"));
    const forges = new Forges({
      ...options,
      accounts: accountsOf(env),
      cacheDirectory: cache && join(cache, "respack"),
    });
    this.byKind = { pypi: new PyPI(indexUrl, options), github: forges, gitlab: forges };
  }

  releases(upstream: Upstream, recipe?: Recipe): Promise<Release[]> {
    return this.byKind[upstream.kind].releases(upstream, recipe);
  }

  async close(): Promise<void> {
    await Promise.all([...new Set(Object.values(this.byKind))].map((source) => source.close()));
  }
}

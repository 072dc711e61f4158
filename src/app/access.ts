import type { Probot } from "probot";
import { clientFor, explain, type GitHubOptions, statusOf } from "../github/client.ts";
import { Failure } from "../support/errors.ts";
import type { Config } from "./config.ts";
import type { Ledger } from "./ledger.ts";

/** A token lasts an hour. One that is handed out has at least half of that left for its job. */
const REUSE_MS = 30 * 60_000;
const APP = { owner: "the app's", repo: "installations" };

/** The app's installations, and a token for each. */
export class Access {
  private readonly probot: Probot;
  private readonly config: Config;
  private readonly ledger: Ledger;
  private readonly tokens = new Map<number, { token: string; until: number }>();

  constructor(probot: Probot, config: Config, ledger: Ledger) {
    this.probot = probot;
    this.config = config;
    this.ledger = ledger;
  }

  async to(repository: string): Promise<GitHubOptions> {
    const found = await this.ledger.repositories.get(repository.toLowerCase());
    if (found) return this.as(found.installation);
    throw new Failure("usage", `the app is not installed on ${repository}`, {
      remedy: "install it there",
    });
  }

  async as(installation: number): Promise<GitHubOptions> {
    const { apiUrl, pace } = this.config;
    const { limits } = this.ledger;
    const id = String(installation);
    const quota = {
      id,
      closedUntil: async () => (await limits.get(id)) ?? 0,
      close: (until: number) => limits.write([[id, until]]),
    };
    return { apiUrl, pace, quota, token: await this.token(installation) };
  }

  /** For a token that GitHub has refused. */
  drop(installation: number): void {
    this.tokens.delete(installation);
  }

  /** Those that are not suspended. */
  async installations(): Promise<number[]> {
    const app = await this.probot.auth();
    const all = await app
      .paginate(app.rest.apps.listInstallations, { per_page: 100 })
      .catch((error) => Promise.reject(explained(error)));
    return all.flatMap(({ id, suspended_at }) => (suspended_at ? [] : id));
  }

  async repositoriesOf(installation: number): Promise<string[]> {
    const octokit = clientFor(await this.as(installation));
    try {
      const all = await octokit.paginate(octokit.apps.listReposAccessibleToInstallation, {
        per_page: 100,
      });
      return all.flatMap(({ full_name, archived }) => (archived ? [] : full_name.toLowerCase()));
    } catch (error) {
      this.drop(installation);
      throw explain(error, APP);
    }
  }

  private async token(installation: number): Promise<string> {
    const known = this.tokens.get(installation);
    if (known && known.until > Date.now()) return known.token;
    const app = await this.probot.auth();
    const { data } = await app.rest.apps
      .createInstallationAccessToken({ installation_id: installation })
      .catch((error) => Promise.reject(explained(error)));
    this.tokens.set(installation, { token: data.token, until: Date.now() + REUSE_MS });
    return data.token;
  }
}

function explained(error: unknown): unknown {
  const remedy = "check APP_ID, the private key and this machine's clock";
  return statusOf(error) === 401
    ? new Failure("refused", "GitHub refused the app", { remedy })
    : explain(error, APP);
}

import type { RecipeError } from "../operations/context.ts";
import { editableRecipes } from "../operations/recipe-request.ts";
import type { UpstreamCheckOptions } from "../operations/upstream/check-upstreams.ts";
import { checkUpstreams } from "../operations/upstream/check-upstreams.ts";
import { takeSnapshot, type UpstreamSnapshot } from "../operations/upstream/snapshot.ts";
import { Checkouts } from "../repo/checkout.ts";
import type { Recipe } from "../spack/recipe.ts";
import { asFailure, Failure } from "../support/errors.ts";
import { connect, explain } from "./client.ts";
import type { SyncResult } from "./outcomes.ts";
import { openSite, type Site, type SiteOptions } from "./site.ts";
import { reportMistake, type TendOptions, tend } from "./tend.ts";

export interface SyncOptions extends SiteOptions, TendOptions {
  /** `OWNER/REPO`. */
  github: string;
  /** Globs, which narrow those of the settings. */
  recipes?: readonly string[];
}

/** The recipes whose names the settings take in. */
export function followed({ workspace, settings }: Site, globs: readonly string[] = []): string[] {
  const allowed = new Set(workspace.names(settings.recipes, workspace.own));
  return globs.length > 0
    ? editableRecipes(workspace, globs).filter((name) => allowed.has(name))
    : [...allowed];
}

export function surveyorOf(site: Site): UpstreamCheckOptions<UpstreamSnapshot> {
  const logins = site.settings["maintained-by"].map((login) =>
    login.replace(/^@/, "").toLowerCase(),
  );
  const follows = ({ maintainers }: Recipe) =>
    maintainers.some((login) => logins.includes(login.toLowerCase()));
  return {
    summarize: (status) => takeSnapshot(site, status),
    follows: logins.length > 0 ? follows : undefined,
  };
}

/** Lends a repository on GitHub to a job, and turns GitHub's errors into ones with a remedy. */
export async function withSite<T>(
  options: SiteOptions & { github: string; dryRun?: boolean },
  job: (site: Site) => Promise<T>,
  kept?: Checkouts,
): Promise<T> {
  const remote = connect(options.github, options);
  const checkouts = kept ?? new Checkouts();
  try {
    return await job(await openSite(remote, checkouts, options));
  } catch (error) {
    throw explain(error, remote);
  } finally {
    if (!kept) await checkouts.close();
  }
}

/** One full pass: finds new releases, and opens or refreshes one pull request for each recipe. */
export async function sync(options: SyncOptions): Promise<SyncResult> {
  if (!options.token && !options.dryRun) {
    const remedy = "set GITHUB_TOKEN, or use --dry-run";
    throw new Failure("refused", "opening pull requests needs a token", { remedy });
  }
  const pass = async (site: Site) => {
    const snapshots: UpstreamSnapshot[] = [];
    const problems: RecipeError[] = [];
    for (const { value, problem } of await checkUpstreams(
      site,
      followed(site, options.recipes),
      surveyorOf(site),
    )) {
      if (value) snapshots.push(value);
      if (problem) problems.push(problem);
    }
    return tend(site, { snapshots: snapshots, problems }, options);
  };
  return withSite(options, pass).catch(async (error) => {
    const failure = asFailure(error);
    // The mistake itself is what the user must hear, whatever GitHub says.
    if (failure.code === "bad-settings" && options.dashboard !== false && !options.dryRun)
      await reportMistake(connect(options.github, options), failure).catch(() => undefined);
    throw error;
  });
}

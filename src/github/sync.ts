import type { Problem } from "../jobs/context.ts";
import { matching, type Surveyor, survey } from "../jobs/outdated.ts";
import { type Sighting, sight } from "../jobs/sighting.ts";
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
    ? matching(workspace, globs).filter((name) => allowed.has(name))
    : [...allowed];
}

export function surveyorOf(site: Site): Surveyor<Sighting> {
  const logins = site.settings["maintained-by"].map((login) =>
    login.replace(/^@/, "").toLowerCase(),
  );
  const follows = ({ maintainers }: Recipe) =>
    maintainers.some((login) => logins.includes(login.toLowerCase()));
  return {
    refine: (standing) => sight(site, standing),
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
    throw new Failure("refused", `opening pull requests needs a token; ${remedy}`);
  }
  const pass = async (site: Site) => {
    const sightings: Sighting[] = [];
    const problems: Problem[] = [];
    for (const { value, problem } of await survey(
      site,
      followed(site, options.recipes),
      surveyorOf(site),
    )) {
      if (value) sightings.push(value);
      if (problem) problems.push(problem);
    }
    return tend(site, { sightings, problems }, options);
  };
  return withSite(options, pass).catch(async (error) => {
    const failure = asFailure(error);
    // The mistake itself is what the user must hear, whatever GitHub says.
    if (failure.code === "bad-settings" && options.dashboard !== false && !options.dryRun)
      await reportMistake(connect(options.github, options), failure).catch(() => undefined);
    throw error;
  });
}

import type { RecipeError } from "../operations/context.ts";
import { recipeError } from "../operations/context.ts";
import type { UpstreamSnapshot } from "../operations/upstream/snapshot.ts";
import { asFailure, type Failure, isTransient } from "../support/errors.ts";
import { hasTrait } from "../support/failure-codes.ts";
import { explain, type Remote } from "./client.ts";
import {
  type Dashboard,
  NO_DASHBOARD,
  readDashboard,
  usesDashboard,
  writeDashboard,
} from "./dashboard.ts";
import { dashboardBody, mistakeBody } from "./dashboard-body.ts";
import { bumpsOf } from "./marker.ts";
import type { Deferred, Offer, SyncResult } from "./outcomes.ts";
import { Pass, type PassOptions, type Subject } from "./pass.ts";
import { openPulls } from "./pulls.ts";
import type { Site } from "./site.ts";
import { keepUp, offersOf } from "./upkeep.ts";

/** So many fit in an issue beside the lists. */
const MAX_NOTES = 80;

export interface TendOptions extends PassOptions {
  /** False leaves the dashboard as it is, for a pass over only some of what it shows. */
  dashboard?: boolean;
  /** Whether a new fault that may pass is thrown at the end, for a queue to try again, and not reported. */
  willRetry?: boolean;
  /** Asked between pull requests. What it throws ends the pass. */
  check?(): Promise<void>;
  /** Told of each pull request as soon as it is dealt with. */
  onOffer?(offer: Offer): void;
}

/** Brings a repository's pull requests and its dashboard in line with what upstream has. */
export async function tend(
  site: Site,
  seen: { snapshots: readonly UpstreamSnapshot[]; problems: readonly RecipeError[] },
  options: TendOptions,
): Promise<SyncResult> {
  const { remote } = site;
  const dashboard = usesDashboard(site) ? await readDashboard(remote) : NO_DASHBOARD;
  const pass = new Pass(site, options, dashboard, await openPulls(remote));
  const result: SyncResult = { pullRequests: [], deferred: [], skipped: [], errors: [] };
  const record = (problem: RecipeError) =>
    result[hasTrait(problem, "unsupported") ? "skipped" : "errors"].push(problem);
  seen.problems.forEach(record);
  const failed: Deferred[] = [];
  let passing: Failure | undefined;

  const subjects = pass.subjects(seen.snapshots);
  for (const subject of subjects) {
    const { members, open } = subject;
    const [behind] = members.filter(({ snapshot }) => snapshot.newer.length > 0);
    if (!behind && !open) continue;
    if (open || !pass.full(subject)) await options.check?.();
    try {
      for (const outcome of await keepUp(pass, subject)) {
        if ("action" in outcome) {
          result.pullRequests.push(outcome);
          options.onOffer?.(outcome);
        } else result.deferred.push(outcome);
      }
    } catch (error) {
      const explained = explain(error, remote);
      const failure = asFailure(explained);
      // A queue can wait for the limit to end.
      if (failure.retryAt && options.check) throw failure;
      const { recipe, eligible } = (behind ?? members[0])?.choice ?? {
        recipe: open?.marker?.recipe ?? "",
        eligible: [],
      };
      const problem = recipeError(recipe, failure);
      record(problem);
      failed.push({
        recipe,
        version: eligible.at(-1) ?? "",
        reason: "failed",
        message: problem.message,
      });
      const isKnown = dashboard.memory.notes.some(
        (note) => note.recipe === recipe && note.reason === "failed",
      );
      if (options.willRetry && isTransient(failure) && (explained !== error || !isKnown))
        passing ??= failure;
      // What GitHub refuses for one recipe it would refuse for all the others.
      if (explained !== error && failure.code !== "github") {
        if (passing) throw passing;
        return result;
      }
    }
  }
  if (passing) throw passing;
  if (!usesDashboard(site) || options.dryRun || options.dashboard === false) return result;

  // A box may have been ticked, or a version ignored, since the pass began.
  const bodyOver = (latest: Dashboard) => report(pass, subjects, result, failed, latest);
  const isDue = dashboard.issue && dashboard.issue.body !== bodyOver(dashboard);
  const latest = isDue ? await readDashboard(remote) : dashboard;
  return { ...result, dashboard: await writeDashboard(remote, latest, bodyOver(latest)) };
}

function report(
  pass: Pass,
  subjects: Subject[],
  result: SyncResult,
  failed: Deferred[],
  latest: Dashboard,
) {
  const { dashboard: first } = pass;
  // Why the settings or the index hold a release back is known again at no cost.
  const costly = new Set(
    subjects.flatMap(({ members }) =>
      members.map(({ choice }) => `${choice.recipe} ${choice.eligible.at(-1)}`),
    ),
  );
  const short = (item: Deferred) => ({ ...item, message: item.message.slice(0, 240) });
  const deferred = [...result.deferred, ...failed].map(short);
  const notes = deferred
    .filter((item) => costly.has(`${item.recipe} ${item.version}`) && item.reason !== "cap")
    .sort((a, b) => (a.recipe < b.recipe ? -1 : 1))
    .slice(0, MAX_NOTES);
  const shown = (error: RecipeError) => !failed.some(({ recipe }) => recipe === error.recipe);
  const pullRequests = pass.own.flatMap((pull) =>
    offersOf(pull, bumpsOf(pull.marker), "unchanged"),
  );
  const view = {
    pullRequests,
    deferred,
    errors: result.errors.filter(shown),
    skipped: result.skipped.filter(shown),
  };
  const ticked = latest.asked.filter((recipe) => !first.asked.includes(recipe));
  return dashboardBody(view, { ...latest.memory, notes }, ticked);
}

/** Puts a mistake in the settings where a maintainer will see it. */
export async function reportMistake(remote: Remote, failure: Failure): Promise<void> {
  const dashboard = await readDashboard(remote);
  await writeDashboard(remote, dashboard, mistakeBody(failure, dashboard.memory));
}

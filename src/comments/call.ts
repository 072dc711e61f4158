import { dirname } from "node:path";
import { advance, writeCommit, writeTree } from "../github/branch.ts";
import { nameOf, type Remote, statusOf } from "../github/client.ts";
import { fenced, span } from "../github/markdown.ts";
import type { Offer } from "../github/outcomes.ts";
import { mayWrite } from "../github/people.ts";
import type { ProposeOptions } from "../github/propose.ts";
import type { PullDetails } from "../github/pulls.ts";
import { describePlan } from "../github/sections.ts";
import { pathIn, type Site } from "../github/site.ts";
import type { Plan } from "../model/plan.ts";
import { changedFiles, diffOf } from "../operations/diff.ts";
import type { RecipeRequest } from "../operations/recipe-request.ts";
import { recipeOf } from "../spack/names.ts";
import { unique } from "../support/collections.ts";
import { Failure, messageOf } from "../support/errors.ts";
import { inWords } from "../support/text.ts";

/** So many recipes of one pull request are looked at. */
const MAX_RECIPES = 50;

/** One command, as someone has given it. */
export interface Call {
  /** At the pull request's base, with the settings of the default branch. */
  site: Site;
  pull: PullDetails | undefined;
  /** What follows the verb. */
  words: string[];
  user: string;
  mayWrite: boolean;
  /** A line for a commit's message, by which a second try knows that it was made. */
  trailer: string;
  /** The commits that an earlier try of it has discarded. */
  discarded: string[];
  options: ProposeOptions;
}

/** What a command did: in Markdown for its reply, and as data. */
export interface Done {
  text: string;
  plan?: Plan;
  offers?: Offer[];
  /** The paths that were changed. */
  files?: string[];
}

export function openPullOf({ pull }: Call): PullDetails {
  if (!pull) throw new Failure("usage", "this works on a pull request, not on an issue");
  if (!pull.isOpen)
    throw new Failure("usage", "this pull request is closed", { remedy: "reopen it first" });
  return pull;
}

export function pushedMeanwhile(): Failure {
  return new Failure("stale-checkout", "someone pushed meanwhile, so nothing was changed", {
    remedy: "ask again",
  });
}

/** A pull request's files, read as data. */
export interface Head {
  site: Site;
  /** The recipes that it changes, each with the versions that it adds, else with its newest. */
  targets: RecipeRequest[];
  /** Those beyond the limit. */
  omitted: number;
}

export async function readHead(base: Site, pull: PullDetails): Promise<Head> {
  const { octokit, owner, repo } = base.remote;
  const query = { owner, repo, pull_number: pull.number, per_page: 100 };
  const paths = (await octokit.paginate(octokit.pulls.listFiles, query)).map(
    ({ filename }) => filename,
  );
  const site = await base.at(pull.head);
  // From here on, whoever wrote the pull request chooses the addresses.
  site.datasources.restrict(
    [...Object.keys(site.settings.hosts), ...site.settings["allowed-hosts"]],
    pull.marker !== undefined || (await mayWrite(base.remote, pull.author)),
  );
  const { workspace } = site;
  const names = unique(
    paths.flatMap((path) =>
      workspace.own
        .flatMap(({ api }) => path.split("/").map((part) => recipeOf(part, api)))
        .filter(
          (name) =>
            workspace.isEditable(name) && path.startsWith(`${dirname(pathIn(site, name))}/`),
        ),
    ),
  );
  const targets = names.slice(0, MAX_RECIPES).map((name): RecipeRequest => {
    const old = base.workspace.isEditable(name) ? base.workspace.located(name) : undefined;
    const added =
      workspace.located(name)?.releases.filter((version) => !old?.entryOf(version)) ?? [];
    return { name, versions: added.slice(-10).map(String), newest: added.length === 0 };
  });
  return { site, targets, omitted: names.length - targets.length };
}

/** The recipe that a command means where it names none. */
export function soleRecipe({ targets }: Head, { marker }: PullDetails): string {
  const names = targets.map(({ name }) => name);
  if (marker && !marker.together && names.includes(marker.recipe)) return marker.recipe;
  if (names[0] && names.length === 1) return names[0];
  const problem = `this pull request changes ${inWords(names.slice(0, 5)) || "no recipe"}`;
  throw new Failure("usage", problem, { remedy: "name the recipe that you mean" });
}

/** Where a pull request's branch is written, if this caller may have it written. */
function writable(
  { site, mayWrite: isWriter }: Call,
  { from, canModify }: PullDetails,
): Remote | undefined {
  // Anyone can open a pull request from one of our branches to another, and so be its author.
  const own = [site.remote, site.fork].find((remote) => nameOf(remote).toLowerCase() === from);
  if (own) return isWriter ? own : undefined;
  const [owner, repo] = from?.split("/") ?? [];
  return canModify && owner && repo ? { octokit: site.remote.octokit, owner, repo } : undefined;
}

/**
 * Commits a plan on top of a pull request, where it counts as the caller's work and no later plan
 * replaces it. Where respack may not push, the reply has the diff.
 */
export async function commitOnTop(
  call: Call,
  { site }: Head,
  plan: Plan,
  title: string,
): Promise<Done> {
  const pull = openPullOf(call);
  const files = changedFiles(site.workspace, plan, site.root);
  const said = (lead: string) => [lead, describePlan(plan)].filter(Boolean).join("\n\n");
  if (files.length === 0) return { plan, text: said("There is nothing to change.") };
  const remote = call.options.dryRun ? undefined : writable(call, pull);
  const notes = [`Requested-by: ${call.user}`, call.trailer];
  const draft = { onto: site.base, files, title, notes, signOff: site.settings["sign-off"] };
  try {
    if (remote) {
      const tree = await writeTree(remote, draft);
      const sha = await writeCommit(remote, draft, { tree, parents: [site.base.sha], ours: false });
      if (!(await advance(remote, pull.branch, sha, true))) throw pushedMeanwhile();
      return { plan, files: files.map(({ path }) => path), text: said(`Committed as ${sha}.`) };
    }
  } catch (error) {
    const denied =
      [403, 404].includes(statusOf(error) ?? 0) && !/rate limit/i.test(messageOf(error));
    if (!denied) throw error;
  }
  const lead = `respack may not push to ${span(pull.branch)}. To make the change, give this to ${span("git apply")}:`;
  return { plan, text: said(`${lead}\n\n${fenced(diffOf(files), "diff")}`) };
}

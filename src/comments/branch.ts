import { foreignCommits, headOf } from "../github/branch.ts";
import { statusOf } from "../github/client.ts";
import { span } from "../github/markdown.ts";
import { bumpsOf, type Marker } from "../github/marker.ts";
import { publish } from "../github/publish.ts";
import { isOurs, type PullDetails } from "../github/pulls.ts";
import { planRequest } from "../operations/plan-request.ts";
import type { RecipeRequest } from "../operations/recipe-request.ts";
import { unique } from "../support/collections.ts";
import { Failure } from "../support/errors.ts";
import { inWords } from "../support/text.ts";
import { type Call, type Done, openPullOf, pushedMeanwhile } from "./call.ts";

function ownPullOf(call: Call): PullDetails & { marker: Marker } {
  const pull = openPullOf(call);
  const { marker } = pull;
  if (marker && isOurs(call.site, pull)) return { ...pull, marker };
  throw new Failure(
    "usage",
    "this is not a pull request of respack's, so there is no plan to make again",
  );
}

/** Makes a pull request's plan again on the base as it is, with more targets or in place of all commits. */
export async function replan(
  call: Call,
  more: RecipeRequest[],
  discarding?: string[],
): Promise<Done> {
  const { site, options, trailer } = call;
  const pull = ownPullOf(call);
  const { marker, branch } = pull;
  const head = await headOf(site.fork, branch, pull);
  if (head?.sha !== pull.head || (!head.ours && !discarding)) throw pushedMeanwhile();
  const targets = bumpsOf(marker).map(({ recipe, version }) => ({
    name: recipe,
    versions: [version],
    newest: false,
  }));
  const request = marker.project ? { create: marker.project } : { update: [...targets, ...more] };
  const { plan, recipes, remarks } = await planRequest(site, request, options);
  if (recipes.length === 0)
    return {
      plan,
      text: `There is nothing left to offer (${span(remarks.join("; "))}). This can be closed.`,
    };
  const notes = [...(discarding ?? []).map((sha) => `Discards: ${sha}`), trailer];
  const kept = { project: marker.project, pinned: marker.pinned || more.length > 0 || undefined };
  const publication = {
    recipes,
    plan,
    branch,
    head,
    open: pull,
    marker: kept,
    notes,
    force: discarding !== undefined,
  };
  const done = await publish(site, publication, options);
  if (!done) throw pushedMeanwhile();
  const names = plan.additions.map(({ recipe, version }) => span(`${recipe}@${version}`));
  const text = `Planned afresh on ${site.base.sha}, with ${inWords(names.slice(0, 20))}.`;
  return {
    plan,
    offers: done.offers,
    files: done.offers[0]?.proposal?.files,
    text,
  };
}

export async function rebase(call: Call): Promise<Done> {
  const { site, options, trailer } = call;
  const { number, branch } = ownPullOf(call);
  const head = await headOf(site.fork, branch, call.pull);
  if (head?.ours) return replan(call, []);
  const theirs = inWords(await foreignCommits(site.remote, number));
  if (options.dryRun) return { text: `The base would be merged in, keeping ${theirs}.` };
  const { octokit, owner, repo } = site.fork;
  const commit_message = `Merge ${site.base.branch}\n\n${trailer}`;
  try {
    const { status } = await octokit.repos.merge({
      owner,
      repo,
      base: branch,
      head: site.base.sha,
      commit_message,
    });
    if (status !== 201) return { text: "The branch has all that the base has." };
    return { text: `A fresh plan would drop ${theirs}, so the base was merged in instead.` };
  } catch (error) {
    if (statusOf(error) !== 409) throw error;
    const remedy = `Resolve that by hand, or discard them with ${span("/respack recreate")}.`;
    return {
      text: `Nothing was changed: a fresh plan would drop ${theirs}, and the branch conflicts with the base. ${remedy}`,
    };
  }
}

export async function recreate(call: Call): Promise<Done> {
  const found = await foreignCommits(call.site.remote, ownPullOf(call).number);
  const theirs = unique([...call.discarded, ...found]);
  const done = await replan(call, [], theirs);
  const lost =
    theirs.length > 0 ? `This discarded ${inWords(theirs)}.` : "Nobody's commit was discarded.";
  return done.offers ? { ...done, text: `${done.text} ${lost}` } : done;
}

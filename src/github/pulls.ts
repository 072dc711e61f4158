import { messageOf } from "../support/errors.ts";
import { BRANCH_PREFIX } from "./branch.ts";
import { type Remote, statusOf } from "./client.ts";
import { afterMarker, digestOf, type Marker, readMarker } from "./marker.ts";

export interface Pull {
  number: number;
  nodeId: string;
  url: string;
  branch: string;
  base: string;
  head: string;
  body: string | null;
  draft: boolean;
  merged: boolean;
  marker: Marker | undefined;
  /** Whether a person has changed the title, or the body above the marker. */
  reworded: boolean;
}

export interface Proposal {
  title: string;
  body: string;
  draft: boolean;
}

interface Reply {
  number: number;
  node_id: string;
  title: string;
  html_url: string;
  body: string | null;
  draft?: boolean;
  merged_at: string | null;
  head: { ref: string; sha: string };
  base: { ref: string };
}

function toPull({ number, body, head, ...reply }: Reply): Pull {
  const marker = readMarker(body);
  return {
    number,
    nodeId: reply.node_id,
    url: reply.html_url,
    branch: head.ref,
    base: reply.base.ref,
    head: head.sha,
    body,
    draft: reply.draft === true,
    merged: reply.merged_at !== null,
    marker,
    reworded: marker?.digest !== undefined && marker.digest !== digestOf(reply.title, body ?? ""),
  };
}

/** The open pull requests from respack's branches. A fork's branch of the same name is not one. */
export async function openPulls({ octokit, owner, repo }: Remote): Promise<Pull[]> {
  const all = await octokit.paginate(octokit.pulls.list, {
    owner,
    repo,
    state: "open",
    per_page: 100,
  });
  return all
    .filter(
      ({ head, base }) => head.ref.startsWith(BRANCH_PREFIX) && head.repo?.id === base.repo.id,
    )
    .map(toPull);
}

export async function pullsFrom(
  { octokit, owner, repo }: Remote,
  branch: string,
  state: "open" | "closed",
): Promise<Pull[]> {
  const query = { owner, repo, state, head: `${owner}:${branch}`, per_page: 100 };
  return (await octokit.paginate(octokit.pulls.list, query)).map(toPull);
}

export async function openPull(
  remote: Remote,
  branch: string,
  base: string,
  proposal: Proposal,
): Promise<Pull> {
  const { octokit, owner, repo } = remote;
  try {
    return toPull(
      (await octokit.pulls.create({ owner, repo, head: branch, base, ...proposal })).data,
    );
  } catch (error) {
    const said = statusOf(error) === 422 ? messageOf(error) : "";
    // Private repositories on a free plan have no drafts.
    if (proposal.draft && /draft pull requests are not supported/i.test(said)) {
      return openPull(remote, branch, base, { ...proposal, draft: false });
    }
    const [existing] = /already exists/.test(said) ? await pullsFrom(remote, branch, "open") : [];
    if (existing) return existing;
    throw error;
  }
}

const TO_DRAFT =
  "mutation ($id: ID!) { convertPullRequestToDraft(input: { pullRequestId: $id }) { clientMutationId } }";

/** Returns whether it is a draft now. The REST API cannot make one, and some plans have none. */
export async function makeDraft({ octokit }: Remote, pull: Pull): Promise<boolean> {
  return (
    pull.draft ||
    octokit.graphql(TO_DRAFT, { id: pull.nodeId }).then(
      () => true,
      () => false,
    )
  );
}

/** Rewrites a pull request for a new plan, and keeps what people wrote below the marker. */
export async function revisePull(
  remote: Remote,
  pull: Pull,
  { title, body, draft }: Proposal,
): Promise<Pull> {
  const { octokit, owner, repo } = remote;
  const isDraft = draft ? await makeDraft(remote, pull) : pull.draft;
  const revised = {
    owner,
    repo,
    pull_number: pull.number,
    title,
    body: body + afterMarker(pull.body),
  };
  return { ...toPull((await octokit.pulls.update(revised)).data), draft: isDraft };
}

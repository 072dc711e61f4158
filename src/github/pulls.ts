import { messageOf } from "../support/errors.ts";
import { BRANCH_PREFIX } from "./branch.ts";
import { nameOf, type Remote, statusOf } from "./client.ts";
import { afterMarker, digestOf, type Marker, readMarker, withMarker } from "./marker.ts";
import { isTrusted } from "./people.ts";

export interface Pull {
  number: number;
  nodeId: string;
  url: string;
  branch: string;
  /** `OWNER/REPO` of its branch, in lower case. Undefined where that fork is gone. */
  from: string | undefined;
  base: string;
  head: string;
  body: string | null;
  author: string;
  labels: string[];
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
  user: { login: string } | null;
  labels: { name: string }[];
  head: { ref: string; sha: string; repo: { full_name: string } | null };
  base: { ref: string };
}

function toPull({ number, body, head, ...reply }: Reply): Pull {
  const marker = readMarker(body);
  return {
    number,
    nodeId: reply.node_id,
    url: reply.html_url,
    author: reply.user?.login ?? "",
    branch: head.ref,
    from: head.repo?.full_name.toLowerCase(),
    labels: reply.labels.map(({ name }) => name),
    base: reply.base.ref,
    head: head.sha,
    body,
    draft: reply.draft === true,
    merged: reply.merged_at !== null,
    marker,
    reworded: marker?.digest !== undefined && marker.digest !== digestOf(reply.title, body ?? ""),
  };
}

/** Anyone can open a pull request from one of respack's branches, and write a marker into it. */
async function vetted(remote: Remote, replies: readonly Reply[]): Promise<Pull[]> {
  const vet = async (pull: Pull) =>
    pull.marker && !(await isTrusted(remote, pull.author)) ? { ...pull, marker: undefined } : pull;
  return Promise.all(replies.map(toPull).map(vet));
}

/** A repository, and the one that holds respack's branches for it: itself, or a fork. */
export interface Ends {
  remote: Remote;
  fork: Remote;
}

/** Another fork's branch of the same name is not respack's. */
export function isOurs({ fork }: Ends, { branch, from }: Pull): boolean {
  return branch.startsWith(BRANCH_PREFIX) && from === nameOf(fork).toLowerCase();
}

export interface PullDetails extends Pull {
  isOpen: boolean;
  /** Whether its fork lets maintainers push to the branch. */
  canModify: boolean;
  /** Null until GitHub has worked it out. */
  mergeable: boolean | null;
}

export async function readPull(remote: Remote, number: number): Promise<PullDetails> {
  const { octokit, owner, repo } = remote;
  const { data } = await octokit.pulls.get({ owner, repo, pull_number: number });
  const { state, maintainer_can_modify: canModify, mergeable } = data;
  const [pull = toPull(data)] = await vetted(remote, [data]);
  return { ...pull, isOpen: state === "open", canModify, mergeable };
}

export async function openPulls(remote: Remote): Promise<Pull[]> {
  const { octokit, owner, repo } = remote;
  const query = { owner, repo, state: "open", per_page: 100 } as const;
  return vetted(remote, await octokit.paginate(octokit.pulls.list, query));
}

export async function pullsFrom(
  ends: Ends,
  branch: string,
  state: "open" | "closed",
): Promise<Pull[]> {
  const { octokit, owner, repo } = ends.remote;
  const query = { owner, repo, state, head: `${ends.fork.owner}:${branch}`, per_page: 100 };
  return (await vetted(ends.remote, await octokit.paginate(octokit.pulls.list, query))).filter(
    (pull) => isOurs(ends, pull),
  );
}

export async function openPull(
  ends: Ends,
  branch: string,
  base: string,
  proposal: Proposal,
): Promise<Pull> {
  const { remote, fork } = ends;
  const { octokit, owner, repo } = remote;
  // Only a token that may write to the fork can let maintainers do so.
  const head: { head: string; maintainer_can_modify?: boolean } =
    fork === remote
      ? { head: branch }
      : {
          head: `${fork.owner}:${branch}`,
          ...(fork.owner.toLowerCase() === owner.toLowerCase() && { head_repo: nameOf(fork) }),
          maintainer_can_modify: fork.octokit === octokit,
        };
  const create = (fields: typeof head & Proposal): Promise<Pull> =>
    octokit.pulls.create({ owner, repo, base, ...fields }).then(
      ({ data }) => toPull(data),
      async (error) => {
        const said = statusOf(error) === 422 ? messageOf(error) : "";
        // Private repositories on a free plan have no drafts.
        if (fields.draft && /draft pull requests are not supported/i.test(said))
          return create({ ...fields, draft: false });
        if (fields.maintainer_can_modify && /fork.collab/i.test(said))
          return create({ ...fields, maintainer_can_modify: false });
        const [existing] = /already exists/.test(said) ? await pullsFrom(ends, branch, "open") : [];
        if (existing) return existing;
        throw error;
      },
    );
  return create({ ...head, ...proposal });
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

/** Notes in the marker what respack has done once, so that a person's undoing it stands. */
export async function mark(
  remote: Remote,
  number: number,
  change: Partial<Marker>,
  state?: "closed",
): Promise<void> {
  const { octokit, owner, repo } = remote;
  const body = withMarker((await readPull(remote, number)).body ?? "", change);
  await octokit.pulls.update({ owner, repo, pull_number: number, body, state });
}

/** Rewrites a pull request for a new plan, and keeps what people wrote below the marker. */
export async function revisePull(
  remote: Remote,
  pull: Pull,
  { title, body, draft }: Proposal,
): Promise<Pull> {
  const { octokit, owner, repo } = remote;
  const isDraft = draft ? await makeDraft(remote, pull) : pull.draft;
  // A person's words stay, and so does the digest that tells of them.
  const facts = {
    yanked: undefined,
    advisories: undefined,
    together: undefined,
    carries: undefined,
    ...readMarker(body),
    digest: pull.marker?.digest,
  };
  const words = pull.reworded
    ? { body: withMarker(pull.body ?? "", facts) }
    : { title, body: body + afterMarker(pull.body) };
  const revised = { owner, repo, pull_number: pull.number, ...words };
  return { ...toPull((await octokit.pulls.update(revised)).data), draft: isDraft };
}

import type { PullRequest } from "../pull-request.ts";
import type { GitHubRepository } from "./client.ts";

export const TO_DRAFT_MUTATION =
  "mutation ($id: ID!) { convertPullRequestToDraft(input: { pullRequestId: $id }) { clientMutationId } }";
export const TO_READY_MUTATION =
  "mutation ($id: ID!) { markPullRequestReadyForReview(input: { pullRequestId: $id }) { clientMutationId } }";

/**
 * Returns whether it is a draft now. Only GraphQL can do this, and some repositories have no
 * drafts.
 */
export async function convertToDraft(
  { octokit }: GitHubRepository,
  pull: PullRequest,
): Promise<boolean> {
  return (
    pull.draft ||
    octokit.graphql(TO_DRAFT_MUTATION, { id: pull.nodeId }).then(
      () => true,
      () => false,
    )
  );
}

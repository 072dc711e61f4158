/** The operations that respack needs and the REST API lacks. */
export function graphql({ repositories }, { query, variables }) {
  if (query.includes("pullRequests(")) {
    const repo = repositories.get(`${variables.owner}/${variables.repo}`);
    const [open, from] = [
      repo.pulls.filter(({ state }) => state === "open"),
      Number(variables.cursor),
    ];
    const nodes = open.slice(from, from + 50).map((pull) => ({
      number: pull.number,
      files: { nodes: repo.filesOf(pull).map(({ filename }) => ({ path: filename })) },
    }));
    const pageInfo = { hasNextPage: from + 50 < open.length, endCursor: String(from + 50) };
    return { data: { repository: { pullRequests: { pageInfo, nodes } } } };
  }
  const [, id, number] = variables.id.split("_").map(Number);
  const repo = [...repositories.values()].find((one) => one.id === id);
  const [mutation] = /convertPullRequestToDraft|markPullRequestReadyForReview/.exec(query) ?? [];
  if (!mutation || !repo.drafts) return { data: null, errors: [{ message: "Not supported" }] };
  const pull = repo.pulls.find((pull) => pull.number === number);
  pull.draft = mutation === "convertPullRequestToDraft";
  return { data: { [mutation]: { clientMutationId: null } } };
}

import { Refusal } from "./github-routes.js";

const ALLOW_LIST =
  "Although you appear to have the correct authorization credentials, the organization has an IP allow list enabled, and your IP address is not permitted to access this resource.";

/** Throws the refusals that come from a repository's state, and not from the token's access. */
export function checkRefusals({ repo, actor, route, params, json }) {
  if (actor && repo.hasAllowList) throw new Refusal(403, ALLOW_LIST);
  const pull = repo.pulls.find(({ number }) => number === Number(params.pull_number));
  if (route.endsWith("/files") && pull?.isUnreadable)
    throw new Refusal(422, "Server Error: Sorry, this diff is taking too long to generate.");
  // A token that may not write workflows cannot bring a fork's parent's newer ones in either.
  if (repo.guardsWorkflows && /\/git\/refs/.test(route) && json?.sha) {
    const workflowsAt = (commit) => repo.git.resolve(`${commit}:.github/workflows`);
    if (workflowsAt(json.sha) !== workflowsAt(repo.defaultBranch))
      throw new Refusal(404, "Not Found");
  }
}

// Check runs, which tests add with `repo.addCheck`.
import { found, Refusal } from "./github-routes.js";
import * as shapes from "./github-shapes.js";

function readable({ repo }) {
  if (!repo.checksAreReadable) throw new Refusal(403, "Resource not accessible by integration");
  return repo.checks;
}

function showRun({ api, origin }, { id, name, head, conclusion, slug, annotations }) {
  const url = `${api}/check-runs/${id}`;
  const app = {
    ...{ id: 15368, slug, name: slug, node_id: "A_1", owner: shapes.user(origin, "github") },
    ...{ description: "", external_url: origin, html_url: origin, permissions: {}, events: [] },
    ...{ created_at: shapes.TIME, updated_at: shapes.TIME },
  };
  const counts = { annotations_count: annotations.length, annotations_url: `${url}/annotations` };
  return {
    ...{ id, node_id: `CR_${id}`, name, head_sha: head, app, conclusion },
    ...{ url, html_url: url, details_url: url, external_id: "", pull_requests: [] },
    ...{ started_at: shapes.TIME, completed_at: conclusion && shapes.TIME, check_suite: { id } },
    status: conclusion ? "completed" : "in_progress",
    output: { title: null, summary: null, text: null, ...counts },
  };
}

export const CHECK_ROUTES = {
  "GET /repos/{owner}/{repo}/commits/{ref}/check-runs": (call) => {
    const name = call.url.searchParams.get("check_name");
    const runs = readable(call).filter(
      (run) => run.head === call.git.resolve(call.params.ref) && run.name === (name ?? run.name),
    );
    return {
      json: { total_count: runs.length, check_runs: runs.map((run) => showRun(call, run)) },
    };
  },

  "GET /repos/{owner}/{repo}/check-runs/{check_run_id}/annotations": (call) => {
    const run = found(readable(call).find(({ id }) => id === Number(call.params.check_run_id)));
    const place = {
      path: ".github",
      start_line: 1,
      end_line: 1,
      start_column: null,
      end_column: null,
    };
    const rest = { annotation_level: "notice", raw_details: null, blob_href: call.origin };
    return { json: run.annotations.map((annotation) => ({ ...place, ...rest, ...annotation })) };
  },
};

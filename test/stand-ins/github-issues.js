// The REST operations on issues, and on what pull requests have of them.
import { checkText, found, paged, Refusal } from "./github-routes.js";
import * as shapes from "./github-shapes.js";

const threads = (repo) => [...repo.issues, ...repo.pulls].sort((a, b) => a.number - b.number);
const threadAt = ({ repo, params }) =>
  found(threads(repo).find(({ number }) => number === Number(params.issue_number)));
const commentAt = ({ repo, params }) =>
  found(
    threads(repo)
      .flatMap(({ comments }) => comments)
      .find(({ id }) => id === Number(params.comment_id)),
  );
const labelsOf = ({ origin }, thread) => ({
  json: thread.labels.map((name) => shapes.label(origin, name)),
});

export const ISSUE_ROUTES = {
  "GET /repos/{owner}/{repo}/issues": (call) => {
    const { state = "open", labels, direction } = Object.fromEntries(call.url.searchParams);
    const some = threads(call.repo).filter(
      (one) => (state === "all" || one.state === state) && (!labels || one.labels.includes(labels)),
    );
    return paged(call, direction === "asc" ? some : some.reverse(), (one) =>
      shapes.issue(call.origin, call.repo, one),
    );
  },

  // This knows only a search for one phrase in a repository's issues, newest first.
  "GET /search/issues": (call) => {
    const query = /^repo:(\S+) is:issue in:title,body "(.+)"$/.exec(call.url.searchParams.get("q"));
    const repo = call.github.repositories.get(query?.[1]);
    if (!repo) throw new Refusal(422, "Validation Failed");
    const hits = repo.issues.filter(({ title, body }) =>
      `${title} ${body}`.toLowerCase().replace(/\W+/g, " ").includes(query[2]),
    );
    const { headers, json } = paged(call, hits.reverse(), (one) => ({
      ...shapes.issue(call.origin, repo, one),
      score: 1,
    }));
    const totals = { total_count: hits.length, incomplete_results: false, search_type: "lexical" };
    return { headers, json: { ...totals, items: json } };
  },

  "POST /repos/{owner}/{repo}/issues": ({ origin, repo, actor, json }) => {
    checkText(json);
    return {
      status: 201,
      json: shapes.issue(origin, repo, repo.addIssue({ ...json, author: actor.login })),
    };
  },

  "GET /repos/{owner}/{repo}/issues/comments/{comment_id}": (call) => ({
    json: shapes.comment(call.origin, commentAt(call)),
  }),

  "POST /repos/{owner}/{repo}/issues/comments/{comment_id}/reactions": (call) => {
    const { origin, actor, json } = call;
    const { reactions } = commentAt(call);
    const status = reactions.includes(json.content) ? 200 : 201;
    if (status === 201) reactions.push(json.content);
    const user = shapes.user(origin, actor.login);
    return {
      status,
      json: { id: 1, node_id: "RE_1", user, content: json.content, created_at: shapes.TIME },
    };
  },

  "PATCH /repos/{owner}/{repo}/issues/{issue_number}": (call) => {
    checkText(call.json);
    return { json: shapes.issue(call.origin, call.repo, Object.assign(threadAt(call), call.json)) };
  },

  "GET /repos/{owner}/{repo}/issues/{issue_number}/comments": (call) =>
    paged(call, threadAt(call).comments, (one) => shapes.comment(call.origin, one)),

  "POST /repos/{owner}/{repo}/issues/{issue_number}/comments": (call) => {
    const { origin, repo, actor, json } = call;
    checkText(json);
    if (threadAt(call).locked)
      throw new Refusal(403, "Unable to create comment because issue is locked.");
    return {
      status: 201,
      json: shapes.comment(origin, repo.addComment(threadAt(call), json.body, actor.login)),
    };
  },

  "POST /repos/{owner}/{repo}/issues/{issue_number}/labels": (call) => {
    const thread = threadAt(call);
    for (const name of call.json.labels) {
      if (!call.repo.labels.has(name) && !call.repo.mayCreateLabels)
        throw new Refusal(403, "You do not have permission to create labels on this repository.");
      call.repo.labels.add(name);
    }
    thread.wasLabelled = true;
    thread.labels = [...new Set([...thread.labels, ...call.json.labels])];
    return labelsOf(call, thread);
  },

  "GET /repos/{owner}/{repo}/issues/{issue_number}/events": (call) => {
    const { origin } = call;
    const given = {
      label: { name: "any", color: "ededed" },
      commit_id: null,
      commit_url: null,
      performed_via_github_app: null,
    };
    const event = {
      id: 1,
      node_id: "E_1",
      url: origin,
      actor: shapes.user(origin, "maintainer"),
      event: "labeled",
      created_at: shapes.TIME,
    };
    const { wasLabelled, events = [] } = threadAt(call);
    const others = events.map((one) => ({
      event: one.event,
      actor: shapes.user(origin, one.login),
    }));
    const all = [...(wasLabelled ? [{}] : []), ...others];
    return { json: all.map((one) => ({ ...event, ...given, ...one })) };
  },

  "DELETE /repos/{owner}/{repo}/issues/{issue_number}/labels/{name}": (call) => {
    const thread = threadAt(call);
    found(thread.labels.includes(call.params.name));
    thread.labels = thread.labels.filter((name) => name !== call.params.name);
    return labelsOf(call, thread);
  },

  // An installation's token has no account.
  "GET /user": ({ actor }) => {
    if (!actor) throw new Refusal(401, "Requires authentication");
    throw new Refusal(403, "Resource not accessible by integration");
  },

  "GET /repos/{owner}/{repo}/collaborators/{username}/permission": ({ actor, repo, params }) => {
    if (!actor) throw new Refusal(401, "Requires authentication");
    const permission = repo.members[params.username] ?? "read";
    return { json: { permission, role_name: permission, user: null } };
  },
};

"use strict";
const $meta = { url: require("node:url").pathToFileURL(__filename).href };

exports["src/github/api/client"] = async ($import) => {
  const { setTimeout: sleep } = await $import("node:timers/promises");
  const { retry } = await $import("vendor/octokit-plugin-retry");
  const { throttling } = await $import("vendor/octokit-plugin-throttling");
  const { Octokit } = await $import("vendor/octokit-rest");
  const { default: Bottleneck } = await $import("vendor/bottleneck");
  const { fetch } = await $import("vendor/undici");
  const { createDispatcher } = await $import("src/net/http");
  const { userAgent } = await $import("src/support/about");
  const { Failure } = await $import("src/support/errors");
  const MAX_WAIT_MS = 12e4;
  const pacers = /* @__PURE__ */ new Map();
  function fetchThrough(dispatcher) {
    return async (url, init) => {
      const response = await fetch(url, { ...init, dispatcher });
      await response.clone().arrayBuffer();
      return response;
    };
  }
  const proxiedFetch = fetchThrough(createDispatcher());
  function fullNameOf({ owner, repo }) {
    return `${owner}/${repo}`;
  }
  function connect(fullName, options) {
    const [, owner, repo] = /^(?:https:\/\/[^/]+\/)?([\w.-]+)\/([\w.-]+?)(?:\.git)?\/?$/.exec(fullName) ?? [];
    if (!owner || !repo) throw new Failure("usage", `"${fullName}" is not OWNER/REPO`);
    return { octokit: createOctokit(options), owner, repo };
  }
  function createOctokit({ token, apiUrl, patient = true, pace = 1e3, quota, timeout }) {
    const send = timeout ? fetchThrough(createDispatcher(timeout)) : proxiedFetch;
    const shouldRetry = async (seconds, _request, _octokit, tries) => {
      await quota?.blockUntil(Date.now() + seconds * 1e3);
      return seconds * 1e3 <= MAX_WAIT_MS && tries < 3;
    };
    const group = (minTime) => new Bottleneck.Group({ maxConcurrent: 1, minTime });
    const pacer = pacers.get(pace) ?? { write: group(pace), notifications: group(3 * pace) };
    pacers.set(pace, pacer);
    const sendWithinQuota = async (url, init) => {
      await sleep(Math.min(Math.max((await quota?.blockedUntil() ?? 0) - Date.now(), 0), MAX_WAIT_MS));
      return send(url, init);
    };
    const silent = () => void 0;
    return new (Octokit.plugin(retry, throttling))({ auth: token, baseUrl: apiUrl?.replace(/\/+$/, "") || void 0, userAgent: userAgent(process.env), log: { debug: silent, info: silent, warn: silent, error: silent }, request: { fetch: quota ? sendWithinQuota : send }, retry: { enabled: patient, retryAfterBaseValue: pace, doNotRetry: [400, 401, 403, 404, 405, 409, 410, 422, 429, 451] }, throttle: { enabled: patient, id: quota?.id, ...pacer, onRateLimit: shouldRetry, onSecondaryRateLimit: shouldRetry } });
  }
  const NO_RETRY = { request: { retries: 0 } };
  return { NO_RETRY, connect, createOctokit, fullNameOf, proxiedFetch };
};

exports["src/github/api/comments"] = async ($import) => {
  const { escapeSpackbot, MAX_BODY_LENGTH } = await $import("src/github/markdown/format");
  const { readHiddenLine, toHiddenLine } = await $import("src/github/markdown/marker");
  const { NO_RETRY } = await $import("src/github/api/client");
  const { isTrustedAuthor } = await $import("src/github/api/permissions");
  function commentMarker(key) {
    return toHiddenLine("respack-comment", { format: 1, key });
  }
  function isOwnComment(body) {
    return readHiddenLine("respack-comment", body) !== void 0;
  }
  async function hasComment(remote, number, key) {
    const { octokit, owner, repo } = remote;
    const query = { owner, repo, issue_number: number, per_page: 100 };
    const comments = await octokit.paginate(octokit.issues.listComments, query);
    for (const { body, user } of comments) if (body?.split(/\r?\n/).includes(commentMarker(key)) && await isTrustedAuthor(remote, user?.login ?? "")) return true;
    return false;
  }
  async function postComment({ octokit, owner, repo }, number, key, text) {
    const body = `${escapeSpackbot(text.slice(0, MAX_BODY_LENGTH + 5e3))}

${commentMarker(key)}`;
    await octokit.issues.createComment({ owner, repo, issue_number: number, body, ...NO_RETRY });
  }
  async function commentOnce(remote, number, key, text) {
    if (!await hasComment(remote, number, key)) await postComment(remote, number, key, text);
  }
  return { commentOnce, hasComment, isOwnComment };
};

exports["src/github/api/commits"] = async ($import) => {
  const { isUtf8 } = await $import("node:buffer");
  const { gitBlobId } = await $import("src/repo/checkout");
  const { Failure, messageOf } = await $import("src/support/errors");
  const { NO_RETRY } = await $import("src/github/api/client");
  const { httpStatusOf, unlessMissing } = await $import("src/github/api/errors");
  const TREE_TRAILER = "Respack-Tree";
  const BASE_TRAILER = "Respack-Base";
  async function readBranchHead({ octokit, owner, repo }, branch, pullAuthor) {
    const ref = await octokit.git.getRef({ owner, repo, ref: `heads/${branch}` }).catch(unlessMissing);
    if (!ref) return void 0;
    const { data } = await octokit.git.getCommit({ owner, repo, commit_sha: ref.data.object.sha });
    const byPerson = pullAuthor?.endsWith("[bot]") && !data.author.name.endsWith("[bot]");
    const base = new RegExp(`^${BASE_TRAILER}: (\\w+)$`, "m").exec(data.message)?.[1];
    return { sha: data.sha, tree: data.tree.sha, isPlan: isPlanCommit(data) && !byPerson, base };
  }
  function isPlanCommit({ message, tree, author, committer }) {
    const recommitted = committer?.email !== author?.email && !committer?.email?.startsWith("noreply@");
    return !recommitted && message.split("\n").includes(`${TREE_TRAILER}: ${tree.sha}`);
  }
  async function listForeignCommits({ octokit, owner, repo }, number) {
    const query = { owner, repo, pull_number: number, per_page: 100 };
    const all = await octokit.paginate(octokit.pulls.listCommits, query);
    return all.filter(({ commit }) => !isPlanCommit(commit)).map(({ sha }) => sha);
  }
  async function assertFilesMatchBase({ octokit, owner, repo }, base, files) {
    for (const { path, before } of files) {
      const found = await octokit.repos.getContent({ owner, repo, path, ref: base.sha }).catch(unlessMissing);
      const blobOnBase = found && !Array.isArray(found.data) ? found.data.sha : null;
      if (blobOnBase === (before && gitBlobId(before))) continue;
      const problem = `${path} here differs from the base branch of ${owner}/${repo}`;
      throw new Failure("stale-checkout", problem, { remedy: "check out that branch's newest commit and run again" });
    }
  }
  async function writeTree({ octokit, owner, repo }, { onto, files }) {
    const entries = [];
    for (const { path, after } of files) {
      const blob = isUtf8(after) ? void 0 : await octokit.git.createBlob({ owner, repo, content: after.toString("base64"), encoding: "base64" });
      const source = blob ? { sha: blob.data.sha } : { content: after.toString() };
      entries.push({ path, mode: "100644", type: "blob", ...source });
    }
    return (await octokit.git.createTree({ owner, repo, base_tree: onto.tree, tree: entries })).data.sha;
  }
  async function writeCommit(remote, content, commit) {
    const { octokit, owner, repo } = remote;
    const { title, signOff } = content;
    const { tree, parents, isPlan } = commit;
    const trailers = [...content.trailers ?? [], isPlan && `${BASE_TRAILER}: ${content.onto.sha}`, isPlan && `${TREE_TRAILER}: ${tree}`, typeof signOff === "string" && `Signed-off-by: ${signOff}`];
    const message = `${title}

${trailers.filter(Boolean).join("\n")}`.trim();
    const { sha, author } = (await octokit.git.createCommit({ owner, repo, message, tree, parents })).data;
    if (signOff !== true) return sha;
    return writeCommit(remote, { ...content, signOff: `${author.name} <${author.email}>` }, commit);
  }
  async function fastForward(remote, branch, sha, exists) {
    const { octokit, owner, repo } = remote;
    try {
      if (exists) await octokit.git.updateRef({ owner, repo, ref: `heads/${branch}`, sha, force: false });
      else await octokit.git.createRef({ owner, repo, ref: `refs/heads/${branch}`, sha });
      return true;
    } catch (error) {
      if (httpStatusOf(error) !== 422 || !/already exists|fast.forward/i.test(messageOf(error))) throw error;
      return (await readBranchHead(remote, branch))?.sha === sha;
    }
  }
  async function pushPlan(remote, branch, head, content) {
    const base = content.onto.sha;
    const tree = await writeTree(remote, content);
    if (head?.tree === tree) return true;
    const isOnBase = head?.base === base || head?.sha === base;
    const parents = [...head ? [head.sha] : [], ...isOnBase ? [] : [base]];
    const sha = await writeCommit(remote, content, { tree, parents, isPlan: true });
    if (await fastForward(remote, branch, sha, head !== void 0)) return true;
    const leftover = head ? void 0 : await readBranchHead(remote, branch);
    return leftover?.isPlan === true && pushPlan(remote, branch, leftover, content);
  }
  async function forcePushPlan(remote, branch, head, content) {
    const { octokit, owner, repo } = remote;
    const tree = await writeTree(remote, content);
    const sha = await writeCommit(remote, content, { tree, parents: [content.onto.sha], isPlan: true });
    if ((await readBranchHead(remote, branch))?.sha !== head?.sha) return false;
    await octokit.git.updateRef({ owner, repo, ref: `heads/${branch}`, sha, force: true, ...NO_RETRY });
    return true;
  }
  async function mergeIntoBranch({ octokit, owner, repo }, branch, sha, message) {
    try {
      const merge = { owner, repo, base: branch, head: sha, commit_message: message };
      return (await octokit.repos.merge(merge)).status === 201 ? "merged" : "up-to-date";
    } catch (error) {
      if (httpStatusOf(error) === 409) return "conflict";
      throw error;
    }
  }
  return { assertFilesMatchBase, fastForward, forcePushPlan, isPlanCommit, listForeignCommits, mergeIntoBranch, pushPlan, readBranchHead, writeCommit, writeTree };
};

exports["src/github/api/dashboard"] = async ($import) => {
  const { Failure } = await $import("src/support/errors");
  const { NO_DASHBOARD, parseDashboardState, tickedRecipes } = await $import("src/github/markdown/dashboard-state");
  const { fullNameOf, NO_RETRY } = await $import("src/github/api/client");
  const { unlessDenied } = await $import("src/github/api/errors");
  const DASHBOARD_LABEL = "respack: dashboard";
  async function readDashboard(remote) {
    const { octokit, owner, repo } = remote;
    const query = { owner, repo, labels: DASHBOARD_LABEL, state: "all", direction: "asc" };
    const reply = await octokit.issues.listForRepo(query).catch(unlessDenied);
    const found = reply?.data.find((issue2) => !issue2.pull_request);
    if (!found) return NO_DASHBOARD;
    const issue = { number: found.number, url: found.html_url, body: found.body ?? "" };
    const state = parseDashboardState(issue.body);
    if (state) return { issue, state, requested: tickedRecipes(issue.body) };
    const problem = `the dashboard, ${fullNameOf(remote)}#${issue.number}, is damaged or from a later respack`;
    throw new Failure("bad-repository", problem, { remedy: "upgrade, or take its label off to start a new one" });
  }
  async function writeDashboard({ octokit, owner, repo }, { issue }, body) {
    if (issue?.body.replaceAll("\r\n", "\n") === body) return issue.url;
    const writing = issue ? octokit.issues.update({ owner, repo, issue_number: issue.number, body }) : octokit.issues.create({ owner, repo, title: "respack dashboard", body, labels: [DASHBOARD_LABEL], ...NO_RETRY });
    return (await writing.catch(unlessDenied))?.data.html_url;
  }
  return { DASHBOARD_LABEL, readDashboard, writeDashboard };
};

exports["src/github/api/drafts"] = async ($import) => {
  const TO_DRAFT_MUTATION = "mutation ($id: ID!) { convertPullRequestToDraft(input: { pullRequestId: $id }) { clientMutationId } }";
  const TO_READY_MUTATION = "mutation ($id: ID!) { markPullRequestReadyForReview(input: { pullRequestId: $id }) { clientMutationId } }";
  async function convertToDraft({ octokit }, pull) {
    return pull.draft || octokit.graphql(TO_DRAFT_MUTATION, { id: pull.nodeId }).then(() => true, () => false);
  }
  return { TO_DRAFT_MUTATION, TO_READY_MUTATION, convertToDraft };
};

exports["src/github/api/errors"] = async ($import) => {
  const z = await $import("vendor/zod");
  const { DEFAULT_RATE_LIMIT_MS, mentionsRateLimit, readRateLimitHeaders } = await $import("src/net/rate-limit");
  const { Failure, messageOf } = await $import("src/support/errors");
  const MAX_QUOTE_LENGTH = 300;
  const RequestError = z.object({ status: z.number(), request: z.object({ url: z.string() }), response: z.object({ headers: z.record(z.string(), z.unknown()) }).optional() });
  function httpStatusOf(error) {
    const { data } = RequestError.safeParse(error);
    return data?.response ? data.status : void 0;
  }
  function unlessMissing(error) {
    if (httpStatusOf(error) === 404) return void 0;
    throw error;
  }
  function unlessDenied(error) {
    const denied = [403, 404, 410].includes(httpStatusOf(error) ?? 0);
    if (denied && !mentionsRateLimit(messageOf(error))) return void 0;
    throw error;
  }
  function explainGitHubError(error, { owner, repo }) {
    const { data } = RequestError.safeParse(error);
    if (!data) return error;
    const { status, request, response } = data;
    const detail = messageOf(error).replace(/ - https:\S+$/, "").replace(/^\s*<.*/s, "an error page").slice(0, MAX_QUOTE_LENGTH);
    const refused = (problem, remedy) => new Failure("refused", problem, { remedy, cause: error });
    if (!response) return new Failure("unreachable", `cannot reach ${new URL(request.url).origin} (${detail})`, { remedy: "check GITHUB_API_URL, the network and any proxy" });
    if (status === 401) return refused(`GitHub refused the token (${detail})`, "set GITHUB_TOKEN to a valid one");
    if (status === 429 || mentionsRateLimit(detail)) return rateLimitFailure(response.headers);
    if (/not permitted to create or approve pull requests/.test(detail)) return refused(`GitHub Actions may not open pull requests in ${owner}/${repo}`, 'turn on "Allow GitHub Actions to create and approve pull requests" under Settings, Actions, General');
    if (status === 403 || status === 404) return refused(`GitHub denies access to ${owner}/${repo} (${detail})`, "check the name, and give the token write access to contents and pull requests (in a workflow: permissions: contents: write, pull-requests: write, issues: write)");
    return new Failure("github", `GitHub answered ${status} (${detail})`, { remedy: "try again later", cause: error });
  }
  function rateLimitFailure(headers) {
    const limit = readRateLimitHeaders((name) => String(headers[name] ?? ""), ["x-ratelimit"]);
    const failure = new Failure("rate-limited", "GitHub's rate limit is used up", { remedy: "the next run will go on from here" });
    if (limit.isPauseInSeconds) failure.retryAt = Date.now() + limit.pause;
    else if (limit.isExhausted && limit.resetAt) failure.retryAt = limit.resetAt;
    else failure.retryAt = Date.now() + DEFAULT_RATE_LIMIT_MS;
    return failure;
  }
  return { explainGitHubError, httpStatusOf, unlessDenied, unlessMissing };
};

exports["src/github/api/fork"] = async ($import) => {
  const { setTimeout: sleep } = await $import("node:timers/promises");
  const { Failure } = await $import("src/support/errors");
  const { fullNameOf } = await $import("src/github/api/client");
  const { explainGitHubError, httpStatusOf } = await $import("src/github/api/errors");
  const PAUSES = [1, 2, 4, 8, 15, 30, 60, 60, 60, 60];
  async function ensureFork(remote, pace = 1e3) {
    const { octokit, owner, repo } = remote;
    try {
      const { data } = await octokit.repos.createFork({ owner, repo, default_branch_only: true });
      const fork = { octokit, owner: data.owner.login, repo: data.name };
      const pauses = [...PAUSES];
      while (!await isForkReady(fork, data.default_branch)) {
        const pause = pauses.shift();
        if (!pause) throw new Failure("github", `GitHub is still making the fork ${data.full_name}`, { remedy: "run again later" });
        await sleep(pause * pace);
      }
      return data.full_name;
    } catch (error) {
      const failure = explainGitHubError(error, remote);
      if (httpStatusOf(error) !== 403 || failure instanceof Failure && failure.retryAt) throw failure;
      const remedy = "set the input token to a personal token with the scopes public_repo and workflow";
      throw new Failure("refused", `the token may not fork ${fullNameOf(remote)}`, { remedy });
    }
  }
  async function isForkReady({ octokit, owner, repo }, branch) {
    try {
      await octokit.git.getRef({ owner, repo, ref: `heads/${branch}` });
      return true;
    } catch (error) {
      if (httpStatusOf(error) === 404 || httpStatusOf(error) === 409) return false;
      throw error;
    }
  }
  return { ensureFork };
};

exports["src/github/api/labels"] = async ($import) => {
  const { unlessDenied } = await $import("src/github/api/errors");
  async function replaceLabels({ octokit, owner, repo }, { number, labels: present }, before, after) {
    const issue = { owner, repo, issue_number: number };
    const labels = after.filter((name) => !before.includes(name) && !present.includes(name));
    if (labels.length > 0) await octokit.issues.addLabels({ ...issue, labels }).catch(unlessDenied);
    for (const name of before.filter((name2) => !after.includes(name2) && present.includes(name2))) await octokit.issues.removeLabel({ ...issue, name }).catch(unlessDenied);
  }
  async function addLabelsIfNeverLabelled(remote, pull, labels) {
    const { octokit, owner, repo } = remote;
    const query = { owner, repo, issue_number: pull.number, per_page: 100 };
    const events = await octokit.issues.listEvents(query).catch(unlessDenied);
    if (events?.data.every(({ event }) => event !== "labeled")) await replaceLabels(remote, pull, [], labels);
  }
  return { addLabelsIfNeverLabelled, replaceLabels };
};

exports["src/github/api/permissions"] = async ($import) => {
  const { httpStatusOf, unlessDenied } = await $import("src/github/api/errors");
  const cache = /* @__PURE__ */ new WeakMap();
  const unlessUnauthorized = (error) => httpStatusOf(error) === 401 ? void 0 : unlessDenied(error);
  function cached(remote, key, ask) {
    const answers = cache.get(remote) ?? /* @__PURE__ */ new Map();
    const answer = answers.get(key) ?? ask();
    cache.set(remote, answers.set(key, answer));
    answer.catch(() => answers.delete(key));
    return answer;
  }
  function hasWriteAccess(remote, username) {
    const { octokit, owner, repo } = remote;
    return cached(remote, username, async () => {
      const reply = await octokit.repos.getCollaboratorPermissionLevel({ owner, repo, username }).catch(unlessUnauthorized);
      return ["admin", "write"].includes(reply?.data.permission ?? "");
    });
  }
  async function isTrustedAuthor(remote, login) {
    if (login.endsWith("[bot]") || await hasWriteAccess(remote, login)) return true;
    return cached(remote, `self ${login}`, async () => {
      const reply = await remote.octokit.users.getAuthenticated().catch(unlessUnauthorized);
      return reply?.data.login === login;
    });
  }
  return { hasWriteAccess, isTrustedAuthor };
};

exports["src/github/api/pull-request-files"] = async ($import) => {
  const z = await $import("vendor/zod");
  const { httpStatusOf } = await $import("src/github/api/errors");
  const MAX_SEPARATE_REQUESTS = 10;
  const QUERY = `query ($owner: String!, $repo: String!, $cursor: String) {
  repository(owner: $owner, name: $repo) {
    pullRequests(states: OPEN, first: 50, after: $cursor) {
      pageInfo { hasNextPage endCursor }
      nodes { number files(first: 100) { nodes { path } } }
    }
  }
}`;
  const Page = z.object({ repository: z.object({ pullRequests: z.object({ pageInfo: z.object({ hasNextPage: z.boolean(), endCursor: z.string().nullable() }), nodes: z.array(z.object({ number: z.number(), files: z.object({ nodes: z.array(z.object({ path: z.string() })) }).nullable() })) }) }) });
  function listPullRequestFiles({ octokit, owner, repo }, number) {
    return octokit.paginate(octokit.pulls.listFiles, { owner, repo, pull_number: number, per_page: 100 });
  }
  class PullRequestFiles {
    remote;
    files = /* @__PURE__ */ new Map();
    paths;
    constructor(remote) {
      this.remote = remote;
    }
    async mayChange(path, numbers) {
      if (numbers.length > MAX_SEPARATE_REQUESTS) this.paths ??= this.allPaths();
      const paths = await this.paths;
      return numbers.filter((number) => paths?.get(number)?.includes(path) !== false);
    }
    async diff(number, path) {
      const files = this.files.get(number) ?? listPullRequestFiles(this.remote, number);
      this.files.set(number, files);
      return (await files).find(({ filename }) => filename === path)?.patch ?? "";
    }
    async allPaths() {
      const { octokit, owner, repo } = this.remote;
      const paths = /* @__PURE__ */ new Map();
      for (let cursor = null; ; ) {
        const reply = await octokit.graphql(QUERY, { owner, repo, cursor }).catch((error) => {
          if (httpStatusOf(error) !== 401) throw error;
        });
        if (!reply) return void 0;
        const { nodes, pageInfo } = Page.parse(reply).repository.pullRequests;
        for (const { number, files } of nodes) {
          if (files && files.nodes.length < 100) paths.set(number, files.nodes.map(({ path }) => path));
        }
        if (!pageInfo.hasNextPage) return paths;
        cursor = pageInfo.endCursor;
      }
    }
  }
  return { PullRequestFiles, listPullRequestFiles };
};

exports["src/github/api/pull-requests"] = async ($import) => {
  const { messageOf } = await $import("src/support/errors");
  const { readMarker, textAfterMarker, textDigest, withMarker } = await $import("src/github/markdown/marker");
  const { isOwnPullRequest } = await $import("src/github/pull-request");
  const { fullNameOf } = await $import("src/github/api/client");
  const { convertToDraft } = await $import("src/github/api/drafts");
  const { httpStatusOf } = await $import("src/github/api/errors");
  const { isTrustedAuthor } = await $import("src/github/api/permissions");
  function toPullRequest({ number, body, head, ...reply }) {
    const marker = readMarker(body);
    return { number, nodeId: reply.node_id, url: reply.html_url, author: reply.user?.login ?? "", branch: head.ref, headRepository: head.repo?.full_name.toLowerCase(), labels: reply.labels.map(({ name }) => name), base: reply.base.ref, head: head.sha, body, draft: reply.draft === true, merged: reply.merged_at !== null, marker, isTextEdited: marker?.digest !== void 0 && marker.digest !== textDigest(reply.title, body ?? "") };
  }
  async function withTrustedMarkers(remote, replies) {
    const checkAuthor = async (pull) => pull.marker && !await isTrustedAuthor(remote, pull.author) ? { ...pull, marker: void 0 } : pull;
    return Promise.all(replies.map(toPullRequest).map(checkAuthor));
  }
  async function readPullRequest(remote, number) {
    const { octokit, owner, repo } = remote;
    const { data } = await octokit.pulls.get({ owner, repo, pull_number: number });
    const { state, maintainer_can_modify: canModify, mergeable } = data;
    const [pull = toPullRequest(data)] = await withTrustedMarkers(remote, [data]);
    return { ...pull, isOpen: state === "open", canModify, mergeable };
  }
  async function listOpenPullRequests(remote) {
    const { octokit, owner, repo } = remote;
    const query = { owner, repo, state: "open", per_page: 100 };
    return withTrustedMarkers(remote, await octokit.paginate(octokit.pulls.list, query));
  }
  async function listPullRequestsFrom(repositories, branch, state) {
    const { octokit, owner, repo } = repositories.remote;
    const query = { owner, repo, state, head: `${repositories.fork.owner}:${branch}`, per_page: 100 };
    const replies = await octokit.paginate(octokit.pulls.list, query);
    const pulls = await withTrustedMarkers(repositories.remote, replies);
    return pulls.filter((pull) => isOwnPullRequest(repositories, pull));
  }
  async function createPullRequest(repositories, branch, base, content) {
    const { remote, fork } = repositories;
    const { octokit, owner, repo } = remote;
    const head = fork === remote ? { head: branch } : { head: `${fork.owner}:${branch}`, ...fork.owner.toLowerCase() === owner.toLowerCase() && { head_repo: fullNameOf(fork) }, maintainer_can_modify: fork.octokit === octokit };
    const create = (fields) => octokit.pulls.create({ owner, repo, base, ...fields }).then(({ data }) => toPullRequest(data), async (error) => {
      const detail = httpStatusOf(error) === 422 ? messageOf(error) : "";
      if (fields.draft && /draft pull requests are not supported/i.test(detail)) return create({ ...fields, draft: false });
      if (fields.maintainer_can_modify && /fork.collab/i.test(detail)) return create({ ...fields, maintainer_can_modify: false });
      const [existing] = /already exists/.test(detail) ? await listPullRequestsFrom(repositories, branch, "open") : [];
      if (existing) return existing;
      throw error;
    });
    return create({ ...head, ...content });
  }
  async function updateMarker(remote, number, change, state) {
    const { octokit, owner, repo } = remote;
    const body = withMarker((await readPullRequest(remote, number)).body ?? "", change);
    await octokit.pulls.update({ owner, repo, pull_number: number, body, state });
  }
  async function updatePullRequest(remote, pull, { title, body, draft }) {
    const { octokit, owner, repo } = remote;
    const isDraft = draft ? await convertToDraft(remote, pull) : pull.draft;
    const marker = { yanked: void 0, advisories: void 0, together: void 0, carries: void 0, ...readMarker(body), digest: pull.marker?.digest };
    const text = pull.isTextEdited ? { body: withMarker(pull.body ?? "", marker) } : { title, body: body + textAfterMarker(pull.body) };
    const revised = { owner, repo, pull_number: pull.number, ...text };
    return { ...toPullRequest((await octokit.pulls.update(revised)).data), draft: isDraft };
  }
  return { createPullRequest, listOpenPullRequests, listPullRequestsFrom, readPullRequest, updateMarker, updatePullRequest };
};

exports["src/github/markdown/dashboard-body"] = async ($import) => {
  const { groupBy } = await $import("src/support/collections");
  const { dashboardStateLine, recipeCheckbox } = await $import("src/github/markdown/dashboard-state");
  const { codeSpan, MAX_BODY_LENGTH } = await $import("src/github/markdown/format");
  const REASONS_WITH_CHECKBOX = ["cap", "cooldown", "yielded", "blocked"];
  const IGNORED_HEADING = "### Ignored by a comment";
  function dashboardBody(view, state, ticked) {
    const sections = sectionsOf(view, ticked).filter(([, lines]) => lines.length > 0);
    for (let maxLines = 1e3; ; maxLines = Math.floor(maxLines * 0.8)) {
      const parts = sections.map((section) => renderSection(section, maxLines));
      const body = `${parts.join("\n\n") || "Every recipe is up to date."}

${footerOf(state)}`;
      if (body.length <= MAX_BODY_LENGTH || maxLines === 0) return body;
    }
  }
  function settingsErrorBody({ message }, state) {
    const effect = "respack does nothing in this repository until that is mended.";
    return ["### The settings have a mistake", codeSpan(message), effect, footerOf(state)].join("\n\n");
  }
  function withDashboardState({ issue }, state) {
    const footerStart = new RegExp(`^(?:${IGNORED_HEADING}|<!-- respack-dashboard )`, "m");
    const [text = ""] = issue?.body.split(footerStart) ?? [];
    return text + footerOf(state);
  }
  function sectionsOf(view, ticked) {
    const open = [...groupBy(byRecipe(view.pullRequests), ({ number }) => number).values()];
    const pulls = (draft) => open.filter(([first]) => first.draft === draft).map((versions) => `- #${versions[0].number} ${versions.map(specOf).join(", ")}`);
    const deferred = (...reasons) => reasons.flatMap((wanted) => byRecipe(view.deferred).filter(({ reason }) => reason === wanted)).map((deferral) => deferralLine(deferral, ticked));
    const problems = byRecipe([...view.errors, ...view.skipped]).map(({ message }) => `- ${codeSpan(message)}`);
    return [["Open", pulls(false)], ["Needs a person", [...pulls(true), ...deferred("yanked", "edited", "by-hand")]], ["Waiting", deferred("yielded", "blocked", "cooldown", "waiting"), "Tick a box to get that pull request now."], ["Backlog", deferred("cap"), "These come as open pull requests are merged or closed. Tick a box to get one now."], ["Ignored", deferred("declined", "ignored")], ["Errors", [...deferred("failed"), ...problems]]];
  }
  function renderSection([title, lines, hint], maxLines) {
    const parts = [`### ${title} (${lines.length})`, lines.some((line) => line.startsWith("- [")) && hint, lines.slice(0, maxLines).join("\n"), lines.length > maxLines && `And ${lines.length - maxLines} more.`];
    return parts.filter(Boolean).join("\n\n");
  }
  function deferralLine(deferral, ticked) {
    const { recipe, reason, message, number } = deferral;
    const hasCheckbox = REASONS_WITH_CHECKBOX.includes(reason);
    const bullet = hasCheckbox ? recipeCheckbox(recipe, ticked.includes(recipe)) : "-";
    const detail = reason === "cap" ? "" : `: ${codeSpan(message)}${number ? ` (#${number})` : ""}`;
    return `${bullet} ${specOf(deferral)}${detail}`;
  }
  function footerOf(state) {
    const names = state.ignored.map(({ recipe, versions }) => codeSpan(`${recipe}@${versions}`));
    const hint = `To resume one, comment ${codeSpan("/respack unignore RECIPE")}.`;
    const list = names.length > 0 ? [IGNORED_HEADING, names.join(", "), hint] : [];
    return [...list, dashboardStateLine(state)].join("\n\n");
  }
  function specOf({ recipe, version }) {
    return codeSpan(`${recipe}@${version}`);
  }
  function byRecipe(items) {
    return items.toSorted((a, b) => Number(a.recipe > b.recipe) - Number(a.recipe < b.recipe));
  }
  return { dashboardBody, settingsErrorBody, withDashboardState };
};

exports["src/github/markdown/dashboard-state"] = async ($import) => {
  const z = await $import("vendor/zod");
  const { parseVersionList } = await $import("src/spack/version-list");
  const { tryParse } = await $import("src/support/errors");
  const { readHiddenLine, toHiddenLine } = await $import("src/github/markdown/marker");
  const MARKER_KIND = "respack-dashboard";
  const Deferral = z.object({ recipe: z.string(), version: z.string(), reason: z.enum(["cap", "waiting", "cooldown", "ignored", "declined", "yielded", "blocked", "edited", "yanked", "by-hand", "failed"]), message: z.string(), number: z.number().optional(), seen: z.number().optional(), blob: z.string().optional() });
  const IgnoredRange = z.object({ recipe: z.string(), versions: z.string().refine((text) => tryParse(() => parseVersionList(text))) });
  const DashboardState = z.object({ format: z.literal(1), ignored: z.array(IgnoredRange), notes: z.array(Deferral) });
  const NO_DASHBOARD = { state: { format: 1, ignored: [], notes: [] }, requested: [] };
  function parseDashboardState(body) {
    return DashboardState.safeParse(readHiddenLine(MARKER_KIND, body) ?? NO_DASHBOARD.state).data;
  }
  function dashboardStateLine(state) {
    return toHiddenLine(MARKER_KIND, state);
  }
  function recipeCheckbox(recipe, ticked) {
    return `- [${ticked ? "x" : " "}] <!-- offer ${recipe} -->`;
  }
  function tickedRecipes(body) {
    return [...body.matchAll(/^- \[x\] <!-- offer ([\w-]+) -->/gim)].map(([, name = ""]) => name);
  }
  return { Deferral, NO_DASHBOARD, dashboardStateLine, parseDashboardState, recipeCheckbox, tickedRecipes };
};

exports["src/github/markdown/format"] = async ($import) => {
  const { oneLine } = await $import("src/support/text");
  const MAX_BODY_LENGTH = 58e3;
  const MAX_SPAN_LENGTH = 400;
  const MAX_FOLDED_LENGTH = 1e4;
  function codeSpan(text) {
    const line = oneLine(text).replaceAll("`", "'");
    const short = line.length > MAX_SPAN_LENGTH ? `${line.slice(0, MAX_SPAN_LENGTH)}...` : line;
    return `\`${escapeSpackbot(short) || " "}\``;
  }
  function escapeSpackbot(text) {
    return text.replace(/@(?=spack-?bot)/gi, "@\u200B");
  }
  function codeBlock(text, language) {
    if (text.length > MAX_BODY_LENGTH / 2) return "It is too long for a comment. The command line's `--dry-run` prints it.";
    const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
    const fence = "`".repeat(longest + 1);
    return `${fence}${language}
${text.replace(/\n$/, "")}
${fence}`;
  }
  function findingText(message) {
    const parts = message.split("`");
    return parts.map((part, i) => i % 2 ? codeSpan(part) : part.replace(/\s+/g, " ").replace(/[\\*_<>[\]]/g, "\\$&")).join("");
  }
  function markdownLink(label, url) {
    const safe = new URL(url).href.replace(/[()<>\\|`@]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
    return `[${label}](${safe})`;
  }
  function foldedQuote(title, text) {
    const short = text.length > MAX_FOLDED_LENGTH ? `${text.slice(0, MAX_FOLDED_LENGTH)}...` : text;
    const lines = short.replace(/@(?=\w)|<(?=!--)/g, "$&\u200B").split(/\r\n|[\r\n]/).map((line) => `> ${line.replace(/[^\P{Cc}\t]/gu, "")}`.trimEnd());
    return [`<details><summary>${title}</summary>`, "", "```text", ...lines, "```", "", "</details>"];
  }
  function row(cells) {
    return `| ${cells.map((cell) => cell.replace(/\\*\|/g, "\\|")).join(" | ")} |`;
  }
  function markdownTable(head, rows) {
    return [row(head), row(head.map(() => "---")), ...rows.map(row)];
  }
  return { MAX_BODY_LENGTH, codeBlock, codeSpan, escapeSpackbot, findingText, foldedQuote, markdownLink, markdownTable };
};

exports["src/github/markdown/marker"] = async ($import) => {
  const { createHash } = await $import("node:crypto");
  const z = await $import("vendor/zod");
  const RecipeVersion = z.object({ recipe: z.string(), version: z.string().regex(/^\w[\w.-]*$/) });
  const PullRequestMarker = z.object({ format: z.literal(1), recipe: z.string(), versions: z.array(RecipeVersion.shape.version), together: z.array(RecipeVersion).optional(), carries: z.array(RecipeVersion).optional(), files: z.record(z.string(), z.string()).optional(), labels: z.array(z.string()).optional(), advisories: z.array(z.string()).optional(), pinned: z.boolean().optional(), project: z.string().optional(), withdrawn: z.boolean().optional(), overtaken: z.boolean().optional(), yanked: z.boolean().optional(), digest: z.string().optional() });
  function offeredVersions(marker) {
    if (!marker) return [];
    const { recipe, versions, together = [] } = marker;
    return [...versions.map((version) => ({ recipe, version })), ...together];
  }
  const hiddenLinePattern = (kind) => new RegExp(`^<!-- ${kind} (\\{.*\\}) -->\\r?$`, "m");
  const MARKER_LINE = hiddenLinePattern("respack");
  function toHiddenLine(kind, data) {
    const json = JSON.stringify(data).replace(/--/g, "-\\u002d").replace(/[>@\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`);
    return `<!-- ${kind} ${json} -->`;
  }
  function readHiddenLine(kind, body) {
    try {
      return JSON.parse(hiddenLinePattern(kind).exec(body ?? "")?.[1] ?? "");
    } catch {
      return void 0;
    }
  }
  function readMarker(body) {
    return PullRequestMarker.safeParse(readHiddenLine("respack", body)).data;
  }
  function withMarker(body, change) {
    const old = z.looseObject({}).safeParse(readHiddenLine("respack", body)).data;
    return body.replace(MARKER_LINE, () => toHiddenLine("respack", { ...old, ...change }));
  }
  function textAfterMarker(body) {
    const match = MARKER_LINE.exec(body ?? "");
    return match ? match.input.slice(match.index + match[0].length) : "";
  }
  function textDigest(title, body) {
    const text = `${title} ${body.split(MARKER_LINE)[0]}`.replace(/^- \[x\]/gim, "- [ ]").replace(/\s+/g, "");
    return createHash("sha256").update(text).digest("hex").slice(0, 12);
  }
  return { offeredVersions, readHiddenLine, readMarker, textAfterMarker, textDigest, toHiddenLine, withMarker };
};

exports["src/github/markdown/plan-sections"] = async ($import) => {
  const { bumpKind } = await $import("src/model/bump-kind");
  const { isFolded, openFindings } = await $import("src/model/plan");
  const { describePatchAction, rejectionLines, VERDICT_LABELS } = await $import("src/plan/patches/wording");
  const { unique } = await $import("src/support/collections");
  const { plural } = await $import("src/support/text");
  const { codeSpan, findingText, foldedQuote, MAX_BODY_LENGTH, markdownLink, markdownTable } = await $import("src/github/markdown/format");
  function markdownSection(title, lines) {
    return lines.length > 0 ? [`### ${title}`, "", ...lines] : [];
  }
  function joinParagraphs(blocks) {
    return blocks.flatMap((lines) => lines.length > 0 ? lines.join("\n") : []).join("\n\n");
  }
  function renderToFit(plan, maxLength, render) {
    const lists = [plan.additions, plan.changes, plan.findings, plan.patches];
    for (let maxItems = Math.max(...lists.map(({ length }) => length)); ; maxItems = Math.floor(maxItems / 2)) {
      const text = render(maxItems);
      if (text.length <= maxLength || maxItems === 0) return text;
    }
  }
  function describePlan(plan) {
    return renderToFit(plan, MAX_BODY_LENGTH / 2, (maxItems) => {
      const sections = new PlanSections(plan, maxItems);
      return joinParagraphs([sections.summary(), ...sections.details()]);
    });
  }
  class PlanSections {
    plan;
    maxItems;
    constructor(plan, maxItems) {
      this.plan = plan;
      this.maxItems = maxItems;
    }
    summary() {
      const rows = this.plan.additions.map((addition) => {
        const { page, comparison, previous, changelog } = addition;
        const version = page ? markdownLink(codeSpan(addition.version), page) : codeSpan(addition.version);
        const source = [codeSpan(addition.filename), comparison && markdownLink("comparison", comparison), changelog && markdownLink("changelog", changelog)];
        const from = previous ? `${codeSpan(previous)} \u2192 ` : "";
        return [codeSpan(addition.recipe), kindOf(addition), from + version, source.filter(Boolean).join(", ")];
      });
      return rows.length > 0 ? markdownTable(["Recipe", "Update", "Version", "Source"], rows) : [];
    }
    details() {
      const open = this.plan.findings.filter(({ fixed }) => !fixed);
      const notes = this.findings(open.filter((finding) => finding.severity === "note" && !isFolded(finding)), "-");
      const hunks = this.plan.findings.slice(0, this.maxItems).map(({ rejection }) => rejection?.hunk ? foldedQuote("The hunk that fails", [rejection.file, ...rejectionLines(rejection)].join("\n")) : []);
      return [markdownSection("Changes", this.changes()), markdownSection("Patches", this.patches()), ...hunks, markdownSection("Needs a person", this.findings(openFindings(this.plan), "- [ ]")), markdownSection("Notes", notes.length > 5 ? ["<details><summary>Nothing here blocks a merge</summary>", "", ...notes, "", "</details>"] : notes), this.olderDifferences()];
    }
    checks() {
      return this.plan.additions.slice(0, this.maxItems).flatMap((addition) => addition.checks.map((check) => `- ${this.recipePrefix(addition)}${findingText(check)}`));
    }
    changes() {
      const changes = this.plan.changes.filter(({ kind }) => kind !== "version");
      return this.table(["What", "Upstream", "Recipe"], changes, (change) => [this.recipePrefix(change) + labelOf(change), upstreamOf(change), change.lines.slice(0, 12).map(codeSpan).join("<br>")]);
    }
    patches() {
      return this.table(["Patch", "Verdict", "Edit"], this.plan.patches, (outcome) => {
        const { patch, holder, recipe, version, verdict, detail } = outcome;
        const why = detail && `: ${verdict === "refreshed" ? detail : codeSpan(detail)}`;
        return [holder === recipe ? this.recipePrefix(outcome) + codeSpan(patch) : `${codeSpan(patch)} of ${codeSpan(holder)}, on ${codeSpan(`${recipe}@${version}`)}`, VERDICT_LABELS[verdict] + (why ?? ""), describePatchAction(outcome, codeSpan) || "none"];
      });
    }
    olderDifferences() {
      const findings = this.plan.findings.filter(isFolded);
      if (findings.length === 0) return [];
      const summary = `${plural(findings.length, "older difference")} from upstream, which this update did not cause. To fix what can be fixed, comment <code>/respack fix</code>.`;
      const list = this.findings(findings, "-");
      return [`<details><summary>${summary}</summary>`, "", ...list, "", "</details>"];
    }
    findings(findings, bullet) {
      const lines = findings.slice(0, this.maxItems).map((finding) => {
        const places = unique(finding.evidence.filter(({ line }) => line).map(placeOf)).slice(0, 3);
        const at = finding.line ? `line ${finding.line}: ` : "";
        const cited = places.length > 0 ? ` (${places.join(", ")})` : "";
        return `${bullet} ${this.recipePrefix(finding)}${at}${findingText(finding.message)}${cited}`;
      });
      return [...lines, ...this.omissionNote(findings)];
    }
    table(head, items, row) {
      return items.length > 0 ? [...markdownTable(head, items.slice(0, this.maxItems).map(row)), ...this.omissionNote(items)] : [];
    }
    omissionNote({ length }) {
      return length > this.maxItems ? ["", `And ${length - this.maxItems} more, for which there is no room here.`] : [];
    }
    recipePrefix({ recipe, version }) {
      return this.plan.additions.length === 1 ? "" : `${codeSpan(`${recipe}@${version}`)} `;
    }
  }
  function kindOf({ previous, version, created }) {
    if (created) return "new recipe";
    return previous ? bumpKind(previous, version) : "new";
  }
  function labelOf({ kind, dependency, since }) {
    if (kind === "url") return "File name changed";
    if (kind === "license") return "Licence";
    const verb = kind === "lockstep" ? "kept in lockstep" : kind;
    const date = since ? ` in ${codeSpan(since)}` : "";
    return dependency ? `${codeSpan(dependency)} ${verb}${date}` : verb;
  }
  function placeOf({ file, line }) {
    return codeSpan(line ? `${file}:${line}` : file);
  }
  function upstreamOf({ kind, upstream: { before, after } }) {
    if (before.length + after.length === 0) return "Not declared; follows the recipe's own list";
    const cite = (evidence) => `${codeSpan(evidence.text)} (${placeOf(evidence)})`;
    return [...after.slice(0, 6).map((evidence) => `${kind === "extended" ? "Still" : "Now"} ${cite(evidence)}`), ...before.slice(0, 6).map((evidence) => `Was ${after.length > 0 ? codeSpan(evidence.text) : cite(evidence)}`)].join("<br>");
  }
  return { PlanSections, describePlan, joinParagraphs, markdownSection, renderToFit };
};

exports["src/github/markdown/pull-request-body"] = async ($import) => {
  const { groupBy, unique } = await $import("src/support/collections");
  const { inWords } = await $import("src/support/text");
  const { codeSpan, foldedQuote, MAX_BODY_LENGTH, markdownLink } = await $import("src/github/markdown/format");
  const { textDigest, toHiddenLine } = await $import("src/github/markdown/marker");
  const { joinParagraphs, markdownSection, PlanSections, renderToFit } = await $import("src/github/markdown/plan-sections");
  function versionsOf(recipe, plan) {
    return plan.additions.filter((addition) => addition.recipe === recipe).map((addition) => addition.version);
  }
  function pullRequestTitle(recipes, plan) {
    const changeOf = (recipe) => plan.additions.some((addition) => addition.recipe === recipe && addition.created) ? "new package" : `add ${versionsOf(recipe, plan).map((version) => `v${version}`).join(", ")}`;
    const parts = [...groupBy(recipes, changeOf)].map(([change, names]) => `${names.join(", ")}: ${change}`);
    const title = parts.join("; ");
    return title.length <= 200 ? title : `${recipes[0]} and ${recipes.length - 1} more: add new versions`;
  }
  function pullRequestBody(recipes, plan, options) {
    const [recipe = ""] = recipes;
    const otherVersions = (wanted) => {
      const additions = plan.additions.filter((addition) => addition.recipe !== recipe && wanted(addition.recipe));
      return additions.length > 0 ? additions.map((addition) => ({ recipe: addition.recipe, version: addition.version })) : void 0;
    };
    const marker = { format: 1, recipe, versions: versionsOf(recipe, plan), together: otherVersions((name) => recipes.includes(name)), carries: otherVersions((name) => !recipes.includes(name)), ...options.marker, advisories: options.advisories?.length ? options.advisories.map(({ id }) => id) : void 0 };
    return renderToFit(plan, MAX_BODY_LENGTH, (maxItems) => {
      const text = render(recipes, plan, options, maxItems);
      return `${text}

${toHiddenLine("respack", { ...marker, digest: textDigest(pullRequestTitle(recipes, plan), text) })}`;
    });
  }
  function render(recipes, plan, options, maxItems) {
    const { runUrl, advisories = [], maintainers = [] } = options;
    const sections = new PlanSections(plan, maxItems);
    const specs = recipes.map((name) => `${name}@=${versionsOf(name, plan).at(-1)}`);
    const versions = unique(recipes.flatMap((name) => versionsOf(name, plan)));
    const fixed = advisories.slice(0, 50).map(({ id, aliases, link: url }) => {
      const others = aliases.length > 0 ? ` (${aliases.slice(0, 3).map(codeSpan).join(", ")})` : "";
      return `- ${url ? markdownLink(codeSpan(id), url) : codeSpan(id)}${others}`;
    });
    const mentions = maintainers.filter((login) => !/spack-?bot/i.test(login)).map((login) => `@${login}`);
    const signature = runUrl ? `respack (${markdownLink("run", runUrl)})` : "respack";
    const howToTest = `Nothing was built. To try it: ${codeSpan(`spack install --test=root ${specs.join(" ")}`)}`;
    return joinParagraphs([sections.summary(), markdownSection("Vulnerabilities that this fixes", fixed), ...sections.details(), ...plan.additions.map(({ recipe, version, notes }) => notes && maxItems > 0 && recipes.includes(recipe) ? foldedQuote(`Release notes of ${version}`, notes) : []), markdownSection("Checks", [...sections.checks(), "", howToTest]), mentions.length > 0 ? [`Maintainers: ${mentions.join(" ")}`] : [], ["---", `Closing this unmerged declines ${inWords(versions.map(codeSpan))}. Once anyone else pushes to the branch or edits this text, it is left alone. ${codeSpan("/respack help")} lists the commands. Made by ${signature}.`]]);
  }
  return { pullRequestBody, pullRequestTitle };
};

exports["src/github/pull-request"] = async ($import) => {
  const BRANCH_PREFIX = "respack/";
  function isOwnPullRequest({ branchRepository }, { branch, headRepository }) {
    return branch.startsWith(BRANCH_PREFIX) && headRepository === branchRepository;
  }
  return { BRANCH_PREFIX, isOwnPullRequest };
};

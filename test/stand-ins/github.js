import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { BareRepository } from "./git.js";
import { Refusal, ROUTES } from "./github-routes.js";
import { serve } from "./server.js";

const PATTERNS = Object.keys(ROUTES).map((route) => {
  const source = route.replace(
    /\{(\w+)\}/g,
    (_, name) => `(?<${name}>${/^(ref|path)$/.test(name) ? ".+" : "[^/]+"})`,
  );
  return { route, pattern: new RegExp(`^${source}$`) };
});

class Repository {
  pulls = [];
  releases = [];
  drafts = true;
  actionsMayOpenPulls = true;

  constructor(id, fullName, directory, defaultBranch) {
    [this.owner, this.name] = fullName.split("/");
    this.id = id;
    this.defaultBranch = defaultBranch;
    this.git = new BareRepository(join(directory, `${id}.git`), defaultBranch);
  }

  addPull(fields) {
    const { head, from = this } = fields;
    const defaults = {
      state: "open",
      merged: false,
      draft: false,
      body: null,
      author: "maintainer",
      base: this.defaultBranch,
    };
    const pull = {
      ...defaults,
      ...fields,
      from,
      number: this.pulls.length + 1,
      headSha: from.git.resolve(`refs/heads/${head}`),
    };
    this.pulls.push(pull);
    return pull;
  }

  /** Commits `{path: text}` and tags that. With `release`, such as `{prerelease: true}`, it is published too. */
  tag(name, files, release) {
    this.git.git(["tag", name, this.git.commit(this.defaultBranch, files)]);
    if (release) this.releases.push({ id: this.releases.length + 1, name, ...release });
  }

  archive(tag) {
    return this.git.bytes([
      "archive",
      "--format=tar.gz",
      `--prefix=${this.name}-${tag.replaceAll("/", "-")}/`,
      `refs/tags/${tag}`,
    ]);
  }

  /** Closes a pull request, and leaves its branch. A merge squashes it onto the base. */
  close(pull, { merge = false } = {}) {
    const { git } = this;
    Object.assign(pull, { state: "closed", merged: merge, headSha: git.resolve(pull.head) });
    if (!merge) return;
    const paths = git.git(["diff", "--name-only", `${pull.base}...${pull.head}`]).split("\n");
    git.commit(
      pull.base,
      Object.fromEntries(paths.map((path) => [path, git.read(pull.head, path)])),
      { message: pull.title },
    );
  }

  diff(pull) {
    return this.git.bytes(["diff", `${pull.base}...${pull.head}`]).toString();
  }
}

/**
 * GitHub's REST API and git transport over real repositories.
 *
 * `exchanges` records each REST call. Set `intercept(call, proceed)` on the result to answer one
 * otherwise, or to do something before or after it.
 */
export async function startGitHub({ token = "stand-in-token" } = {}) {
  const directory = mkdtempSync(join(tmpdir(), "github-"));
  const repositories = new Map();

  function rest(request, route, params, json) {
    const given = request.headers.authorization?.replace(/^(token|bearer) /i, "");
    if (given ? given !== token : request.method !== "GET") {
      throw new Refusal(401, given ? "Bad credentials" : "Requires authentication");
    }
    const repo = route && repositories.get(`${params.owner}/${params.repo}`);
    if (!repo) throw new Refusal(404, "Not Found");
    const api = `${server.url}/repos/${repo.owner}/${repo.name}`;
    return ROUTES[route]({
      origin: server.url,
      api,
      repo,
      git: repo.git,
      url: request.url,
      params,
      json,
    });
  }

  function graphql({ query, variables }) {
    const [, id, number] = variables.id.split("_");
    const repo = [...repositories.values()].find((one) => one.id === Number(id));
    if (!query.includes("convertPullRequestToDraft") || !repo.drafts)
      return { data: null, errors: [{ message: "Not supported" }] };
    repo.pulls[number - 1].draft = true;
    return { data: { convertPullRequestToDraft: { clientMutationId: null } } };
  }

  function transport({ headers, bytes }, { git }, advertise) {
    if (
      headers.authorization !== `Basic ${Buffer.from(`x-access-token:${token}`).toString("base64")}`
    ) {
      return { status: 401, headers: { "www-authenticate": 'Basic realm="GitHub"' } };
    }
    const words = [
      "upload-pack",
      "--stateless-rpc",
      ...(advertise ? ["--advertise-refs"] : []),
      git.path,
    ];
    const input = headers["content-encoding"] === "gzip" ? gunzipSync(bytes) : bytes;
    const output = git.bytes(words, { input, env: { GIT_PROTOCOL: "version=2" } });
    const type = `application/x-git-upload-pack-${advertise ? "advertisement" : "result"}`;
    return { headers: { "content-type": type }, body: output };
  }

  const server = await serve(async (request) => {
    const { method, url, bytes } = request;
    const [, fullName, service] =
      /^\/(.+)\.git\/(info\/refs|git-upload-pack)$/.exec(url.pathname) ?? [];
    if (repositories.has(fullName))
      return transport(request, repositories.get(fullName), service === "info/refs");

    const [, holder, tag] = /^\/(.+)\/archive\/refs\/tags\/(.+)\.tar\.gz$/.exec(url.pathname) ?? [];
    if (repositories.has(holder)) return { body: repositories.get(holder).archive(tag) };

    const json = bytes.length > 0 ? JSON.parse(bytes) : undefined;
    const headers = { "content-type": "application/json; charset=utf-8" };
    if (url.pathname === "/graphql") return { headers, body: JSON.stringify(graphql(json)) };
    const line = `${method} ${url.pathname}`;
    const { route, pattern } = PATTERNS.find((one) => one.pattern.test(line)) ?? {};
    const raw = Object.entries(pattern?.exec(line).groups ?? {});
    const params = Object.fromEntries(
      raw.map(([name, value]) => [name, decodeURIComponent(value)]),
    );
    const call = {
      method,
      route: route ?? line,
      params,
      query: Object.fromEntries(url.searchParams),
      json,
    };
    const proceed = () => {
      try {
        return { status: 200, ...rest(request, route, params, json) };
      } catch (error) {
        if (error instanceof Refusal) return error;
        throw error;
      }
    };
    const reply = (await github.intercept?.(call, proceed)) ?? proceed();
    github.exchanges.push({ ...call, status: reply.status, reply: reply.json });
    return {
      status: reply.status,
      headers: { ...headers, ...reply.headers },
      body: JSON.stringify(reply.json),
    };
  });

  const github = {
    url: server.url,
    token,
    exchanges: [],
    intercept: undefined,

    get writes() {
      return github.exchanges.filter(({ method }) => method !== "GET");
    },

    /** Makes a repository whose first commit holds `{path: text}`. */
    create(fullName, files, { defaultBranch = "develop" } = {}) {
      const repository = new Repository(repositories.size + 1, fullName, directory, defaultBranch);
      repository.git.commit(defaultBranch, files, { message: "Start" });
      repositories.set(fullName, repository);
      return repository;
    },

    async close() {
      await server.close();
      rmSync(directory, { recursive: true, force: true });
    },
  };
  return github;
}

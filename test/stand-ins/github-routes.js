// The REST operations, keyed as GitHub's description keys them.
import * as shapes from "./github-shapes.js";

export class Refusal {
  constructor(status, message, errors) {
    this.status = status;
    this.json = {
      message,
      documentation_url: "https://docs.github.com/rest",
      status: String(status),
      errors,
    };
  }
}

const invalid = (message) =>
  new Refusal(422, "Validation Failed", [{ resource: "PullRequest", code: "custom", message }]);
const BOT = { name: "github-actions[bot]", email: "github-actions[bot]@users.noreply.github.com" };

function found(value) {
  if (!value) throw new Refusal(404, "Not Found");
  return value;
}

function checkText({ title, body }) {
  if (title?.length > 256) throw invalid("title is too long (maximum is 256 characters)");
  if (body?.length > 65536) throw invalid("body is too long (maximum is 65536 characters)");
}

function showPull({ origin, repo }, pull) {
  if (pull.state === "open")
    pull.headSha = pull.from.git.resolve(`refs/heads/${pull.head}`) ?? pull.headSha;
  return shapes.pull(origin, repo, pull);
}

const showWhole = (call, pull) => ({ ...showPull(call, pull), ...shapes.pullDetails(pull) });

function paged({ url }, items, show) {
  const size = Math.min(100, Number(url.searchParams.get("per_page") ?? 30));
  const page = Number(url.searchParams.get("page") ?? 1);
  const next = new URL(url);
  next.searchParams.set("page", page + 1);
  const headers = page * size < items.length ? { link: `<${next}>; rel="next"` } : {};
  return { headers, json: items.slice((page - 1) * size, page * size).map(show) };
}

export const ROUTES = {
  "GET /repos/{owner}/{repo}": ({ origin, repo }) => ({ json: shapes.repository(origin, repo) }),

  "GET /repos/{owner}/{repo}/git/ref/{ref}": ({ api, git, params }) => ({
    json: shapes.reference(api, `refs/${params.ref}`, found(git.resolve(`refs/${params.ref}`))),
  }),

  "POST /repos/{owner}/{repo}/git/refs": ({ api, git, json: { ref, sha } }) => {
    if (!/^refs\/[^/]+\/./.test(ref)) throw new Refusal(422, `${ref} is not a valid ref name.`);
    if (git.resolve(ref)) throw new Refusal(422, "Reference already exists");
    git.git(["update-ref", ref, sha]);
    return { status: 201, json: shapes.reference(api, ref, sha) };
  },

  "PATCH /repos/{owner}/{repo}/git/refs/{ref}": ({ api, git, params, json: { sha, force } }) => {
    const ref = `refs/${params.ref}`;
    if (!git.resolve(ref)) throw new Refusal(422, "Reference does not exist");
    if (!force && !git.isAncestor(ref, sha)) throw new Refusal(422, "Update is not a fast forward");
    git.git(["update-ref", ref, sha]);
    return { json: shapes.reference(api, ref, sha) };
  },

  "GET /repos/{owner}/{repo}/git/commits/{commit_sha}": ({ api, git, params }) => ({
    json: shapes.commit(api, git.readCommit(found(git.resolve(`${params.commit_sha}^{commit}`)))),
  }),

  "POST /repos/{owner}/{repo}/git/commits": ({ api, git, json }) => {
    const sha = git.writeCommit({ parents: [], author: BOT, ...json });
    return { status: 201, json: shapes.commit(api, git.readCommit(sha)) };
  },

  "POST /repos/{owner}/{repo}/git/blobs": ({ api, git, json: { content, encoding = "utf-8" } }) => {
    const sha = git.writeBlob(Buffer.from(content, encoding));
    return { status: 201, json: { sha, url: `${api}/git/blobs/${sha}` } };
  },

  "POST /repos/{owner}/{repo}/git/trees": ({ api, git, json }) => {
    const entries = json.tree.map((entry) => {
      if ("content" in entry === "sha" in entry)
        throw new Refusal(422, "Must supply either tree.sha or tree.content.");
      if (/^\/|(^|\/)\.\.?(\/|$)/.test(entry.path))
        throw new Refusal(422, "tree.path contains a malformed path component");
      return "content" in entry ? { ...entry, sha: git.writeBlob(entry.content) } : entry;
    });
    const sha = git.writeTree(json.base_tree, entries);
    const tree = git
      .git(["ls-tree", sha])
      .split("\n")
      .map((line) => {
        const [mode, type, id, path] = line.split(/\s/);
        return { path, mode, type, sha: id };
      });
    return { status: 201, json: { sha, url: `${api}/git/trees/${sha}`, truncated: false, tree } };
  },

  "GET /repos/{owner}/{repo}/contents/{path}": ({ api, git, params: { path }, url }) => {
    const sha = found(git.resolve(`${url.searchParams.get("ref") ?? "HEAD"}:${path}`));
    return { json: shapes.file(api, path, sha, git.bytes(["cat-file", "blob", sha])) };
  },

  "GET /repos/{owner}/{repo}/releases": (call) =>
    paged(call, call.repo.releases.toReversed(), (release) =>
      shapes.release(call.origin, call.api, release),
    ),

  "GET /repos/{owner}/{repo}/tags": (call) => {
    const names = call.git.git(["tag", "--list"]).split("\n").filter(Boolean).reverse();
    return paged(call, names, (name) =>
      shapes.tag(call.api, name, call.git.resolve(`refs/tags/${name}^{commit}`)),
    );
  },

  "GET /repos/{owner}/{repo}/pulls": (call) => {
    const { state = "open", head, base } = Object.fromEntries(call.url.searchParams);
    const pulls = call.repo.pulls.filter(
      (pull) =>
        (state === "all" || pull.state === state) &&
        // GitHub ignores a head that names no owner.
        (!head?.includes(":") || head === `${pull.from.owner}:${pull.head}`) &&
        (!base || base === pull.base),
    );
    return paged(call, pulls.toReversed(), (pull) => showPull(call, pull));
  },

  "POST /repos/{owner}/{repo}/pulls": (call) => {
    const { repo, git, json } = call;
    const head = json.head.replace(`${repo.owner}:`, "");
    if (!repo.actionsMayOpenPulls)
      throw new Refusal(403, "GitHub Actions is not permitted to create or approve pull requests.");
    checkText(json);
    for (const [field, branch] of Object.entries({ head, base: json.base })) {
      if (git.resolve(`refs/heads/${branch}`)) continue;
      throw new Refusal(422, "Validation Failed", [
        { resource: "PullRequest", field, code: "invalid" },
      ]);
    }
    if (
      repo.pulls.some(
        (pull) =>
          pull.state === "open" &&
          pull.from === repo &&
          pull.head === head &&
          pull.base === json.base,
      )
    ) {
      throw invalid(`A pull request already exists for ${repo.owner}:${head}.`);
    }
    if (git.isAncestor(head, json.base))
      throw invalid(`No commits between ${json.base} and ${head}`);
    if (json.draft && !repo.drafts)
      throw invalid("Draft pull requests are not supported in this repository.");
    return {
      status: 201,
      json: showWhole(call, repo.addPull({ ...json, head, author: BOT.name })),
    };
  },

  "PATCH /repos/{owner}/{repo}/pulls/{pull_number}": (call) => {
    const pull = found(call.repo.pulls[Number(call.params.pull_number) - 1]);
    checkText(call.json);
    for (const key of ["title", "body", "state", "base"]) pull[key] = call.json[key] ?? pull[key];
    return { json: showWhole(call, pull) };
  },
};

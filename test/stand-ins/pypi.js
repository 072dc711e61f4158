import { createHash } from "node:crypto";
import { distributions } from "./distributions.js";
import { serve } from "./server.js";

const JSON_TYPE = "application/vnd.pypi.simple.v1+json";

export const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
const normalize = (name) => name.toLowerCase().replace(/[-_.]+/g, "-");
const escapeHtml = (text) =>
  text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/**
 * A package index that speaks the Simple API.
 *
 * As a private index may, it can speak only `html`, serve no `metadata`, `hashes`, `feed` or
 * `serials`, and ask for `credentials` ("user:password"). Set `intercept` on the result to answer a request otherwise.
 */
export async function startIndex({
  html = false,
  metadata = true,
  hashes = true,
  credentials,
  feed = true,
  serials = true,
} = {}) {
  const projects = new Map();
  const stored = new Map();
  const changed = new Map();
  const releases = new Set();
  let serial = 0;

  const conditional = ({ headers }, type, body) => {
    const etag = `"${sha256(body)}"`;
    return headers["if-none-match"] === etag
      ? { status: 304 }
      : { headers: { "content-type": type, etag }, body };
  };

  /** As on PyPI, the root does not normalise names, and the feed holds the last 100 releases. */
  function news(request) {
    const { pathname } = request.url;
    if (pathname === "/simple/") {
      const listed = [...changed.values()].map(({ name, last }) => ({
        name,
        ...(serials && { "_last-serial": last }),
      }));
      return conditional(
        request,
        JSON_TYPE,
        JSON.stringify({ meta: { "api-version": "1.4" }, projects: listed }),
      );
    }
    if (pathname === "/rss/updates.xml" && feed) {
      const items = [...releases]
        .slice(-100)
        .reverse()
        .map((title) => `<item><title>${escapeHtml(title)}</title></item>`);
      const body = `<?xml version="1.0" encoding="UTF-8"?><rss version="2.0"><channel><title>Recent updates</title>${items.join("")}</channel></rss>`;
      return conditional(request, "text/xml", body);
    }
    const [, name, version] = /^\/pypi\/(.+)\/(.+)\/json$/.exec(pathname) ?? [];
    if (!name) return undefined;
    const vulnerabilities = index.vulnerabilities[`${name} ${version}`] ?? [];
    return {
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ vulnerabilities }),
    };
  }

  const describe = (file) => ({
    filename: file.filename,
    url: `../../files/${encodeURIComponent(file.filename)}`,
    hashes: hashes ? { sha256: file.sha256 } : {},
    "requires-python": file.python ?? null,
    size: file.bytes.length,
    "upload-time": file.uploaded,
    yanked: file.yanked,
    "core-metadata": metadata && file.metadata ? { sha256: sha256(file.metadata) } : false,
  });

  const anchor = (file) => {
    const attributes = {
      href: file.url + (hashes ? `#sha256=${file.hashes.sha256}` : ""),
      "data-requires-python": file["requires-python"],
      "data-yanked": file.yanked === true ? "" : file.yanked,
      "data-core-metadata": file["core-metadata"] && `sha256=${file["core-metadata"].sha256}`,
    };
    const given = Object.entries(attributes).filter(([, value]) => typeof value === "string");
    return `<a ${given.map(([key, value]) => `${key}="${escapeHtml(value)}"`).join(" ")}>${file.filename}</a><br>`;
  };

  function page(name, accept) {
    const files = projects.get(name).map(describe);
    if (html || !accept.includes(JSON_TYPE)) {
      const body = `<!DOCTYPE html><html><body>\n${files.map(anchor).join("\n")}\n</body></html>`;
      return { headers: { "content-type": "text/html" }, body };
    }
    const versions = [...new Set(projects.get(name).map((file) => file.version))];
    const { last } = changed.get(name);
    const meta = { "api-version": "1.4", ...(serials && { "_last-serial": last }) };
    const body = JSON.stringify({ meta, name, versions, files });
    return { headers: { "content-type": JSON_TYPE }, body };
  }

  const server = await serve(async (request, response) => {
    index.requests.push(request);
    const instead = await index.intercept?.(request, response);
    if (instead !== undefined) return instead;
    if (
      credentials &&
      request.headers.authorization !== `Basic ${Buffer.from(credentials).toString("base64")}`
    ) {
      return { status: 401, headers: { "www-authenticate": "Basic" } };
    }
    const general = news(request);
    if (general) return general;
    const [, area, name] = decodeURIComponent(request.url.pathname).split("/");
    if (area === "simple" && projects.has(normalize(name))) {
      const canonical = `/simple/${normalize(name)}/`;
      if (request.url.pathname !== canonical)
        return { status: 301, headers: { location: canonical } };
      return page(name, request.headers.accept ?? "");
    }
    return area === "files" && stored.has(name)
      ? { body: stored.get(name) }
      : { status: 404, body: "Not Found" };
  });

  const index = {
    origin: server.url,
    url: `${server.url}/simple/`,
    requests: [],
    intercept: undefined,
    /** By "name version", as the JSON API lists them. */
    vulnerabilities: {},
    close: server.close,

    /** Uploads a release; see `distributions` for the options. Returns the hash of its last file. */
    async publish(name, version, options = {}) {
      const { yanked = false, python, uploaded = "2025-01-01T00:00:00.000000Z" } = options;
      const files = await distributions(name, version, options);
      for (const file of files) index.upload(name, { ...file, version, yanked, python, uploaded });
      return sha256(files.at(-1).bytes);
    },

    upload(name, file) {
      changed.set(normalize(name), { name, last: ++serial });
      releases.add(`${name} ${file.version}`);
      const others = (projects.get(normalize(name)) ?? []).filter(
        (one) => one.filename !== file.filename,
      );
      projects.set(normalize(name), [
        ...others,
        { sha256: sha256(file.bytes), yanked: false, ...file },
      ]);
      stored.set(file.filename, file.bytes);
      if (metadata && file.metadata) stored.set(`${file.filename}.metadata`, file.metadata);
    },
  };
  return index;
}

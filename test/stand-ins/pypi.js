import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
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
  const quarantined = new Set();
  const releases = new Set();
  let serial = 0;

  const metaWith = (last) => ({ "api-version": "1.4", ...(serials && { "_last-serial": last }) });

  const conditional = ({ headers }, type, body) => {
    const etag = `"${sha256(body)}"`;
    if (headers["if-none-match"] === etag) return { status: 304 };
    return headers["accept-encoding"]?.includes("gzip")
      ? {
          headers: { "content-type": type, "content-encoding": "gzip", etag },
          body: gzipSync(body),
        }
      : { headers: { "content-type": type, etag }, body };
  };

  /**
   * As on PyPI, the root does not normalise names, leaves quarantined projects out, and changes with
   * every change to any project. The feed holds the last 100 releases.
   */
  function news(request) {
    const { pathname } = request.url;
    if (pathname === "/simple/") {
      const listed = [...changed.values()]
        .filter(({ name }) => !quarantined.has(normalize(name)))
        .map(({ name, last }) => ({
          name,
          ...(serials && { "_last-serial": last }),
        }));
      return conditional(
        request,
        JSON_TYPE,
        JSON.stringify({ meta: metaWith(serial), projects: listed }),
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
    const status = quarantined.has(name) ? "quarantined" : "active";
    const shown = quarantined.has(name) ? [] : projects.get(name);
    const files = shown.map(describe);
    if (html || !accept.includes(JSON_TYPE)) {
      const head = `<head><meta name="pypi:project-status" content="${status}"></head>`;
      const body = `<!DOCTYPE html><html>${head}<body>\n${files.map(anchor).join("\n")}\n</body></html>`;
      return { headers: { "content-type": "text/html" }, body };
    }
    const versions = [...new Set(shown.map((file) => file.version))];
    const meta = metaWith(changed.get(name).last);
    const body = JSON.stringify({ meta, name, "project-status": { status }, versions, files });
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

    /** Puts a project into quarantine, or takes it out. Neither shows in the feed. */
    quarantine(name, isQuarantined = true) {
      changed.get(normalize(name)).last = ++serial;
      if (isQuarantined) quarantined.add(normalize(name));
      else quarantined.delete(normalize(name));
    },

    /** Deletes a project with all its releases. */
    remove(name) {
      serial++;
      for (const table of [projects, changed, quarantined]) table.delete(normalize(name));
      for (const title of releases)
        if (normalize(title.split(" ")[0]) === normalize(name)) releases.delete(title);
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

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
 * As a private index may, it can speak only `html`, serve no `metadata` or `hashes`, and ask for
 * `credentials` ("user:password"). Set `intercept` on the result to answer a request otherwise.
 */
export async function startIndex({
  html = false,
  metadata = true,
  hashes = true,
  credentials,
} = {}) {
  const projects = new Map();
  const stored = new Map();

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
    const body = JSON.stringify({ meta: { "api-version": "1.4" }, name, versions, files });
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
    close: server.close,

    /** Uploads a release; see `distributions` for the options. Returns the hash of its last file. */
    async publish(name, version, options = {}) {
      const { yanked = false, python, uploaded = "2025-01-01T00:00:00.000000Z" } = options;
      const files = await distributions(name, version, options);
      for (const file of files) index.upload(name, { ...file, version, yanked, python, uploaded });
      return sha256(files.at(-1).bytes);
    },

    upload(name, file) {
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

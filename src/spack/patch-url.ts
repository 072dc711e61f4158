import { Failure } from "../support/errors.ts";
import { isWebUrl } from "../support/text.ts";
import { MAX_URL_LENGTH } from "./git-url.ts";

/** A patch's download URL, in the form that `spack audit` requires. */
export interface PatchAddress {
  url: string;
  /**
   * A commit's content is fixed. A pull request or a comparison is "moving": it follows a branch.
   */
  kind: "commit" | "moving" | "file";
  /** The name for a stored copy, without an extension. */
  stem?: string;
}

const EXTENSION = String.raw`(?:\.(patch|diff))?`;
const GITLAB = new RegExp(
  `^(.+)/-/(commit|merge_requests|compare)/(.+?)${EXTENSION}(?:/(?:diffs|commits))?/?$`,
);
const GITHUB = new RegExp(
  `^((?:/raw)?/[^/]+/[^/]+)/(commit|pull|compare)/(.+?)${EXTENSION}(?:/(?:files|commits|changes))?/?$`,
);

/**
 * Normalizes the URL of a patch, or of the web page that shows it. GitHub and GitLab are recognized
 * by the path, because a self-hosted server can have any host name.
 */
export function patchAddress(text: string): PatchAddress {
  if (text.length > MAX_URL_LENGTH)
    throw new Failure("usage", `the patch's URL is over the limit of ${MAX_URL_LENGTH} characters`);
  if (!isWebUrl(text)) throw new Failure("usage", `"${text}" is not an http or https URL`);
  const { origin, pathname, search, searchParams, host, username } = new URL(text);
  if (username)
    throw new Failure("usage", "the patch's URL holds credentials", {
      remedy: "download it and name the file",
    });

  const [, project, area, id = ""] = GITLAB.exec(pathname) ?? [];
  if (project) {
    const commit = area === "commit" ? id : searchParams.get("commit_id");
    if (commit && isCommit(commit))
      return { url: `${origin}${project}/-/commit/${commit}.diff`, kind: "commit" };
    const stem = area === "merge_requests" ? `mr-${id}` : id;
    return { url: `${origin}${project}/-/${area}/${id}.diff`, kind: "moving", stem };
  }

  const path = pathname.replace(/\/pull\/\d+\/(?:commits|changes)\/(?=[\da-f]{7})/i, "/commit/");
  const [, repository, page, name = "", extension = "patch"] = GITHUB.exec(path) ?? [];
  if (repository && !host.startsWith("raw.")) {
    const url = `${origin}${repository}/${page}/${name}.${extension}?full_index=1`;
    if (page === "commit" && isCommit(name)) return { url, kind: "commit" };
    return { url, kind: "moving", stem: page === "pull" ? `pr-${name}` : name };
  }

  // The page that shows a file is HTML, so use the URL of the raw file.
  const raw = /^(\/[^/]+\/[^/]+)\/blob(\/.+)$/.exec(pathname);
  if (raw && host === "github.com")
    return { url: `https://raw.githubusercontent.com${raw[1]}${raw[2]}`, kind: "file" };
  return { url: origin + pathname.replace("/-/blob/", "/-/raw/") + search, kind: "file" };
}

function isCommit(name: string): boolean {
  return /^[\da-f]{7,64}$/i.test(name);
}

/** Whether `spack audit` rejects this URL for a recipe's own patch. */
export function failsAudit(url: string): boolean {
  if (url.length > MAX_URL_LENGTH) return false;
  const github = /^https?:\/\/(patch-diff\.)?github(usercontent)?\.com\/.+\/.+\//.test(url);
  if (github && /\/pull\/\d+\/commits\/[\da-f]+\.(patch|diff)/i.test(url)) return true;
  if (github && /\/(commit|pull)\/[\da-f]+\.(patch|diff)/i.test(url))
    return !url.endsWith("?full_index=1");
  const gitlab = /^https?:\/\/.*gitlab.+\/-\/(commit|merge_requests)\/[\da-f]+\.(patch|diff)/i;
  return gitlab.test(url) && !url.endsWith(".diff");
}

/**
 * Whether Spack treats a URL as compressed, by its extension. It then requires `archive_sha256`.
 */
export function isCompressed(url: string): boolean {
  return /\.(gz|bz2|xz|Z|tar|TAR|zip|tgz|tbz2?|txz)$/.test(url);
}

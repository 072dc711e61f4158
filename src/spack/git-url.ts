import { isWebUrl, percentDecoded } from "../support/text.ts";

export type HostKind = "github" | "gitlab";

/** Hosts whose names do not tell what they run, such as `git.example.org:8443`. */
export type Hosts = Readonly<Record<string, HostKind>>;

export interface HostedRepository {
  kind: HostKind;
  /** `owner/repo`, or `group/subgroup/repo`. */
  project: string;
  /** Its home page, which is its git address too. */
  url: string;
}

/** Servers refuse longer addresses, and the patterns for them take quadratic time. */
export const MAX_URL_LENGTH = 8192;

const ARCHIVE = String.raw`\.(?:tar\.\w+|tgz|tbz2?|txz|tar|zip)`;

/**
 * Parses an address, and converts `git@`, `git://` and `ssh://` forms to HTTPS on the same host.
 */
function parse(address: string): URL | undefined {
  if (address.length > MAX_URL_LENGTH) return undefined;
  const web = address
    .replace(/^git@([^:/]+):\/?/, "https://$1/")
    .replace(/^(?:git|(?:git\+)?ssh):\/\/(?:[^@/]*@)?([^:/]+)(?::\d+)?/, "https://$1");
  return isWebUrl(web) ? new URL(web) : undefined;
}

function kindOf({ host, pathname }: URL, hosts: Hosts): HostKind | undefined {
  if (Object.hasOwn(hosts, host)) return hosts[host];
  if (/\.(github|gitlab)\.io$/.test(host)) return undefined;
  if (/^((www|codeload|api)\.)?github\.|^raw\.githubusercontent\.com$/.test(host)) return "github";
  return /gitlab/.test(host) || /\/-\/(archive|releases)\/|^\/api\/v4\/projects\//.test(pathname)
    ? "gitlab"
    : undefined;
}

/** The repository that a download or a git address belongs to. */
export function repositoryAt(address: string, hosts: Hosts = {}): HostedRepository | undefined {
  const url = parse(address);
  const kind = url && kindOf(url, hosts);
  if (!url || !kind) return undefined;
  const path = url.pathname.replace(/\/{2,}/g, "/");
  const found =
    kind === "github"
      ? /^(?:\/api\/v3)?(?:\/repos|\/downloads)?\/([^/]+\/[^/]+)/.exec(path)
      : (/^\/api\/v4\/projects\/([^/]+)/.exec(path) ??
        /^\/(.+?\/.+?)(?:\/(?:-|repository|uploads|raw|archive|wikis)\/.*|\/)?$/.exec(path));
  const project = percentDecoded(found?.[1] ?? "").replace(/\.git$/, "");
  if (!/^\w[\w.-]*(\/(?!\.+(\/|$))[\w.-]+)+$/.test(project)) return undefined;
  const origin = /(^|\.)github(usercontent)?\.com$/.test(url.host)
    ? "https://github.com"
    : url.origin.replace(/^https?:\/\/(www\.)?gitlab\.com$/, "https://gitlab.com");
  return { kind, project, url: `${origin}/${project}` };
}

/** The tag, branch or commit that a download from a repository may name, likeliest first. */
export function refsIn(address: string): string[] {
  const url = parse(address);
  if (!url) return [];
  const path = percentDecoded(url.pathname);
  const shapes = [
    /\/releases\/download\/(.+)\/[^/]+$/,
    /\/-\/releases\/(.+)\/downloads\//,
    /\/-\/archive\/(.+)\/[^/]+$/,
    new RegExp(`/archive/(?:refs/tags/)?(.+)${ARCHIVE}$`),
    // GitHub takes a file name of one's own choice after the tag.
    /\/archive\/(?:refs\/tags\/)?(.+)\/[^/]+$/,
    /\/(?:tarball|zipball|tar\.gz)\/(?:refs\/tags\/)?(.+)$/,
  ];
  const query = url.searchParams.get("sha") ?? url.searchParams.get("ref");
  return query ? [query] : shapes.flatMap((shape) => shape.exec(path)?.[1] ?? []);
}

/** Whether the host generates the file from the tag, so that it exists as soon as the tag does. */
export function isGenerated(address: string): boolean {
  return /\/(archive|tarball|zipball)[/.]/.test(address) && refsIn(address).length > 0;
}

/** `owner/repo`, if the text is that or its address on github.com. */
export function parseRepositoryName(text: string): string | undefined {
  const [, owner, repo] =
    /^(?:(?:https?:\/\/)?(?:www\.)?github\.com\/|git@github\.com:)?([\w-]+)\/([\w.-]+?)(?:\.git)?(?:\/(?:(?:tree|releases|tags|blob)\b.*)?)?$/.exec(
      text.trim(),
    ) ?? [];
  return owner && repo && !/^\.+$/.test(repo) ? `${owner}/${repo}` : undefined;
}

import { isWebUrl, percentDecoded } from "../support/text.ts";

/** The hosts that serve archives and pages besides git. Forgejo has the addresses of `gitea`. */
export type ForgeKind = "github" | "gitlab" | "gitea" | "bitbucket";

/** `git` is any other server, of which only git's own protocol is asked. */
export type HostKind = ForgeKind | "git";

/** Hosts whose names do not tell what they run, such as `git.example.org:8443`. */
export type Hosts = Readonly<Record<string, HostKind | "forgejo">>;

export interface HostedRepository<Kind extends HostKind = HostKind> {
  kind: Kind;
  /** `owner/repo` or `group/subgroup/repo` on a forge, and `host/path` on any other server. */
  project: string;
  /** Its git address. On a forge that lacks `.git`, and is its home page too. */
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
    .replace(/^[\w.-]+@([^:/]+):\/?/, "https://$1/")
    .replace(/^(?:git|(?:git\+)?ssh):\/\/(?:[^@/]*@)?([^:/]+)(?::\d+)?/, "https://$1");
  return isWebUrl(web) ? new URL(web) : undefined;
}

function kindOf({ host, pathname }: URL, hosts: Hosts): HostKind | undefined {
  const named = Object.hasOwn(hosts, host) ? hosts[host] : undefined;
  if (named) return named === "forgejo" ? "gitea" : named;
  if (/\.(github|gitlab)\.io$/.test(host)) return undefined;
  if (/^((www|codeload|api)\.)?github\.|^raw\.githubusercontent\.com$/.test(host)) return "github";
  if (/gitlab/.test(host) || /\/-\/(archive|releases)\/|^\/api\/v4\/projects\//.test(pathname))
    return "gitlab";
  if (/^(www\.)?bitbucket\.org$/.test(host)) return "bitbucket";
  const isGitea =
    /^(codeberg\.org$|code\.forgejo\.org$|gitea\.|forgejo\.)/.test(host) ||
    /^\/(gitea|forgejo)\/[^/]+\/[^/]+(\.git$|\/(archive|releases\/download)\/)/.test(pathname);
  return isGitea ? "gitea" : undefined;
}

/** For each forge, the forms of a path. Gitea may be installed in a directory, the `root`. */
const PATHS: Record<ForgeKind, readonly RegExp[]> = {
  github: [/^(?:\/api\/v3)?(?:\/repos|\/downloads)?\/(?<name>[^/]+\/[^/]+)/],
  gitlab: [
    /^\/api\/v4\/projects\/(?<name>[^/]+)/,
    /^\/(?<name>.+?\/.+?)(?:\/(?:-|repository|uploads|raw|archive|wikis)\/.*|\/)?$/,
  ],
  gitea: [
    /^(?<root>\/[\w-]+)??(?:\/api\/v1\/repos)?\/(?<name>[^/]+\/[^/]+)(?:\/(?:archive|releases|raw|src)(?:\/.*)?|\/)?$/,
  ],
  bitbucket: [/^\/(?<name>[^/]+\/[^/]+)/],
};

/** The repository on a forge that a download or a git address belongs to. */
export function repositoryAt(
  address: string,
  hosts: Hosts = {},
): HostedRepository<ForgeKind> | undefined {
  const url = parse(address);
  const kind = url && kindOf(url, hosts);
  if (!url || !kind || kind === "git") return undefined;
  const path = url.pathname.replace(/\/{2,}/g, "/");
  const found = PATHS[kind].map((form) => form.exec(path)).find(Boolean);
  const { root = "", name = "" } = found?.groups ?? {};
  const project = percentDecoded(name).replace(/\.git$/, "");
  if (!/^\w[\w.-]*(\/(?!\.+(\/|$))[\w.-]+)+$/.test(project)) return undefined;
  const origin = /(^|\.)github(usercontent)?\.com$/.test(url.host)
    ? "https://github.com"
    : url.origin.replace(
        /^https?:\/\/(?:www\.)?(gitlab\.com|(?:bitbucket|codeberg)\.org)$/,
        "https://$1",
      );
  return { kind, project, url: `${origin}${root}/${project}` };
}

/** The repository at an address that is known to be for git, on a forge or on any other server. */
export function clonedRepositoryAt(
  address: string,
  hosts: Hosts = {},
): HostedRepository | undefined {
  const url = parse(address);
  if (!url) return undefined;
  if ((kindOf(url, hosts) ?? "git") !== "git") return repositoryAt(address, hosts);
  // Only some servers take an address both with and without `.git`, so the path is kept as it is.
  const path = url.pathname.replace(/(?<!\/)\/+$/, "");
  if (url.search || !/^[\w.:-]+$/.test(url.host) || !/^[\w./~+%-]*$/.test(path)) return undefined;
  return { kind: "git", project: url.host + path.replace(/\/?\.git$/, ""), url: url.origin + path };
}

/** Reads a value of the `upstreams` setting. On an unknown host, its form must show that it is git. */
export function configuredRepositoryAt(text: string, hosts: Hosts): HostedRepository | undefined {
  const repository = clonedRepositoryAt(text.replace(/^git\+(?=https?:)/, ""), hosts);
  if (repository?.kind !== "git") return repository;
  const isGit = !isWebUrl(text) || /\.git\/?$/.test(text) || hosts[new URL(text).host] === "git";
  return isGit ? repository : undefined;
}

/** The address that git's requests are made below. */
export function cloneUrlOf({ kind, url }: Pick<HostedRepository, "kind" | "url">): string {
  return kind === "git" ? url : `${url}.git`;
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
    new RegExp(`^/[^/]+/[^/]+/get/(.+)${ARCHIVE}$`),
  ];
  const query = url.searchParams.get("sha") ?? url.searchParams.get("ref");
  return query ? [query] : shapes.flatMap((shape) => shape.exec(path)?.[1] ?? []);
}

/** Whether the host generates the file from the tag, so that it exists as soon as the tag does. */
export function isGenerated(address: string): boolean {
  return /\/(archive|tarball|zipball|get)[/.]/.test(address) && refsIn(address).length > 0;
}

/** `owner/repo`, if the text is that or its address on github.com. */
export function parseRepositoryName(text: string): string | undefined {
  const [, owner, repo] =
    /^(?:(?:https?:\/\/)?(?:www\.)?github\.com\/|git@github\.com:)?([\w-]+)\/([\w.-]+?)(?:\.git)?(?:\/(?:(?:tree|releases|tags|blob)\b.*)?)?$/.exec(
      text.trim(),
    ) ?? [];
  return owner && repo && !/^\.+$/.test(repo) ? `${owner}/${repo}` : undefined;
}

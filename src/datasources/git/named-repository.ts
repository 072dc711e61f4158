import type { ForgeKind, HostedRepository, Hosts } from "../../spack/git-url.ts";
import { parseRepositoryName, repositoryAt } from "../../spack/git-url.ts";
import { Failure } from "../../support/errors.ts";
import type { Account } from "./hosts.ts";

/**
 * The repository that a user named. It is `owner/repo` if it is on the GitHub whose API is
 * configured.
 */
export function namedRepository(
  text: string,
  hosts: Hosts,
  accounts: readonly Account[],
): HostedRepository<ForgeKind> | string {
  const name = parseRepositoryName(text);
  if (name && text.startsWith(name)) return name;
  const configured = accounts.map(({ origin, kind }) => [new URL(origin).host, kind] as const);
  const address = /^(git@|[\w+]+:\/\/)/.test(text) ? text : `https://${text}`;
  const repository = repositoryAt(address, { ...Object.fromEntries(configured), ...hosts });
  if (!repository) {
    const shown = text.replace(/\/\/[^/]*@/, "//");
    const problem = `${shown} is neither a project's page on the index nor a repository on GitHub, GitLab, Forgejo or Bitbucket`;
    const remedy = "name its index with --index-url, or its git host under hosts in the settings";
    throw new Failure("usage", problem, { remedy });
  }
  const { origin, api = "" } = accounts.find(({ kind }) => kind === "github") ?? {};
  // An API that is not that of GitHub Enterprise is github.com's own, or a proxy for it.
  const isEnterprise = /\/api\/v3$|\.ghe\.com$/.test(api);
  const own = [origin, isEnterprise ? undefined : "https://github.com"];
  const isOwn = repository.kind === "github" && own.includes(new URL(repository.url).origin);
  return isOwn ? repository.project : repository;
}

import type { GitHubOptions } from "../github/api/client.ts";
import { Datasources } from "../operations/upstream/datasources.ts";
import { withRepositoryContext } from "../sync/open-repository.ts";
import type { RepositoryContext } from "../sync/repository-context.ts";
import type { AppServices } from "./services.ts";

/** Checks a repository out for a job, with datasources of its own. */
export async function withAppContext<T>(
  services: AppServices,
  repository: string,
  access: GitHubOptions & { base?: string },
  work: (context: RepositoryContext) => Promise<T>,
): Promise<T> {
  const { env, indexUrl } = services.config;
  const datasources = await Datasources.open({
    indexUrl,
    env: { ...env, GITHUB_TOKEN: access.token },
  });
  const accessTo = (name: string) => services.access.forRepository(name);
  const options = { ...access, github: repository, datasources, accessTo };
  return withRepositoryContext(options, work, services.checkouts).finally(() =>
    datasources.close(),
  );
}

import { type Remote, statusOf, unlessMissing } from "../github/client.ts";
import { SETTINGS_FILE } from "../repo/settings.ts";
import { type Service, wake } from "./service.ts";

const SPACK_NAMES = ["repo.yaml", "spack-repo-index.yaml", "spack_repo"];

export async function install(
  service: Service,
  repository: string,
  installation: number,
): Promise<void> {
  await service.ledger.repositories.write([[repository, { installation }]]);
  await wake(service, repository, "installed");
}

export async function uninstall(
  { ledger, log }: Service,
  repositories: readonly string[],
): Promise<void> {
  await ledger.repositories.remove(repositories);
  for (const repository of repositories) {
    await ledger.forget(repository);
    log.info({ repository }, "uninstalled");
  }
}

/** Makes up for webhooks that were missed, which GitHub does not send again. */
export async function reconcile(service: Service): Promise<void> {
  const before = await service.ledger.repositories.read();
  const now = await service.access.repositories();
  await uninstall(
    service,
    [...before.keys()].filter((name) => !now.has(name)),
  );
  for (const [repository, installation] of now) {
    const known = before.get(repository);
    // One that a webhook has taken out meanwhile stays out.
    if (known?.installation !== installation) await install(service, repository, installation);
    else if (known.isSpack !== false) await wake(service, repository, "sweep");
  }
}

/** Asks before cloning, since the app may be installed on large upstream projects too. */
export async function holdsSpack({ octokit, owner, repo }: Remote): Promise<boolean> {
  const { default_branch } = (await octokit.repos.get({ owner, repo })).data;
  // An empty repository answers 409.
  const top = await octokit.git
    .getTree({ owner, repo, tree_sha: default_branch })
    .catch((error) => (statusOf(error) === 409 ? undefined : unlessMissing(error)));
  const names = top?.data.tree.map(({ path }) => path) ?? [];
  if (names.some((name) => SPACK_NAMES.includes(name))) return true;
  if (!names.includes(".github")) return false;
  return (
    (await octokit.repos.getContent({ owner, repo, path: SETTINGS_FILE }).catch(unlessMissing)) !==
    undefined
  );
}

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
  const { ledger, access } = service;
  const before = [...(await ledger.repositories.read())];
  const installations = await access.installations();
  const knownOf = (wanted: (installation: number) => boolean) =>
    before.flatMap(([name, { installation }]) => (wanted(installation) ? name : []));
  await uninstall(
    service,
    knownOf((item) => !installations.includes(item)),
  );
  // One that fails must not hold up the others.
  const faults: unknown[] = [];
  const found = new Map<string, { installation: number }>();
  for (const installation of installations) {
    const known = knownOf((item) => item === installation);
    const now = await access.repositoriesOf(installation).catch((error) => {
      faults.push(error);
      return known;
    });
    await uninstall(
      service,
      known.filter((name) => !now.includes(name)),
    );
    for (const name of now.filter((item) => !known.includes(item)))
      found.set(name, { installation });
  }
  // All are noted before any is worked on, as one may be another's fork.
  await ledger.repositories.write(found);
  for (const name of found.keys()) await wake(service, name, "installed");
  if (faults.length > 0) throw faults[0];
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

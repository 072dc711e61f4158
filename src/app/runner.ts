import { randomUUID } from "node:crypto";
import type { Comment } from "../comments/comment.ts";
import { answer, type Desk } from "../comments/dispatch.ts";
import { connect, explain, type GitHubOptions } from "../github/client.ts";
import type { Site } from "../github/site.ts";
import { withSite } from "../github/sync.ts";
import { reportMistake } from "../github/tend.ts";
import { Datasources } from "../operations/upstream/datasources.ts";
import { asFailure, isTransient } from "../support/errors.ts";
import { holdsSpack, reconcile } from "./installations.ts";
import type { Job, Runner } from "./queue.ts";
import { type Turn, workOn } from "./repository-job.ts";
import { type Service, wake } from "./service.ts";

/** Ends a turn that is to go on later, which is no failure. */
class Postponed extends Error {
  readonly pause: number;

  constructor(pause: number) {
    super("postponed");
    this.pause = pause;
  }
}

export function runnerOf(service: Service): Runner {
  const { log, metrics } = service;
  return async (job, isLastTry) => {
    const count = (outcome: string) => metrics.jobs.inc({ kind: job.kind, outcome });
    try {
      log.debug({ job }, "job started");
      await perform(service, job, isLastTry);
      count("done");
      log.debug({ job }, "job done");
      return undefined;
    } catch (error) {
      const failure = asFailure(error);
      const pause =
        error instanceof Postponed ? error.pause : failure.retryAt && failure.retryAt - Date.now();
      count(pause === undefined ? "failed" : "postponed");
      if (pause !== undefined) return Math.max(pause, 0);
      log[isLastTry || !isTransient(failure) ? "error" : "warn"](
        { job, code: failure.code },
        failure.message,
      );
      if (isTransient(failure)) throw failure;
      return undefined;
    }
  };
}

async function perform(service: Service, job: Job, isLastTry: boolean): Promise<void> {
  if (job.kind === "installations")
    return service.stopping.aborted ? undefined : reconcile(service);
  if (job.kind === "upstream") return announce(service, job.url);
  if (job.kind === "comment")
    return inTurn(service, job.repository, isLastTry, (turn, access) =>
      reply(service, turn, access, job.comment),
    );
  if (service.stopping.aborted) throw new Postponed(service.config.poll);
  return inTurn(service, job.repository, isLastTry, (turn, access) =>
    tendRepository(service, turn, access),
  );
}

async function announce(service: Service, url: string): Promise<void> {
  const { ledger } = service;
  for (const repository of (await ledger.repositories.read()).keys()) {
    const { watches, due } = ledger.of(repository);
    const recipes = [...(await watches.read())].filter(([, watch]) => watch.url === url);
    await due.write(recipes.map(([recipe]) => [recipe, Date.now()]));
    // A release may be published for a tag that was seen before.
    if (recipes.length > 0) await wake(service, repository, "upstream");
  }
}

/** Runs one job at a time for a repository, across all processes: they share its branches and its caps. */
async function inTurn(
  service: Service,
  repository: string,
  isLastTry: boolean,
  work: (turn: Turn, access: GitHubOptions) => Promise<void>,
): Promise<void> {
  const { store, ledger, access, config, stopping } = service;
  const { installation } = (await ledger.repositories.get(repository)) ?? {};
  if (installation === undefined) return ledger.forget(repository);
  const limit = ((await ledger.limits.get(String(installation))) ?? 0) - Date.now();
  if (limit > 0) throw new Postponed(limit);
  const holder = randomUUID();
  const hold = () => store.lease(repository, holder, config.lease);
  if (!(await hold())) throw new Postponed(Math.min(config.poll, 1000));
  const renewing = setInterval(() => hold().catch(() => undefined), config.lease / 4);
  const check = async () => {
    const installed = await ledger.repositories.get(repository);
    if (stopping.aborted || !installed || !(await hold()))
      throw new Postponed(Math.min(config.poll, 1000));
  };
  try {
    await work({ repository, isLastTry, check }, await access.as(installation));
  } catch (error) {
    const { retryAt, code } = asFailure(error);
    if (retryAt) await ledger.limits.write([[String(installation), retryAt]]);
    if (code === "refused") access.drop(installation);
    throw error;
  } finally {
    clearInterval(renewing);
    await store.release(repository, holder);
  }
}

async function reply(
  service: Service,
  { repository, isLastTry }: Turn,
  access: GitHubOptions,
  comment: Comment,
): Promise<void> {
  const desk: Desk = {
    remote: connect(repository, access),
    withSite: (base, job) => inSite(service, repository, { ...access, base }, job),
    willRetry: !isLastTry && !service.stopping.aborted,
    options: {},
  };
  const answers = await answer(desk, comment);
  for (const { command, failure } of answers)
    service.log.info(
      { repository, number: comment.number, verb: command.split(" ")[0], code: failure?.code },
      "command answered",
    );
  // What is ignored or open may have changed.
  if (answers.some(({ command, offers }) => offers || /ignore/i.test(command)))
    await wake(service, repository, "command");
}

async function tendRepository(service: Service, turn: Turn, access: GitHubOptions): Promise<void> {
  const { ledger } = service;
  const { repository, isLastTry } = turn;
  const remote = connect(repository, access);
  const { asks, due } = ledger.of(repository);
  // Read before the checkout is, so that a push from now on asks again.
  const asked = [...(await asks.read()).keys()];
  if (asked.length === 0 && (await due.read()).size === 0) return;
  const note = async (fields: { isSpack?: boolean; base?: string; isHalted?: boolean }) => {
    const entry = await ledger.repositories.get(repository);
    if (entry) await ledger.repositories.write([[repository, { ...entry, ...fields }]]);
  };
  try {
    if (!(await ledger.repositories.get(repository))?.isSpack && !(await holdsSpack(remote))) {
      await note({ isSpack: false });
      return await asks.remove(asked);
    }
    const more = await inSite(service, repository, access, async (site) => {
      await note({ isSpack: !site.holdsOurBranches, base: site.base.branch, isHalted: false });
      if (!site.holdsOurBranches) return workOn(service, site, turn, asked);
      await ledger.forget(repository);
      return false;
    });
    if (more) throw new Postponed(0);
  } catch (error) {
    if (error instanceof Postponed) throw error;
    const failure = asFailure(explain(error, remote));
    if (failure.code === "bad-settings")
      await reportMistake(remote, failure).catch((cause) => Promise.reject(explain(cause, remote)));
    // Nothing more is tried until the next push or sweep.
    if (!isTransient(failure)) await note({ isHalted: true });
    if (!isTransient(failure) || (isLastTry && !failure.retryAt)) await asks.remove(asked);
    throw failure;
  }
}

async function inSite<T>(
  service: Service,
  repository: string,
  access: GitHubOptions & { base?: string },
  work: (site: Site) => Promise<T>,
): Promise<T> {
  const { env, indexUrl } = service.config;
  const datasources = await Datasources.open({
    indexUrl,
    env: { ...env, GITHUB_TOKEN: access.token },
  });
  const accessTo = (name: string) => service.access.to(name);
  const options = { ...access, github: repository, datasources, accessTo };
  return withSite(options, work, service.checkouts).finally(() => datasources.close());
}

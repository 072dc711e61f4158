import { createHash } from "node:crypto";
import PQueue from "p-queue";
import type { Site } from "../github/site.ts";
import { followed, surveyorOf } from "../github/sync.ts";
import { tend } from "../github/tend.ts";
import { CONNECTIONS } from "../net/http.ts";
import { checkUpstream } from "../operations/upstream/check-upstreams.ts";
import { isTransient } from "../support/errors.ts";
import type { Seen, Watch } from "./ledger.ts";
import type { Service } from "./service.ts";

const BATCH = 64;
/** After this long a job makes way, so that commands and other repositories do not wait for a first survey. */
const SLICE_MS = 15_000;
/** A fault reaches the dashboard once it has been met this often. */
const PERSISTENT = 3;

export interface Turn {
  repository: string;
  isLastTry: boolean;
  /** Throws once the job must stop. */
  check(): Promise<void>;
}

/** Looks at the recipes that are due, then sees to the pull requests. Returns whether more is left. */
export async function workOn(
  service: Service,
  site: Site,
  turn: Turn,
  asked: string[],
): Promise<boolean> {
  const { ledger, log, metrics } = service;
  const { repository, isLastTry, check } = turn;
  const tables = ledger.of(repository);
  const watches = await tables.watches.read();
  const stamps = stampsOf(site);
  const gone = [...watches.keys()].filter((name) => !stamps.has(name));
  await Promise.all([tables.watches.remove(gone), tables.seen.remove(gone)]);
  const due = await tables.due.read();
  await tables.due.remove([...due.keys()].filter((name) => !stamps.has(name)));

  const isStale = (name: string) => watches.get(name)?.stamp !== stamps.get(name);
  const rank = (name: string) => (due.get(name) ? 0 : isStale(name) ? 1 : 2);
  const todo = [...stamps.keys()].filter((name) => due.has(name) || isStale(name));
  todo.sort((a, b) => rank(a) - rank(b));
  const seen = await tables.seen.read();
  for (const end = Date.now() + SLICE_MS; todo.length > 0 && Date.now() < end; ) {
    await check();
    const names = todo.splice(0, BATCH);
    const looks = await new PQueue({ concurrency: 2 * CONNECTIONS }).addAll(
      names.map(
        (name) => () => look(site, name, stamps.get(name) ?? "", watches.get(name), seen.get(name)),
      ),
    );
    const changed = looks.filter(
      (look) =>
        look.watch.failures === PERSISTENT ||
        JSON.stringify(look.seen) !== JSON.stringify(seen.get(look.name)),
    );
    // In this order, a job that dies here leaves no news unseen to.
    if (changed.length > 0) asked.push(await ledger.ask(repository, "news"));
    await tables.seen.write(changed.map((item) => [item.name, item.seen]));
    await tables.watches.write(looks.map((look) => [look.name, look.watch]));
    // One that was marked again during the look stays due.
    const marks = await tables.due.read();
    await tables.due.remove(names.filter((name) => marks.get(name) === due.get(name)));
    for (const look of looks) {
      watches.set(look.name, look.watch);
      seen.set(look.name, look.seen);
    }
  }
  if (asked.length === 0 || todo.some(isStale)) return todo.length > 0;

  const rows = [...stamps.keys()].map((name) => ({
    ...seen.get(name),
    failures: watches.get(name)?.failures ?? 0,
  }));
  const unsettled = rows.some(
    ({ problem, failures }) => problem && failures > 0 && failures < PERSISTENT,
  );
  const known = {
    snapshots: rows.flatMap(({ sighting: snapshot }) => snapshot ?? []),
    problems: rows.flatMap(({ problem }) => problem ?? []),
  };
  await tend(site, known, {
    check,
    willRetry: !isLastTry,
    dashboard: !unsettled,
    onOffer({ action, recipe, version, number }) {
      if (action === "unchanged") return;
      metrics.pulls.inc({ action });
      log.info({ repository, recipe, version, number }, `pull request ${action}`);
    },
  });
  await tables.asks.remove(asked);
  return todo.length > 0;
}

/** For each recipe that is followed, a digest of all that a look at it depends on. */
function stampsOf(site: Site): Map<string, string> {
  const { settings, workspace } = site;
  const bearing = JSON.stringify([
    settings["maintained-by"],
    settings.hosts,
    [...settings.upstreams],
  ]);
  const stamp = (name: string) =>
    createHash("sha1").update(bearing).update(workspace.peek(name)).digest("base64");
  return new Map(followed(site).map((name) => [name, stamp(name)]));
}

async function look(site: Site, name: string, stamp: string, old?: Watch, before?: Seen) {
  const at = Date.now();
  const { upstream, value: snapshot, problem } = await checkUpstream(site, name, surveyorOf(site));
  const project = upstream?.kind === "pypi" ? upstream.project : undefined;
  const failed = problem !== undefined && isTransient(problem);
  const watch: Watch = {
    stamp,
    project,
    url: upstream?.url?.toLowerCase(),
    serial:
      project && !failed
        ? site.datasources.clientFor({ kind: "pypi" }).feed?.serialSeen(project)
        : undefined,
    top: snapshot?.newer.findLast(({ lacks }) => !lacks)?.version ?? snapshot?.current,
    at,
    failures: failed ? (old?.failures ?? 0) + 1 : 0,
  };
  // What was seen before an outage is still the best that is known.
  const kept = failed && old?.stamp === stamp && before?.sighting && watch.failures < PERSISTENT;
  const seen: Seen = kept ? before : { sighting: snapshot, problem };
  return { name, watch, seen };
}

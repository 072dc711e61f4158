import { createHash, randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { PyPIFeed, Upload } from "../datasources/pypi/feed.ts";
import { groupBy } from "../support/collections.ts";
import { messageOf } from "../support/errors.ts";
import { comparePep440, parsePep440 } from "../versioning/pep440.ts";
import { type AppServices, enqueueSync } from "./services.ts";
import type { RecipeWatch } from "./state.ts";

/**
 * The feed lists a release once, possibly before its sdist is uploaded. So the release is checked
 * for this many polls.
 */
const POLLS_PER_UPLOAD = 30;

const idOf = ({ project, version }: Upload) => `${project} ${version}`;

/**
 * Marks the recipes whose upstream should be checked. Only the process that holds the lease polls.
 */
export class Poller {
  private readonly services: AppServices;
  private readonly changeFeed: PyPIFeed;
  private readonly holder = randomUUID();
  /** The entries of the feed when it was last read. */
  private lastUploads: Set<string> | undefined;
  /** `age` is the number of polls since the upload appeared. */
  private recentUploads: (Upload & { age: number })[] = [];
  private serials: Map<string, number> | undefined;
  /**
   * The serials that already caused a check. This is for an index whose project pages have no
   * serial.
   */
  private readonly handledSerials = new Map<string, number>();
  private serialsDue = true;
  private sweptAt = 0;

  constructor(services: AppServices, changeFeed: PyPIFeed) {
    this.services = services;
    this.changeFeed = changeFeed;
  }

  async run(): Promise<void> {
    const { store, config, log, stopping } = this.services;
    const acquireLease = () => store.lease("poller", this.holder, config.lease + config.poll);
    while (!stopping.aborted) {
      const next = sleep(config.poll, undefined, { signal: stopping }).catch(() => undefined);
      try {
        if (await acquireLease()) await this.poll();
        else this.sweptAt = 0;
      } catch (error) {
        if (!stopping.aborted) log.warn({ cause: messageOf(error) }, "a poll failed");
      }
      await next;
    }
    await store.release("poller", this.holder).catch(() => undefined);
  }

  private async poll(): Promise<void> {
    const { state, queue, config } = this.services;
    const repositories = await state.repositories.read();
    const sweeping = Date.now() - this.sweptAt >= config.sweep;
    if (sweeping) [this.sweptAt, this.serialsDue] = [Date.now(), true];
    // If Redis was emptied, the repositories are listed now and not only at the next sweep.
    if (sweeping || repositories.size === 0) await queue.add({ format: 1, kind: "installations" });
    await this.read("feed", async () => this.recordUploads(await this.changeFeed.uploads()));
    if (this.serialsDue) {
      await this.read("serials", async () => {
        this.serials = await this.changeFeed.serials();
        this.serialsDue = false;
      });
    }

    const uploads = groupBy(this.recentUploads, ({ project }) => project);
    for (const [repository, { isSpack, isHalted }] of repositories) {
      if (sweeping && isSpack !== false) await enqueueSync(this.services, repository, "sweep");
      if (isSpack === false || isHalted) continue;
      const { watches, due, syncRequests } = state.tablesOf(repository);
      const alreadyDue = await due.read();
      const newlyDue = [...(await watches.read())].flatMap(
        ([recipe, watch]): [string, number][] => {
          const key = `${repository} ${recipe}`;
          if (this.hasChanged(key, watch, uploads.get(watch.project ?? "")))
            return [[recipe, Date.now()]];
          return !alreadyDue.has(recipe) && this.isPollDue(key, watch) ? [[recipe, 0]] : [];
        },
      );
      await due.write(newlyDue);
      if (newlyDue.length + alreadyDue.size + (await syncRequests.read()).size > 0)
        await queue.add({ format: 1, kind: "repository", repository });
    }
    this.recentUploads = this.recentUploads.filter((upload) => ++upload.age < POLLS_PER_UPLOAD);
  }

  private async read(source: string, reading: () => Promise<void>): Promise<void> {
    const { metrics, log, stopping } = this.services;
    try {
      await reading();
      metrics.polls.inc({ source, outcome: "done" });
    } catch (error) {
      metrics.polls.inc({ source, outcome: "failed" });
      if (!stopping.aborted)
        log.warn({ source, cause: messageOf(error) }, "the index cannot be read");
    }
  }

  private recordUploads(uploads: Upload[] | undefined): void {
    const { lastUploads } = this;
    const fresh = uploads?.filter((upload) => !lastUploads?.has(idOf(upload))) ?? [];
    // If two reads of the feed have nothing in common, uploads between them may have been missed.
    if (fresh.length > 0 && fresh.length === uploads?.length) this.serialsDue = true;
    this.lastUploads = uploads && new Set(uploads.map(idOf));
    const finals = fresh.filter(({ version }) => parsePep440(version)?.prerelease === false);
    this.recentUploads.push(...finals.map((upload) => ({ ...upload, age: 0 })));
  }

  /**
   * This stays true until a check has seen the change, so a stale cache or a lost job loses no
   * release.
   */
  private hasChanged(
    key: string,
    { project, serial, top }: RecipeWatch,
    uploads: Poller["recentUploads"] = [],
  ): boolean {
    const isAbove = (version: string) =>
      !top || !parsePep440(top) || comparePep440(version, top) > 0;
    if (uploads.some(({ version, age }) => age === 0 || isAbove(version))) return true;
    const latest = project ? this.serials?.get(project) : undefined;
    if (latest === undefined || latest <= (serial ?? this.handledSerials.get(key) ?? 0))
      return false;
    if (serial === undefined) this.handledSerials.set(key, latest);
    return true;
  }

  /**
   * Upstreams without a change feed are polled. Each recipe has its own offset, to spread the load.
   */
  private isPollDue(key: string, { project, url, at, failures }: RecipeWatch): boolean {
    const { poll, sweep, upstream } = this.services.config;
    if (!project && !url) return false;
    // A new advisory does not change the serial, so projects in the feed are polled too, but
    // rarely.
    const interval = project && !this.serials ? sweep : url ? upstream : 4 * upstream;
    if (failures > 0) return Date.now() - at >= Math.min(poll * 2 ** (failures - 1), interval);
    const offset = (createHash("sha1").update(key).digest().readUInt32BE() / 2 ** 32) * interval;
    return Math.floor((Date.now() + offset) / interval) > Math.floor((at + offset) / interval);
  }
}

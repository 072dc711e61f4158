import type { ChangeFeed, Upload } from "../model/datasource.ts";
import type { Versioning } from "../model/versioning.ts";
import { groupBy } from "../support/collections.ts";
import { messageOf } from "../support/errors.ts";
import type { AppServices } from "./services.ts";
import type { RecipeWatch } from "./state.ts";

/**
 * The feed lists a release once, possibly before its sdist is uploaded. So the release is checked
 * for this many polls.
 */
const POLLS_PER_UPLOAD = 30;

const idOf = ({ project, version }: Upload) => `${project} ${version}`;

/** Follows the change feed of one index, and tells which of its projects have changed. */
export class FeedWatcher {
  private readonly services: AppServices;
  private readonly feed: ChangeFeed;
  private readonly versioning: Versioning;
  /** The entries of the feed when it was last read. */
  private lastUploads: Set<string> | undefined;
  /** `age` is the number of polls since the upload appeared. */
  private recentUploads: (Upload & { age: number })[] = [];
  private uploadsByProject = new Map<string, FeedWatcher["recentUploads"]>();
  private serials: Map<string, number> | undefined;
  /**
   * The serials that already caused a check. This is for an index whose project pages have no
   * serial.
   */
  private readonly handledSerials = new Map<string, number>();
  private serialsDue = true;

  constructor(services: AppServices, feed: ChangeFeed, versioning: Versioning) {
    this.services = services;
    this.feed = feed;
    this.versioning = versioning;
  }

  /** Whether the serials show every change, so that its projects need not be polled often. */
  get hasSerials(): boolean {
    return this.serials !== undefined;
  }

  /** Reads the feed. The serials are a large page, so they are read only in a sweep or after a gap. */
  async refresh(isSweep: boolean): Promise<void> {
    if (isSweep) this.serialsDue = true;
    await this.read("feed", async () => this.recordUploads(await this.feed.uploads()));
    if (this.serialsDue) {
      await this.read("serials", async () => {
        this.serials = await this.feed.serials();
        this.serialsDue = false;
      });
    }
    this.uploadsByProject = groupBy(this.recentUploads, ({ project }) => project);
  }

  /** Call this once the current uploads have been compared with every recipe. */
  finishPoll(): void {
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
    const finals = fresh.filter(
      ({ version }) => this.versioning.parse(version)?.prerelease === false,
    );
    this.recentUploads.push(...finals.map((upload) => ({ ...upload, age: 0 })));
  }

  /**
   * This stays true until a check has seen the change, so a stale cache or a lost job loses no
   * release.
   */
  hasChanged(key: string, { project, serial, top }: RecipeWatch): boolean {
    const uploads = this.uploadsByProject.get(project ?? "") ?? [];
    const isAbove = (version: string) =>
      !top || !this.versioning.parse(top) || this.versioning.compare(version, top) > 0;
    if (uploads.some(({ version, age }) => age === 0 || isAbove(version))) return true;
    const latest = project ? this.serials?.get(project) : undefined;
    if (latest === undefined || latest <= (serial ?? this.handledSerials.get(key) ?? 0))
      return false;
    if (serial === undefined) this.handledSerials.set(key, latest);
    return true;
  }
}

import * as z from "zod";
import { Advisory } from "../../model/advisory.ts";
import type { Cache } from "../../net/cache.ts";

/** With the serials and the feed, this keeps a run in which nothing changed under 50 requests. */
const MAX_REFRESHES = 40;
/** An advisory is usually published soon after the release that fixes it. */
const MAX_RECENT_REFRESHES = 15;
const RECENT_MS = 14 * 24 * 60 * 60 * 1000;

const Entry = z.object({
  /** The project's serial when the index was asked. */
  serial: z.number(),
  checkedAt: z.number(),
  /** When a run first saw that serial. It is 0 for the first run, which cannot tell. */
  changedAt: z.number(),
  advisories: z.array(Advisory),
});
type Entry = z.infer<typeof Entry>;

/**
 * The advisories that the last run read, for a run over many recipes. They are read again when a
 * project changes. A new advisory does not change a project's serial, so each run also reads some
 * of the others again, in turn.
 */
export class AdvisoryCache {
  private readonly cache: Cache;
  private readonly key: string;
  private readonly now: number;
  private readonly stored: ReadonlyMap<string, Entry>;
  private readonly due: ReadonlySet<string>;
  /** Only these are saved, so that a release which no recipe needs any more takes no turn. */
  private readonly used = new Map<string, Entry>();

  constructor(cache: Cache, index: URL, now = Date.now()) {
    this.cache = cache;
    this.key = `advisories 1 ${index}`;
    this.now = now;
    const entries = cache.get(this.key, z.array(z.tuple([z.string(), Entry]))) ?? [];
    this.stored = new Map(entries);
    const byAge = entries.toSorted(([, a], [, b]) => a.checkedAt - b.checkedAt);
    const recent = byAge.filter(([, { changedAt }]) => now - changedAt < RECENT_MS);
    const order = new Set([...recent.slice(0, MAX_RECENT_REFRESHES), ...byAge]);
    this.due = new Set([...order].slice(0, MAX_REFRESHES).map(([release]) => release));
  }

  /** `fetch` gives undefined if the index did not answer. The next run then asks again. */
  async get(
    release: string,
    serial: number | undefined,
    fetch: () => Promise<Advisory[] | undefined>,
  ): Promise<Advisory[]> {
    if (serial === undefined) return (await fetch()) ?? [];
    const old = this.used.get(release) ?? this.stored.get(release);
    const isUnchanged = old?.serial === serial;
    const isFresh = isUnchanged && (this.used.has(release) || !this.due.has(release));
    const advisories = isFresh ? undefined : await fetch();
    const changedAt = isUnchanged ? old.changedAt : this.stored.size > 0 ? this.now : 0;
    const entry = advisories ? { serial, checkedAt: this.now, changedAt, advisories } : old;
    if (entry) this.used.set(release, entry);
    return entry?.advisories ?? [];
  }

  save(): void {
    if (this.used.size > 0) this.cache.put(this.key, [...this.used]);
  }
}

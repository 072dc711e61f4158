import * as z from "zod";
import type { Cache } from "../../net/cache.ts";

const StoredPage = z.object({ url: z.url(), type: z.string(), text: z.string() });
type StoredPage = z.infer<typeof StoredPage>;

/**
 * The cached project pages of one index, and a list of their projects. The list tells a run which
 * serials it needs before it has read any recipe. A page that is not on the list is not used.
 */
export class PageCache {
  private readonly cache: Cache;
  private readonly index: URL;
  /** For each project that this run has stored or dropped, whether it belongs on the list. */
  private readonly changes = new Map<string, boolean>();

  constructor(cache: Cache, index: URL) {
    this.cache = cache;
    this.index = index;
  }

  get isEnabled(): boolean {
    return this.cache.isEnabled;
  }

  private get listKey(): string {
    return `projects 1 ${this.index}`;
  }

  private keyOf(project: string): string {
    return `page 1 ${this.index} ${project}`;
  }

  projects(): Set<string> {
    return new Set(this.cache.get(this.listKey, z.array(z.string())));
  }

  get(project: string): StoredPage | undefined {
    if (this.changes.get(project) === false) return undefined;
    return this.cache.get(this.keyOf(project), StoredPage);
  }

  put(project: string, page: StoredPage): void {
    this.cache.put(this.keyOf(project), page);
    this.changes.set(project, true);
  }

  drop(project: string): void {
    this.changes.set(project, false);
  }

  /** The list is read again first, because another process may have changed it. */
  save(): void {
    if (this.changes.size === 0) return;
    const projects = this.projects();
    for (const [project, isStored] of this.changes) {
      if (isStored) projects.add(project);
      else projects.delete(project);
    }
    this.cache.put(this.listKey, [...projects]);
  }
}

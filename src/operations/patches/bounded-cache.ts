/** A cache with a limit on its total size. It evicts the least recently used entries first. */
export class BoundedCache<T> {
  /** A Map keeps insertion order, so the least recently used entry is first. */
  private readonly entries = new Map<string, { value: T; size: number }>();
  private readonly maxSize: number;
  private totalSize = 0;

  constructor(maxSize: number) {
    this.maxSize = maxSize;
  }

  get(key: string): T | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    this.entries.delete(key);
    this.entries.set(key, entry);
    return entry.value;
  }

  /** The key's length is added to `valueSize`. An entry larger than the whole cache is not kept. */
  set(key: string, value: T, valueSize: number): void {
    this.delete(key);
    const size = key.length + valueSize;
    if (size > this.maxSize) return;
    this.entries.set(key, { value, size });
    this.totalSize += size;
    for (const oldest of this.entries.keys()) {
      if (this.totalSize <= this.maxSize) break;
      this.delete(oldest);
    }
  }

  private delete(key: string): void {
    this.totalSize -= this.entries.get(key)?.size ?? 0;
    this.entries.delete(key);
  }
}

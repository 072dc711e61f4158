import { createHash, randomUUID } from "node:crypto";
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import type * as z from "zod";

const MAX_BYTES = 256 * 2 ** 20;

/**
 * Answers that are kept between runs, each in a file named by its key. A cache only saves work, so
 * an entry that cannot be read or written is done without. gzip's checksum shows damage, and a
 * rename keeps another process from seeing half a file.
 */
export class Cache {
  private readonly directory: string | undefined;
  private readonly most: number;
  /** What may still be written before the size is looked at. */
  private credit = 0;

  constructor(env: Readonly<Record<string, string | undefined>>, most = MAX_BYTES) {
    const home = env.XDG_CACHE_HOME || (env.HOME && join(env.HOME, ".cache"));
    this.directory = home ? join(home, "respack", "entries") : undefined;
    this.most = most;
  }

  get isOn(): boolean {
    return this.directory !== undefined;
  }

  /** A key names its format, so that another format finds nothing. */
  get<T>(key: string, schema: z.ZodType<T>): T | undefined {
    try {
      const bytes = this.directory && readFileSync(join(this.directory, nameOf(key)));
      return bytes ? schema.parse(JSON.parse(gunzipSync(bytes).toString())) : undefined;
    } catch {
      return undefined;
    }
  }

  put(key: string, value: unknown): void {
    const { directory } = this;
    if (!directory) return;
    const draft = join(directory, randomUUID());
    try {
      const bytes = gzipSync(JSON.stringify(value), { level: 1 });
      mkdirSync(directory, { recursive: true, mode: 0o700 });
      this.credit -= bytes.length;
      if (this.credit < 0) this.prune(directory);
      writeFileSync(draft, bytes);
      renameSync(draft, join(directory, nameOf(key)));
    } catch {
      try {
        rmSync(draft, { force: true });
      } catch {}
    }
  }

  /** Takes out the entries that were written first, until a tenth of the room is free. */
  private prune(directory: string): void {
    this.credit = this.most / 10;
    const entries = readdirSync(directory).flatMap((name) => {
      const found = statSync(join(directory, name), { throwIfNoEntry: false });
      return found ? { name, size: found.size, time: found.mtimeMs } : [];
    });
    let size = this.credit;
    for (const entry of entries.sort((a, b) => b.time - a.time)) {
      size += entry.size;
      if (size > this.most) rmSync(join(directory, entry.name), { force: true });
    }
  }
}

function nameOf(key: string): string {
  return createHash("sha256").update(key).digest("hex");
}

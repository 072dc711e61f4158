import { randomUUID } from "node:crypto";
import * as z from "zod";
import { UpstreamSnapshot } from "../operations/upstream/snapshot.ts";
import { FAILURE_CODES } from "../support/failure-codes.ts";
import type { Store } from "./store.ts";

const Installed = z.object({
  installation: z.number(),
  /** False once it has proved to be another kind of repository, such as an upstream's. */
  isSpack: z.boolean().optional(),
  base: z.string().optional(),
  /** Its settings have a mistake, so nothing is polled for it. */
  isHalted: z.boolean().optional(),
});

/** What the poller needs to know of a recipe. */
const Watch = z.object({
  /** Of the recipe and the settings, as they were when it was looked at. */
  stamp: z.string(),
  /** One of these, if it is followed. The address is in lower case. */
  project: z.string().optional(),
  url: z.string().optional(),
  serial: z.number().optional(),
  /** The highest version that is listed, or could be. */
  top: z.string().optional(),
  at: z.number(),
  /** How many looks in a row have met a passing fault. */
  failures: z.number(),
});
export type Watch = z.infer<typeof Watch>;

const Seen = z.object({
  sighting: UpstreamSnapshot.optional(),
  problem: z
    .object({ recipe: z.string(), code: z.enum(FAILURE_CODES), message: z.string() })
    .optional(),
});
export type Seen = z.infer<typeof Seen>;

/** Rows of one shape. One that does not fit counts as absent, and so is found out again. */
class Table<T> {
  private readonly store: Store;
  private readonly name: string;
  private readonly schema: z.ZodType<T>;

  constructor(store: Store, name: string, schema: z.ZodType<T>) {
    this.store = store;
    // The 1 is the format.
    this.name = `1:${name}`;
    this.schema = schema;
  }

  async read(): Promise<Map<string, T>> {
    const rows = new Map<string, T>();
    for (const [key, text] of await this.store.read(this.name)) {
      const row = this.parse(text);
      if (row !== undefined) rows.set(key, row);
    }
    return rows;
  }

  async get(key: string): Promise<T | undefined> {
    return this.parse(await this.store.get(this.name, key));
  }

  write(rows: Iterable<readonly [string, T]>): Promise<void> {
    return this.store.write(
      this.name,
      [...rows].map(([key, row]) => [key, JSON.stringify(row)]),
    );
  }

  remove(keys: Iterable<string>): Promise<void> {
    return this.store.remove(this.name, [...keys]);
  }

  async clear(): Promise<void> {
    await this.remove((await this.store.read(this.name)).keys());
  }

  private parse(text: string | undefined): T | undefined {
    try {
      return this.schema.parse(JSON.parse(text ?? ""));
    } catch {
      return undefined;
    }
  }
}

/** What the app knows between jobs. Repositories go by `OWNER/REPO` in lower case. */
export class Ledger {
  readonly repositories: Table<z.infer<typeof Installed>>;
  /** Until when each installation must leave GitHub alone. */
  readonly limits: Table<number>;
  private readonly store: Store;

  constructor(store: Store) {
    this.store = store;
    this.repositories = new Table(store, "repositories", Installed);
    this.limits = new Table(store, "limits", z.number());
  }

  of(repository: string) {
    const table = <T>(name: string, schema: z.ZodType<T>) =>
      new Table(this.store, `${name}:${repository}`, schema);
    return {
      watches: table("watches", Watch),
      seen: table("seen", Seen),
      /** The recipes to look at, each with when news of it came, or 0 for its turn. */
      due: table("due", z.number()),
      /** Reasons to see to the pull requests. Each has its own key, so that none is lost during a pass. */
      asks: table("asks", z.string()),
    };
  }

  async ask(repository: string, why: string): Promise<string> {
    const key = randomUUID();
    await this.of(repository).asks.write([[key, why]]);
    return key;
  }

  async forget(repository: string): Promise<void> {
    await Promise.all(Object.values(this.of(repository)).map((table) => table.clear()));
  }
}

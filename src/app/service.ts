import type { Logger } from "pino";
import type { Checkouts } from "../repo/checkout.ts";
import type { Access } from "./access.ts";
import type { Config } from "./config.ts";
import type { Ledger } from "./ledger.ts";
import type { Metrics } from "./metrics.ts";
import type { Queue } from "./queue.ts";
import type { Store } from "./store.ts";

/** The parts of a running app. */
export interface Service {
  config: Config;
  log: Logger;
  metrics: Metrics;
  store: Store;
  ledger: Ledger;
  queue: Queue;
  access: Access;
  checkouts: Checkouts;
  /** Aborted once the app is asked to stop. */
  stopping: AbortSignal;
}

/** Has a repository's pull requests seen to. */
export async function wake(
  { ledger, queue }: Service,
  repository: string,
  why: string,
): Promise<void> {
  await ledger.ask(repository, why);
  await queue.add({ format: 1, kind: "repository", repository });
}

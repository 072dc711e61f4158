import type { Logger } from "pino";
import type { Checkouts } from "../repo/checkout.ts";
import type { InstallationAccess } from "./access.ts";
import type { AppConfig } from "./config.ts";
import type { Metrics } from "./metrics.ts";
import type { JobQueue } from "./queue.ts";
import type { AppState } from "./state.ts";
import type { Store } from "./store.ts";

/** The parts of a running app. */
export interface AppServices {
  config: AppConfig;
  log: Logger;
  metrics: Metrics;
  store: Store;
  state: AppState;
  queue: JobQueue;
  access: InstallationAccess;
  checkouts: Checkouts;
  /** Aborted once the app is asked to stop. */
  stopping: AbortSignal;
}

/** Has a repository's pull requests seen to. */
export async function enqueueSync(
  { state, queue }: AppServices,
  repository: string,
  reason: string,
): Promise<void> {
  await state.requestSync(repository, reason);
  await queue.add({ format: 1, kind: "repository", repository });
}

import { Counter, collectDefaultMetrics, Gauge, Registry } from "prom-client";
import type { JobQueue } from "./queue.ts";

export type Metrics = ReturnType<typeof createMetrics>;

export function createMetrics(queue: JobQueue, isReady: () => boolean) {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });
  const counter = (name: string, help: string, ...labelNames: string[]) =>
    new Counter({ name: `respack_${name}_total`, help, labelNames, registers });
  new Gauge({
    name: "respack_queue_jobs",
    help: "Jobs that are waiting or running.",
    registers,
    async collect() {
      if (isReady()) this.set(await queue.size());
    },
  });
  return {
    registry,
    webhooks: counter("webhooks", "Signed deliveries.", "event"),
    jobs: counter("jobs", "Runs of jobs.", "kind", "outcome"),
    polls: counter("polls", "Reads of the index's feed and serials.", "source", "outcome"),
    pulls: counter("pull_requests", "Changes to pull requests.", "action"),
  };
}

import PQueue from "p-queue";
import * as z from "zod";
import { CommandComment } from "../comments/comment.ts";

/** It may wait in Redis across an upgrade, so its format may only grow. */
export const Job = z.discriminatedUnion("kind", [
  /** Looks at the recipes that are due, and sees to the pull requests. */
  z.object({ format: z.literal(1), kind: z.literal("repository"), repository: z.string() }),
  z.object({
    format: z.literal(1),
    kind: z.literal("comment"),
    repository: z.string(),
    comment: CommandComment,
  }),
  /** An upstream repository has a new tag or release. */
  z.object({ format: z.literal(1), kind: z.literal("upstream"), url: z.string() }),
  /** Lists the installations and their repositories afresh. */
  z.object({ format: z.literal(1), kind: z.literal("installations") }),
]);
export type Job = z.infer<typeof Job>;

export const MAX_TRIES = 6;

/** Throws to be tried again after a pause. Returns a number to go on after that many milliseconds. */
export type JobRunner = (job: Job, isLastTry: boolean) => Promise<number | undefined>;

/** A job that is waiting is not added twice. One that is running runs once more afterwards. */
export interface JobQueue {
  add(job: Job): Promise<void>;
  start(run: JobRunner): void;
  size(): Promise<number>;
  /** Waits for the jobs that are running. */
  close(): Promise<void>;
}

export interface QueueOptions {
  jobs: number;
  /** The first pause after a failure. Each is twice the one before. */
  backoff: number;
}

export function jobKey(job: Job): string {
  return JSON.stringify(Job.parse(job));
}

export class LocalQueue implements JobQueue {
  private readonly queue: PQueue;
  private readonly backoff: number;
  private readonly states = new Map<string, "waiting" | "running" | "again">();
  private readonly paused = new Map<NodeJS.Timeout, () => void>();
  private run: JobRunner | undefined;
  private closed = false;

  constructor({ jobs, backoff }: QueueOptions) {
    this.queue = new PQueue({ concurrency: jobs, autoStart: false });
    this.backoff = backoff;
  }

  async add(job: Job): Promise<void> {
    const state = this.states.get(jobKey(job));
    if (!state) this.enqueue(job, 1);
    else if (state === "running") this.states.set(jobKey(job), "again");
  }

  start(run: JobRunner): void {
    this.run = run;
    this.queue.start();
  }

  async size(): Promise<number> {
    return this.states.size;
  }

  /** Nothing outlives the process, so each job that waits gets one last turn. */
  async close(): Promise<void> {
    this.closed = true;
    await this.queue.onIdle();
    for (const [timer, resume] of this.paused) {
      clearTimeout(timer);
      resume();
      await this.queue.onIdle();
    }
  }

  private enqueue(job: Job, attempt: number, pause?: number): void {
    const key = jobKey(job);
    this.states.set(key, "waiting");
    const resume = () => void this.queue.add(() => this.perform(job, attempt));
    if (pause === undefined) {
      resume();
      return;
    }
    const timer = setTimeout(() => {
      this.paused.delete(timer);
      if (!this.closed) resume();
      else this.paused.set(timer, resume);
    }, pause);
    this.paused.set(timer.unref(), resume);
  }

  private async perform(job: Job, attempt: number): Promise<void> {
    const key = jobKey(job);
    const isFinal = this.closed;
    this.states.set(key, "running");
    const next = await this.run?.(job, attempt === MAX_TRIES).then(
      (pause) => (pause === undefined ? undefined : { attempt, pause }),
      () =>
        attempt < MAX_TRIES
          ? { attempt: attempt + 1, pause: this.backoff * 2 ** (attempt - 1) }
          : undefined,
    );
    const again = this.states.get(key) === "again";
    this.states.delete(key);
    if (isFinal) return;
    if (next) this.enqueue(job, next.attempt, next.pause);
    else if (again) this.enqueue(job, 1);
  }
}

import PQueue from "p-queue";
import * as z from "zod";
import { CommandComment } from "../comments/comment.ts";

/** A job may wait in Redis across an upgrade, so fields may be added but not renamed or removed. */
export const Job = z.discriminatedUnion("kind", [
  /** Checks the recipes that are due, and syncs the pull requests. */
  z.object({ format: z.literal(1), kind: z.literal("repository"), repository: z.string() }),
  z.object({
    format: z.literal(1),
    kind: z.literal("comment"),
    repository: z.string(),
    comment: CommandComment,
  }),
  /** An upstream repository has a new tag or release. */
  z.object({ format: z.literal(1), kind: z.literal("upstream"), url: z.string() }),
  /** Reads the list of installations and their repositories again. */
  z.object({ format: z.literal(1), kind: z.literal("installations") }),
  /** Looks for commands that were missed or are still unanswered. */
  z.object({ format: z.literal(1), kind: z.literal("deliveries") }),
]);
export type Job = z.infer<typeof Job>;

export const MAX_TRIES = 6;

/**
 * Runs a job. If it throws, the job is retried with back-off. If it returns a number, the job
 * continues after that many milliseconds.
 */
export type JobRunner = (job: Job, isLastTry: boolean) => Promise<number | undefined>;

/**
 * Adding a job that is already waiting does nothing. Adding one that is running makes it run once
 * more afterwards.
 */
export interface JobQueue {
  add(job: Job): Promise<void>;
  start(run: JobRunner): void;
  size(): Promise<number>;
  /** Waits for the jobs that are running. */
  close(): Promise<void>;
}

export interface QueueOptions {
  jobs: number;
  /** The pause after the first failure, in milliseconds. It doubles with each further failure. */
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

  /** This queue is lost when the process ends, so each waiting job is run one last time. */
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

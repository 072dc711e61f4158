import PQueue from "p-queue";
import { Failure } from "../../support/errors.ts";

const CONNECTIONS = 2;
/** One page may be broken. This many in a row mean that the site is. */
const MAX_FAILURES = 3;
const PAUSE_MS = 5 * 60_000;

interface Host {
  queue: PQueue;
  failures: number;
  /** Requests fail at once until this time, in milliseconds since 1970. */
  downUntil: number;
}

/** Sends few requests to a host at once, and none to a host that has stopped answering. */
export class HostQueue {
  private readonly hosts = new Map<string, Host>();

  run<T>({ origin }: URL, request: () => Promise<T>): Promise<T> {
    const host = this.hosts.get(origin) ?? {
      queue: new PQueue({ concurrency: CONNECTIONS }),
      failures: 0,
      downUntil: 0,
    };
    this.hosts.set(origin, host);
    return host.queue.add(async () => {
      if (Date.now() < host.downUntil) {
        const problem = `${origin} is not asked, because ${MAX_FAILURES} requests to it have failed in a row`;
        throw new Failure("unreachable", problem, { remedy: "try again later" });
      }
      try {
        const result = await request();
        host.failures = 0;
        return result;
      } catch (error) {
        const isDown = error instanceof Failure && error.code === "unreachable";
        host.failures = isDown ? host.failures + 1 : 0;
        if (host.failures >= MAX_FAILURES) host.downUntil = Date.now() + PAUSE_MS;
        throw error;
      }
    });
  }
}

import type { FailureCode } from "./failure-codes.ts";
import { hasTrait } from "./failure-codes.ts";

export interface FailureOptions extends ErrorOptions {
  /** What the user can do about the problem. */
  remedy?: string;
}

/** An error that the user can act on. Its message is one line: the problem, then the remedy. */
export class Failure extends Error {
  override readonly name = "Failure";
  readonly code: FailureCode;
  /** What went wrong. Pull requests quote this alone, because a remedy is meant for a terminal. */
  readonly problem: string;
  readonly remedy: string | undefined;
  /** When a rate limit ends, in milliseconds since 1970. */
  retryAt: number | undefined;

  constructor(code: FailureCode, problem: string, options?: FailureOptions) {
    super(options?.remedy ? `${problem}; ${options.remedy}` : problem, options);
    this.code = code;
    this.problem = problem;
    this.remedy = options?.remedy;
  }
}

/** Text that does not follow its grammar: a spec, a requirement, a marker, Python source. */
export class ParseError extends Error {
  override readonly name = "ParseError";
}

export function messageOf(error: unknown): string {
  // Node reports a refused connection to a name with several addresses with no message of its own.
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

export function asFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  return new Failure("internal", `unexpected error: ${messageOf(error)}`, {
    remedy: "please report it",
    cause: error,
  });
}

/** The result of a parser, or undefined where the text is malformed. */
export function tryParse<T>(parse: () => T): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

/** Whether a download is gone or cannot be read, so that another attempt would fail too. */
export function isPermanent(error: unknown): boolean {
  return error instanceof Failure && hasTrait(error, "permanent");
}

/** Whether another attempt may succeed. */
export function isTransient(failure: { code: FailureCode }): boolean {
  return hasTrait(failure, "transient");
}

/** Whether a server answered 401 or 403. */
export function isRefusal(error: unknown): boolean {
  return error instanceof Failure && error.code === "refused";
}

export const FAILURE_CODES = [
  "usage",
  "bad-repository",
  "bad-settings",
  "unknown-recipe",
  "exists",
  "bad-recipe",
  "no-upstream",
  "cannot-edit",
  "unknown-project",
  "quarantined",
  "unknown-version",
  "unusable-release",
  "unreachable",
  "refused",
  "not-allowed",
  "rate-limited",
  "bad-reply",
  "bad-hash",
  "bad-archive",
  "too-large",
  "cannot-write",
  "stale-checkout",
  "github",
  "internal",
] as const;

export type FailureCode = (typeof FAILURE_CODES)[number];

/** A fault that the user can act on. The message is one line: the thing, then the remedy. */
export class Failure extends Error {
  override readonly name = "Failure";
  readonly code: FailureCode;
  /** When a rate limit ends, in milliseconds since 1970. */
  retryAt: number | undefined;

  constructor(code: FailureCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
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
  return new Failure("internal", `unexpected error: ${messageOf(error)}; please report it`, {
    cause: error,
  });
}

/** A failure without its remedy, which is for a user at a terminal. */
export function causeOf({ message }: Failure): string {
  return message.replace(/; .*/, "");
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

/** Whether a download is gone or cannot be read, as it will be on another try too. */
export function isLasting(error: unknown): boolean {
  const lasting = ["unusable-release", "bad-archive", "too-large", "not-allowed"];
  return error instanceof Failure && lasting.includes(error.code);
}

/** Whether the next try may not meet the fault. */
export function isPassing({ code }: { code: FailureCode }): boolean {
  return /^(unreachable|refused|rate-limited|bad-hash|bad-reply|cannot-write|github|internal)$/.test(
    code,
  );
}

/** Whether a server answered 401 or 403. */
export function isRefusal(error: unknown): boolean {
  return error instanceof Failure && error.code === "refused";
}

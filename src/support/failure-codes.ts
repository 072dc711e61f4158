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

/** The questions that callers ask about a failure. */
export type FailureTrait =
  /** Another attempt may succeed. */
  | "transient"
  /** The download is gone or cannot be read, and another attempt will not change that. */
  | "permanent"
  /** respack cannot handle this recipe or project, so it is reported as skipped and not as an error. */
  | "unsupported"
  /** The server as a whole may be unavailable. */
  | "outage"
  /** The cause is on this machine or in respack, and not upstream. */
  | "local"
  /** The release may still be on its way to upstream's server. */
  | "unpublished"
  /** A branch, directory or repository that the user named does not exist or cannot be used. */
  | "bad-reference";

const TRAITS: Record<FailureCode, readonly FailureTrait[]> = {
  usage: ["bad-reference"],
  "bad-repository": ["bad-reference"],
  "bad-settings": [],
  "unknown-recipe": [],
  exists: [],
  "bad-recipe": [],
  "no-upstream": ["unsupported"],
  "cannot-edit": ["unsupported"],
  "unknown-project": ["unsupported"],
  quarantined: ["unsupported"],
  "unknown-version": ["unpublished"],
  "unusable-release": ["permanent", "unpublished"],
  unreachable: ["transient", "outage", "unpublished"],
  refused: ["transient", "outage", "bad-reference"],
  "not-allowed": ["permanent"],
  "rate-limited": ["transient", "outage"],
  "bad-reply": ["transient"],
  "bad-hash": ["transient"],
  "bad-archive": ["permanent"],
  "too-large": ["permanent"],
  "cannot-write": ["transient", "local"],
  "stale-checkout": [],
  github: ["transient"],
  internal: ["transient", "local"],
};

export function hasTrait({ code }: { code: FailureCode }, trait: FailureTrait): boolean {
  return TRAITS[code].includes(trait);
}

/** Where a workflow finds the Action, as `uses:` names it. */
export interface ActionReference {
  /** `OWNER/REPO`. */
  repository: string;
  /** A tag, a branch or a commit. */
  ref: string;
}

/**
 * Stands in for the Action when its home is not known. The name of an ordinary account cannot hold
 * an underscore, so a workflow that is committed unchanged fails, and runs no stranger's code.
 */
export const PLACEHOLDER_ACTION: ActionReference = {
  repository: "RESPACK_OWNER/respack",
  ref: "v1",
};

/** Only characters that mean nothing to YAML, to an expression or in a URL are accepted. */
export function parseActionReference(text: string): ActionReference | undefined {
  const [, repository, ref] = /^(\w[\w-]*\/[\w.-]+)@(\w[\w./-]*)$/.exec(text) ?? [];
  return repository && ref && !text.includes("..") ? { repository, ref } : undefined;
}

export function formatActionReference({ repository, ref }: ActionReference): string {
  return `${repository}@${ref}`;
}

export function isPlaceholder({ repository }: ActionReference): boolean {
  return repository === PLACEHOLDER_ACTION.repository;
}

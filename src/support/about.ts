import manifest from "../../package.json" with { type: "json" };

export const VERSION: string = manifest.version;

/**
 * PyPI asks clients to include a contact. In a GitHub workflow, the default is the page of the
 * repository's owner.
 */
export function userAgent(env: Readonly<Record<string, string | undefined>>): string {
  const { RESPACK_CONTACT: given, GITHUB_SERVER_URL: server, GITHUB_REPOSITORY_OWNER: owner } = env;
  const contact = given || (server && owner && `${server}/${owner}`);
  // A header may contain only ASCII, and a parenthesis would end the User-Agent comment.
  const tail = contact ? `; ${contact.replace(/[^ -~]|[()\\]/g, "")}` : "";
  return `respack/${VERSION} (Spack recipe updater${tail})`;
}

import manifest from "../../package.json" with { type: "json" };

export const VERSION: string = manifest.version;

/** PyPI asks for a way to reach whoever runs a client. In a workflow, that is its owner's page. */
export function userAgent(env: Readonly<Record<string, string | undefined>>): string {
  const { RESPACK_CONTACT: given, GITHUB_SERVER_URL: server, GITHUB_REPOSITORY_OWNER: owner } = env;
  const contact = given || (server && owner && `${server}/${owner}`);
  // A header takes only ASCII, and a bracket would end the comment.
  const tail = contact ? `; ${contact.replace(/[^ -~]|[()\\]/g, "")}` : "";
  return `respack/${VERSION} (Spack recipe updater${tail})`;
}

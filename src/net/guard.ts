import { Failure } from "../support/errors.ts";

/** The public forges and PyPI, with the hosts that their downloads redirect to. */
const DEFAULT_HOSTS =
  /^((api\.|codeload\.|www\.)?github\.com|[\w-]+\.githubusercontent\.com|gitlab\.com|codeberg\.org|bitbucket\.org|bbuseruploads\.s3\.amazonaws\.com|files\.pythonhosted\.org)$/;

/** Throws if a URL may not be requested. It is called before every request, including redirects. */
export type UrlGuard = (url: URL) => void;

/**
 * Restricts the URLs that come from a comment or a pull request, which anyone can write.
 * `trustedOrigins` were configured by the operator and are always allowed.
 */
export function guardFor(
  hosts: readonly string[],
  trustedOrigins: readonly string[] = [],
): UrlGuard {
  return ({ origin, protocol, host }) => {
    if (trustedOrigins.includes(origin)) return;
    if (protocol !== "https:")
      throw new Failure("not-allowed", `${origin} is not fetched, as it is not HTTPS`);
    if (DEFAULT_HOSTS.test(host) || hosts.includes(host)) return;
    const remedy = "add it to allowed-hosts in .github/respack.yml";
    throw new Failure("not-allowed", `${host} is not an allowed host`, { remedy });
  };
}

import { Failure } from "../support/errors.ts";

/** GitHub, GitLab and PyPI, with the hosts that their downloads redirect to. */
const USUAL =
  /^((api\.|codeload\.|www\.)?github\.com|[\w-]+\.githubusercontent\.com|gitlab\.com|files\.pythonhosted\.org)$/;

/** Throws for an address that may not be requested. It is asked before each request, redirects too. */
export type Guard = (url: URL) => void;

/** For addresses that a comment or a pull request chooses. `own` are origins that the operator has named. */
export function guardFor(hosts: readonly string[], own: readonly string[] = []): Guard {
  return ({ origin, protocol, host }) => {
    if (own.includes(origin)) return;
    if (protocol !== "https:")
      throw new Failure("not-allowed", `${origin} is not fetched, as it is not HTTPS`);
    if (USUAL.test(host) || hosts.includes(host)) return;
    const remedy = "add it to allowed-hosts in .github/respack.yml";
    throw new Failure("not-allowed", `${host} is not an allowed host`, { remedy });
  };
}

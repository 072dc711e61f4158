import type { Http } from "../../net/http.ts";
import { Failure } from "../../support/errors.ts";
import { packetLines, pktLine } from "../git/refs.ts";

/** How far a release branch may have moved on since its package was built. */
const MAX_DEPTH = 20;

/**
 * Finds the whole hash of a commit on a branch from its first digits. A git server names the
 * commits at which a shallow clone would end before it sends any object, so nothing is cloned.
 */
export async function commitOnBranch(
  http: Http,
  repository: string,
  { branch, start }: { branch: string; start: string },
): Promise<string> {
  const refs = await http.page(new URL(`${repository}/info/refs?service=git-upload-pack`), "*/*");
  const head = (refs ? packetLines(refs) : [])
    .map((line) => /^([\da-f]{40}) refs\/heads\/([^\s\0]+)/.exec(line))
    .find((match) => match?.[2] === branch)?.[1];
  let commits = head ? [head] : [];
  for (let depth = 1; commits.length > 0; depth++) {
    const found = commits.find((commit) => commit.startsWith(start));
    if (found) return found;
    if (depth === MAX_DEPTH) break;
    const page = await http.page(new URL(`${repository}/git-upload-pack`), "*/*", {
      headers: { "content-type": "application/x-git-upload-pack-request" },
      body: `${pktLine(`want ${head} shallow`)}${pktLine(`deepen ${depth + 1}`)}0000`,
    });
    commits = (page ? packetLines(page) : []).flatMap(
      (line) => /^shallow ([\da-f]{40})$/.exec(line)?.[1] ?? [],
    );
  }
  const problem = `the commit ${start} is not among the last ${MAX_DEPTH} of ${branch} in ${repository}`;
  throw new Failure("unusable-release", problem, { remedy: "add the version by hand" });
}

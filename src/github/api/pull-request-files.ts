import * as z from "zod";
import type { GitHubRepository } from "./client.ts";
import { httpStatusOf } from "./errors.ts";

/** With more pull requests than this, one GraphQL query is cheaper than a request for each. */
const MAX_SEPARATE_REQUESTS = 10;

const QUERY = `query ($owner: String!, $repo: String!, $cursor: String) {
  repository(owner: $owner, name: $repo) {
    pullRequests(states: OPEN, first: 50, after: $cursor) {
      pageInfo { hasNextPage endCursor }
      nodes { number files(first: 100) { nodes { path } } }
    }
  }
}`;

const Page = z.object({
  repository: z.object({
    pullRequests: z.object({
      pageInfo: z.object({ hasNextPage: z.boolean(), endCursor: z.string().nullable() }),
      nodes: z.array(
        z.object({
          number: z.number(),
          files: z.object({ nodes: z.array(z.object({ path: z.string() })) }).nullable(),
        }),
      ),
    }),
  }),
});

interface PullRequestFile {
  filename: string;
  patch?: string;
}

export function listPullRequestFiles(
  { octokit, owner, repo }: GitHubRepository,
  number: number,
): Promise<PullRequestFile[]> {
  return octokit.paginate(octokit.pulls.listFiles, {
    owner,
    repo,
    pull_number: number,
    per_page: 100,
  });
}

/** The files that open pull requests change. Each answer is requested only once. */
export class PullRequestFiles {
  private readonly remote: GitHubRepository;
  private readonly files = new Map<number, Promise<PullRequestFile[]>>();
  private paths: Promise<Map<number, string[]> | undefined> | undefined;

  constructor(remote: GitHubRepository) {
    this.remote = remote;
  }

  /** Filters out the pull requests that are known not to change a file. */
  async mayChange(path: string, numbers: readonly number[]): Promise<number[]> {
    if (numbers.length > MAX_SEPARATE_REQUESTS) this.paths ??= this.allPaths();
    const paths = await this.paths;
    return numbers.filter((number) => paths?.get(number)?.includes(path) !== false);
  }

  /** A pull request's diff of one file, or "" if it has none. */
  async diff(number: number, path: string): Promise<string> {
    const files = this.files.get(number) ?? listPullRequestFiles(this.remote, number);
    this.files.set(number, files);
    return (await files).find(({ filename }) => filename === path)?.patch ?? "";
  }

  private async allPaths(): Promise<Map<number, string[]> | undefined> {
    const { octokit, owner, repo } = this.remote;
    const paths = new Map<number, string[]>();
    for (let cursor: string | null = null; ; ) {
      const reply: unknown = await octokit
        .graphql(QUERY, { owner, repo, cursor })
        .catch((error) => {
          // A dry run may have no token, and GraphQL requires one.
          if (httpStatusOf(error) !== 401) throw error;
        });
      if (!reply) return undefined;
      const { nodes, pageInfo } = Page.parse(reply).repository.pullRequests;
      for (const { number, files } of nodes) {
        // A full page may be incomplete, so that pull request is looked up separately.
        if (files && files.nodes.length < 100)
          paths.set(
            number,
            files.nodes.map(({ path }) => path),
          );
      }
      if (!pageInfo.hasNextPage) return paths;
      cursor = pageInfo.endCursor;
    }
  }
}

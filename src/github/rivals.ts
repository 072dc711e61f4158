import * as z from "zod";
import { type Remote, statusOf } from "./client.ts";
import type { Pull } from "./pulls.ts";

/** With more open pull requests than this, one query for all is cheaper than a request for each. */
const MAX_ASKED_SINGLY = 10;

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

/** People's open pull requests, by the files that they change. Titles say too little. */
export class Rivals {
  private readonly remote: Remote;
  private readonly pulls: readonly Pull[];
  private readonly files = new Map<number, Promise<{ filename: string; patch?: string }[]>>();
  private paths: Promise<Map<number, string[]> | undefined> | undefined;

  constructor(remote: Remote, pulls: readonly Pull[]) {
    this.remote = remote;
    this.pulls = pulls;
  }

  /** One that adds to a recipe's file a version which `covers` accepts. */
  async adding(path: string, covers: (version: string) => boolean): Promise<Pull | undefined> {
    if (this.pulls.length > MAX_ASKED_SINGLY) this.paths ??= this.allPaths();
    const paths = await this.paths;
    for (const pull of this.pulls) {
      if (paths?.get(pull.number)?.includes(path) === false) continue;
      const patch = (await this.filesOf(pull)).find(({ filename }) => filename === path)?.patch;
      const added = patch?.match(/^\+.*/gm)?.join("\n") ?? "";
      const versions = added.matchAll(/^\+\s*version\([\s+]*["']([\w.-]+)["']/gm);
      if ([...versions].some(([, version = ""]) => covers(version))) return pull;
    }
    return undefined;
  }

  private filesOf({ number }: Pull) {
    const { octokit, owner, repo } = this.remote;
    const query = { owner, repo, pull_number: number, per_page: 100 };
    const files = this.files.get(number) ?? octokit.paginate(octokit.pulls.listFiles, query);
    this.files.set(number, files);
    return files;
  }

  private async allPaths(): Promise<Map<number, string[]> | undefined> {
    const { octokit, owner, repo } = this.remote;
    const paths = new Map<number, string[]>();
    for (let cursor: string | null = null; ; ) {
      const reply: unknown = await octokit
        .graphql(QUERY, { owner, repo, cursor })
        .catch((error) => {
          // A dry run may have no token, which GraphQL demands.
          if (statusOf(error) !== 401) throw error;
        });
      if (!reply) return undefined;
      const { nodes, pageInfo } = Page.parse(reply).repository.pullRequests;
      for (const { number, files } of nodes) {
        // One with more files than a page holds is asked about by itself.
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

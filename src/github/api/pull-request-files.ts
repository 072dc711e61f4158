import { listChangedPaths } from "./changed-paths.ts";
import type { GitHubRepository } from "./client.ts";
import { httpStatusOf } from "./errors.ts";

/** With more pull requests than this, one GraphQL query is cheaper than a request for each. */
const MAX_SEPARATE_REQUESTS = 10;
/** A request for each of many hundred pull requests would use up a workflow's hourly quota. */
const MAX_FALLBACK_REQUESTS = 100;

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

/**
 * The files that open pull requests change. Each answer is requested only once. A pull request that
 * cannot be read counts as changing nothing, because it would otherwise hold up every recipe.
 */
export class PullRequestFiles {
  private readonly remote: GitHubRepository;
  private readonly files = new Map<number, Promise<PullRequestFile[]>>();
  private paths: Promise<Map<number, string[]>> | undefined;

  constructor(remote: GitHubRepository) {
    this.remote = remote;
  }

  /**
   * Filters out the pull requests that are known not to change a file. Of those that GraphQL did
   * not describe, only the newest are kept.
   */
  async mayChange(path: string, numbers: readonly number[]): Promise<number[]> {
    if (numbers.length > MAX_SEPARATE_REQUESTS) this.paths ??= listChangedPaths(this.remote);
    const paths = await this.paths;
    const unknown = numbers.filter((number) => !paths?.has(number)).sort((a, b) => b - a);
    const newest = new Set(unknown.slice(0, MAX_FALLBACK_REQUESTS));
    return numbers.filter((number) => newest.has(number) || paths?.get(number)?.includes(path));
  }

  /** A pull request's diff of one file, or "" if it has none. */
  async diff(number: number, path: string): Promise<string> {
    const files = this.files.get(number) ?? listPullRequestFiles(this.remote, number);
    this.files.set(number, files);
    try {
      return (await files).find(({ filename }) => filename === path)?.patch ?? "";
    } catch (error) {
      const status = httpStatusOf(error) ?? 0;
      // GitHub answers 422 if a diff takes too long to generate, which no later run will change.
      if ([404, 410, 422].includes(status)) return "";
      // If the pull request is known to change this recipe, the recipe waits for the next run.
      if (status >= 500 && !(await this.paths)?.get(number)?.includes(path)) return "";
      throw error;
    }
  }
}

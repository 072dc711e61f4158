import type { Datasource } from "../../model/datasource.ts";
import { repositoryOf } from "../../spack/git.ts";
import type { HostKind } from "../../spack/git-url.ts";
import { repositoryAt } from "../../spack/git-url.ts";
import { spackVersioning } from "../../versioning/spack.ts";

/** The tags of repositories on GitHub and GitLab. */
export const gitDatasource = {
  kinds: { github: "GitHub", gitlab: "GitLab" } satisfies Record<HostKind, string>,
  versioning: spackVersioning,
  isIndex: false,
  settingSyntax: "a repository on GitHub, GitLab or one of hosts",
  upstreamOf: repositoryOf,
  parseSetting: repositoryAt,
  // A tag's archive is not a published file: it changes if the tag is moved.
  upstreamOfFile: () => undefined,
  connect: async (options) => new (await import("./client.ts")).GitHosts(options),
} satisfies Datasource;

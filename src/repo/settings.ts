import { existsSync } from "node:fs";
import { join } from "node:path";
import picomatch from "picomatch";
import * as z from "zod";
import { normalizeName } from "../python/version.ts";
import { repositoryAt } from "../spack/forge-url.ts";
import { onPyPI, type Upstream } from "../spack/upstream.ts";
import { checkoutRoot } from "./checkout.ts";
import { type Repository, readYaml } from "./repository.ts";

const Settings = z
  .strictObject({
    version: z.literal(1, "this respack reads version 1 only").default(1),
    /** For recipes by glob, the dependencies in which they differ from upstream on purpose. */
    keep: z.record(z.string().min(1), z.array(z.string().min(1))).default({}),
    /** What runs on hosts whose names and addresses do not tell. */
    hosts: z
      .record(z.string().regex(/^[a-z\d.-]+(:\d+)?$/), z.enum(["github", "gitlab"]))
      .default({}),
    /** For recipes by name: a repository's address, `pypi:NAME`, or `none`. */
    upstreams: z.record(z.string().min(1), z.string()).default({}),
  })
  .transform(({ upstreams, ...rest }, context) => {
    const entries = Object.entries(upstreams).map(([name, text]): [string, Upstream | null] => {
      const project = /^pypi:([\w.-]+)$/.exec(text)?.[1];
      const found = project ? onPyPI(normalizeName(project)) : repositoryAt(text, rest.hosts);
      const message = "must be none, pypi:NAME, or a repository on GitHub, GitLab or one of hosts";
      if (!found && text !== "none")
        context.addIssue({ code: "custom", path: ["upstreams", name], message });
      return [name, found ?? null];
    });
    return { ...rest, upstreams: new Map(entries) };
  });

export type Settings = z.infer<typeof Settings>;

/** `.github/respack.yml` at the top of the checkout that holds a repository. */
export function readSettings({ root }: Repository): Settings {
  const path = join(checkoutRoot(root) ?? root, ".github", "respack.yml");
  const schema = z.preprocess((given) => given ?? {}, Settings);
  return existsSync(path) ? readYaml(path, schema) : Settings.parse({});
}

export function isKept({ keep }: Settings, recipe: string, dependency: string): boolean {
  return Object.entries(keep).some(
    ([glob, names]) =>
      picomatch.isMatch(recipe, glob) && names.length > 0 && picomatch.isMatch(dependency, names),
  );
}

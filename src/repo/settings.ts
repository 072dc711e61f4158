import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import picomatch from "picomatch";
import * as z from "zod";
import { BUMP_KINDS } from "../model/bump-kind.ts";
import type { Upstream } from "../model/datasource.ts";
import { ALL_DATASOURCES, parseUpstream } from "../registry/datasources.ts";
import { parseVersionList } from "../spack/version-list.ts";
import { tryParse } from "../support/errors.ts";
import { normalizeName } from "../support/names.ts";
import { normalizeSettings } from "./settings-spelling.ts";
import { parseYaml } from "./yaml.ts";

export const SETTINGS_FILE = ".github/respack.yml";
/** The first of these that exists is read. */
export const SETTINGS_FILES = [SETTINGS_FILE, ".github/respack.yaml"];

/** The name of a checkout's settings file, which need not exist. */
export function settingsFileIn(root: string): string {
  return SETTINGS_FILES.find((name) => existsSync(join(root, name))) ?? SETTINGS_FILE;
}

const text = z.string().min(1);
const texts = z.array(text);
const count = z.int().min(0);
const label = text.max(50);
const FULL_NAME = String.raw`\w[\w.-]*\/(?!\.\.?(?:@|$))[\w.-]+`;
export const REPOSITORY_AT_BRANCH = new RegExp(String.raw`^${FULL_NAME}(@\w[\w./-]*)?$`);
const range = z
  .string('must be a range in quotes, such as "@2:"')
  .refine((given) => tryParse(() => parseVersionList(given.replace(/^@/, ""))), {
    message: 'must be a range of versions, such as "@2:"',
  });

const address = (protocols: RegExp, message: string) =>
  z.string(message).refine((given) => {
    const url = URL.canParse(given) ? new URL(given) : undefined;
    return url && protocols.test(url.protocol) && !url.username && !url.search && !url.hash;
  }, message);

/** The file as it is written. The published JSON Schema is made from this. */
export const SettingsFile = z
  .strictObject({
    $schema: z.string().optional(),
    version: z.literal(1, "this respack reads version 1 only").default(1).describe("The format."),
    directory: z
      .string()
      .regex(/^(?!\/)(?!(.*\/)?\.\.(\/|$)).+$/, "must be a path inside the checkout")
      .optional()
      .describe("Where the Spack repository is, if not at the top."),
    recipes: texts
      .default([])
      .describe("Globs for the recipes to follow. One that starts with `!` takes names out."),
    "maintained-by": texts
      .default([])
      .describe("Follow only recipes whose `maintainers()` names one of these logins."),
    ignore: z
      .record(text, range)
      .default({})
      .describe(
        "For recipes by glob, a range of versions that is never offered. A list such as `[py-foo, py-bar@2:]` works too.",
      ),
    bumps: z
      .array(z.enum(BUMP_KINDS))
      .default([...BUMP_KINDS])
      .describe("The kinds of bump to offer."),
    "cooldown-days": z.number().min(0).default(0).describe("How old a release must be."),
    // The default is low, so that a first run on thousands of recipes does not flood reviewers.
    "max-open": count.default(5).describe("The most pull requests to keep open."),
    "max-per-run": count.optional().describe("The most to open in one pass."),
    "max-open-security": count
      .default(10)
      .describe("The most that fix a vulnerability. They count toward no other limit."),
    base: text.optional().describe("The branch to open pull requests against."),
    draft: z
      .enum(["when-needed", "always", "never"])
      .default("when-needed")
      .describe("`when-needed`, `always` or `never`."),
    labels: z
      .strictObject({
        all: z.array(label).default([]),
        routine: label.default("respack: routine"),
        dependencies: label.default("respack: dependencies"),
        review: label.default("respack: needs review"),
        security: label.default("security"),
        verified: label.default("respack: verified"),
      })
      .prefault({})
      .describe(
        "Other names for `routine`, `dependencies`, `review`, `security` and `verified`, and a list `all`.",
      ),
    automerge: z
      .strictObject({
        recipes: texts.default([]),
        bumps: z.array(z.enum(BUMP_KINDS)).default(["patch"]),
        method: z.enum(["squash", "merge"]).default("squash"),
      })
      .prefault({})
      .describe(
        "Turn on GitHub's auto-merge for verified, routine pull requests: globs for `recipes`, the kinds of `bumps`, and the `method`.",
      ),
    "sign-off": z
      .union(
        [z.boolean(), z.string().regex(/^[^<>\r\n]+ <[^<>\s]+>$/)],
        "must be true, false or NAME <ADDRESS>",
      )
      .default(false)
      .describe("Sign commits off: `true` as their author, or as `NAME <ADDRESS>`."),
    "ping-maintainers": z.boolean().default(false).describe("Mention a recipe's maintainers."),
    dashboard: z.boolean().default(true).describe("Keep the dashboard issue."),
    groups: z
      .record(z.string().regex(/^[a-z\d][a-z\d-]*$/), texts.min(1))
      .default({})
      .describe("For a name in lower case, globs for recipes to bump in one pull request."),
    names: z
      .record(text, z.string().regex(/^\w[\w-]*$/, "must be a recipe's name"))
      .default({})
      .describe("For a project on PyPI, the recipe that stands for it as a dependency."),
    upstreams: z
      .record(text, z.string())
      .default({})
      .describe("For a recipe: a repository's address, `pypi:NAME`, or `none`."),
    hosts: z
      .record(
        z.string().regex(/^[a-z\d.-]+(:\d+)?$/),
        z.enum(["github", "gitlab", "forgejo", "gitea", "bitbucket", "git"]),
      )
      .default({})
      .describe(
        "For a host whose name does not tell: `github`, `gitlab`, `forgejo`, `gitea`, `bitbucket` or plain `git`.",
      ),
    mirrors: z
      .record(
        address(/^(https?|ftp):$/, "must be the start of an address, such as https://ftp.gnu.org/"),
        address(/^https?:$/, "must be an http or https address without a user name"),
      )
      .default({})
      .describe(
        "For the start of an upstream address, the address to ask instead. Recipes keep the real one.",
      ),
    "allowed-hosts": z
      .array(z.string().regex(/^[a-z\d.-]+(:\d+)?$/, "must be a host's name in lower case"))
      .default([])
      .describe("Further hosts that a comment or a pull request may have respack fetch from."),
    keep: z
      .record(text, texts)
      .default({})
      .describe(
        "For recipes by glob, the dependencies in which they differ from upstream on purpose.",
      ),
    "extra-repos": z
      .array(z.string().regex(REPOSITORY_AT_BRANCH, "must be OWNER/REPO or OWNER/REPO@BRANCH"))
      .optional()
      .describe(
        "Further Spack repositories to read, as `OWNER/REPO[@BRANCH]`, in search order. Without this setting, `spack/spack-packages` is read.",
      ),
    fork: z
      .string()
      .regex(new RegExp(`^${FULL_NAME}$`), "must be OWNER/REPO")
      .optional()
      .describe("A fork to push branches to, as `OWNER/REPO`."),
  })
  .meta({ title: "respack settings" });

const Settings = SettingsFile.transform(({ upstreams, names, ...rest }, context) => {
  const entries = Object.entries(upstreams).map(([name, given]): [string, Upstream | null] => {
    const found = given === "none" ? undefined : parseUpstream(given, rest.hosts);
    const forms = ALL_DATASOURCES.map(({ settingSyntax }) => settingSyntax);
    const message = `must be ${["none", ...forms.slice(0, -1)].join(", ")}, or ${forms.at(-1)}`;
    if (!found && given !== "none")
      context.addIssue({ code: "custom", path: ["upstreams", name], message });
    return [name, found ?? null];
  });
  const named = Object.entries(names).map(
    ([project, name]) => [normalizeName(project), name] as const,
  );
  return { ...rest, upstreams: new Map(entries), names: new Map(named) };
});

export type Settings = z.infer<typeof Settings>;

/** The settings of a checkout, given by its top. */
export function readSettings(root: string): Settings {
  const name = settingsFileIn(root);
  if (!existsSync(join(root, name))) return Settings.parse({});
  const schema = z.preprocess(normalizeSettings, Settings);
  return parseYaml(readFileSync(join(root, name)), name, schema, "bad-settings");
}

export function isKept({ keep }: Settings, recipe: string, dependency: string): boolean {
  return Object.entries(keep).some(
    ([glob, names]) =>
      picomatch.isMatch(recipe, glob) && names.length > 0 && picomatch.isMatch(dependency, names),
  );
}

/** Throws the Failure for a well-formed setting that names something that does not exist. */
export function throwSettingError(root: string, path: (string | number)[], problem: string): never {
  const schema = z.unknown().refine(() => false, { path, message: problem });
  const name = settingsFileIn(root);
  parseYaml(readFileSync(join(root, name)), name, schema, "bad-settings");
  throw new Error("the schema refuses everything");
}

import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import * as z from "zod";
import { type Repository, readYaml, repositoriesAt } from "./repository.ts";

const Remote = z.object({
  git: z.string().optional(),
  destination: z.string().optional(),
  paths: z.array(z.string()).optional(),
});
const Entries = z.union([
  z.array(z.string()).transform((paths) => Object.fromEntries(paths.map((path) => [path, path]))),
  z.record(z.string(), z.union([z.string(), Remote])),
]);

// Spack writes `repos::` to override the scopes below, which YAML reads as the key "repos:".
const Section = z.object({ repos: Entries.nullish(), "repos:": Entries.nullish() });
const ReposFile = Section.nullable();
const EnvironmentFile = z.object({ spack: Section }).transform(({ spack }) => spack);

/** Returns the configuration files that may register repositories, highest precedence first. */
function scopes(env: NodeJS.ProcessEnv): string[] {
  const { SPACK_ROOT: root, SPACK_ENV: environment, HOME: home } = env;
  const local = env.SPACK_DISABLE_LOCAL_CONFIG === undefined;
  const directories = [
    root && join(root, "etc/spack"),
    local && (env.SPACK_USER_CONFIG_PATH ?? (home && join(home, ".spack"))),
    root && join(root, "etc/spack/site"),
    local && (env.SPACK_SYSTEM_CONFIG_PATH ?? "/etc/spack"),
    root && join(root, "etc/spack/defaults/base"),
    root && join(root, "etc/spack/defaults"),
  ];
  const files = directories.flatMap((directory) =>
    directory ? join(directory, "repos.yaml") : [],
  );
  return [...(environment ? [join(environment, "spack.yaml")] : []), ...files].filter((file) =>
    existsSync(file),
  );
}

/**
 * Spack names the clone of a remote repository after the last 7 base-32 digits of its URL's SHA-1.
 */
function cloneDirectoryOf(url: string): string {
  const bits = BigInt(`0x${createHash("sha1").update(url).digest("hex")}`)
    .toString(32)
    .padStart(7, "0");
  return [...bits.slice(-7)]
    .map((digit) => "abcdefghijklmnopqrstuvwxyz234567".charAt(Number.parseInt(digit, 32)))
    .join("");
}

const BUILTIN = "https://github.com/spack/spack-packages.git";

/**
 * Returns the repositories registered with Spack, in its search order. Those that are not on disk
 * are left out.
 */
export function registeredRepositories(env: NodeJS.ProcessEnv): Repository[] {
  const cache = env.SPACK_USER_CACHE_PATH ?? (env.HOME && join(env.HOME, ".spack"));
  const variables: NodeJS.ProcessEnv = {
    ...env,
    spack: env.SPACK_ROOT,
    env: env.SPACK_ENV,
    user_cache_path: cache,
    user: env.USER,
  };
  const expand = (path: string, file: string) =>
    resolve(
      dirname(file),
      path
        .replace(/^~(?=\/|$)/, env.HOME ?? "~")
        .replace(/\$\{?(\w+)\}?/g, (whole, name: string) => variables[name] ?? whole),
    );

  const entries = new Map<string, z.infer<typeof Remote>>();
  let overridden = false;
  for (const file of scopes(env)) {
    const section = readYaml(file, file.endsWith("spack.yaml") ? EnvironmentFile : ReposFile);
    for (const [name, entry] of Object.entries(section?.["repos:"] ?? section?.repos ?? {})) {
      const fields = typeof entry === "string" ? { destination: entry } : entry;
      const expanded = fields.destination
        ? { ...fields, destination: expand(fields.destination, file) }
        : fields;
      entries.set(name, { ...expanded, ...entries.get(name) });
    }
    overridden = section?.["repos:"] !== undefined;
    if (overridden) break;
  }
  // Spack registers builtin by default, so assume it even if Spack's own files were not found.
  if (!overridden) entries.set("builtin", { git: BUILTIN, ...entries.get("builtin") });

  return [...entries.values()].flatMap(({ git, destination, paths = ["."] }) => {
    const root =
      destination ?? (git && cache && join(cache, "package_repos", cloneDirectoryOf(git)));
    const present = root
      ? paths.map((path) => join(root, path)).filter((path) => existsSync(path))
      : [];
    return present.flatMap((path) => repositoriesAt(path));
  });
}

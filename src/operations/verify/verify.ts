import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { delimiter, join } from "node:path";
import { stringify } from "yaml";
import type { Verification } from "../../model/verification.ts";
import {
  cannotStore,
  interruptSignal,
  makeTemporary,
  removeTemporary,
} from "../../net/temporary.ts";
import type { Workspace } from "../../repo/workspace.ts";
import { unique } from "../../support/collections.ts";
import { Failure } from "../../support/errors.ts";

const MAX_RUN_MS = 30 * 60_000;

/** Finds the user's `spack` on the PATH, or else under SPACK_ROOT. */
export function findSpack({ PATH = "", SPACK_ROOT }: NodeJS.ProcessEnv): string {
  const directories = [...PATH.split(delimiter), SPACK_ROOT && join(SPACK_ROOT, "bin")];
  const found = directories
    .flatMap((directory) => (directory ? join(directory, "spack") : []))
    .find((path) => existsSync(path));
  if (found) return found;
  throw new Failure("usage", "--verify needs Spack", {
    remedy: "put `spack` on the PATH, or set SPACK_ROOT",
  });
}

/**
 * Runs Spack to audit the recipes and concretize the versions. Spack executes the recipes, so call
 * this only if the user has asked for it.
 */
export async function verifyWithSpack(
  workspace: Workspace,
  versions: readonly { recipe: string; version: string }[],
  env: NodeJS.ProcessEnv,
): Promise<Verification[]> {
  if (versions.length === 0) return [];
  const spack = findSpack(env);
  // A temporary configuration scope puts these repositories first without changing the user's own.
  const scope = makeTemporary();
  const run = (words: string[]) =>
    new Promise<Verification>((resolve) => {
      const options = { env, timeout: MAX_RUN_MS, maxBuffer: 2 ** 26, signal: interruptSignal };
      execFile(spack, ["--color=never", "-C", scope, ...words], options, (error, out, err) => {
        resolve({
          command: `spack ${words.join(" ")}`,
          ok: !error,
          status: error ? "failed" : "passed",
          step: words[0] === "audit" ? "audit" : "concretize",
          output: (out + err).trim() || (error?.message ?? ""),
        });
      });
    });
  try {
    const repos = Object.fromEntries(
      workspace.given.map(({ namespace, root }) => [namespace, root]),
    );
    await writeFile(join(scope, "repos.yaml"), stringify({ repos })).catch(cannotStore);
    const results = [
      await run(["audit", "packages", ...unique(versions.map(({ recipe }) => recipe))]),
    ];
    for (const { recipe, version } of versions)
      results.push(await run(["spec", `${recipe}@=${version}`]));
    return results;
  } finally {
    await removeTemporary(scope);
  }
}

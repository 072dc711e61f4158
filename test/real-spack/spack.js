import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export const { SPACK_ROOT, SPACK_PACKAGES } = process.env;
export const BUILTIN = "repos/spack_repo/builtin";
export const absent = !SPACK_ROOT || !SPACK_PACKAGES;

if (absent)
  console.warn(
    "Skipped: set SPACK_ROOT to a checkout of Spack 1.x, and SPACK_PACKAGES to one of spack-packages.",
  );

/** Runs Spack on a checkout of spack-packages, cut off from the user's settings and the network. */
export async function spack(words, packages = SPACK_PACKAGES) {
  const config = mkdtempSync(join(tmpdir(), "spack-config-"));
  writeFileSync(join(config, "repos.yaml"), `repos::\n  builtin: ${join(packages, BUILTIN)}\n`);
  writeFileSync(join(config, "bootstrap.yaml"), "bootstrap:\n  enable: false\n");
  writeFileSync(join(config, "mirrors.yaml"), "mirrors:: {}\n");
  const env = {
    ...process.env,
    SPACK_USER_CONFIG_PATH: config,
    SPACK_USER_CACHE_PATH: join(config, "cache"),
  };
  try {
    return await promisify(execFile)(join(SPACK_ROOT, "bin/spack"), words, {
      env,
      maxBuffer: 2 ** 30,
    });
  } finally {
    rmSync(config, { recursive: true, force: true });
  }
}

/** What Spack makes of the named recipes, or of all; see describe.py. */
export async function describeInSpack(names = [], packages = SPACK_PACKAGES) {
  const directory = mkdtempSync(join(tmpdir(), "spack-answer-"));
  const answer = join(directory, "answer.json");
  try {
    await spack(
      ["python", fileURLToPath(new URL("describe.py", import.meta.url)), answer, ...names],
      packages,
    );
    return JSON.parse(readFileSync(answer, "utf8"));
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}

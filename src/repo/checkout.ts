import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { Failure, messageOf } from "../support/errors.ts";

export interface Remote {
  url: string;
  branch: string;
  token?: string;
}

/** The top of the git checkout that holds a directory. */
export function checkoutRoot(directory: string): string | undefined {
  for (let at = resolve(directory); ; at = dirname(at)) {
    if (existsSync(join(at, ".git"))) return at;
    if (at === dirname(at)) return undefined;
  }
}

/** Lends a shallow checkout of a branch to `use`, and removes it afterwards. */
export async function withCheckout<T>(
  remote: Remote,
  use: (directory: string) => Promise<T>,
): Promise<T> {
  const directory = await mkdtemp(join(tmpdir(), "respack-"));
  try {
    await clone(remote, directory);
    return await use(directory);
  } finally {
    await rm(directory, { recursive: true, force: true });
  }
}

async function clone({ url, branch, token }: Remote, directory: string): Promise<void> {
  const basic = Buffer.from(`x-access-token:${token}`).toString("base64");
  // Settings go through the environment, where other users cannot read the token.
  const settings = [
    ["core.autocrlf", "false"],
    ["core.symlinks", "false"],
    ...(token ? [[`http.${url}.extraHeader`, `Authorization: Basic ${basic}`]] : []),
  ];
  const env: NodeJS.ProcessEnv = { ...process.env, GIT_TERMINAL_PROMPT: "0" };
  const given = Number(env.GIT_CONFIG_COUNT ?? 0);
  env.GIT_CONFIG_COUNT = String(given + settings.length);
  for (const [i, [key, value]] of settings.entries()) {
    env[`GIT_CONFIG_KEY_${given + i}`] = key;
    env[`GIT_CONFIG_VALUE_${given + i}`] = value;
  }
  try {
    const words = ["clone", "--quiet", "--depth=1", `--branch=${branch}`, "--", url, directory];
    await promisify(execFile)("git", words, { env });
  } catch (error) {
    const cause = messageOf(error).trim().split("\n").at(-1);
    throw new Failure(
      "github",
      `cannot clone ${url} (${cause}); check that git is installed and the token may read it`,
    );
  }
}

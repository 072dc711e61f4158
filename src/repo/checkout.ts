import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync } from "node:fs";
import { rm } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { cannotStore, interrupted, makeTemporary, removeTemporary } from "../net/temporary.ts";
import { Failure, messageOf } from "../support/errors.ts";

export interface GitSource {
  url: string;
  /** A branch, or a commit. By default the remote's own choice. */
  ref?: string;
  token?: string;
  /** Patterns as in .gitignore. Only the files that match are fetched. */
  sparse?: readonly string[];
}

export interface Checkout {
  root: string;
  sha: string;
  tree: string;
}

/** The top of the git checkout that holds a directory. */
export function checkoutRoot(directory: string): string | undefined {
  for (let at = resolve(directory); ; at = dirname(at)) {
    if (existsSync(join(at, ".git"))) return at;
    if (at === dirname(at)) return undefined;
  }
}

/** Git's name for a file's bytes. */
export function blobOf(bytes: Buffer): string {
  return createHash("sha1").update(`blob ${bytes.length}\0`).update(bytes).digest("hex");
}

/** Shallow checkouts that are kept for one user at a time, so that a later read fetches only what is new. */
export class Checkouts {
  private directory: string | undefined;
  private readonly known = new Map<string, Checkout>();

  /** Brings the checkout called `slot` to the newest commit of a ref. */
  async get(slot: string, source: GitSource): Promise<Checkout> {
    this.directory ??= makeTemporary();
    const root = join(this.directory, blobOf(Buffer.from(slot)).slice(0, 12));
    const { url, ref, sparse } = source;
    const git = (...words: string[]) => runGit(root, source, words);
    const old = this.known.get(slot);
    this.known.delete(slot);
    try {
      if (!old) {
        await rm(root, { recursive: true, force: true });
        mkdirSync(root, { recursive: true });
        await git("init", "--quiet");
        await git("remote", "add", "origin", "--", url);
        if (sparse) await git("sparse-checkout", "set", "--no-cone", "--", ...sparse);
      }
      const name = !ref ? "HEAD" : /^[\da-f]{40}$/.test(ref) ? ref : `refs/heads/${ref}`;
      const filter = sparse ? ["--filter=blob:none"] : [];
      await git("fetch", "--quiet", "--depth=1", "--no-tags", ...filter, "origin", name);
      const [sha = "", tree = ""] = (
        await git("rev-parse", "FETCH_HEAD", "FETCH_HEAD^{tree}")
      ).split("\n");
      if (sha !== old?.sha) await git("reset", "--quiet", "--hard", sha);
      this.known.set(slot, { root, sha, tree });
      return { root, sha, tree };
    } catch (error) {
      const said = messageOf(error).trim();
      if (/couldn't find remote ref/.test(said))
        throw new Failure("usage", `${url} has no branch "${ref ?? "HEAD"}"`, {
          remedy: "name another",
        });
      const full = /No space left on device|Disk quota exceeded/i.exec(said);
      if (full) cannotStore(full[0]);
      // A fault of the network leaves the checkout whole.
      if (old && /unable to access/.test(said)) this.known.set(slot, old);
      const broken = /returned error: (429|5\d\d)|RPC failed.*|early EOF|Operation too slow/.exec(
        said,
      );
      if (broken)
        throw new Failure("unreachable", `cannot clone ${url} (${broken[0]})`, {
          remedy: "try again later",
        });
      throw new Failure(
        /not found|Authentication failed|could not read Username/i.test(said)
          ? "refused"
          : "github",
        `cannot clone ${url} (${said.split("\n").at(-1)})`,
        { remedy: "check that git is installed and the token may read it" },
      );
    }
  }

  /** Brings more files into a sparse checkout. */
  async widen(
    { root }: Pick<Checkout, "root">,
    source: GitSource,
    patterns: readonly string[],
  ): Promise<void> {
    await runGit(root, source, ["sparse-checkout", "add", "--", ...patterns]).catch((error) => {
      throw new Failure(
        "github",
        `cannot fetch from ${source.url} (${messageOf(error).trim().split("\n").at(-1)})`,
        { remedy: "try again" },
      );
    });
  }

  async close(): Promise<void> {
    const { directory } = this;
    this.directory = undefined;
    this.known.clear();
    if (directory) await removeTemporary(directory);
  }
}

async function runGit(cwd: string, { url, token }: GitSource, words: string[]): Promise<string> {
  const basic = Buffer.from(`x-access-token:${token}`).toString("base64");
  // Settings go through the environment, where other users cannot read the token.
  const settings = [
    ["core.autocrlf", "false"],
    ["core.symlinks", "false"],
    ["gc.autoDetach", "false"],
    ["http.lowSpeedLimit", "1"],
    ["http.lowSpeedTime", "120"],
    ...(token ? [[`http.${url}.extraHeader`, `Authorization: Basic ${basic}`]] : []),
  ];
  const { GIT_DIR: _, GIT_WORK_TREE: __, GIT_INDEX_FILE: ___, ...inherited } = process.env;
  const env: NodeJS.ProcessEnv = { ...inherited, GIT_TERMINAL_PROMPT: "0", LC_ALL: "C" };
  const given = Number(env.GIT_CONFIG_COUNT ?? 0);
  env.GIT_CONFIG_COUNT = String(given + settings.length);
  for (const [i, [key, value]] of settings.entries()) {
    env[`GIT_CONFIG_KEY_${given + i}`] = key;
    env[`GIT_CONFIG_VALUE_${given + i}`] = value;
  }
  return (await promisify(execFile)("git", words, { cwd, env, signal: interrupted })).stdout;
}

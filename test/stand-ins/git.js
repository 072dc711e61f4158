import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";

/** Git with no settings of the user's. */
export const GIT_ENV = {
  PATH: process.env.PATH,
  GIT_CONFIG_GLOBAL: devNull,
  GIT_CONFIG_NOSYSTEM: "1",
};

/** A real bare repository, worked through git's plumbing. */
export class BareRepository {
  constructor(path, defaultBranch) {
    this.path = path;
    execFileSync("git", ["init", "--quiet", "--bare", `--initial-branch=${defaultBranch}`, path], {
      env: GIT_ENV,
    });
  }

  bytes(words, { input, env } = {}) {
    const options = { input, env: { ...GIT_ENV, ...env }, stdio: "pipe", maxBuffer: 2 ** 30 };
    return execFileSync("git", ["--git-dir", this.path, ...words], options);
  }

  git(words, options) {
    return this.bytes(words, options).toString().trim();
  }

  /** The object that a name stands for, or undefined. */
  resolve(name) {
    // Lists of pull requests ask this hundreds of times.
    const loose = join(this.path, name);
    if (/^refs\/heads\/[\w/.-]+$/.test(name) && existsSync(loose) && !name.endsWith("/respack"))
      return readFileSync(loose, "utf8").trim();
    const words = ["--git-dir", this.path, "rev-parse", "--verify", "--quiet", name];
    return spawnSync("git", words, { env: GIT_ENV }).stdout.toString().trim() || undefined;
  }

  isAncestor(older, newer) {
    return this.git(["rev-list", "--count", `${newer}..${older}`]) === "0";
  }

  /** Uses another repository's store of objects as its own. */
  share(other) {
    rmSync(join(this.path, "objects"), { recursive: true });
    symlinkSync(join(other.path, "objects"), join(this.path, "objects"));
  }

  /** The tree of a merge, or undefined where it conflicts. */
  mergedTree(ours, theirs) {
    const words = ["--git-dir", this.path, "merge-tree", "--write-tree", ours, theirs];
    const { status, stdout } = spawnSync("git", words, { env: GIT_ENV });
    return status === 0 ? stdout.toString().trim() : undefined;
  }

  writeBlob(bytes) {
    return this.git(["hash-object", "-w", "--stdin"], { input: bytes });
  }

  /** `entries` are `{path, mode, sha}`; a null `sha` deletes. With no `base`, they are all there is. */
  writeTree(base, entries) {
    const env = { GIT_INDEX_FILE: join(this.path, "scratch-index") };
    rmSync(env.GIT_INDEX_FILE, { force: true });
    this.git(["read-tree", base ?? "--empty"], { env });
    const lines = entries.map(({ path, mode, sha }) =>
      sha ? `${mode} ${sha}\t${path}\n` : `0 ${"0".repeat(40)}\t${path}\n`,
    );
    this.git(["update-index", "--index-info"], { env, input: lines.join("") });
    return this.git(["write-tree"], { env });
  }

  writeCommit({ tree, parents, message, author, committer = author }) {
    const env = {
      GIT_AUTHOR_NAME: author.name,
      GIT_AUTHOR_EMAIL: author.email,
      GIT_COMMITTER_NAME: committer.name,
      GIT_COMMITTER_EMAIL: committer.email,
    };
    return this.git(["commit-tree", tree, ...parents.flatMap((sha) => ["-p", sha])], {
      env,
      input: message,
    });
  }

  readCommit(sha) {
    const format = "%H%x00%T%x00%P%x00%an%x00%ae%x00%aI%x00%cn%x00%ce%x00%cI%x00%B";
    const [id, tree, parents, ...rest] = this.git(["log", "-1", `--format=${format}`, sha]).split(
      "\0",
    );
    const person = ([name, email, date]) => ({ name, email, date });
    const people = { author: person(rest), committer: person(rest.slice(3)) };
    return {
      sha: id,
      tree,
      parents: parents.split(" ").filter(Boolean),
      ...people,
      message: rest[6],
    };
  }

  /** Commits `{path: text}` to a branch, as a person pushing would. `amend` replaces its last commit. */
  commit(branch, files, { message = "Edit", amend = false, from = branch } = {}) {
    const head = this.resolve(`refs/heads/${from}`);
    const old = head && this.readCommit(head);
    const entries = Object.entries(files).map(([path, text]) => ({
      path,
      mode: "100644",
      sha: text === null ? null : this.writeBlob(text),
    }));
    const person = { name: "maintainer", email: "maintainer@example.org" };
    const sha = this.writeCommit({
      tree: this.writeTree(old?.tree, entries),
      parents: amend ? old.parents : head ? [head] : [],
      message: amend ? old.message : message,
      author: amend ? old.author : person,
      committer: person,
    });
    this.git(["update-ref", `refs/heads/${branch}`, sha]);
    return sha;
  }

  read(branch, path) {
    return this.bytes(["cat-file", "blob", `${branch}:${path}`]).toString();
  }

  get branches() {
    return this.git(["for-each-ref", "--format=%(refname:short)", "refs/heads"]).split("\n");
  }
}

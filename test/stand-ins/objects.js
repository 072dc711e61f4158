// Git's loose objects, read and written here: a process for each would take most of the tests' time.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { deflateSync, inflateSync } from "node:zlib";

const pathOf = (repository, sha) => join(repository, "objects", sha.slice(0, 2), sha.slice(2));

export function writeObject(repository, type, content) {
  const body = Buffer.from(content);
  const bytes = Buffer.concat([Buffer.from(`${type} ${body.length}\0`), body]);
  const sha = createHash("sha1").update(bytes).digest("hex");
  const path = pathOf(repository, sha);
  mkdirSync(dirname(path), { recursive: true });
  if (!existsSync(path)) writeFileSync(path, deflateSync(bytes, { level: 1 }));
  return sha;
}

/** Undefined for one that git has packed. */
export function readObject(repository, sha) {
  if (!existsSync(pathOf(repository, sha))) return undefined;
  const bytes = inflateSync(readFileSync(pathOf(repository, sha)));
  return bytes.subarray(bytes.indexOf(0) + 1);
}

export function parseTree(bytes) {
  const entries = [];
  for (let at = 0; at < bytes.length; ) {
    const [space, end] = [bytes.indexOf(32, at), bytes.indexOf(0, at)];
    const [mode, path] = [
      bytes.toString("utf8", at, space),
      bytes.toString("utf8", space + 1, end),
    ];
    at = end + 21;
    entries.push({ mode, path, sha: bytes.toString("hex", end + 1, at) });
  }
  return entries;
}

export function formatTree(entries) {
  const key = ({ mode, path }) => Buffer.from(mode === "40000" ? `${path}/` : path);
  const sorted = entries.toSorted((a, b) => Buffer.compare(key(a), key(b)));
  return Buffer.concat(
    sorted.flatMap(({ mode, path, sha }) => [
      Buffer.from(`${mode} ${path}\0`),
      Buffer.from(sha, "hex"),
    ]),
  );
}

export function formatCommit({ tree, parents, message, author, committer = author }) {
  const sign = ({ name, email }) => `${name} <${email}> ${Math.floor(Date.now() / 1000)} +0000`;
  const head = [
    `tree ${tree}`,
    ...parents.map((sha) => `parent ${sha}`),
    `author ${sign(author)}`,
    `committer ${sign(committer)}`,
  ];
  return `${head.join("\n")}\n\n${message}\n`;
}

export function parseCommit(sha, bytes) {
  const [, head, message] = /^(.*?)\n\n(.*)$/s.exec(bytes.toString());
  const all = (field) =>
    [...head.matchAll(new RegExp(`^${field} (.*)`, "gm"))].map(([, value]) => value);
  const person = (field) => {
    const [, name, email, seconds] = /^(.*) <(.*)> (\d+)/.exec(all(field)[0]);
    return { name, email, date: new Date(seconds * 1000).toISOString() };
  };
  return {
    sha,
    tree: all("tree")[0],
    parents: all("parent"),
    author: person("author"),
    committer: person("committer"),
    message: message.trim(),
  };
}

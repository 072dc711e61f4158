import { execFileSync, spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";

export const hasGnuPatch = /^GNU patch/.test(spawnSync("patch", ["--version"]).stdout ?? "");

// Thousands of small files are made several times faster in memory.
const SCRATCH = existsSync("/dev/shm") ? "/dev/shm" : tmpdir();

/** Runs GNU patch as Spack does, on each job. Gives its tree, or nothing where it failed. */
export function gnuPatch(jobs) {
  const root = mkdtempSync(join(SCRATCH, "respack-patch-"));
  const onDisk = (path) => Buffer.from(path, "latin1").toString();
  try {
    const script = jobs.map(({ text, options, tree, flags = "" }, id) => {
      mkdirSync(join(root, `${id}`, options.workingDir), { recursive: true });
      writeFileSync(join(root, `${id}.patch`), text, "latin1");
      for (const [path, body] of tree) {
        const file = join(root, `${id}`, onDisk(path));
        mkdirSync(dirname(file), { recursive: true });
        writeFileSync(file, body, "latin1");
      }
      const words = `-p ${options.level} ${options.reverse ? "-R" : ""} ${flags}`;
      const where = `-i "$PWD/${id}.patch" -d ${id}/${options.workingDir}`;
      return `patch -s --no-backup-if-mismatch ${words} ${where} >/dev/null 2>&1; echo $?\n`;
    });
    writeFileSync(join(root, "run.sh"), script.join(""));
    const settings = { cwd: root, stdio: ["ignore", "pipe", "inherit"] };
    const codes = execFileSync("sh", ["run.sh"], settings).toString().split("\n");
    return jobs.map((_, id) => (codes[id] === "0" ? readTree(join(root, `${id}`)) : undefined));
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

function readTree(top) {
  const entries = readdirSync(top, { recursive: true, withFileTypes: true });
  const files = entries
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  const name = (file) => Buffer.from(relative(top, file)).toString("latin1");
  return new Map(files.map((file) => [name(file), readFileSync(file, "latin1")]));
}

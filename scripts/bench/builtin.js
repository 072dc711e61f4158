// respack beside Spack, on a copy of the builtin repository.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { startIndex } from "../../test/stand-ins/pypi.js";
import { diffOf } from "../../test/support/diffs.js";
import { recipe } from "../../test/support/recipes.js";
import { median, respack, row, scratch, timed, write } from "./measure.js";

const BUILTIN = "repos/spack_repo/builtin";
const LATENCY_MS = 50;
const LOAD_ALL = `import resource, sys, spack.repo
sum(len(cls.versions) for cls in spack.repo.PATH.all_package_classes())
print("peak", resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, file=sys.stderr)`;

const times = (ours, theirs) =>
  `${(theirs.seconds / ours.seconds).toFixed(1)} times as fast as Spack`;

export async function benchBuiltin(spackRoot, packages) {
  const root = scratch({ ".git/HEAD": "" });
  const cwd = join(root, BUILTIN);
  cpSync(join(packages, BUILTIN), cwd, {
    recursive: true,
    filter: (path) => !path.endsWith("__pycache__"),
  });
  const config = scratch({
    "repos.yaml": `repos::\n  builtin: ${cwd}\n`,
    "bootstrap.yaml": "bootstrap:\n  enable: false\n",
    "mirrors.yaml": "mirrors:: {}\n",
    "load.py": LOAD_ALL,
  });
  const env = {
    ...process.env,
    SPACK_USER_CONFIG_PATH: config,
    SPACK_USER_CACHE_PATH: scratch(),
    EDITOR: "true",
  };
  const spack = (...words) => timed(join(spackRoot, "bin/spack"), words, { env });

  const recipes = await benchList(cwd, () => spack("python", join(config, "load.py")));
  await benchOutdated(root, cwd, recipes);
  await benchUpdate(cwd, spack);
}

async function benchList(cwd, load) {
  const [first, again] = [await load(), await load()];
  row("Spack loads every recipe, cold", first);
  row("Spack loads every recipe, with its bytecode", again);
  const list = (cache) => respack(cwd, ["list", "--json"], { XDG_CACHE_HOME: cache });
  const cold = await median(3, () => list(scratch()));
  row("list, cold", cold, `${times(cold, first)} cold`);
  const cache = scratch();
  await list(cache);
  const warm = await median(5, () => list(cache));
  row(
    "list, warm",
    warm,
    `${times(warm, first)} cold, ${(again.seconds / warm.seconds).toFixed(1)} with its bytecode`,
  );
  return JSON.parse(warm.stdout).recipes;
}

/** Each project's page has the recipe's versions, and every other one a newer release. */
async function benchOutdated(root, cwd, recipes) {
  const index = await startIndex();
  const fromIndex = recipes.filter(({ upstream }) => upstream?.kind === "pypi");
  for (const [i, { upstream, versions }] of fromIndex.entries()) {
    for (const version of [...versions, ...(i % 2 ? ["99999"] : [])])
      index.upload(upstream.project, {
        filename: `${upstream.project}-${version}.tar.gz`,
        version,
        bytes: Buffer.from(version),
      });
  }
  // Only the index has a stand-in here.
  const others = recipes
    .filter(({ upstream }) => upstream && upstream.kind !== "pypi")
    .map(({ name }) => [name, "none"]);
  write(root, { ".github/respack.yml": JSON.stringify({ upstreams: Object.fromEntries(others) }) });
  const sockets = new Set();
  index.intercept = async (_, { socket }) => void (await sleep(LATENCY_MS, sockets.add(socket)));
  const env = { XDG_CACHE_HOME: scratch(), PIP_INDEX_URL: index.url };
  for (const state of ["cold", "unchanged"]) {
    const result = await respack(cwd, ["outdated", "--json"], env);
    const { checked } = JSON.parse(result.stdout);
    row(
      `outdated, ${checked} recipes, ${state}`,
      result,
      `${index.requests.splice(0).length} requests on ${sockets.size} connections`,
    );
    sockets.clear();
  }
  write(root, { ".github/respack.yml": "" });
  await index.close();
}

/** A release that changes three dependencies, and for which a patch needs a refresh. */
async function benchUpdate(cwd, spack) {
  const index = await startIndex();
  const source = (first) => `${first}\nb\nc\nd\ne\nf\ng\n`;
  const publish = (version, requires, first) =>
    index.publish("benchmarked", version, { requires, files: { "a.txt": source(first) } });
  await publish("1.0", ["numpy>=1.20,<2", "six"], "a");
  await publish("2.0", ["numpy>=1.22", "requests>=2"], "changed");
  const body =
    'depends_on("py-setuptools", type="build")\ndepends_on("py-numpy@1.20:1", BR)\ndepends_on("py-six", BR)\npatch("fix.patch")';
  const measure = async (head, run) => {
    const path = "packages/py_benchmarked/package.py";
    const patch = diffOf("a.txt", source("a"), source("a").replace("d\n", "D\n"));
    write(cwd, {
      [path]: recipe("py-benchmarked", { head, body }),
      "packages/py_benchmarked/fix.patch": patch,
    });
    const result = await run();
    if (!readFileSync(join(cwd, path), "utf8").includes('version("2.0"'))
      throw new Error("no version was added");
    return result;
  };
  const url = `url = "${index.origin}/files/benchmarked-1.0.tar.gz"`;
  const checksum = () =>
    measure(url, () => spack("checksum", "--batch", "--add-to-package", "py-benchmarked", "2.0"));
  await checksum();
  const theirs = await median(5, checksum);
  row("spack checksum --add-to-package", theirs);
  const ours = await median(5, () =>
    measure(undefined, () =>
      respack(cwd, ["update", "py-benchmarked"], { PIP_INDEX_URL: index.url }),
    ),
  );
  row("update, with dependencies and a patch", ours, times(ours, theirs));
  await index.close();
}

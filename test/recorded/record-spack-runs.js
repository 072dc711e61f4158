// Records what real Spack prints, for test/stand-ins/spack.js. It needs what `npm run test:spack`
// needs. Run it as: node test/recorded/record-spack-runs.js
import { spawnSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { dirname, join } from "node:path";
import {
  cannotBuild,
  cmakeSource,
  makeSite,
  pythonSource,
  SETUPTOOLS,
  USES_C,
} from "../real-spack/site.js";
import { SPACK_ROOT } from "../real-spack/spack.js";
import { HASH } from "../support/recipes.js";

if (cannotBuild) process.exit(1);
const directory = realpathSync(mkdtempSync(join(tmpdir(), "spack-runs-")));
const site = await makeSite(directory);
writeFileSync(join(directory, "repos.yaml"), `repos:\n  sample: ${site.repo}\n`);
const recordings = {};

function record(name, command, { recipe, dependency, env } = {}) {
  const spack = [
    "spack",
    "--color=never",
    ...(command.startsWith("test") ? ["--verbose"] : []),
    "-C",
    directory,
    ...command.replace(/^install/, "$& --fail-fast --verbose").split(" "),
  ];
  const { status, stdout } = spawnSync("sh", ["-c", '"$@" 2>&1', "sh", ...spack], {
    env: { ...site.env, PYTHONUNBUFFERED: "1", COLUMNS: "1000", ...env },
    encoding: "utf8",
  });
  const replacements = [
    [directory, "/site"],
    [SPACK_ROOT, "/spack"],
    [dirname(dirname(site.env.SPACK_PYTHON)), "/opt/python"],
    [`/${userInfo().username}/`, "/user/"],
    [dependency, "{dependency}"],
    [recipe ?? /([\w-]+)(@=.*)?$/.exec(command)[1], "{recipe}"],
    ["7.7", "{version}"],
  ].filter(([text]) => text?.length > 1);
  const output = replacements.reduce((text, [from, to]) => text.replaceAll(from, to), stdout);
  // What pip says about its own work is long, and names temporary files.
  const kept = output.split("\n").filter((line) => !line.includes(join(tmpdir(), "pip-")));
  recordings[name] = { exitCode: status, output: kept.join("\n") };
  console.log(`${name}: ${status}`);
}

const cmake = (name, source, body = "") =>
  site.add(name, { 7.7: source }, { base: "CMakePackage", body: `${USES_C}\n${body}` });
const python = (name, code, body = "") =>
  site.add(
    `py-${name}`,
    { 7.7: pythonSource(name, "7.7", code) },
    { body: `${SETUPTOOLS}\n${body}` },
  );

try {
  await python("sound", "");
  await python("importer", "import not_declared");
  await python("unsolvable", "", 'depends_on("py-sound@9:")');
  await python(
    "clashing",
    "",
    'depends_on("py-sound@7.7")\nconflicts("^py-sound@7:", msg="too new")',
  );
  await cmake("miscompiled", cmakeSource("return undeclared;"));
  await cmake("above-miscompiled", cmakeSource(), 'depends_on("miscompiled")');
  await cmake("unfetchable", null);
  await cmake("above-unfetchable", cmakeSource(), 'depends_on("unfetchable")');

  record("audit-pass", "audit packages py-sound");
  record("audit-fail", "audit packages py-unsolvable");
  record("concretize-pass", "spec py-sound@=7.7");
  record("concretize-fail", "spec py-unsolvable@=7.7");
  record("concretize-conflict", "spec py-clashing@=7.7");
  writeFileSync(join(directory, "clingo.py"), "raise ImportError\n");
  record("no-solver", "spec py-sound@=7.7", { env: { PYTHONPATH: directory } });
  record("install-pass", "install py-sound@=7.7");
  record("test-pass", "test run py-sound@=7.7");
  record("install-fail", "install miscompiled@=7.7");
  record("install-fail-in-dependency", "install above-miscompiled@=7.7", {
    recipe: "above-{dependency}",
    dependency: "miscompiled",
  });
  record("install-no-download", "install unfetchable@=7.7");
  record("install-no-download-in-dependency", "install above-unfetchable@=7.7", {
    recipe: "above-{dependency}",
    dependency: "unfetchable",
  });
  site.mirror(Buffer.from("other bytes"), HASH);
  record("install-wrong-checksum", "install unfetchable@=7.7");
  record("test-not-installed", "test run py-importer@=7.7");
  record("install-pass", "install py-importer@=7.7");
  record("test-fail", "test run py-importer@=7.7");
  await cmake("patched", cmakeSource(), 'patch("gone.patch")');
  record("concretize-no-patch", "spec py-sound@=7.7", { dependency: "patched" });
  site.write("patched", "import not_there\n");
  record("concretize-unloadable", "spec py-sound@=7.7", { dependency: "patched" });
  writeFileSync(
    new URL("spack-runs.json", import.meta.url),
    `${JSON.stringify(recordings, null, 2)}\n`,
  );
} finally {
  rmSync(directory, { recursive: true, force: true });
}

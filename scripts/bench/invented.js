// What needs no Spack: growth with size, and the requests of one pull request.
import { startForge } from "../../test/stand-ins/forge.js";
import { startGitHub } from "../../test/stand-ins/github.js";
import { startIndex } from "../../test/stand-ins/pypi.js";
import { NEIGHBOURS, recipe, repositoryFiles } from "../../test/support/recipes.js";
import { respack, row, scratch } from "./measure.js";

const upTo = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const others = (count) =>
  Object.fromEntries(
    upTo(count, (i) => [`py-d${i}`, recipe(`py-d${i}`, { versions: ["3.0", "2.0", "1.0"] })]),
  );

/** A bump that raises the floor of each requirement. */
async function bump({ recipes = 0, versions = 10, requirements = 10 }) {
  const index = await startIndex();
  const listed = upTo(versions, (i) => `1.${i}`).reverse();
  for (const [version, floor] of [
    [listed[0], 1],
    ["2.0", 2],
  ])
    await index.publish("foo", version, { requires: upTo(requirements, (i) => `d${i}>=${floor}`) });
  const body = upTo(requirements, (i) => `depends_on("py-d${i}@1:", BR)`).join("\n");
  const foo = recipe("py-foo", { versions: listed, body });
  const cwd = scratch(
    repositoryFiles({ ...NEIGHBOURS, ...others(Math.max(recipes, requirements)), "py-foo": foo }),
  );
  return respack(cwd, ["update", "py-foo"], { PIP_INDEX_URL: index.url }).finally(index.close);
}

/** A top file, and one more for each part. Each part has a variable, a condition and a lookup. */
const BUILD_FILES = {
  CMake: (parts, floor) => ({
    "CMakeLists.txt": `project(foo C)\n${parts.map((part) => `add_subdirectory(${part})\n`).join("")}`,
    ...Object.fromEntries(
      parts.map((part) => [
        `${part}/CMakeLists.txt`,
        `set(V ${floor})\nif(WITH_${part})\n  find_package(bar \${V} REQUIRED)\nendif()\n`,
      ]),
    ),
  }),
  Meson: (parts, floor) => ({
    "meson.build": `project('foo', 'c')\n${parts.map((part) => `subdir('${part}')\n`).join("")}`,
    ...Object.fromEntries(
      parts.map((part) => [
        `${part}/meson.build`,
        `v = '>=${floor}'\nif get_option('${part}')\n  dependency('bar', version: v)\nendif\n`,
      ]),
    ),
  }),
  Autotools: (parts, floor) => ({
    "configure.ac": parts.map((part) => `FOO_${part}\n`).join(""),
    ...Object.fromEntries(
      parts.map((part) => [
        `m4/${part}.m4`,
        `AC_DEFUN([FOO_${part}], [V=${floor}\nif test "$${part}"; then\n  PKG_CHECK_MODULES([B], [bar >= $V])\nfi])\n`,
      ]),
    ),
  }),
};

/** A bump that raises a floor in each of a project's build files. */
async function nativeBump(system, count) {
  const forge = await startForge();
  const [project, parts] = [forge.create("acme/foo"), upTo(count, (i) => `p${i}`)];
  for (const version of ["1.0", "2.0"])
    project.tag(`v${version}`, BUILD_FILES[system](parts, version));
  const foo = recipe("foo", {
    base: `${system}Package`,
    versions: [],
    head: `url = "${project.url}/archive/refs/tags/v1.0.tar.gz"`,
    body: `version("1.0", sha256="${project.hash("v1.0")}")\ndepends_on("py-bar@1:")`,
  });
  const cwd = scratch({
    ...repositoryFiles({ ...NEIGHBOURS, foo }),
    ".git/HEAD": "",
    ".github/respack.yml": `hosts:\n  "${forge.host}": github\n`,
  });
  const result = await respack(cwd, ["update", "foo"]).finally(forge.close);
  if (!/changed py-bar: .*2\.0/.test(result.stdout))
    throw new Error(`${system}'s floor was not read`);
  return result;
}

export async function benchGrowth() {
  const cases = [
    [
      "list",
      "recipes",
      3000,
      (count) => respack(scratch(repositoryFiles(others(count))), ["list", "--json"]),
    ],
    ["update", "recipes", 3000, (recipes) => bump({ recipes })],
    ["update", "versions", 200, (versions) => bump({ versions })],
    ["update", "requirements", 50, (requirements) => bump({ requirements })],
    ...Object.keys(BUILD_FILES).map((system) => [
      "update",
      `${system} files`,
      500,
      (count) => nativeBump(system, count),
    ]),
  ];
  for (const [command, what, count, measure] of cases) {
    const [small, large] = [await measure(count), await measure(10 * count)];
    const growth = ["seconds", "mib"].map((key) => (large[key] / small[key]).toFixed(1));
    row(
      `${command}, ${10 * count} ${what}`,
      large,
      `${growth[0]} times the time of ${count}, ${growth[1]} the memory`,
    );
  }
}

export async function benchPull() {
  const [index, github] = [await startIndex(), await startGitHub()];
  for (const version of ["1.0", "2.0"]) await index.publish("foo", version);
  const settings = { ".github/respack.yml": "recipes: [py-foo]" };
  github.create("acme/recipes", {
    ...repositoryFiles({ ...NEIGHBOURS, "py-foo": recipe("py-foo") }),
    ...settings,
  });
  const env = { PIP_INDEX_URL: index.url, GITHUB_API_URL: github.url, GITHUB_TOKEN: github.token };
  for (const label of ["sync, one pull request and the dashboard", "sync, unchanged"]) {
    const result = await respack(
      scratch({ ".git/HEAD": "" }),
      ["sync", "--github", "acme/recipes"],
      env,
    );
    const { length: writes } = github.writes;
    row(label, result, `${github.exchanges.splice(0).length} API requests, ${writes} writes`);
  }
  await Promise.all([index.close(), github.close()]);
}

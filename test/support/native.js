import { byArchive, upstream } from "./following.js";
import { recipe } from "./recipes.js";
import { world } from "./world.js";

const library = (name, versions = ["3.0", "2.0", "1.0"], body = undefined) => [
  name,
  recipe(name, { base: "Package", versions, body }),
];

const LIBRARIES = Object.fromEntries([
  ...["quartz", "slate", "simple-flint", "libonyx", "py-agate"].map((name) => library(name)),
  library("glib", ["2.82.0", "2.72.0", "2.56.0"]),
  library("freetype", ["2.13.0", "2.10.0"]),
  library("autoconf", ["2.72", "2.69"]),
  library("meson", ["1.8.0", "0.60.0"]),
  library("rust", ["1.86.0", "1.70.0"]),
  library("go", ["1.25.0", "1.21.0"]),
  library("openmpi", ["5.0.0", "4.1.0"], 'provides("mpi")'),
]);

/** One side of a source tree in which `<<old|new>>` marks what changes. A null side has no such file. */
function sideOf(files, side) {
  return Object.fromEntries(
    Object.entries(files).map(([path, text]) => [
      path,
      Array.isArray(text)
        ? text[side]
        : text.replace(/<<([^|]*)\|(.*?)>>(?!>)/gs, (_, ...sides) => sides[side]),
    ]),
  );
}

/** The recipe `foo` at 1.0, and a repository that has the tags v1.0 and v2.0. */
export async function nativeProject(system, files, body = "") {
  const { foo, files: settings } = await upstream();
  const present = Object.entries(sideOf(files, 0)).filter(([, text]) => text !== null);
  foo.tag("v1.0", Object.fromEntries(present));
  foo.tag("v2.0", sideOf(files, 1));
  const text = byArchive("foo", foo, ["1.0"], { base: `${system}Package`, body });
  return { foo, ...(await world({ ...LIBRARIES, foo: text }, { files: settings })) };
}

/** Updates `foo` to 2.0. `edits` are the changed lines other than the version's. */
export async function nativeBump(system, files, body) {
  const { respack } = await nativeProject(system, files, body);
  const { json } = await respack("update", "foo", "--json");
  if (json.errors.length > 0) throw new Error(json.errors[0].message);
  const lines = json.files[0].diff.match(/^[+-] .*/gm).map((line) => line.replace(/ +/, " "));
  const about = (severity) =>
    json.findings
      .filter((finding) => finding.severity === severity)
      .map(({ reason, dependency }) => [reason, dependency].filter(Boolean).join(" "));
  return {
    ...json,
    edits: lines.filter((line) => !line.startsWith("+ version(")),
    reviews: about("review"),
    notes: about("note"),
  };
}

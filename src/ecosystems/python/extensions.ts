import { posix } from "node:path";
import { parse } from "smol-toml";
import * as z from "zod";
import type { Evidence, SourceFiles } from "../../model/evidence.ts";
import { locate } from "../../model/evidence.ts";
import { readCargo } from "../native/cargo.ts";
import { readCMake } from "../native/cmake.ts";
import { readMeson } from "../native/meson.ts";
import type { NativeNeed } from "../native/need.ts";
import type { Metadata } from "./metadata.ts";
import { readSetupPy } from "./setup-py.ts";

/** What a project needs to compile, by the build definition that its back end really uses. */
export interface NativeBuild {
  /** The definitions that were read. Two releases can be compared where these are the same. */
  systems: string[];
  needs: NativeNeed[];
}

export function isBuildFile(path: string): boolean {
  return /(^|\/)(CMakeLists\.txt|meson\.build|Cargo\.toml|[^/]+\.cmake)$/.test(path);
}

const lenient = <T extends z.ZodType>(schema: T) => schema.optional().catch(undefined);

const Tools = z.object({
  "scikit-build": lenient(z.object({ cmake: z.object({ "source-dir": z.string() }) })),
  maturin: lenient(z.object({ "manifest-path": z.string() })),
  "setuptools-rust": lenient(
    z.object({ "ext-modules": z.array(z.object({ path: z.string().default("Cargo.toml") })) }),
  ),
  setuptools: lenient(
    z.object({ "ext-modules": z.array(z.object({ sources: z.array(z.string()) })) }),
  ),
});

function toolsOf(files: SourceFiles): z.infer<typeof Tools> {
  try {
    return Tools.parse(parse(files.get("pyproject.toml") ?? "").tool);
  } catch {
    return {};
  }
}

const CXX = /Pybind11Extension|language\s*=\s*["']c\+\+|\.(cpp|cc|cxx)["']/;

/** Files that merely lie in the tree, such as an example in Fortran, are no evidence. */
export function readNativeBuild(files: SourceFiles, { build }: Metadata): NativeBuild {
  const tools = toolsOf(files);
  const script = files.get("setup.py") ?? "";
  const requiring = (...projects: string[]) =>
    build.declared.find(({ project }) => projects.includes(project))?.evidence;
  const systems: string[] = [];
  const needs: NativeNeed[] = [];
  const found = (system: string, some: NativeNeed[]) => {
    if (some.length > 0) systems.push(system);
    needs.push(...some);
  };
  const language = (name: string, evidence: Evidence, certain = true): NativeNeed => ({
    kind: "language",
    name,
    versions: "",
    certain,
    evidence,
  });

  const byCMake = requiring("scikit-build-core", "scikit-build", "py-build-cmake", "cmake");
  if (byCMake || /cmake/i.test(script)) {
    const directory = posix.normalize(tools["scikit-build"]?.cmake["source-dir"] ?? ".");
    // A setup.py of the project's own may run CMake or not.
    found(
      "cmake",
      readCMake(files, directory).map((need) => ({
        ...need,
        certain: need.certain && byCMake !== undefined,
      })),
    );
  }
  if (requiring("meson-python")) found("meson", readMeson(files, "."));

  const compiling = requiring("scikit-build-core", "scikit-build", "meson-python");
  if (compiling && systems.length === 0) needs.push(language("c", compiling, false));

  const byCargo = requiring("maturin", "setuptools-rust");
  if (byCargo) {
    const named =
      tools.maturin?.["manifest-path"] ?? tools["setuptools-rust"]?.["ext-modules"][0]?.path;
    const guess = /["']([\w./-]*Cargo\.toml)["']/.exec(script)?.[1] ?? "Cargo.toml";
    const floor = readCargo(files, posix.normalize(named ?? guess));
    const any: NativeNeed = {
      kind: "tool",
      name: "rust",
      versions: "",
      certain: true,
      evidence: byCargo,
    };
    // Rust links through the C compiler.
    found("cargo", [language("c", byCargo), ...(floor.length > 0 ? floor : [any])]);
  }

  const [file, source] = tools.setuptools
    ? ["pyproject.toml", files.get("pyproject.toml") ?? ""]
    : ["setup.py", script];
  const modules = locate(file, source, /\bext[_-]modules\b/);
  if (modules.line && systems.length === 0) {
    const certain = file !== "setup.py" || readSetupPy(script).compiles;
    const cxx = locate(file, source, CXX);
    found("setuptools", [
      language("c", modules, certain),
      ...(cxx.line ? [language("cxx", cxx, certain)] : []),
    ]);
  }
  return { systems, needs };
}

import * as z from "zod";
import type { DeclaredValue, LineMatcher, SourceFiles } from "../../model/evidence.ts";
import { locate } from "../../model/evidence.ts";
import { backendRequirements } from "./backend-requirements.ts";
import type { Declaration } from "./declaration.ts";
import { checkCount, pickHomepage, quoted, tomlKey } from "./declaration.ts";
import { Poetry, readPoetry } from "./poetry.ts";
import { readRequirementFiles, underKey } from "./requirements-file.ts";
import { parseToml, type TomlDocument } from "./toml.ts";

const FILE = "pyproject.toml";

/** A malformed field is unknown; it does not spoil the others. */
const lenient = <T extends z.ZodType>(schema: T) => schema.optional().catch(undefined);

const Strings = z.array(z.string());
const Groups = z.record(z.string(), Strings);
const Paths = z.union([z.string().transform((path) => [path]), Strings]);
const FromFiles = z.object({ file: Paths }).transform(({ file }) => file);

const Project = z.object({
  name: lenient(z.string()),
  description: lenient(z.string()),
  urls: lenient(z.record(z.string(), z.string())),
  authors: lenient(z.array(z.object({ name: z.string().optional() }))),
  license: lenient(
    z.union([z.string(), z.object({ text: z.string() }).transform((table) => table.text)]),
  ),
  classifiers: lenient(Strings),
  "requires-python": lenient(z.string()),
  dependencies: Strings.optional(),
  "optional-dependencies": Groups.optional(),
  dynamic: Strings.default([]),
});

const Flit = z.object({
  module: lenient(z.string()),
  "home-page": lenient(z.string()),
  classifiers: lenient(Strings),
  "requires-python": lenient(z.string()),
  requires: Strings.default([]),
  "requires-extra": Groups.default({}),
});

const SetuptoolsFiles = z.object({
  dependencies: FromFiles.optional(),
  "optional-dependencies": z.record(z.string(), FromFiles).optional(),
});

const HatchFiles = z
  .object({ files: Paths.optional(), "optional-dependencies": Groups.optional() })
  .transform(({ files, ...rest }) => ({ dependencies: files, ...rest }));

const Pyproject = z.object({
  "build-system": lenient(z.object({ requires: Strings, "build-backend": lenient(z.string()) })),
  project: lenient(Project),
  tool: lenient(
    z.object({
      poetry: lenient(Poetry),
      flit: lenient(z.object({ metadata: Flit })),
      setuptools: lenient(z.object({ dynamic: SetuptoolsFiles })),
      hatch: lenient(
        z.object({ metadata: z.object({ hooks: z.object({ requirements_txt: HatchFiles }) }) }),
      ),
    }),
  ),
});

export interface PyprojectFile extends TomlDocument {
  /** Each table that describes the project, the one that counts most first. */
  declarations: Declaration[];
  build?: DeclaredValue[];
  backend?: string;
}

export function readPyproject(files: SourceFiles): PyprojectFile {
  const source = files.get(FILE) ?? "";
  const toml = parseToml(source);
  const { project, tool, "build-system": system } = Pyproject.parse(toml.root);
  const stated = (text: string | undefined) =>
    text === undefined ? undefined : quoted(FILE, source, text);
  const list = (texts: string[], after: LineMatcher) => {
    checkCount(texts);
    const line = locate(FILE, source, after).line ?? 1;
    return texts.map((text) => quoted(FILE, source, text, line - 1));
  };
  const requirements = (required: string[], extras: Record<string, string[]>): DeclaredValue[] => {
    checkCount([required, Object.entries(extras)].flat(3));
    return [
      ...list(required, /^\s*(dependencies|requires)\s*=/),
      ...Object.entries(extras).flatMap(([extra, texts]) =>
        underKey(extra, list(texts, tomlKey(extra))),
      ),
    ];
  };

  const declarations: Declaration[] = [];
  if (project) {
    const optional = project["optional-dependencies"] ?? {};
    const named = tool?.setuptools?.dynamic ?? tool?.hatch?.metadata.hooks.requirements_txt;
    const dynamic = dynamicRequirements(project.dynamic, named, files);
    declarations.push({
      name: project.name,
      summary: project.description,
      homepage: pickHomepage(Object.entries(project.urls ?? {})),
      authors: project.authors?.flatMap((author) => author.name ?? []),
      license: stated(project.license),
      classifiers: project.classifiers,
      python: stated(project["requires-python"]),
      run: dynamic && [...requirements(project.dependencies ?? [], optional), ...dynamic],
      extras: dynamic && Object.keys({ ...optional, ...named?.["optional-dependencies"] }),
    });
  }
  // Projects that build with something else often keep a Poetry table for development alone.
  if (tool?.poetry && /poetry/.test(system?.["build-backend"] ?? "")) {
    declarations.push(readPoetry(tool.poetry, source));
  }
  const flit = tool?.flit?.metadata;
  if (flit) {
    declarations.push({
      name: flit.module,
      homepage: flit["home-page"],
      classifiers: flit.classifiers,
      python: stated(flit["requires-python"]),
      run: requirements(flit.requires, flit["requires-extra"]),
      extras: Object.keys(flit["requires-extra"]),
    });
  }
  const build = system && [
    ...list(system.requires, "[build-system]"),
    ...backendRequirements(toml.root, files),
  ];
  return { ...toml, declarations, build, backend: system?.["build-backend"] };
}

/** What the dynamic fields stand for. Undefined where the back end computes them. */
function dynamicRequirements(
  dynamic: string[],
  named: z.infer<typeof SetuptoolsFiles> | undefined,
  files: SourceFiles,
): DeclaredValue[] | undefined {
  const sources: [string, string[] | undefined][] = [];
  if (dynamic.includes("dependencies")) sources.push(["", named?.dependencies]);
  if (dynamic.includes("optional-dependencies")) {
    if (!named?.["optional-dependencies"]) return undefined;
    sources.push(...Object.entries(named["optional-dependencies"]));
  }
  const groups = sources.map(([extra, paths]) => {
    const found = paths && readRequirementFiles(paths, files);
    return found && underKey(extra, found);
  });
  return groups.every((group) => group !== undefined) ? groups.flat() : undefined;
}

import * as z from "zod";
import type { DeclaredValue, SourceFiles } from "../../model/evidence.ts";
import { locate } from "../../model/evidence.ts";
import { uniqueBy } from "../../support/collections.ts";
import { normalizeName } from "../../support/names.ts";
import { checkCount, quoted } from "./declaration.ts";
import { parseToml, valueAt } from "./toml.ts";

const Strings = z.array(z.string()).catch([]);

/** The options that the build table, a target and a hook have in common. */
const Options = z.object({
  dependencies: Strings,
  "require-runtime-dependencies": z.boolean().catch(false),
  "require-runtime-features": Strings,
  "enable-by-default": z.boolean().catch(true),
});
const Tables = z.record(z.string(), z.unknown()).catch({});

/** What the back end installs before it builds a wheel, beyond `[build-system]`. */
export function backendRequirements(root: unknown, files: SourceFiles): DeclaredValue[] {
  const backend = z.string().catch("").parse(valueAt(root, "build-system.build-backend"));
  const isInTree = valueAt(root, "build-system.backend-path") !== undefined;
  const requires = Strings.parse(valueAt(root, "build-system.requires"));
  if (isInTree ? requires.some((text) => /^hatchling/i.test(text)) : /^hatchling/.test(backend))
    return hatchRequirements(root, files);
  if (!backend.startsWith("scikit_build_core")) return [];
  const texts = Strings.parse(valueAt(root, "tool.scikit-build.build.requires"));
  checkCount(texts);
  return texts.map((text) => cite(text, "pyproject.toml", files, "[tool.scikit-build"));
}

function hatchRequirements(root: unknown, files: SourceFiles): DeclaredValue[] {
  const own = parseToml(files.get("hatch.toml") ?? "").root;
  // Each table at the top of hatch.toml replaces that of pyproject.toml.
  const [build, metadata] = ["build", "metadata"].map((key) =>
    valueAt(own, key)
      ? { file: "hatch.toml", table: valueAt(own, key) }
      : { file: "pyproject.toml", table: valueAt(root, `tool.hatch.${key}`) },
  );
  const wheel = valueAt(build?.table, "targets.wheel");
  // A target's hook replaces the global hook of the same name.
  const hooksOf = (...owners: unknown[]) =>
    Object.values(Object.assign({}, ...owners.map((on) => Tables.parse(valueAt(on, "hooks")))));
  const enabled = (tables: unknown[], file = "pyproject.toml") =>
    tables
      .flatMap((table) => Options.safeParse(table).data ?? [])
      .filter((options) => options["enable-by-default"])
      .map((options) => ({ ...options, file }));
  const all = [
    ...enabled([build?.table, wheel, ...hooksOf(build?.table, wheel)], build?.file),
    ...enabled(hooksOf(metadata?.table), metadata?.file),
  ];
  const features = new Set(
    all.flatMap((options) => options["require-runtime-features"]).map(normalizeName),
  );
  const runTime = [
    ...(all.some((options) => options["require-runtime-dependencies"])
      ? Strings.parse(valueAt(root, "project.dependencies"))
      : []),
    ...Object.entries(Tables.parse(valueAt(root, "project.optional-dependencies"))).flatMap(
      ([extra, texts]) => (features.has(normalizeName(extra)) ? Strings.parse(texts) : []),
    ),
  ];
  checkCount([...runTime, ...all.flatMap(({ dependencies }) => dependencies)]);
  return uniqueBy(
    [
      ...all.flatMap(({ dependencies, file }) =>
        dependencies.map((text) => cite(text, file, files, "[tool.hatch")),
      ),
      ...runTime.map((text) => cite(text, "pyproject.toml", files, "[project")),
    ],
    ({ value }) => value,
  );
}

function cite(text: string, file: string, files: SourceFiles, header: string): DeclaredValue {
  const source = files.get(file) ?? "";
  return quoted(file, source, text, locate(file, source, header).line);
}

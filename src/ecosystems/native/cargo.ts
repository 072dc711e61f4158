import { posix } from "node:path";
import { parse } from "smol-toml";
import * as z from "zod";
import type { SourceFiles } from "../../model/evidence.ts";
import { locate } from "../../model/evidence.ts";
import type { ManifestReader } from "../../model/manifest.ts";
import type { Requirement } from "../../model/requirement.ts";
import { buildRequirement } from "../../model/requirement.ts";
import { atLeast } from "./constraints.ts";

const Package = z.object({
  "rust-version": z.union([z.string(), z.object({ workspace: z.boolean() })]).optional(),
});
const CargoToml = z.object({
  package: Package.optional(),
  workspace: z.object({ package: Package.optional() }).optional(),
});

function manifestAt(files: SourceFiles, file: string): z.infer<typeof CargoToml> | undefined {
  try {
    return CargoToml.parse(parse(files.get(file) ?? ""));
  } catch {
    return undefined;
  }
}

/** The Rust that a Cargo.toml asks for, by itself or through the workspace above it. */
export function readCargo(files: SourceFiles, manifest: string): Requirement[] {
  const stated = (file: string, version: unknown): Requirement[] => {
    if (typeof version !== "string") return [];
    const evidence = locate(file, files.get(file) ?? "", /rust-version\s*=\s*["']/);
    return [
      buildRequirement({ kind: "tool", project: "rust", constraint: atLeast(version), evidence }),
    ];
  };
  const own = manifestAt(files, manifest);
  const version = own?.package?.["rust-version"];
  if (own?.package && typeof version !== "object") return stated(manifest, version);
  const steps = posix.dirname(manifest).split("/");
  for (let depth = steps.length; depth >= 0; depth--) {
    const file = posix.join(...steps.slice(0, depth), "Cargo.toml");
    const workspace = manifestAt(files, file)?.workspace;
    if (workspace) return stated(file, workspace.package?.["rust-version"]);
  }
  return [];
}

export const cargoReader: ManifestReader = {
  baseClass: "CargoPackage",
  tool: "rust",
  directoryAttribute: "build_directory",
  mainFiles: ["Cargo.toml"],
  needs: (path) => /(^|\/)Cargo\.toml$/.test(path),
  read(files, directory) {
    if (!files.has(posix.join(directory, "Cargo.toml"))) return undefined;
    return {
      build: {
        systems: ["cargo"],
        requirements: readCargo(files, posix.join(directory, "Cargo.toml")),
      },
    };
  },
};

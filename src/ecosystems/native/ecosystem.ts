import type { Ecosystem } from "../../model/ecosystem.ts";
import type { Interpreter } from "../../model/interpreter.ts";
import { pep440 } from "../../versioning/pep440.ts";
import { nameBuildDependency } from "./names.ts";

/**
 * Compiled projects, which have build files but no package metadata. Their recipes may still depend
 * on an interpreter, for bindings or scripts, and have conditions on its version.
 */
export function nativeEcosystem(interpreter: Interpreter): Ecosystem {
  return {
    name: "native",
    versioning: pep440,
    interpreter,
    claims: () => true,
    isPrebuilt: () => false,
    inherited: () => new Map(),
    nameBuildDependency,
  };
}

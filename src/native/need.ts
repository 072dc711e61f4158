import type { Evidence } from "../python/declaration.ts";

/** Something that a compiled project's build definition asks for. */
export interface NativeNeed {
  /** A language is named as Spack names it; the others as the build definition does. */
  kind: "language" | "tool" | "package";
  name: string;
  /** PEP 440 specifiers, such as `>=3.15`; empty for any version. */
  versions: string;
  /** Required, and under no condition. */
  certain: boolean;
  evidence: Evidence;
}

/** Specifiers for a version that a build file gives, if it is plain numbers. */
export function atLeast(version: string | undefined): string {
  return version && /^\d+(\.\d+)*$/.test(version) ? `>=${version}` : "";
}

/** The line of a file in which an offset lies. */
export function evidenceAt(file: string, source: string, offset: number, text: string): Evidence {
  const line = source.slice(0, offset).split("\n").length;
  return { file, line, text: text.replace(/\s+/g, " ").slice(0, 200) };
}

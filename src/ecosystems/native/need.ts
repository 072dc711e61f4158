import type { Evidence } from "../../model/evidence.ts";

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

/** Quotes parts of a file without their comments. It counts lines as it goes, so ask in order. */
export function evidenceReader(
  file: string,
  source: string,
): (start: number, end: number) => Evidence {
  let [counted, line] = [0, 1];
  return (start, end) => {
    for (; counted < start; counted++) if (source[counted] === "\n") line++;
    const text = source.slice(start, end).replace(/#.*/g, "");
    return { file, line, text: text.replace(/\s+/g, " ").slice(0, 200) };
  };
}

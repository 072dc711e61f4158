import { applyPatch } from "./apply.ts";
import type { Patch } from "./parse.ts";
import { type Placing, pathsOf, type Tree } from "./paths.ts";

export interface Rejection {
  file: string;
  why: string;
  missingFile: boolean;
  hunk: string;
  source: string;
  line: number;
}
export type Verdict =
  | { kind: "applies"; tree: Tree }
  | { kind: "upstream" }
  | {
      kind: "refreshed";
      text: string;
      tree: Tree;
      how: ("fuzz" | "moved" | "partly-merged" | "three-way")[];
    }
  | { kind: "conflict"; rejection: Rejection }
  | { kind: "not-checked"; why: string };

export function judge(patch: Patch, placing: Placing, tree: Tree, _previous?: Tree): Verdict {
  if (patch.unsupported) return { kind: "not-checked", why: patch.unsupported };
  const applied = applyPatch(patch, placing, tree);
  if (applied?.fuzz === 0) return { kind: "applies", tree: applied.tree };
  if (applyPatch(patch, { ...placing, reverse: !placing.reverse }, tree)?.fuzz === 0)
    return { kind: "upstream" };
  const file = pathsOf(patch, placing)[0] ?? "";
  const hunk = patch.sections[0]?.hunks[0]?.text ?? "";
  return {
    kind: "conflict",
    rejection: {
      file,
      why: "its context is not found",
      missingFile: !tree.has(file),
      hunk,
      source: "",
      line: 0,
    },
  };
}

import type { Settings } from "../repo/settings.ts";

const KINDS: Settings["bumps"] = ["major", "minor", "patch"];

/** Classifies a bump by the first number in which the two versions differ. */
export function bumpKind(from: string, to: string): Settings["bumps"][number] {
  const [before, after] = [from, to].map((text) => (text.match(/\d+/g) ?? []).map(Number));
  return KINDS.find((_, i) => (before?.[i] ?? 0) !== (after?.[i] ?? 0)) ?? "patch";
}

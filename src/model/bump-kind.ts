export const BUMP_KINDS = ["major", "minor", "patch"] as const;
export type BumpKind = (typeof BUMP_KINDS)[number];

/** Classifies a bump by the first number in which the two versions differ. */
export function bumpKind(from: string, to: string): BumpKind {
  const [before, after] = [from, to].map((text) => (text.match(/\d+/g) ?? []).map(Number));
  return BUMP_KINDS.find((_, i) => (before?.[i] ?? 0) !== (after?.[i] ?? 0)) ?? "patch";
}

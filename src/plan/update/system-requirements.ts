import { code } from "../../model/report.ts";
import { isDefined } from "../../support/collections.ts";
import type { BumpContext } from "../context.ts";

/** Prose cannot be merged, so a person reads whatever is new in it. */
export function reportSystemRequirements({ before, after, gap, report }: BumpContext): void {
  if (!before?.metadata) return;
  const [then, now] = [before.metadata.systemRequirements, after.metadata?.systemRequirements];
  const [old, current] = [new Set(then?.items), new Set(now?.items)];
  const hasNew = [...current].some((item) => !old.has(item));
  if (!hasNew && old.size === current.size) return;
  const quoted = (stated: typeof now) => (stated ? code(stated.value) : "nothing");
  const advice = hasNew
    ? "Check the recipe's dependencies."
    : "The recipe is not changed for that.";
  const message = `Upstream now asks the system for ${quoted(now)}, where ${gap.base} asked for ${quoted(then)}. ${advice}`;
  report.find(hasNew ? "review" : "note", "native-requirement", message, {
    evidence: [then?.evidence, now?.evidence].filter(isDefined),
  });
}

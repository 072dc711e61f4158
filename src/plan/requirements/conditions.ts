import type { Ecosystem } from "../../model/ecosystem.ts";
import { Range } from "../../model/range.ts";
import type { Requirement, RequirementCondition } from "../../model/requirement.ts";
import { toVersionList } from "../../model/spack-ranges.ts";
import { formatVersionList } from "../../spack/version-list.ts";
import type { SpackRequirement } from "./naming.ts";

/** The terms of a `when=`, without the bounds on the interpreter that the release has anyway. */
export function conditionTerms(
  { interpreter: { name, versions }, versioning }: Ecosystem,
  { interpreter, platform, target, variant, buildSystem }: RequirementCondition,
  supported: Range,
): string[] {
  const possible = supported.and(versions);
  const { cap } = interpreter.and(possible);
  const range = Range.union([
    interpreter,
    interpreter.has(possible.floor) ? Range.below(possible.floor) : Range.NONE,
    Range.from(cap).and(possible).empty ? Range.from(cap) : Range.NONE,
  ]);
  return [
    variant && `+${variant}`,
    buildSystem && `build_system=${buildSystem}`,
    platform && `platform=${platform}`,
    target && `target=${target}:`,
    !possible.within(interpreter) &&
      `^${name}@${formatVersionList(toVersionList(versioning, range))}`,
  ].filter((term) => typeof term === "string");
}

/** Whether `outer` holds whenever `inner` does. */
export function covers(outer: RequirementCondition, inner: RequirementCondition): boolean {
  const fixed = (["platform", "target", "variant"] as const).every(
    (key) => outer[key] === undefined || outer[key] === inner[key],
  );
  return fixed && inner.interpreter.within(outer.interpreter);
}

/** Whether a requirement can apply with an interpreter that the release runs on. */
export function canApply({ when }: Pick<Requirement, "when">, supported: Range): boolean {
  return !when.interpreter.and(supported).empty;
}

/** Whether upstream already required the dependency under every condition that it does now. */
export function wasRequired(
  { when }: SpackRequirement,
  before: readonly SpackRequirement[],
  supported: Range,
): boolean {
  const applicable = { ...when, interpreter: when.interpreter.and(supported) };
  const alike = before.filter((old) => covers({ ...old.when, interpreter: Range.ALL }, applicable));
  return (
    alike.length > 0 &&
    applicable.interpreter.within(Range.union(alike.map((old) => old.when.interpreter)))
  );
}

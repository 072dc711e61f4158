import type { PatchUse } from "../../spack/patches.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { type Spec, withVersions } from "../../spack/spec.ts";
import type { Version } from "../../spack/version.ts";
import { formatVersionList, intersection, isAnyVersion } from "../../spack/version-list.ts";
import { Failure } from "../../support/errors.ts";
import { inWords } from "../../support/text.ts";
import { rangesCovering } from "./close-range.ts";
import { describeVerdict } from "./resolve.ts";
import type { LoadedPatch, PatchTrial } from "./trial.ts";

interface Outcome {
  verdict: PatchTrial["verdict"]["kind"];
  detail?: string;
}

/** It applies to a version if GNU patch puts it in the right place, and the other patches still apply. */
export function tryNewPatch(
  candidates: readonly LoadedPatch[],
  isNew: (use: PatchUse) => boolean,
  attempt: (some: readonly LoadedPatch[]) => PatchTrial[],
): Outcome {
  const trials = attempt(candidates);
  const { verdict, gnuAccepts: works } = trials.find(({ use }) => isNew(use)) ?? {};
  if (!verdict) throw new Error("the new patch was not tried");
  if (verdict.kind === "refreshed" && !works)
    return { verdict: "conflict", detail: `it needs a refresh, as ${describeVerdict(verdict)}` };
  if (verdict.kind !== "applies" && verdict.kind !== "refreshed")
    return { verdict: verdict.kind, detail: describeVerdict(verdict) };
  const sound = (trial: PatchTrial) =>
    trial.gnuAccepts && /^(applies|refreshed)$/.test(trial.verdict.kind);
  const broken = attempt(candidates.filter(({ use }) => !isNew(use))).find(
    (trial) => sound(trial) && trials.some((other) => other.use === trial.use && !sound(other)),
  );
  if (broken) return { verdict: "conflict", detail: `${broken.use.source} fails after it` };
  return { verdict: "applies", detail: verdict.kind === "refreshed" ? "with fuzz" : undefined };
}

/** The condition that was asked for, with the versions that the patch applies to. */
export function whenForNewPatch(
  target: Recipe,
  asked: Spec,
  outcomes: readonly (Outcome & { version: Version })[],
  isCommit = false,
): string {
  const good = outcomes
    .filter(({ verdict }) => verdict === "applies")
    .map((outcome) => outcome.version);
  const failing = outcomes.filter(
    ({ verdict }) => verdict === "upstream" || verdict === "conflict",
  );
  const why = (some: typeof outcomes) =>
    inWords(
      some
        .slice(0, 3)
        .map(({ version, detail }) => `${version} (${detail ?? "it has the change"})`),
    );
  if (asked.versionsAt && failing.length === 0) return asked.text;
  if (asked.versionsAt) {
    const problem = `${target.name}: the patch does not apply to ${why(failing)}`;
    throw new Failure("cannot-edit", problem, {
      remedy: "narrow --when, or leave its versions out",
    });
  }
  const [newest] = good;
  if (!newest) {
    const problem = `${target.name}: the patch applies to no listed version: ${why(outcomes)}`;
    throw new Failure("cannot-edit", problem, { remedy: "check it, and --on" });
  }
  // A branch has upstream's commit already, or will have.
  const hasBranch = target.versions.some(
    ({ version }) => version.compare(newest) > 0 && version.isBranch,
  );
  const closed = isCommit && hasBranch && newest === target.releases.at(-1);
  const range = intersection(rangesCovering(target.releases, good), [
    { to: closed ? newest : undefined },
  ]);
  return withVersions(asked, isAnyVersion(range) ? undefined : formatVersionList(range));
}

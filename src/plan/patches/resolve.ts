import type { PatchOutcome } from "../../model/plan.ts";
import type { Report } from "../../model/report.ts";
import { code } from "../../model/report.ts";
import type { Verdict } from "../../patches/verdict.ts";
import { type PatchUse, patchStatement } from "../../spack/patches.ts";
import type { Recipe } from "../../spack/recipe.ts";
import type { Version } from "../../spack/version.ts";
import { VersionGap } from "../../spack/version-gap.ts";
import { unique } from "../../support/collections.ts";
import { inWords } from "../../support/text.ts";
import { capDependent, closePatchRange, patchesOwnedBy } from "./close-range.ts";
import { type PatchPlanBuilder, refreshedPatchName } from "./plan-builder.ts";
import { patchReaches } from "./reach.ts";
import type { PatchTrial } from "./trial.ts";

/** One version of one recipe, on which patches were tried. */
export interface TrialContext {
  target: Recipe;
  version: Version;
  /** Later versions that the same plan adds. */
  pending: readonly Version[];
  /** Whether no build can have had the patch on this version yet, so that no hash depends on it. */
  isFresh(use: PatchUse): boolean;
  /** A bump edits and reports what it could not. A check reports every fault, and may edit. */
  mode: "bump" | "check" | "fix";
  report: Report;
}

const HOW = {
  fuzz: "its context changed",
  moved: "a file moved",
  "partly-merged": "part of it is upstream",
  "three-way": "it merges with upstream's changes",
};

export function describeVerdict(verdict: Verdict): string | undefined {
  if (verdict.kind === "refreshed") return inWords(verdict.how.map((how) => HOW[how]));
  if (verdict.kind === "conflict") return `${verdict.rejection.file}: ${verdict.rejection.why}`;
  return verdict.kind === "not-checked" ? verdict.why : undefined;
}

/** Makes the edit that each verdict calls for, and reports. */
export function resolveTrials(
  builder: PatchPlanBuilder,
  trials: readonly PatchTrial[],
  occasion: TrialContext,
): void {
  const edits = new Map<PatchTrial, Pick<PatchOutcome, "action" | "copy">>();
  // A cap comes first, as it makes other edits needless. The rest go from the end, to keep places.
  const conflicts = trials.filter(({ verdict }) => verdict.kind === "conflict");
  for (const trial of occasion.mode === "check"
    ? []
    : unique([...conflicts, ...trials.toReversed()]))
    edits.set(trial, edit(builder, trial, occasion));

  for (const trial of trials) {
    const { use, verdict } = trial;
    const outcome: PatchOutcome = {
      recipe: use.target,
      version: occasion.version.text,
      holder: use.owner.name,
      patch: use.source,
      verdict: verdict.kind,
      detail: describeVerdict(verdict),
      ...edits.get(trial),
    };
    if (!builder.outcomes.some((other) => JSON.stringify(other) === JSON.stringify(outcome)))
      builder.outcomes.push(outcome);
    tell(builder, trial, outcome, occasion);
  }
}

function edit(
  builder: PatchPlanBuilder,
  { use: tried, verdict, gnuAccepts: works }: PatchTrial,
  { target, version, pending, isFresh }: TrialContext,
): Pick<PatchOutcome, "action" | "copy"> {
  const owner = builder.recipe(tried.owner.name);
  const settled = verdict.kind === "applies" || verdict.kind === "not-checked";
  // What builds today keeps its hash. A merged patch that fuzz applies twice does not count as that.
  const inUse = works && !isFresh(tried) && verdict.kind !== "upstream";
  if (!owner || settled || inUse || !builder.store.isEditable(owner.name)) return {};
  const index = patchesOwnedBy(tried.owner, target.name).findIndex(
    (use) =>
      use.call === tried.call && use.dependency === tried.dependency && use.source === tried.source,
  );
  const use = patchesOwnedBy(owner, target.name)[index];
  if (!use) return {};
  if (use.dependency && !patchReaches(use, version)) return { action: "capped" };

  const refreshed = verdict.kind === "refreshed" ? verdict.text : undefined;
  const gap = new VersionGap(
    target,
    version,
    undefined,
    verdict.kind === "conflict" ? [] : pending,
  );
  const copy =
    refreshed &&
    builder.unusedFileName(owner, refreshedPatchName(use.source, version, gap.listed), refreshed);
  const edited =
    verdict.kind === "conflict"
      ? capDependent(use, gap)
      : closePatchRange(owner, { target: target.name, index }, gap, copy);
  if (!edited) return {};
  builder.setRecipe(edited);
  if (!copy || !refreshed) return { action: verdict.kind === "conflict" ? "capped" : "closed" };
  builder.addFile(owner, copy, refreshed);
  return { action: "refreshed", copy };
}

function tell(
  builder: PatchPlanBuilder,
  { use, verdict, gnuAccepts: works }: PatchTrial,
  { action, detail = "" }: PatchOutcome,
  { target, version, mode, report, isFresh }: TrialContext,
): void {
  const { owner } = use;
  const name = `${use.dependency ? `${code(owner.name)}'s patch` : "The patch"} ${code(use.source)}`;
  const on = code(`${target.name}@${version}`);
  const about =
    mode === "bump" ? {} : { line: lineFor(use, report, target, version), fixed: !!action };
  const byHand = !builder.store.isEditable(owner.name)
    ? ` ${code(owner.name)} is in a repository that is only read, so it must be mended there.`
    : mode === "check" || action
      ? ""
      : " That must be mended by hand.";
  const quiet = mode === "bump" && action !== undefined;
  const harmless = works && !isFresh(use);

  if (verdict.kind === "not-checked") {
    const message = `${name} was not tried on ${on}: ${code(detail)}.`;
    report.find(mode === "bump" ? "review" : "note", "patches-not-tried", message, about);
  } else if (verdict.kind === "upstream" && !quiet) {
    report.review("patch-upstream", `${name} is in ${on} already.${byHand}`, about);
  } else if (verdict.kind === "refreshed" && harmless) {
    report.note("patch-stale", `${name} applies to ${on} only with fuzz.`, about);
  } else if (verdict.kind === "refreshed" && !quiet) {
    report.review(
      "patch-stale",
      `${name} needs a refresh for ${on}, as ${detail}.${byHand}`,
      about,
    );
  } else if (verdict.kind === "conflict") {
    const { rejection } = verdict;
    const fuzzy = works ? " GNU patch takes it, but perhaps not at the place that it is for." : "";
    const capped = action ? ` ${code(owner.name)} is kept from that version.` : byHand;
    const message = `${name} conflicts with ${on}: ${code(detail)}.${fuzzy}${capped}`;
    const holding = builder.recipe(owner.name);
    const exposed =
      holding &&
      patchesOwnedBy(holding, target.name).some(
        (other) => other.source === use.source && patchReaches(other, version),
      );
    const severity = (quiet && !exposed) || harmless ? "note" : "review";
    report.find(severity, "patch-conflict", message, {
      ...about,
      ...(exposed && mode !== "bump" && { fixed: false }),
      rejection,
    });
  }
}

/** A finding's line is one of the recipe that is checked, which may not be the holder. */
function lineFor(use: PatchUse, { subject }: Report, target: Recipe, version: Version) {
  const statement = patchStatement(use);
  const own = use.owner.name === subject.recipe && !statement.borrowed;
  return own ? statement.line : target.entryOf(version)?.directive.line;
}

/** What a recipe does to its source in Python can only be tried by running it. */
export function reportPatchMethods(
  { source, class: own }: Recipe,
  report: Report,
  line?: number,
): void {
  const forms = [
    own.lineage.some(({ statement }) =>
      statement.body.some((statement) => statement.kind === "def" && statement.name === "patch"),
    ) && "`def patch()`",
    /^[^#\n]*\b(filter_file|FileFilter)\(/m.test(source) && "`filter_file`",
  ].filter((form) => form !== false);
  const message = `The recipe changes its source by ${inWords(forms)}, which cannot be tried without running it.`;
  if (forms.length > 0) report.note("patch-method", message, { line });
}

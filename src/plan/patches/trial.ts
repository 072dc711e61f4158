import type { SourceTree } from "../../model/source-tree.ts";
import { applyPatch } from "../../patches/apply.ts";
import { type ParsedPatch, parsePatch } from "../../patches/parse.ts";
import { type FileTree, pathsOfPatch } from "../../patches/paths.ts";
import { determineVerdict, type Verdict } from "../../patches/verdict.ts";
import type { PatchUse } from "../../spack/patches.ts";
import { uniqueBy } from "../../support/collections.ts";
import { areExclusive, impliesPatch } from "./conditions.ts";

/** How many combinations of the optional patches before it one patch is tried on. */
const MAX_STACKS = 8;

/** A patch with its text. Where that could not be had, `patch.unsupported` says why. */
export interface LoadedPatch {
  use: PatchUse;
  patch: ParsedPatch;
  /** Whether it reaches the version that is tried, and the one before. */
  reachesVersion: boolean;
  reachesPrevious: boolean;
}

export interface PatchTrial {
  use: PatchUse;
  verdict: Verdict;
  /** Whether GNU patch takes it as it is, with fuzz or without. */
  gnuAccepts: boolean;
}

interface Step extends LoadedPatch {
  paths: string[];
  /** What it comes to at this version: itself, its refreshed copy, or nothing. */
  effective?: ParsedPatch;
  failed?: boolean;
}

/** Tries each patch that reaches a version on the result of those before it. */
export function tryPatches(
  candidates: readonly LoadedPatch[],
  source: SourceTree,
  previous?: SourceTree,
): PatchTrial[] {
  const done: Step[] = [];
  return candidates.flatMap((candidate) => {
    const { use, patch, reachesVersion: now } = candidate;
    const step: Step = { ...candidate, paths: pathsOfPatch(patch, use.options) };
    const trial = now ? tryOne(step, done, source, previous) : undefined;
    const verdict = trial?.verdict;
    if (verdict?.kind === "applies") step.effective = patch;
    if (verdict?.kind === "refreshed") {
      step.effective = parsePatch(verdict.text);
      step.paths.push(...pathsOfPatch(step.effective, use.options));
    }
    step.failed = verdict?.kind === "conflict" || verdict?.kind === "not-checked";
    done.push(step);
    return trial ?? [];
  });
}

function tryOne(step: Step, done: Step[], source: SourceTree, previous?: SourceTree): PatchTrial {
  const { use, patch, paths } = step;
  const unchecked = (why: string): PatchTrial => ({
    use,
    verdict: { kind: "not-checked", why },
    gnuAccepts: false,
  });
  if (patch.unsupported) return unchecked(patch.unsupported);
  if (source.links.some((link) => paths.some((path) => `${path}/`.startsWith(`${link}/`))))
    return unchecked("it goes through a link in the archive");

  const take = (patch: ParsedPatch, tree: FileTree | undefined) =>
    tree && applyPatch(patch, use.options, tree);
  const all = stacksFor(step, done).map((stack) => ({
    stack,
    tree: stackOn(source.files, stack, (step) => step.effective),
    older:
      previous &&
      stackOn(previous.files, stack, (step) => (step.reachesPrevious ? step.patch : undefined)),
  }));
  // A combination in which it failed before is one that nobody builds.
  const proven = all.filter(({ older }) => step.reachesPrevious && take(patch, older));
  const needsMore = !take(patch, all[0]?.tree) && all.some(({ tree }) => take(patch, tree));
  const [lead, ...others] =
    proven.length > 0 ? proven : all.filter(({ tree }) => !needsMore || take(patch, tree));
  const tree = lead?.tree ?? source.files;
  const works = take(patch, tree) !== undefined;
  const verdict = determineVerdict(patch, use.options, tree, lead?.older);

  // It may be written for the result of a patch that could not be applied here.
  const lacking = done.find(
    (step) =>
      step.failed &&
      !areExclusive(use, step.use) &&
      (step.patch.unsupported || lead?.stack.includes(step)),
  );
  if (verdict.kind !== "applies" && lacking && previous && lead) {
    const sound = lead.stack.filter((step) => step.reachesPrevious && !step.failed);
    const alone = take(
      patch,
      stackOn(previous.files, sound, (step) => step.patch),
    );
    if (!alone || (alone.fuzz > 0 && !lacking.patch.unsupported))
      return unchecked(`it may build on ${lacking.use.source}`);
  }
  const gone = verdict.kind === "conflict" && verdict.rejection.missingFile;
  if (gone && source.partial && !previous?.files.has(verdict.rejection.file))
    return unchecked(`${verdict.rejection.file} is not in the archive, and ${source.partial}`);

  if (verdict.kind !== "applies" && verdict.kind !== "refreshed")
    return { use, verdict, gnuAccepts: works };
  const effective = verdict.kind === "applies" ? patch : parsePatch(verdict.text);
  const failing = others.find((other) => !take(effective, other.tree));
  if (!failing) return { use, verdict, gnuAccepts: works };
  const beside = failing.stack.filter((step) => step.effective && !lead?.stack.includes(step));
  const why = `it does not apply after ${beside.map((step) => step.use.source).join(", ")}`;
  const there = determineVerdict(effective, use.options, failing.tree);
  const rejection =
    there.kind === "conflict"
      ? there.rejection
      : { file: paths[0] ?? "", missingFile: false, hunk: "", source: "", line: 0 };
  return {
    use,
    verdict: { kind: "conflict", rejection: { ...rejection, why } },
    gnuAccepts: works,
  };
}

/** The patches that may lie under one: first those that always do, then with the optional ones. */
function stacksFor(step: Step, done: readonly Step[]): Step[][] {
  const touched = new Set(step.paths);
  const under: Step[] = [];
  for (const other of done.toReversed()) {
    // Spack applies the same bytes once.
    if (other.patch.text === step.patch.text || areExclusive(step.use, other.use)) continue;
    if (!other.paths.some((path) => touched.has(path))) continue;
    under.unshift(other);
    for (const path of other.paths) touched.add(path);
  }
  const always = under.filter((other) => impliesPatch(step.use, other.use));
  const optional = under.filter((step) => !always.includes(step));
  const fullest = optional.map((seed) => {
    const chosen = [seed];
    for (const step of optional)
      if (!chosen.some((other) => areExclusive(step.use, other.use))) chosen.push(step);
    return under.filter((step) => always.includes(step) || chosen.includes(step));
  });
  const stacks = uniqueBy([always, ...fullest], (item) =>
    String(item.map((step) => under.indexOf(step))),
  );
  return stacks.slice(0, MAX_STACKS).map((stack) => uniqueBy(stack, (step) => step.patch.text));
}

function stackOn(
  files: FileTree,
  stack: readonly Step[],
  pick: (step: Step) => ParsedPatch | undefined,
): FileTree {
  return stack.reduce((tree, step) => {
    const patch = pick(step);
    return (patch && applyPatch(patch, step.use.options, tree)?.tree) || tree;
  }, files);
}

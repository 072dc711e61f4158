import { existsSync } from "node:fs";
import { basename } from "node:path";
import type { Plan } from "../model/plan.ts";
import { joinPlans } from "../model/plan.ts";
import { code, Report } from "../model/report.ts";
import { type FetchedPatch, readPatchFile } from "../net/patch-file.ts";
import { containsDiff, parsePatch } from "../patches/parse.ts";
import { findPatchOptions, type PatchOptions, pathsOfPatch } from "../patches/paths.ts";
import { addPatchDirective } from "../plan/patches/add.ts";
import { patchesOwnedBy } from "../plan/patches/close-range.ts";
import type { PatchCall } from "../plan/patches/directives.ts";
import { tryNewPatch, whenForNewPatch } from "../plan/patches/new-patch-range.ts";
import { safePatchName } from "../plan/patches/plan-builder.ts";
import { patchReaches } from "../plan/patches/reach.ts";
import { tryPatches } from "../plan/patches/trial.ts";
import { patchAddress } from "../spack/patch-url.ts";
import { isUrl, type PatchUse } from "../spack/patches.ts";
import type { Recipe } from "../spack/recipe.ts";
import { parseSpec } from "../spack/spec.ts";
import { asFailure, Failure, tryParse } from "../support/errors.ts";
import { samePep440 } from "../versioning/pep440.ts";
import type { OperationContext } from "./context.ts";
import { PatchTester, pathsOfPatches } from "./patches/tester.ts";
import { findRecipe, parseRecipeRequest, unknownRecipe } from "./recipe-request.ts";
import { readEditable } from "./update.ts";

export interface PatchRequest {
  recipe: string;
  /** A URL, or the path of a file. */
  from: { url: string } | { path: string };
  /** The dependency to patch, if not the recipe itself. */
  on?: string;
  /** It tests what is patched. Its versions are worked out if it names none. */
  when?: string;
}

const USUAL: PatchOptions = { level: 1, workingDir: ".", reverse: false };
const LEVELS = [0, 1, 2, 3, 4];

/** Plans the directive for a new patch, for the listed versions that it applies to. Nothing is written. */
export async function planNewPatch(
  context: OperationContext,
  request: PatchRequest,
): Promise<Plan> {
  const { workspace } = context;
  const bench = new PatchTester(context, joinPlans([]));
  const { builder: draft } = bench;
  const named = parseRecipeRequest(request.recipe);
  const on = request.on ? parseRecipeRequest(request.on) : undefined;
  const holder = readEditable(workspace, findRecipe(workspace, named) ?? named.name);
  const target = on ? draft.recipe(findRecipe(workspace, on) ?? "") : holder;
  if (!target) throw unknownRecipe(workspace, on?.name ?? "");
  if (on && named.versions.length > 0)
    throw new Failure("usage", "with --on, versions are the dependency's", {
      remedy: `name ${holder.name} alone`,
    });
  const asked = conditionAsked(target, (on ?? named).versions, request.when);

  const { file, name, url, origin, isCommit } = await obtain(bench, request.from);
  const parsed = parsePatch(file.text);
  if (parsed.unsupported && !(asked.versionsAt && containsDiff(file.text))) {
    const problem = `${origin ?? url ?? name} cannot be tried, as ${parsed.unsupported}`;
    throw new Failure("cannot-edit", problem, {
      remedy: "check it, or name its versions with --when",
    });
  }
  const { sha256, archiveSha256 } = file;
  const source = url ?? draft.unusedFileName(holder, name, file.text);
  const call = { source, options: USUAL, ...(url && { sha256, archiveSha256 }) };
  const isStored = ({ source: other }: PatchUse) =>
    !isUrl(other) && draft.file(holder, other) === file.text;
  if (
    patchesOwnedBy(holder, target.name).some(
      (use) => use.source === source || use.sha256 === sha256 || isStored(use),
    )
  )
    throw new Failure("exists", `${holder.name}: it has that patch already`, {
      remedy: "change its when=",
    });
  if (!url) draft.addFile(holder, source, file.text);

  const edited = (more: Partial<PatchCall>) =>
    addPatchDirective(holder, target.name, { ...call, when: asked.text, ...more }, origin);
  const isNew = (use: PatchUse) => use.owner.name === holder.name && use.source === source;
  draft.setRecipe(edited({}));
  const versions = target.releases
    .filter((version) =>
      bench.patchesOn(target.name).some((use) => isNew(use) && patchReaches(use, version)),
    )
    .reverse();
  if (versions.length === 0)
    throw new Failure(
      "unknown-version",
      `${target.name}: it lists no release that the patch would reach`,
    );

  const own = LEVELS.flatMap((level) => pathsOfPatch(parsed, { ...USUAL, level }));
  const read = await Promise.all(
    versions.map(async (version) => {
      const candidates = await bench.loadPatches(target.name, version);
      const tree = await bench.readSource(target, version, [...own, ...pathsOfPatches(candidates)]);
      return { version, candidates, tree };
    }),
  );
  const [placing = USUAL] = read.flatMap(({ tree }) =>
    tree instanceof Failure ? [] : (findPatchOptions(parsed, tree.files) ?? []),
  );
  const outcomes = read.map(({ version, candidates, tree }) => {
    const placed = candidates.map((candidate) =>
      isNew(candidate.use)
        ? { ...candidate, use: { ...candidate.use, options: placing } }
        : candidate,
    );
    const tried =
      tree instanceof Failure
        ? { verdict: "not-checked" as const, detail: tree.problem }
        : tryNewPatch(placed, isNew, (some) => tryPatches(some, tree));
    return { version, ...tried };
  });

  const when = whenForNewPatch(target, asked, outcomes, isCommit);
  draft.setRecipe(edited({ options: placing, when }));
  const report = new Report(target.name, versions[0]?.text ?? "");
  const variants = [...target.switches(), ...target.entries("variant").map(({ value }) => value)];
  for (const setting of asked.settings.filter(
    (setting) => typeof setting.value === "boolean" && !variants.includes(setting.name),
  ))
    report.review(
      "unknown-variant",
      `${code(target.name)} declares no variant ${code(setting.name)}.`,
    );
  const [use] = bench.patchesOn(target.name).filter(isNew);
  for (const { version, verdict, detail } of outcomes) {
    const added = use !== undefined && patchReaches(use, version);
    const about = {
      recipe: target.name,
      version: version.text,
      holder: holder.name,
      patch: source,
    };
    draft.outcomes.push({ ...about, verdict, detail, action: added ? "added" : undefined });
    const message = `The patch was not tried on ${version}, and is ${added ? "" : "not "}applied to it: ${code(detail ?? "")}.`;
    if (verdict === "not-checked")
      report.find(added ? "review" : "note", "patches-not-tried", message);
  }
  draft.findings.push(...report.findings);
  return draft.result();
}

/** The versions in a name such as `py-foo@1.2` are part of the condition. */
function conditionAsked(target: Recipe, versions: readonly string[], when = "") {
  const given = tryParse(() => parseSpec(when));
  if (!given || given.name)
    throw new Failure("usage", `"${when}" is not a condition, such as "@1.2: +cuda"`);
  if (versions.length === 0) return given;
  if (given.versionsAt)
    throw new Failure("usage", "both the name and --when have versions", {
      remedy: "give them once",
    });
  const listed = target.releases.map(({ text }) => text);
  const exact = versions.map((typed) => {
    const found =
      listed.find((item) => item === typed) ?? listed.find((item) => samePep440(item, typed));
    if (!found)
      throw new Failure("unknown-version", `${target.name}: it does not list ${typed}`, {
        remedy: "add that first",
      });
    // To Spack, a bare 1.2 takes in 1.2.1.
    return listed.some((item) => item.startsWith(`${found}.`)) ? `=${found}` : found;
  });
  return parseSpec(`@${exact.join(",")} ${when}`.trim());
}

interface Obtained {
  file: FetchedPatch;
  /** What to call it where it is stored beside the recipe. */
  name: string;
  /** Where the recipe downloads it, if it does. */
  url?: string;
  /** Where a stored one came from. */
  origin?: string;
  isCommit?: boolean;
}

async function obtain(bench: PatchTester, from: PatchRequest["from"]): Promise<Obtained> {
  if ("path" in from) {
    const { path } = from;
    if (!existsSync(path)) throw new Failure("usage", `${path} is neither a file nor a URL`);
    const file = await readPatchFile(path, basename(path)).catch((error) => {
      if (error instanceof Failure) throw error;
      throw new Failure("usage", `${path} cannot be read (${asFailure(error).cause})`);
    });
    return { file, name: safePatchName(basename(path)) };
  }
  // The URL is put right first: the hash is that of what Spack will download.
  const { url, kind, stem = "" } = patchAddress(from.url);
  const file = await bench.download(url);
  if (file instanceof Failure) throw file;
  if (kind !== "moving") return { file, name: "", url, isCommit: kind === "commit" };
  return { file, name: safePatchName(stem), origin: url.replace(/\.(patch|diff)(\?.*)?$/, "") };
}

import type { Plan } from "../../model/plan.ts";
import type { SourceTree } from "../../model/source-tree.ts";
import type { FetchedPatch } from "../../net/patch-file.ts";
import { type ParsedPatch, parsePatch } from "../../patches/parse.ts";
import { pathsOfPatch } from "../../patches/paths.ts";
import { PatchPlanBuilder } from "../../plan/patches/plan-builder.ts";
import { patchesOn, patchReaches } from "../../plan/patches/reach.ts";
import { type LoadedPatch, type PatchTrial, tryPatches } from "../../plan/patches/trial.ts";
import { PatchStore } from "../../repo/patch-store.ts";
import { isUrl, type PatchUse } from "../../spack/patches.ts";
import type { Recipe } from "../../spack/recipe.ts";
import type { Version } from "../../spack/version.ts";
import { unique } from "../../support/collections.ts";
import { asFailure, Failure } from "../../support/errors.ts";
import { hasTrait } from "../../support/failure-codes.ts";
import type { OperationContext } from "../context.ts";
import { downloads } from "../planning/tasks.ts";

const NO_FILES: SourceTree = { files: new Map(), links: [] };

/** For `catch`: a download that fails leaves a patch untried. A fault of this machine is no such thing. */
function untried(error: unknown): Failure {
  const failure = asFailure(error);
  if (hasTrait(failure, "local")) throw failure;
  return failure;
}

/** Reads what is needed to try patches, as a plan's draft has them. */
export class PatchTester {
  readonly builder: PatchPlanBuilder;
  private readonly context: OperationContext;
  private readonly shelf: PatchStore;
  private readonly fetched = new Map<string, Promise<FetchedPatch | Failure>>();

  constructor(context: OperationContext, plan: Plan) {
    this.context = context;
    this.shelf = new PatchStore(context.workspace);
    this.builder = new PatchPlanBuilder(plan, this.shelf);
  }

  /** A recipe's own patches and those that others hold against it, in Spack's order. */
  patchesOn(target: string): PatchUse[] {
    const names = unique([
      target,
      ...this.builder.editedRecipes,
      ...this.shelf.dependentsPatching(target),
    ]);
    return patchesOn(
      target,
      names.flatMap((name) => this.builder.recipe(name) ?? []),
    );
  }

  download(url: string, archiveSha256?: string): Promise<FetchedPatch | Failure> {
    const key = `${archiveSha256} ${url}`;
    const fetching =
      this.fetched.get(key) ??
      downloads.add(() => this.context.datasources.patch(url, archiveSha256)).catch(untried);
    this.fetched.set(key, fetching);
    return fetching;
  }

  /** The patches that reach a version, or the one before it. */
  loadPatches(target: string, version: Version, previous?: Version): Promise<LoadedPatch[]> {
    const all = this.patchesOn(target).map((use) => ({
      use,
      reachesVersion: patchReaches(use, version),
      reachesPrevious: previous !== undefined && patchReaches(use, previous),
    }));
    const needed = all.some(({ reachesVersion }) => reachesVersion)
      ? all.filter((item) => item.reachesVersion || item.reachesPrevious)
      : [];
    return Promise.all(needed.map(async (item) => ({ ...item, patch: await this.load(item.use) })));
  }

  readSource(target: Recipe, version: Version, paths: string[]): Promise<SourceTree | Failure> {
    const { datasources, workspace } = this.context;
    const { hosts } = workspace.settings;
    return downloads
      .add(() =>
        datasources.tree(target, version, { paths, hosts, upstream: workspace.upstreamOf(target) }),
      )
      .catch(untried);
  }

  /** The release before tells a merged patch from one that happens to fit twice. */
  async tryOn(target: Recipe, version: Version): Promise<PatchTrial[]> {
    const previous = target.releases.findLast((release) => release.compare(version) < 0);
    const candidates = await this.loadPatches(target.name, version, previous);
    const paths = pathsOfPatches(candidates);
    const [tree = NO_FILES, older] = await Promise.all(
      [version, previous].map((version) =>
        version && paths.length > 0 ? this.readSource(target, version, paths) : undefined,
      ),
    );
    if (!(tree instanceof Failure))
      return tryPatches(candidates, tree, older instanceof Failure ? undefined : older);
    const patch = unreadable(`the source cannot be read: ${tree.problem}`);
    return tryPatches(
      candidates.map((candidate) => ({ ...candidate, patch })),
      NO_FILES,
    );
  }

  private async load({
    owner: holder,
    source,
    sha256,
    archiveSha256,
    readable,
  }: PatchUse): Promise<ParsedPatch> {
    if (!readable) return unreadable("its directive cannot be read without running the recipe");
    if (!isUrl(source)) {
      try {
        const text = this.builder.file(holder, source);
        return text === undefined ? unreadable("its file is missing") : parsePatch(text);
      } catch (error) {
        return unreadable(untried(error).problem);
      }
    }
    const file = await this.download(source, archiveSha256);
    if (file instanceof Failure) return unreadable(file.problem);
    return file.sha256 === sha256 ? parsePatch(file.text) : unreadable("its sha256 does not match");
  }
}

export function pathsOfPatches(candidates: readonly LoadedPatch[]): string[] {
  return unique(candidates.flatMap(({ patch, use }) => pathsOfPatch(patch, use.options)));
}

function unreadable(why: string): ParsedPatch {
  return { ...parsePatch(""), text: why, unsupported: why };
}

import type { Plan } from "../../model/plan.ts";
import type { SourceTree } from "../../model/source-tree.ts";
import type { FetchedPatch } from "../../net/patch-file.ts";
import { type Patch, parsePatch } from "../../patches/parse.ts";
import { pathsOf } from "../../patches/paths.ts";
import { Draft } from "../../plan/patches/draft.ts";
import { patchesOn, reaches } from "../../plan/patches/reach.ts";
import { type Candidate, type Trial, tryPatches } from "../../plan/patches/trial.ts";
import { PatchShelf } from "../../repo/patch-store.ts";
import { isUrl, type PatchUse } from "../../spack/patches.ts";
import type { Recipe } from "../../spack/recipe.ts";
import type { Version } from "../../spack/version.ts";
import { unique } from "../../support/collections.ts";
import { asFailure, Failure } from "../../support/errors.ts";
import { hasTrait } from "../../support/failure-codes.ts";
import type { OperationContext } from "../context.ts";
import { downloads } from "../upstream/downloads.ts";

const NO_FILES: SourceTree = { files: new Map(), links: [] };

/** For `catch`: a download that fails leaves a patch untried. A fault of this machine is no such thing. */
function untried(error: unknown): Failure {
  const failure = asFailure(error);
  if (hasTrait(failure, "local")) throw failure;
  return failure;
}

/** Reads what is needed to try patches, as a plan's draft has them. */
export class PatchBench {
  readonly draft: Draft;
  private readonly context: OperationContext;
  private readonly shelf: PatchShelf;
  private readonly fetched = new Map<string, Promise<FetchedPatch | Failure>>();

  constructor(context: OperationContext, plan: Plan) {
    this.context = context;
    this.shelf = new PatchShelf(context.workspace);
    this.draft = new Draft(plan, this.shelf);
  }

  /** A recipe's own patches and those that others hold against it, in Spack's order. */
  usesOn(target: string): PatchUse[] {
    const names = unique([target, ...this.draft.touched, ...this.shelf.holdersAgainst(target)]);
    return patchesOn(
      target,
      names.flatMap((name) => this.draft.recipe(name) ?? []),
    );
  }

  fetch(url: string, archiveSha256?: string): Promise<FetchedPatch | Failure> {
    const key = `${archiveSha256} ${url}`;
    const fetching =
      this.fetched.get(key) ??
      downloads.add(() => this.context.datasources.patch(url, archiveSha256)).catch(untried);
    this.fetched.set(key, fetching);
    return fetching;
  }

  /** The patches that reach a version, or the one before it. */
  candidates(target: string, version: Version, previous?: Version): Promise<Candidate[]> {
    const all = this.usesOn(target).map((use) => ({
      use,
      now: reaches(use, version),
      before: previous !== undefined && reaches(use, previous),
    }));
    const needed = all.some(({ now }) => now) ? all.filter((item) => item.now || item.before) : [];
    return Promise.all(needed.map(async (item) => ({ ...item, patch: await this.load(item.use) })));
  }

  source(target: Recipe, version: Version, paths: string[]): Promise<SourceTree | Failure> {
    const { datasources, workspace } = this.context;
    const { hosts } = workspace.settings;
    return downloads
      .add(() =>
        datasources.tree(target, version, { paths, hosts, upstream: workspace.upstreamOf(target) }),
      )
      .catch(untried);
  }

  /** The release before tells a merged patch from one that happens to fit twice. */
  async trials(target: Recipe, version: Version): Promise<Trial[]> {
    const previous = target.releases.findLast((release) => release.compare(version) < 0);
    const candidates = await this.candidates(target.name, version, previous);
    const paths = pathsIn(candidates);
    const [tree = NO_FILES, older] = await Promise.all(
      [version, previous].map((version) =>
        version && paths.length > 0 ? this.source(target, version, paths) : undefined,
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
    holder,
    source,
    sha256,
    archiveSha256,
    readable,
  }: PatchUse): Promise<Patch> {
    if (!readable) return unreadable("its directive cannot be read without running the recipe");
    if (!isUrl(source)) {
      try {
        const text = this.draft.file(holder, source);
        return text === undefined ? unreadable("its file is missing") : parsePatch(text);
      } catch (error) {
        return unreadable(untried(error).problem);
      }
    }
    const file = await this.fetch(source, archiveSha256);
    if (file instanceof Failure) return unreadable(file.problem);
    return file.sha256 === sha256 ? parsePatch(file.text) : unreadable("its sha256 does not match");
  }
}

export function pathsIn(candidates: readonly Candidate[]): string[] {
  return unique(candidates.flatMap(({ patch, use }) => pathsOf(patch, use.placing)));
}

function unreadable(why: string): Patch {
  return { ...parsePatch(""), text: why, unsupported: why };
}

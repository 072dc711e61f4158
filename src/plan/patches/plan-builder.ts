import { posix } from "node:path";
import type { FileEdit, Finding, PatchFile, PatchOutcome, Plan } from "../../model/plan.ts";
import { isUrl } from "../../spack/patches.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { filenameOf } from "../../spack/url.ts";
import type { Version } from "../../spack/version.ts";

/** The recipes and their files as they are on disk. */
export interface PatchFileReader {
  /** The recipe that an edit would change, else the one that Spack would use. */
  original(name: string): Recipe | undefined;
  isEditable(name: string): boolean;
  has(owner: Recipe, name: string): boolean;
  /** As Latin-1. Undefined where there is none. */
  patchFile(owner: Recipe, name: string): string | undefined;
}

/** A plan, and the edits for patches that are made on top of it. */
export class PatchPlanBuilder {
  readonly findings: Finding[] = [];
  readonly outcomes: PatchOutcome[] = [];
  readonly store: PatchFileReader;
  /** The recipes whose patches have been edited, and so differ from those on disk. */
  readonly editedRecipes = new Set<string>();
  private readonly plan: Plan;
  private readonly edits: Map<string, FileEdit>;
  private readonly recipes = new Map<string, Recipe | undefined>();
  private readonly files: PatchFile[] = [];

  constructor(plan: Plan, store: PatchFileReader) {
    this.plan = plan;
    this.store = store;
    this.edits = new Map(plan.edits.map((edit) => [edit.recipe, edit]));
  }

  /** Undefined for one that the plan creates, which has no patches. */
  recipe(name: string): Recipe | undefined {
    if (!this.recipes.has(name)) {
      const planned = this.edits.get(name);
      const original = this.store.original(name);
      this.recipes.set(name, planned ? original?.withSource(planned.after) : original);
    }
    return this.recipes.get(name);
  }

  setRecipe(recipe: Recipe): void {
    const { name } = recipe;
    // `before` stays what was first read, so that a change on disk since then is noticed.
    const before = this.edits.get(name)?.before ?? this.recipe(name)?.source ?? null;
    this.edits.set(name, { recipe: name, before, after: recipe.source });
    this.recipes.set(name, recipe);
    this.editedRecipes.add(name);
  }

  file(owner: Recipe, name: string): string | undefined {
    const added = this.files.find((file) => file.recipe === owner.name && file.name === name);
    return added?.text ?? this.store.patchFile(owner, name);
  }

  /** A name like `wish` that no other bytes have. */
  unusedFileName(owner: Recipe, preferred: string, text: string): string {
    const { dir, name, ext } = posix.parse(preferred);
    for (let count = 1; ; count++) {
      const candidate = posix.join(dir, `${name}${count > 1 ? `-${count}` : ""}${ext}`);
      if ((this.file(owner, candidate) ?? text) === text) return candidate;
    }
  }

  addFile(owner: Recipe, name: string, text: string): void {
    if (this.file(owner, name) !== text) this.files.push({ recipe: owner.name, name, text });
  }

  result(): Plan {
    const { plan, edits } = this;
    return {
      ...plan,
      edits: [...edits.values()],
      findings: [...plan.findings, ...this.findings],
      patches: [...plan.patches, ...this.outcomes],
      patchFiles: [...plan.patchFiles, ...this.files],
    };
  }
}

/** A name that any file system takes, with the ending of a patch. */
export function safePatchName(name: string): string {
  const plain = name
    .replace(/(\.tar)?\.(gz|bz2|xz|zip|tgz)$/, "")
    .replace(/(?<=^[\da-f]{12})[\da-f]{8,}/, "")
    .replace(/[^\w.+-]+/g, "-")
    .replace(/^[.-]+/, "");
  const [, stem, ending = ".patch"] = /^(.*?)(\.patch|\.diff)?$/.exec(plain) ?? [];
  return `${stem?.slice(0, 80) || "fix"}${ending}`;
}

/** `fix.patch`, and an earlier copy such as `fix-1.2.patch`, give `fix-1.4.patch`. */
export function refreshedPatchName(
  source: string,
  version: Version,
  listed: readonly Version[],
): string {
  const { dir, base } = posix.parse(isUrl(source) ? filenameOf(source) : source);
  const { name, ext } = posix.parse(safePatchName(base));
  const old = listed.find(({ text }) => name.endsWith(`-${text}`));
  const stem = old ? name.slice(0, -old.text.length - 1) : name;
  const inside = /^\w[\w-]*(\/\w[\w.-]*)*$/.test(dir) && !isUrl(source) ? dir : "";
  return posix.join(inside, `${stem}-${version}${ext}`);
}

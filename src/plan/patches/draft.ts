import { posix } from "node:path";
import type { FileEdit, Finding, PatchFile, PatchOutcome, Plan } from "../../model/plan.ts";
import { isUrl } from "../../spack/patches.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { filenameOf } from "../../spack/url.ts";
import type { Version } from "../../spack/version.ts";

/** The recipes and their files as they are on disk. */
export interface Shelf {
  /** The recipe that an edit would change, else the one that Spack would use. */
  original(name: string): Recipe | undefined;
  isEditable(name: string): boolean;
  has(holder: Recipe, name: string): boolean;
  /** As Latin-1. Undefined where there is none. */
  patchFile(holder: Recipe, name: string): string | undefined;
}

/** A plan, and the edits for patches that are made on top of it. */
export class Draft {
  readonly findings: Finding[] = [];
  readonly outcomes: PatchOutcome[] = [];
  readonly shelf: Shelf;
  /** The recipes whose patches have been edited, and so differ from those on disk. */
  readonly touched = new Set<string>();
  private readonly plan: Plan;
  private readonly edits: Map<string, FileEdit>;
  private readonly seen = new Map<string, Recipe | undefined>();
  private readonly files: PatchFile[] = [];

  constructor(plan: Plan, shelf: Shelf) {
    this.plan = plan;
    this.shelf = shelf;
    this.edits = new Map(plan.edits.map((edit) => [edit.recipe, edit]));
  }

  /** Undefined for one that the plan creates, which has no patches. */
  recipe(name: string): Recipe | undefined {
    if (!this.seen.has(name)) {
      const planned = this.edits.get(name);
      const original = this.shelf.original(name);
      this.seen.set(name, planned ? original?.withSource(planned.after) : original);
    }
    return this.seen.get(name);
  }

  put(recipe: Recipe): void {
    const { name } = recipe;
    // `before` stays what was first read, so that a change on disk since then is noticed.
    const before = this.edits.get(name)?.before ?? this.recipe(name)?.source ?? null;
    this.edits.set(name, { recipe: name, before, after: recipe.source });
    this.seen.set(name, recipe);
    this.touched.add(name);
  }

  file(holder: Recipe, name: string): string | undefined {
    const added = this.files.find((file) => file.recipe === holder.name && file.name === name);
    return added?.text ?? this.shelf.patchFile(holder, name);
  }

  /** A name like `wish` that no other bytes have. */
  freeName(holder: Recipe, wish: string, text: string): string {
    const { dir, name, ext } = posix.parse(wish);
    for (let count = 1; ; count++) {
      const candidate = posix.join(dir, `${name}${count > 1 ? `-${count}` : ""}${ext}`);
      if ((this.file(holder, candidate) ?? text) === text) return candidate;
    }
  }

  store(holder: Recipe, name: string, text: string): void {
    if (this.file(holder, name) !== text) this.files.push({ recipe: holder.name, name, text });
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
export function safeName(name: string): string {
  const plain = name
    .replace(/(\.tar)?\.(gz|bz2|xz|zip|tgz)$/, "")
    .replace(/(?<=^[\da-f]{12})[\da-f]{8,}/, "")
    .replace(/[^\w.+-]+/g, "-")
    .replace(/^[.-]+/, "");
  const [, stem, ending = ".patch"] = /^(.*?)(\.patch|\.diff)?$/.exec(plain) ?? [];
  return `${stem?.slice(0, 80) || "fix"}${ending}`;
}

/** `fix.patch`, and an earlier copy such as `fix-1.2.patch`, give `fix-1.4.patch`. */
export function copyName(source: string, version: Version, listed: readonly Version[]): string {
  const { dir, base } = posix.parse(isUrl(source) ? filenameOf(source) : source);
  const { name, ext } = posix.parse(safeName(base));
  const old = listed.find(({ text }) => name.endsWith(`-${text}`));
  const stem = old ? name.slice(0, -old.text.length - 1) : name;
  const inside = /^\w[\w-]*(\/\w[\w.-]*)*$/.test(dir) && !isUrl(source) ? dir : "";
  return posix.join(inside, `${stem}-${version}${ext}`);
}

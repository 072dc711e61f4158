import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import * as z from "zod";
import type { Cache } from "../../net/cache.ts";
import { recipeOf } from "../../spack/names.ts";
import type { RepositoryCopy } from "./copy.ts";

const INDEXES = ["providers", "tags", "patches"];
const INDEX_FILE = /^(providers|tags|patches)\/[\w.-]+-index\.json$/;

const StoredIndex = z.object({
  /** The digests of the recipes that were indexed. */
  recipes: z.record(z.string(), z.string()),
  files: z.record(z.string().regex(INDEX_FILE), z.string()),
});

/** File times in seconds. Only their order matters, and that they are in the past. */
const TIMES = { unchanged: 1e9, index: 1.1e9, changed: 1.2e9 };

/**
 * Keeps Spack's index of a repository between runs. Spack knows an index only by its namespace, and
 * reads a recipe again only if the file is newer. That gives wrong answers for another checkout or
 * another plan, so respack compares contents, and sets the times of the copy to match.
 */
export class IndexCache {
  private readonly cache: Cache;
  /** Spack's `misc_cache`, which no other run shares. */
  private readonly directory: string;
  private readonly copy: RepositoryCopy;
  private readonly key: string;
  private isStored = false;

  /** `context` identifies whatever else the index depends on. */
  constructor(cache: Cache, directory: string, copy: RepositoryCopy, context: string) {
    this.cache = cache;
    this.directory = directory;
    this.copy = copy;
    this.key = `spack-index 1 ${copy.original.namespace} ${context}`;
  }

  restore(): void {
    const stored = this.cache.get(this.key, StoredIndex);
    if (!stored || this.namesRemovedRecipe(stored)) return;
    for (const [name, { path, digest, importsRecipe }] of this.copy.recipes) {
      // A recipe inherits the virtuals and patches of one that it imports.
      const isUnchanged = stored.recipes[name] === digest && !importsRecipe;
      const time = isUnchanged ? TIMES.unchanged : TIMES.changed;
      utimesSync(path, time, time);
    }
    for (const [name, text] of Object.entries(stored.files)) {
      const path = join(this.directory, name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
      utimesSync(path, TIMES.index, TIMES.index);
    }
  }

  /** Stores the index, once Spack has brought all of it up to date. */
  save(): void {
    if (this.isStored) return;
    const { original, recipes } = this.copy;
    const pathOf = (name: string) => join(this.directory, name);
    const names = INDEXES.filter((index) => existsSync(pathOf(index))).flatMap((index) =>
      readdirSync(pathOf(index))
        .filter((file) => file.startsWith(`${original.namespace}-`))
        .map((file) => `${index}/${file}`)
        .filter((name) => INDEX_FILE.test(name)),
    );
    const isUpdated = (name: string) => statSync(pathOf(name)).mtimeMs > TIMES.changed * 1000;
    if (names.length < INDEXES.length || !names.every(isUpdated)) return;
    this.cache.put(this.key, {
      recipes: Object.fromEntries([...recipes].map(([name, { digest }]) => [name, digest])),
      files: Object.fromEntries(names.map((name) => [name, readFileSync(pathOf(name), "utf8")])),
    });
    this.isStored = true;
  }

  /** Spack never takes a removed recipe out of its index. */
  private namesRemovedRecipe({ recipes, files }: z.infer<typeof StoredIndex>): boolean {
    const texts = Object.values(files);
    return Object.keys(recipes)
      .filter((directory) => !this.copy.recipes.has(directory))
      .map((directory) => recipeOf(directory, this.copy.original.api))
      .some((name) =>
        texts.some((text) => text.includes(`"${name}"`) || text.includes(`.${name}"`)),
      );
  }
}

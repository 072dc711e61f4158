import type { Catalog } from "../../model/release.ts";
import type { Recipe } from "../../spack/recipe.ts";

/** A catalog as it will be once a plan is applied. */
export class PlannedCatalog implements Catalog {
  private readonly under: Catalog;
  private readonly planned = new Map<string, { recipe: Recipe; project?: string }>();

  constructor(under: Catalog) {
    this.under = under;
  }

  /** Returns whether that changes anything. */
  put(recipe: Recipe, project?: string): boolean {
    const changed = this.recipe(recipe.name)?.source !== recipe.source;
    this.planned.set(recipe.name, { recipe, project });
    return changed;
  }

  remove(name: string): void {
    this.planned.delete(name);
  }

  has(name: string): boolean {
    return this.planned.has(name) || this.under.has(name);
  }

  isVirtual(name: string): boolean {
    return !name.startsWith("py-") && this.under.isVirtual(name);
  }

  recipe(name: string): Recipe | undefined {
    return this.planned.get(name)?.recipe ?? this.under.recipe(name);
  }

  namedFor(project: string): string | undefined {
    return this.under.namedFor(project);
  }

  packaging(project: string): string[] {
    const own = [...this.planned].flatMap(([name, item]) => (item.project === project ? name : []));
    return own.length > 0 ? own : this.under.packaging(project);
  }
}

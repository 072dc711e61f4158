import type { FileChange } from "../../repo/apply.ts";
import type { Workspace } from "../../repo/workspace.ts";
import { recipeAround } from "./targets.ts";

/** Orders the items so that each comes after those that its recipe depends on. */
export function dependenciesFirst<T extends { recipe: string }>(
  items: readonly T[],
  workspace: Workspace,
  changes: readonly FileChange[],
): T[] {
  const wanted = new Set(items.map(({ recipe }) => recipe));
  if (wanted.size < 2) return [...items];
  const needs = (name: string) =>
    recipeAround(workspace, changes, name, "after")?.dependencies.map((line) => line.name) ?? [];
  const throughOthers = postOrder(wanted, needs).filter((name) => wanted.has(name));
  // Conditional dependencies of other recipes can form cycles, so direct ones have the last word.
  const order = postOrder(throughOthers, (name) =>
    needs(name).filter((other) => wanted.has(other)),
  );
  return items.toSorted((a, b) => order.indexOf(a.recipe) - order.indexOf(b.recipe));
}

function postOrder(roots: Iterable<string>, needs: (name: string) => string[]): string[] {
  const seen = new Set<string>();
  const order: string[] = [];
  const visit = (name: string) => {
    if (seen.has(name)) return;
    seen.add(name);
    for (const other of needs(name)) visit(other);
    order.push(name);
  };
  for (const name of roots) visit(name);
  return order;
}

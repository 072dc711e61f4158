import type { Workspace } from "../repo/workspace.ts";
import { groupBy, unique } from "../support/collections.ts";
import { Failure } from "../support/errors.ts";
import { normalizeName } from "../support/names.ts";
import { nearest } from "../support/nearest.ts";

/** A recipe as a user named it, with the versions asked for. */
export interface RecipeRequest {
  name: string;
  versions: string[];
  /** Whether it was also named with no version. */
  newest: boolean;
  /** Whether it was named by a page on PyPI, and so is not a recipe of that name such as `cmake`. */
  isProject?: boolean;
}

const PAGE =
  /^(?:https?:\/\/[^/]+|pypi\.org)\/(?:project|simple|p)\/([\w.-]+)(?:\/([\w.!+-]+))?\/?(?:[?#].*)?$/;
const NAME = /^([\w.-]+)\s*(?:(?:@=?|==)\s*([\w.!+,-]+))?$/;

/** Takes `py-foo`, `py-foo@1.2`, `foo==1.2`, `py-foo@v1.2,1.3` and a PyPI page's URL. */
export function parseRecipeRequest(text: string): RecipeRequest {
  const target = tryParseRecipeRequest(text);
  if (!target) throw new Failure("usage", `"${text}" is not RECIPE or RECIPE@VERSION`);
  return target;
}

function tryParseRecipeRequest(text: string): RecipeRequest | undefined {
  const page = PAGE.exec(text.trim());
  const [, name, versions] = page ?? NAME.exec(text.trim()) ?? [];
  if (!name) return undefined;
  return {
    name,
    newest: !versions,
    versions:
      versions
        ?.split(",")
        .filter(Boolean)
        .map((item) => item.replace(/^v(?=\d)/i, "")) ?? [],
    ...(page && { isProject: true }),
  };
}

/** The recipe that a name stands for: itself, with `py-` before it, or the one for that project. */
export function findRecipe(
  workspace: Workspace,
  typed: string | RecipeRequest,
): string | undefined {
  const target = typeof typed === "string" ? tryParseRecipeRequest(typed) : typed;
  if (!target) return undefined;
  const name = normalizeName(target.name);
  const first = (...names: string[]) => names.find((name) => workspace.has(name));
  return target.isProject
    ? (first(`py-${name}`) ?? workspace.packaging(name)[0] ?? first(name))
    : (first(target.name, name, `py-${name}`) ?? workspace.packaging(name)[0]);
}

/** One target for each recipe, however often and in whatever spelling it was named. */
export function mergeRecipeRequests(
  workspace: Workspace,
  targets: readonly RecipeRequest[],
): RecipeRequest[] {
  const groups = groupBy(targets, (request) => findRecipe(workspace, request) ?? request.name);
  return [...groups].map(([name, group]) => ({
    name,
    newest: group.some((request) => request.newest),
    versions: unique(group.flatMap((request) => request.versions)),
  }));
}

export function unknownRecipe(workspace: Workspace, typed: string): Failure {
  const name = normalizeName(typed);
  const bare = (item: string) => item.replace(/^py-/, "");
  const names = workspace.names([]);
  const { word, distance } = nearest(bare(name), names.map(bare), 2);
  const near = distance <= 2 && names.find((name) => bare(name) === word);
  const remedy = near ? `did you mean ${near}?` : "`respack list` shows what there is";
  return new Failure(
    "unknown-recipe",
    `${typed}: no such recipe in ${workspace.own[0].namespace}`,
    { remedy },
  );
}

/** Globs as they are, and names as the recipes that they stand for. */
export function toGlobs(workspace: Workspace, words: readonly string[]): string[] {
  return words.map((word) => {
    const not = word.startsWith("!") ? "!" : "";
    const recipe = findRecipe(workspace, word.slice(not.length));
    return recipe ? not + recipe : word;
  });
}

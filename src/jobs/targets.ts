import { normalizeName } from "../python/version.ts";
import type { Workspace } from "../repo/workspace.ts";
import { groupBy, unique } from "../support/collections.ts";
import { Failure } from "../support/errors.ts";
import { nearest } from "../support/nearest.ts";

/** A recipe as a user named it, with the versions asked for. */
export interface Target {
  name: string;
  versions: string[];
  /** Whether it was also named with no version. */
  newest: boolean;
}

/** Takes `py-foo`, `py-foo@1.2`, `foo==1.2`, `py-foo@v1.2,1.3` and a PyPI page's URL. */
export function parseTarget(text: string): Target {
  const page =
    /^https?:\/\/[^/]+\/(?:project|simple|p)\/([\w.-]+)(?:\/([\w.!+-]+))?\/?(?:[?#].*)?$/;
  const [, name, versions] =
    page.exec(text.trim()) ??
    /^([\w.-]+)\s*(?:(?:@=?|==)\s*([\w.!+,-]+))?$/.exec(text.trim()) ??
    [];
  if (!name) throw new Failure("usage", `"${text}" is not RECIPE or RECIPE@VERSION`);
  return {
    name,
    newest: !versions,
    versions:
      versions
        ?.split(",")
        .filter(Boolean)
        .map((one) => one.replace(/^v(?=\d)/i, "")) ?? [],
  };
}

/** The recipe that a name stands for: itself, with `py-` before it, or the one for that project. */
export function findRecipe(workspace: Workspace, typed: string): string | undefined {
  const name = normalizeName(typed);
  return (
    [typed, name, `py-${name}`].find((one) => workspace.has(one)) ?? workspace.packaging(name)[0]
  );
}

/** One target for each recipe, however often and in whatever spelling it was named. */
export function mergeTargets(workspace: Workspace, targets: readonly Target[]): Target[] {
  const groups = groupBy(targets, ({ name }) => findRecipe(workspace, name) ?? name);
  return [...groups].map(([name, group]) => ({
    name,
    newest: group.some((one) => one.newest),
    versions: unique(group.flatMap((one) => one.versions)),
  }));
}

export function unknownRecipe(workspace: Workspace, typed: string): Failure {
  const name = normalizeName(typed);
  const bare = (one: string) => one.replace(/^py-/, "");
  const names = workspace.names([]);
  const { word, distance } = nearest(bare(name), names.map(bare), 2);
  const near = distance <= 2 && names.find((one) => bare(one) === word);
  const remedy = near ? `did you mean ${near}?` : "`respack list` shows what there is";
  return new Failure(
    "unknown-recipe",
    `${typed}: no such recipe in ${workspace.own[0].namespace}; ${remedy}`,
  );
}

/** Globs as they are, and plain names as the recipes that they stand for. */
export function toGlobs(workspace: Workspace, words: readonly string[]): string[] {
  return words.map((word) => (/^[\w.-]+$/.test(word) && findRecipe(workspace, word)) || word);
}

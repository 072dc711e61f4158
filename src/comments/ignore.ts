import { headOf } from "../github/branch.ts";
import { readDashboard, usesDashboard, writeDashboard } from "../github/dashboard.ts";
import { withMemory } from "../github/dashboard-body.ts";
import { span } from "../github/markdown.ts";
import { type Bump, bumpsOf } from "../github/marker.ts";
import { branchFor } from "../github/pass.ts";
import { isOurs, mark, type Pull, pullsFrom } from "../github/pulls.ts";
import type { Site } from "../github/site.ts";
import { findRecipe, parseRecipeRequest, unknownRecipe } from "../operations/recipe-request.ts";
import { Version } from "../spack/version.ts";
import { unique, uniqueBy } from "../support/collections.ts";
import { Failure } from "../support/errors.ts";
import { inWords } from "../support/text.ts";
import type { Ignored } from "../sync/selection.ts";
import type { Call, Done } from "./call.ts";

/** The dashboard has room for so many. */
const MAX_IGNORED = 200;

const RANGES: Record<string, (version: Version) => string> = {
  version: (version) => `=${version}`,
  minor: (version) => version.upTo(2).text,
  major: (version) => version.upTo(1).text,
  package: () => ":",
};

/** The recipes that the words name, else those that the pull request is for. */
function subjectsOf(
  { site, pull }: Call,
  words: readonly string[],
): (Partial<Bump> & { recipe: string })[] {
  const offered = pull && isOurs(site, pull) ? bumpsOf(pull.marker) : [];
  if (words.length === 0 && offered.length === 0)
    throw new Failure("usage", "name the recipe, as in /respack ignore major py-foo@2.0");
  if (words.length === 0) return offered;
  return words.map(parseRecipeRequest).map((target) => {
    const {
      name,
      versions: [version],
    } = target;
    const recipe = findRecipe(site.workspace, target);
    if (!recipe) throw unknownRecipe(site.workspace, name);
    return {
      recipe,
      version: version ?? offered.findLast((item) => item.recipe === recipe)?.version,
    };
  });
}

async function remember(
  { site, options }: Call,
  recipes: readonly string[],
  change: (old: Ignored[]) => Ignored[],
): Promise<void> {
  const remedy = "use ignore in .github/respack.yml";
  const lacking = new Failure(
    "usage",
    "the dashboard keeps what is ignored, and respack may not write one here",
    { remedy },
  );
  if (!usesDashboard(site)) throw lacking;
  const dashboard = await readDashboard(site.remote);
  const ignored = uniqueBy(change(dashboard.memory.ignored), (ignored) => JSON.stringify(ignored));
  if (ignored.length > MAX_IGNORED)
    throw new Failure("too-large", "the dashboard's list is full", { remedy });
  const notes = dashboard.memory.notes.filter(({ recipe }) => !recipes.includes(recipe));
  const body = withMemory(dashboard, { ...dashboard.memory, ignored, notes });
  if (!options.dryRun && !(await writeDashboard(site.remote, dashboard, body))) throw lacking;
}

/** Closed like this, a pull request declines nothing: the list of what is ignored decides. */
function setAside({ remote }: Site, { number }: Pull): Promise<void> {
  return mark(remote, number, { withdrawn: true }, "closed");
}

export async function ignore(call: Call): Promise<Done> {
  const { site, pull, words, options } = call;
  const [first = ""] = words;
  const scope = Object.hasOwn(RANGES, first) ? first : undefined;
  const added = subjectsOf(call, words.slice(scope ? 1 : 0)).map(({ recipe, version }): Ignored => {
    const wanted = scope ?? (version ? "version" : "package");
    if (wanted !== "package" && !(version && Version.isValid(version)))
      throw new Failure("usage", `name the version, as in /respack ignore ${wanted} ${recipe}@2.0`);
    return { recipe, versions: RANGES[wanted]?.(new Version(version ?? "0")) ?? ":" };
  });
  const recipes = added.map(({ recipe }) => recipe);
  await remember(call, recipes, (old) => [...old, ...added]);

  const names = inWords(
    added.map(({ recipe, versions }) => span(versions === ":" ? recipe : `${recipe}@${versions}`)),
  );
  const text = `${names} will not be offered, until ${span(`/respack unignore ${unique(recipes).join(" ")}`)}.`;
  const isSpent =
    pull?.isOpen &&
    words.length <= (scope ? 1 : 0) &&
    (await headOf(site.fork, pull.branch, pull))?.ours;
  if (!isSpent) return { text };
  if (!options.dryRun) await setAside(site, pull);
  return { text: `${text} This pull request is closed.` };
}

export async function unignore(call: Call): Promise<Done> {
  const { site, options } = call;
  const recipes = unique(subjectsOf(call, call.words).map(({ recipe }) => recipe));
  // Closing a pull request is the other way to have a version ignored.
  for (const branch of options.dryRun
    ? []
    : unique(recipes.map((recipe) => branchFor(site, recipe)))) {
    const [latest] = await pullsFrom(site, branch, "closed");
    if (latest?.marker && !latest.merged && !latest.marker.withdrawn) await setAside(site, latest);
  }
  await remember(call, recipes, (old) => old.filter(({ recipe }) => !recipes.includes(recipe)));
  return {
    text: `${inWords(recipes.map(span))} will be offered again, as far as the settings allow.`,
  };
}

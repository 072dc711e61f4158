import { readDashboard, writeDashboard } from "../github/api/dashboard.ts";
import { withDashboardState } from "../github/markdown/dashboard-body.ts";
import type { IgnoredRange } from "../github/markdown/dashboard-state.ts";
import { codeSpan } from "../github/markdown/format.ts";
import { offeredVersions } from "../github/markdown/marker.ts";
import { isOwnPullRequest } from "../github/pull-request.ts";
import { findRecipe, parseRecipeRequest, unknownRecipe } from "../operations/recipe-request.ts";
import { Version } from "../spack/version.ts";
import { unique, uniqueBy } from "../support/collections.ts";
import { Failure } from "../support/errors.ts";
import { inWords } from "../support/text.ts";
import { usesDashboard } from "../sync/dashboard.ts";
import { branchForRecipe } from "../sync/decide/branch-names.ts";
import { type CommandResult, type Invocation, reconcileFor } from "./invocation.ts";

/** This many entries fit into the dashboard. */
const MAX_IGNORED = 200;

/** For each scope of the command, the Spack range that it ignores. */
const RANGES: Record<string, (version: Version) => string> = {
  version: (version) => `=${version}`,
  minor: (version) => version.upTo(2).text,
  major: (version) => version.upTo(1).text,
  package: () => ":",
};

interface NamedRecipe {
  recipe: string;
  version?: string;
}

export async function ignoreCommand(invocation: Invocation): Promise<CommandResult> {
  const { pull, args } = invocation;
  const [first = ""] = args;
  const scope = Object.hasOwn(RANGES, first) ? first : undefined;
  const specs = args.slice(scope ? 1 : 0);
  const added = namedRecipes(invocation, specs).map((named) => rangeToIgnore(named, scope));
  const recipes = added.map(({ recipe }) => recipe);
  await updateIgnoreList(invocation, recipes, (old) => [...old, ...added]);

  const names = added.map(({ recipe, versions }) =>
    codeSpan(versions === ":" ? recipe : `${recipe}@${versions}`),
  );
  const text = `${inWords(names)} will not be offered, until ${codeSpan(`/respack unignore ${unique(recipes).join(" ")}`)}.`;
  // A command that names recipes is not about the pull request that it was written on.
  if (!pull?.isOpen || specs.length > 0) return { text };
  const { decisions } = await reconcileFor(invocation, { kind: "ignore", pull });
  const isClosed = decisions.some(({ kind }) => kind === "close");
  return { text: isClosed ? `${text} This pull request is closed.` : text };
}

export async function unignoreCommand(invocation: Invocation): Promise<CommandResult> {
  const { context, args, options } = invocation;
  const recipes = unique(namedRecipes(invocation, args).map(({ recipe }) => recipe));
  if (!options.dryRun)
    for (const branch of unique(recipes.map((recipe) => branchForRecipe(context, recipe))))
      await reconcileFor(invocation, { kind: "unignore", branch });
  await updateIgnoreList(invocation, recipes, (old) =>
    old.filter(({ recipe }) => !recipes.includes(recipe)),
  );
  return {
    text: `${inWords(recipes.map(codeSpan))} will be offered again, as far as the settings allow.`,
  };
}

/** The recipes that the command names. If it names none, those that the pull request offers. */
function namedRecipes({ context, pull }: Invocation, specs: readonly string[]): NamedRecipe[] {
  const offered = pull && isOwnPullRequest(context, pull) ? offeredVersions(pull.marker) : [];
  if (specs.length === 0 && offered.length === 0)
    throw new Failure("usage", "name the recipe, as in /respack ignore major py-foo@2.0");
  if (specs.length === 0) return offered;
  return specs.map(parseRecipeRequest).map((request) => {
    const recipe = findRecipe(context.workspace, request);
    if (!recipe) throw unknownRecipe(context.workspace, request.name);
    const version =
      request.versions[0] ?? offered.findLast((bump) => bump.recipe === recipe)?.version;
    return { recipe, version };
  });
}

function rangeToIgnore({ recipe, version }: NamedRecipe, givenScope?: string): IgnoredRange {
  const scope = givenScope ?? (version ? "version" : "package");
  if (scope !== "package" && !(version && Version.isValid(version)))
    throw new Failure("usage", `name the version, as in /respack ignore ${scope} ${recipe}@2.0`);
  return { recipe, versions: RANGES[scope]?.(new Version(version ?? "0")) ?? ":" };
}

/** Also drops the dashboard's notes on `recipes`, so that the next sync checks them again. */
async function updateIgnoreList(
  { context, options }: Invocation,
  recipes: readonly string[],
  change: (old: IgnoredRange[]) => IgnoredRange[],
): Promise<void> {
  const remedy = "use ignore in .github/respack.yml";
  const noDashboard = new Failure(
    "usage",
    "the dashboard keeps what is ignored, and respack may not write one here",
    { remedy },
  );
  if (!usesDashboard(context)) throw noDashboard;
  const dashboard = await readDashboard(context.remote);
  const ignored = uniqueBy(change(dashboard.state.ignored), (range) => JSON.stringify(range));
  if (ignored.length > MAX_IGNORED)
    throw new Failure("too-large", "the dashboard's list is full", { remedy });
  const notes = dashboard.state.notes.filter(({ recipe }) => !recipes.includes(recipe));
  const body = withDashboardState(dashboard, { ...dashboard.state, ignored, notes });
  if (!options.dryRun && !(await writeDashboard(context.remote, dashboard, body)))
    throw noDashboard;
}

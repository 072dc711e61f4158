import type { GitHubRepository } from "../github/api/client.ts";
import { readDashboard, writeDashboard } from "../github/api/dashboard.ts";
import { addIgnoreRecord } from "../github/api/ignore-records.ts";
import { withDashboardState } from "../github/markdown/dashboard-body.ts";
import type { Dashboard, IgnoredRange } from "../github/markdown/dashboard-state.ts";
import { codeSpan } from "../github/markdown/format.ts";
import {
  type IgnoreChange,
  ignoredRangeName,
  withIgnoreChange,
} from "../github/markdown/ignore-record.ts";
import { offeredVersions } from "../github/markdown/marker.ts";
import { isOwnPullRequest } from "../github/pull-request.ts";
import { findRecipe, parseRecipeRequest, unknownRecipe } from "../operations/recipe-request.ts";
import { Version } from "../spack/version.ts";
import { unique } from "../support/collections.ts";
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

/** Other words for the scopes, Dependabot's among them. */
const SCOPE_SYNONYMS = new Map([
  ["major version", "major"],
  ["minor version", "minor"],
  ["patch version", "version"],
  ["release", "version"],
  ["dependency", "package"],
  ["recipe", "package"],
]);

interface NamedRecipe {
  recipe: string;
  version?: string;
}

export async function ignoreCommand(invocation: Invocation): Promise<CommandResult> {
  const { pull, args } = invocation;
  const { scope, specs } = splitScope(args);
  const added = namedRecipes(invocation, specs).map((named) => rangeToIgnore(named, scope));
  const recipes = added.map(({ recipe }) => recipe);
  await changeIgnoreList(invocation, { format: 1, ignore: added, unignore: [] });

  const names = added.map(ignoredRangeName);
  const text = `${inWords(names)} will not be offered until someone comments ${codeSpan(`/respack unignore ${unique(recipes).join(" ")}`)}.`;
  // A command that names recipes is not about the pull request that it was written on.
  if (!pull?.isOpen || specs.length > 0) return { text };
  const { decisions } = await reconcileFor(invocation, { kind: "ignore", pull });
  const isClosed = decisions.some(({ kind }) => kind === "close");
  return { text: isClosed ? `${text} This pull request is closed.` : text };
}

export async function unignoreCommand(invocation: Invocation): Promise<CommandResult> {
  const { context, args, options } = invocation;
  // Dependabot's `unignore *` means all that the pull request offers.
  const specs = splitScope(args).specs.filter((spec) => spec !== "*");
  const recipes = unique(namedRecipes(invocation, specs).map(({ recipe }) => recipe));
  if (!options.dryRun)
    for (const branch of unique(recipes.map((recipe) => branchForRecipe(context, recipe))))
      await reconcileFor(invocation, { kind: "unignore", branch });
  await changeIgnoreList(invocation, { format: 1, ignore: [], unignore: recipes });
  return {
    text: `${inWords(recipes.map(codeSpan))} will be offered again, as far as the settings allow.`,
  };
}

/** Takes `major py-foo`, and also `this major version` and `py-foo major version`. */
function splitScope(args: readonly string[]): { scope?: string; specs: string[] } {
  const words = args.slice(/^(?:this|the)$/i.test(args[0] ?? "") ? 1 : 0);
  const scopeOf = (some: string[]) => {
    const phrase = some.join(" ").toLowerCase();
    return Object.hasOwn(RANGES, phrase) ? phrase : SCOPE_SYNONYMS.get(phrase);
  };
  for (const length of [2, 1]) {
    const leading = scopeOf(words.slice(0, length));
    if (leading) return { scope: leading, specs: words.slice(length) };
    const trailing = scopeOf(words.slice(-length));
    if (trailing) return { scope: trailing, specs: words.slice(0, -length) };
  }
  return { specs: words };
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

/** Records a change in a comment on the dashboard, and then shows it in the dashboard's body. */
async function changeIgnoreList(
  { context, options, user, trailer }: Invocation,
  change: IgnoreChange,
): Promise<void> {
  const { remote } = context;
  const remedy = "use the ignore setting in .github/respack.yml";
  const noDashboard = new Failure(
    "usage",
    "the list of ignored versions is stored in the dashboard issue, which respack cannot write in this repository",
    { remedy },
  );
  if (!usesDashboard(context)) throw noDashboard;
  const before = await readDashboard(remote);
  const { ignored } = withIgnoreChange(before.state, change);
  if (change.ignore.length > 0 && ignored.length > MAX_IGNORED)
    throw new Failure("too-large", "the dashboard's list of ignored versions is full", { remedy });
  if (options.dryRun) return;

  const issue = before.issue ?? (await openEmptyDashboard(remote, before));
  if (!issue) throw noDashboard;
  const isRecorded = await addIgnoreRecord(remote, issue.number, change, { user, key: trailer });
  const after = await readDashboard(remote, { hasNewRecord: true });
  // GitHub may not list an issue that has just been opened. The next sync then shows the record.
  if (isRecorded && !after.issue) return;
  // A locked issue takes no comments, so its body is the only place for the change.
  const changed = (dashboard: Dashboard) =>
    withDashboardState(dashboard, withIgnoreChange(dashboard.state, change));
  const written = await writeDashboard(remote, after, isRecorded ? asItIs : changed);
  if (!written && !isRecorded) throw noDashboard;
}

function asItIs(dashboard: Dashboard): string {
  return withDashboardState(dashboard, dashboard.state);
}

/** If another run has opened one at the same time, this returns the older of the two. */
async function openEmptyDashboard(
  remote: GitHubRepository,
  none: Dashboard,
): Promise<Dashboard["issue"]> {
  const opened = await writeDashboard(remote, none, asItIs);
  return opened && ((await readDashboard(remote)).issue ?? opened);
}

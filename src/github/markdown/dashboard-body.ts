import type { RecipeError } from "../../operations/context.ts";
import { groupBy } from "../../support/collections.ts";
import type { Failure } from "../../support/errors.ts";
import {
  type Dashboard,
  type DashboardState,
  type Deferral,
  dashboardStateLine,
  recipeCheckbox,
} from "./dashboard-state.ts";
import { codeSpan, MAX_BODY_LENGTH } from "./format.ts";
import type { RecipeVersion } from "./marker.ts";

const REASONS_WITH_CHECKBOX: Deferral["reason"][] = ["cap", "cooldown", "yielded", "blocked"];
const UP_TO_DATE = "Every followed recipe is up to date.";
const NOT_CHECKED = "### The last pass could not check for new releases";
const IGNORED_HEADING = "### Ignored by a comment";

export interface DashboardView {
  pullRequests: readonly (RecipeVersion & { number: number | null; draft: boolean })[];
  deferred: readonly Deferral[];
  errors: readonly RecipeError[];
  skipped: readonly RecipeError[];
}

/** The hint is shown only if a line has a checkbox. */
type DashboardSection = [title: string, lines: string[], hint?: string];

/** The same input always gives the same text, so a sync that finds nothing new writes nothing. */
export function dashboardBody(
  view: DashboardView,
  state: DashboardState,
  ticked: readonly string[],
): string {
  const sections = sectionsOf(view, ticked).filter(([, lines]) => lines.length > 0);
  for (let maxLines = 1000; ; maxLines = Math.floor(maxLines * 0.8)) {
    const parts = sections.map((section) => renderSection(section, maxLines));
    const body = `${parts.join("\n\n") || UP_TO_DATE}\n\n${footerOf(state)}`;
    if (body.length <= MAX_BODY_LENGTH || maxLines === 0) return body;
  }
}

/** The dashboard's current text, below a warning that it may be out of date. */
export function outageBody({ message }: Failure, dashboard: Dashboard): string {
  const earlier = new RegExp(
    `^(?:${NOT_CHECKED}\\s+.*|Every (?:followed )?recipe is up to date\\.)\\s+`,
  );
  const rest = withDashboardState(dashboard, dashboard.state).replace(earlier, "");
  const body = [NOT_CHECKED, codeSpan(message.slice(0, 300)), rest].join("\n\n");
  return body.length <= MAX_BODY_LENGTH + 1000 ? body : rest;
}

export function settingsErrorBody({ message }: Failure, state: DashboardState): string {
  const effect = "respack does nothing in this repository until that is mended.";
  return ["### The settings have a mistake", codeSpan(message), effect, footerOf(state)].join(
    "\n\n",
  );
}

/**
 * The dashboard's current text with a new state. A comment command can write this without a sync.
 */
export function withDashboardState({ issue }: Dashboard, state: DashboardState): string {
  const footerStart = new RegExp(`^(?:${IGNORED_HEADING}|<!-- respack-dashboard )`, "m");
  const [text = ""] = issue?.body.split(footerStart) ?? [];
  return text + footerOf(state);
}

function sectionsOf(view: DashboardView, ticked: readonly string[]): DashboardSection[] {
  const open = [...groupBy(byRecipe(view.pullRequests), ({ number }) => number).values()];
  const pulls = (draft: boolean) =>
    open
      .filter(([first]) => first.draft === draft)
      .map((versions) => `- #${versions[0].number} ${versions.map(specOf).join(", ")}`);
  const deferred = (...reasons: Deferral["reason"][]) =>
    reasons
      .flatMap((wanted) => byRecipe(view.deferred).filter(({ reason }) => reason === wanted))
      .map((deferral) => deferralLine(deferral, ticked));
  const problems = byRecipe([...view.errors, ...view.skipped]).map(
    ({ message }) => `- ${codeSpan(message)}`,
  );
  return [
    ["Open", pulls(false)],
    ["Needs a person", [...pulls(true), ...deferred("yanked", "edited", "by-hand")]],
    [
      "Waiting",
      deferred("yielded", "blocked", "cooldown", "waiting"),
      "Tick a box to get that pull request now.",
    ],
    [
      "Backlog",
      deferred("cap"),
      "These come as open pull requests are merged or closed. Tick a box to get one now.",
    ],
    ["Ignored", deferred("declined", "ignored")],
    ["Errors", [...deferred("failed"), ...problems]],
  ];
}

function renderSection([title, lines, hint]: DashboardSection, maxLines: number): string {
  const parts = [
    `### ${title} (${lines.length})`,
    lines.some((line) => line.startsWith("- [")) && hint,
    lines.slice(0, maxLines).join("\n"),
    lines.length > maxLines && `And ${lines.length - maxLines} more.`,
  ];
  return parts.filter(Boolean).join("\n\n");
}

function deferralLine(deferral: Deferral, ticked: readonly string[]): string {
  const { recipe, reason, message, number } = deferral;
  const hasCheckbox = REASONS_WITH_CHECKBOX.includes(reason);
  const bullet = hasCheckbox ? recipeCheckbox(recipe, ticked.includes(recipe)) : "-";
  const detail = reason === "cap" ? "" : `: ${codeSpan(message)}${number ? ` (#${number})` : ""}`;
  return `${bullet} ${specOf(deferral)}${detail}`;
}

function footerOf(state: DashboardState): string {
  const names = state.ignored.map(({ recipe, versions }) => codeSpan(`${recipe}@${versions}`));
  const hint = `To resume one, comment ${codeSpan("/respack unignore RECIPE")}.`;
  const list = names.length > 0 ? [IGNORED_HEADING, names.join(", "), hint] : [];
  return [...list, dashboardStateLine(state)].join("\n\n");
}

function specOf({ recipe, version }: RecipeVersion): string {
  return codeSpan(`${recipe}@${version}`);
}

function byRecipe<T extends { recipe: string }>(items: readonly T[]): T[] {
  return items.toSorted((a, b) => Number(a.recipe > b.recipe) - Number(a.recipe < b.recipe));
}

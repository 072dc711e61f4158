import { groupBy } from "../support/collections.ts";
import type { Failure } from "../support/errors.ts";
import { checkbox, type Dashboard, hideMemory, type Memory } from "./dashboard.ts";
import { MAX_LENGTH, span } from "./markdown.ts";
import type { Deferred, SyncResult } from "./outcomes.ts";

const ASKABLE: Deferred["reason"][] = ["cap", "cooldown", "yielded", "blocked"];

/** The same state always gives the same text, so that a pass which finds nothing new writes nothing. */
export function dashboardBody(
  result: SyncResult,
  memory: Memory,
  ticked: readonly string[],
): string {
  const byName = <T extends { recipe: string }>(items: readonly T[]) =>
    items.toSorted((a, b) => Number(a.recipe > b.recipe) - Number(a.recipe < b.recipe));
  const open = [...groupBy(byName(result.pullRequests), ({ number }) => number).values()];
  const pulls = (draft: boolean) =>
    open
      .filter(([first]) => first.draft === draft)
      .map(
        (all) =>
          `- #${all[0].number} ${all.map((offer) => span(`${offer.recipe}@${offer.version}`)).join(", ")}`,
      );
  const deferred = (...reasons: Deferred["reason"][]) =>
    reasons
      .flatMap((wanted) => byName(result.deferred).filter(({ reason }) => reason === wanted))
      .map(({ recipe, version, reason, message, number }) => {
        const bullet = ASKABLE.includes(reason) ? checkbox(recipe, ticked.includes(recipe)) : "-";
        const why = reason === "cap" ? "" : `: ${span(message)}${number ? ` (#${number})` : ""}`;
        return `${bullet} ${span(`${recipe}@${version}`)}${why}`;
      });
  const problems = byName([...result.errors, ...result.skipped]).map(
    ({ message }) => `- ${span(message)}`,
  );
  const sections: [string, string[], string?][] = [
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
  for (let most = 1000; ; most = Math.floor(most * 0.8)) {
    const parts = sections.flatMap(([title, lines, hint]) => {
      const rest = lines.length > most ? [`And ${lines.length - most} more.`] : [];
      const shown = [
        `### ${title} (${lines.length})`,
        lines.some((line) => line.startsWith("- [")) && hint,
        lines.slice(0, most).join("\n"),
        ...rest,
      ];
      return lines.length > 0 ? shown.filter(Boolean) : [];
    });
    const body = [
      ...(parts.length > 0 ? parts : ["Every recipe is up to date."]),
      tailOf(memory),
    ].join("\n\n");
    if (body.length <= MAX_LENGTH || most === 0) return body;
  }
}

export function mistakeBody({ message }: Failure, memory: Memory): string {
  const words = "respack does nothing in this repository until that is mended.";
  return ["### The settings have a mistake", span(message), words, tailOf(memory)].join("\n\n");
}

const BY_COMMENT = "### Ignored by a comment";

/** The part that a command can rewrite without a pass. */
function tailOf(memory: Memory): string {
  const names = memory.ignored.map(({ recipe, versions }) => span(`${recipe}@${versions}`));
  const list = [
    BY_COMMENT,
    names.join(", "),
    `To resume one, comment ${span("/respack unignore RECIPE")}.`,
  ];
  return [...(names.length > 0 ? list : []), hideMemory(memory)].join("\n\n");
}

/** The dashboard's text as it is, with another memory. */
export function withMemory({ issue }: Dashboard, memory: Memory): string {
  const [text = ""] =
    issue?.body.split(new RegExp(`^(?:${BY_COMMENT}|<!-- respack-dashboard )`, "m")) ?? [];
  return text + tailOf(memory);
}

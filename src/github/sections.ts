import type { Evidence } from "../model/evidence.ts";
import type { Addition, Change, Finding, Plan } from "../model/plan.ts";
import { describePatchAction, rejectionLines, VERDICT_LABELS } from "../plan/patches/wording.ts";
import { unique } from "../support/collections.ts";
import { bumpKind } from "../sync/selection.ts";
import { folded, link, MAX_LENGTH, sentence, span, table } from "./markdown.ts";

export function section(title: string, lines: string[]): string[] {
  return lines.length > 0 ? [`### ${title}`, "", ...lines] : [];
}

export function paragraphs(blocks: readonly string[][]): string {
  return blocks.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n");
}

/** The text with the longest lists that fit. */
export function fitted(plan: Plan, room: number, render: (most: number) => string): string {
  const lists = [plan.additions, plan.changes, plan.findings, plan.patches];
  for (let most = Math.max(...lists.map(({ length }) => length)); ; most = Math.floor(most / 2)) {
    const text = render(most);
    if (text.length <= room || most === 0) return text;
  }
}

/** A plan for a reply or a summary, with room left for a diff. */
export function describePlan(plan: Plan): string {
  return fitted(plan, MAX_LENGTH / 2, (most) => {
    const sections = new Sections(plan, most);
    return paragraphs([sections.summary(), ...sections.details()]);
  });
}

/** The parts of a plan in Markdown, each with at most so many items. */
export class Sections {
  private readonly plan: Plan;
  private readonly most: number;

  constructor(plan: Plan, most: number) {
    this.plan = plan;
    this.most = most;
  }

  summary(): string[] {
    const rows = this.plan.additions.map((addition) => {
      const { page, comparison, previous, changelog } = addition;
      const version = page ? link(span(addition.version), page) : span(addition.version);
      const source = [
        span(addition.filename),
        comparison && link("comparison", comparison),
        changelog && link("changelog", changelog),
      ];
      const from = previous ? `${span(previous)} → ` : "";
      return [
        span(addition.recipe),
        kindOf(addition),
        from + version,
        source.filter(Boolean).join(", "),
      ];
    });
    return rows.length > 0 ? table(["Recipe", "Update", "Version", "Source"], rows) : [];
  }

  details(): string[][] {
    const notes = this.findings("note", "-");
    const hunks = this.plan.findings
      .slice(0, this.most)
      .map(({ rejection }) =>
        rejection?.hunk
          ? folded("The hunk that fails", [rejection.file, ...rejectionLines(rejection)].join("\n"))
          : [],
      );
    return [
      section("Changes", this.changes()),
      section("Patches", this.patches()),
      ...hunks,
      section("Needs a person", this.findings("review", "- [ ]")),
      section(
        "Notes",
        notes.length > 5
          ? [
              "<details><summary>Nothing here blocks a merge</summary>",
              "",
              ...notes,
              "",
              "</details>",
            ]
          : notes,
      ),
    ];
  }

  checks(): string[] {
    return this.plan.additions
      .slice(0, this.most)
      .flatMap((addition) =>
        addition.checks.map((check) => `- ${this.where(addition)}${sentence(check)}`),
      );
  }

  private changes(): string[] {
    const changes = this.plan.changes.filter(({ kind }) => kind !== "version");
    return this.table(["What", "Upstream", "Recipe"], changes, (change) => [
      this.where(change) + labelOf(change),
      upstreamOf(change),
      change.lines.slice(0, 12).map(span).join("<br>"),
    ]);
  }

  private patches(): string[] {
    return this.table(["Patch", "Verdict", "Edit"], this.plan.patches, (outcome) => {
      const { patch, holder, recipe, version, verdict, detail } = outcome;
      const why = detail && `: ${verdict === "refreshed" ? detail : span(detail)}`;
      return [
        holder === recipe
          ? this.where(outcome) + span(patch)
          : `${span(patch)} of ${span(holder)}, on ${span(`${recipe}@${version}`)}`,
        VERDICT_LABELS[verdict] + (why ?? ""),
        describePatchAction(outcome, span) || "none",
      ];
    });
  }

  private findings(severity: Finding["severity"], bullet: string): string[] {
    const some = this.plan.findings.filter(
      (finding) => finding.severity === severity && !finding.fixed,
    );
    const lines = some.slice(0, this.most).map((finding) => {
      const places = unique(finding.evidence.filter(({ line }) => line).map(placeOf)).slice(0, 3);
      const at = finding.line ? `line ${finding.line}: ` : "";
      const cited = places.length > 0 ? ` (${places.join(", ")})` : "";
      return `${bullet} ${this.where(finding)}${at}${sentence(finding.message)}${cited}`;
    });
    return [...lines, ...this.rest(some)];
  }

  private table<T>(head: string[], items: T[], row: (item: T) => string[]): string[] {
    return items.length > 0
      ? [...table(head, items.slice(0, this.most).map(row)), ...this.rest(items)]
      : [];
  }

  private rest({ length }: unknown[]): string[] {
    return length > this.most
      ? ["", `And ${length - this.most} more, for which there is no room here.`]
      : [];
  }

  private where({ recipe, version }: { recipe: string; version: string }): string {
    return this.plan.additions.length === 1 ? "" : `${span(`${recipe}@${version}`)} `;
  }
}

function kindOf({ previous, version, created }: Addition): string {
  if (created) return "new recipe";
  return previous ? bumpKind(previous, version) : "new";
}

function labelOf({ kind, dependency }: Change): string {
  if (kind === "url") return "File name changed";
  if (kind === "license") return "Licence";
  const verb = kind === "lockstep" ? "kept in lockstep" : kind;
  return dependency ? `${span(dependency)} ${verb}` : verb;
}

function placeOf({ file, line }: Evidence): string {
  return span(line ? `${file}:${line}` : file);
}

function upstreamOf({ kind, upstream: { before, after } }: Change): string {
  if (before.length + after.length === 0) return "Not declared; follows the recipe's own list";
  const cite = (evidence: Evidence) => `${span(evidence.text)} (${placeOf(evidence)})`;
  return [
    ...after
      .slice(0, 6)
      .map((evidence) => `${kind === "extended" ? "Still" : "Now"} ${cite(evidence)}`),
    ...before
      .slice(0, 6)
      .map((evidence) => `Was ${after.length > 0 ? span(evidence.text) : cite(evidence)}`),
  ].join("<br>");
}

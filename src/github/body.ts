import semverCoerce from "semver/functions/coerce.js";
import semverDiff from "semver/functions/diff.js";
import { actionOf, rejectionLines, VERDICTS } from "../plan/patches/wording.ts";
import type { Addition, Change, Finding, Plan } from "../plan/plan.ts";
import type { Evidence } from "../python/declaration.ts";
import { unique } from "../support/collections.ts";
import { inWords } from "../support/text.ts";
import { folded, link, sentence, span, table } from "./markdown.ts";
import { digestOf, formatMarker } from "./marker.ts";

/** GitHub refuses a body over 65,536 characters. */
const LONGEST = 58_000;

export interface BodyOptions {
  /** The workflow run that made the pull request. */
  runUrl?: string;
}

function versionsOf(recipe: string, plan: Plan): string[] {
  return plan.additions.filter((one) => one.recipe === recipe).map((one) => one.version);
}

export function titleOf(recipe: string, plan: Plan): string {
  return `${recipe}: add ${versionsOf(recipe, plan)
    .map((version) => `v${version}`)
    .join(", ")}`;
}

/** The facts first, then what needs a person, then what was checked. Empty sections are left out. */
export function bodyOf(recipe: string, plan: Plan, options: BodyOptions): string {
  for (
    let most = plan.changes.length + plan.findings.length + plan.patches.length;
    ;
    most = Math.floor(most / 2)
  ) {
    const body = render(recipe, plan, options, most);
    if (body.length > LONGEST && most > 0) continue;
    const digest = digestOf(titleOf(recipe, plan), body);
    return `${body}\n\n${formatMarker({ format: 1, recipe, versions: versionsOf(recipe, plan), digest })}`;
  }
}

function render(recipe: string, plan: Plan, { runUrl }: BodyOptions, most: number): string {
  const several = plan.additions.length > 1;
  const where = (one: { recipe: string; version: string }) =>
    several ? `${span(`${one.recipe}@${one.version}`)} ` : "";
  const rest = (items: unknown[]) =>
    items.length > most
      ? ["", `And ${items.length - most} more, for which there is no room here.`]
      : [];

  const summary = plan.additions.map((addition) => {
    const { page, comparison } = addition;
    const [name, version] = [span(addition.recipe), span(addition.version)];
    const from = addition.previous ? `${span(addition.previous)} → ` : "";
    const log = addition.changelog ? `, ${link("changelog", addition.changelog)}` : "";
    const linked = page ? link(version, page) : version;
    const compared = comparison ? `, ${link("comparison", comparison)}` : "";
    return [name, kindOf(addition), from + linked, span(addition.filename) + compared + log];
  });
  const changes = plan.changes.filter((change) => change.kind !== "version");
  const changeRows = changes
    .slice(0, most)
    .map((change) => [
      `${where(change)}${labelOf(change)}`,
      upstreamOf(change),
      change.lines.slice(0, 12).map(span).join("<br>"),
    ]);
  const patchRows = plan.patches
    .slice(0, most)
    .map((one) => [
      one.holder === one.recipe
        ? where(one) + span(one.patch)
        : `${span(one.patch)} of ${span(one.holder)}, on ${span(`${one.recipe}@${one.version}`)}`,
      VERDICTS[one.verdict] +
        (one.detail ? `: ${one.verdict === "refreshed" ? one.detail : span(one.detail)}` : ""),
      actionOf(one, span) || "none",
    ]);
  const findings = (severity: Finding["severity"], bullet: string) => {
    const some = plan.findings.filter((finding) => finding.severity === severity);
    const lines = some.slice(0, most).map((finding) => {
      const places = unique(finding.evidence.filter(({ line }) => line).map(placeOf)).slice(0, 3);
      return `${bullet} ${where(finding)}${sentence(finding.message)}${places.length > 0 ? ` (${places.join(", ")})` : ""}`;
    });
    return [...lines, ...rest(some)];
  };
  const notes = findings("note", "-");
  const checks = plan.additions.flatMap((one) =>
    one.checks.map((check) => `- ${where(one)}${sentence(check)}`),
  );
  const versions = versionsOf(recipe, plan);
  const signature = runUrl ? `respack (${link("run", runUrl)})` : "respack";

  const section = (title: string, lines: string[]) =>
    lines.length > 0 ? [[`### ${title}`, "", ...lines]] : [];
  return [
    table(["Recipe", "Update", "Version", "Source"], summary),
    ...section(
      "Changes",
      changes.length > 0
        ? [...table(["What", "Upstream", "Recipe"], changeRows), ...rest(changes)]
        : [],
    ),
    ...section(
      "Patches",
      patchRows.length > 0
        ? [...table(["Patch", "Verdict", "Edit"], patchRows), ...rest(plan.patches)]
        : [],
    ),
    ...plan.findings
      .slice(0, most)
      .flatMap(({ rejection }) =>
        rejection?.hunk
          ? [
              folded(
                "The hunk that fails",
                [rejection.file, ...rejectionLines(rejection)].join("\n"),
              ),
            ]
          : [],
      ),
    ...section("Needs a person", findings("review", "- [ ]")),
    ...section(
      "Notes",
      notes.length > 5
        ? [
            `<details><summary>Nothing here blocks a merge</summary>`,
            "",
            ...notes,
            "",
            "</details>",
          ]
        : notes,
    ),
    ...plan.additions.flatMap(({ recipe: name, version, notes: text }) =>
      text && most > 0 && name === recipe ? [folded(`Release notes of ${version}`, text)] : [],
    ),
    ...section("Checks", [
      ...checks,
      "",
      `Nothing was built. To try it: ${span(`spack install --test=root ${recipe}@=${versions.at(-1)}`)}`,
    ]),
    [
      "---",
      `Closing this unmerged declines ${inWords(versions.map(span))}. Once anyone else pushes to the branch or edits this text, it is left alone. Made by ${signature}.`,
    ],
  ]
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}

function kindOf({ previous, version, created }: Addition): string {
  if (created) return "new recipe";
  const [old, now] = [previous ?? "", version].map((text) =>
    semverCoerce(text.replace(/^\d+!/, ""), { loose: true }),
  );
  return old && now ? (semverDiff(old, now) ?? "patch") : "new";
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

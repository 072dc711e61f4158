import { bumpKind } from "../jobs/choice.ts";
import { actionOf, rejectionLines, VERDICTS } from "../plan/patches/wording.ts";
import type { Addition, Change, Finding, Plan } from "../plan/plan.ts";
import type { Evidence } from "../python/declaration.ts";
import { groupBy, unique } from "../support/collections.ts";
import { inWords } from "../support/text.ts";
import type { Advisory } from "../upstream/advisories.ts";
import { folded, LONGEST, link, sentence, span, table } from "./markdown.ts";
import { digestOf, hide, type Marker } from "./marker.ts";

export interface BodyOptions {
  /** The workflow run that made the pull request. */
  runUrl?: string;
  advisories?: readonly Advisory[];
  /** Logins to mention. */
  maintainers?: readonly string[];
  /** What else the marker holds. */
  marker?: Pick<Marker, "files" | "labels">;
}

function versionsOf(recipe: string, plan: Plan): string[] {
  return plan.additions.filter((one) => one.recipe === recipe).map((one) => one.version);
}

/** In the form that Spack's reviewers use, and within GitHub's 256 characters. */
export function titleOf(recipes: readonly string[], plan: Plan): string {
  const what = (recipe: string) =>
    plan.additions.some((one) => one.recipe === recipe && one.created)
      ? "new package"
      : `add ${versionsOf(recipe, plan)
          .map((version) => `v${version}`)
          .join(", ")}`;
  const parts = [...groupBy(recipes, what)].map(
    ([words, names]) => `${names.join(", ")}: ${words}`,
  );
  const title = parts.join("; ");
  return title.length <= 200
    ? title
    : `${recipes[0]} and ${recipes.length - 1} more: add new versions`;
}

/** The facts first, then what needs a person, then what was checked. Empty sections are left out. */
export function bodyOf(recipes: readonly string[], plan: Plan, options: BodyOptions): string {
  const [recipe = ""] = recipes;
  const bumps = (wanted: (name: string) => boolean) => {
    const some = plan.additions.filter((one) => one.recipe !== recipe && wanted(one.recipe));
    return some.length > 0
      ? some.map((one) => ({ recipe: one.recipe, version: one.version }))
      : undefined;
  };
  const marker: Marker = {
    format: 1,
    recipe,
    versions: versionsOf(recipe, plan),
    together: bumps((name) => recipes.includes(name)),
    carries: bumps((name) => !recipes.includes(name)),
    ...options.marker,
    advisories: options.advisories?.length ? options.advisories.map(({ id }) => id) : undefined,
  };
  const lists = [plan.additions, plan.changes, plan.findings, plan.patches];
  for (
    let most = lists.reduce((sum, list) => sum + list.length, 0);
    ;
    most = Math.floor(most / 2)
  ) {
    const text = render(recipes, plan, options, most);
    const digest = digestOf(titleOf(recipes, plan), text);
    const body = `${text}\n\n${hide("respack", { ...marker, digest })}`;
    if (body.length <= LONGEST || most === 0) return body;
  }
}

function render(
  recipes: readonly string[],
  plan: Plan,
  options: BodyOptions,
  most: number,
): string {
  const { runUrl, advisories = [], maintainers = [] } = options;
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
  const checks = plan.additions
    .slice(0, most)
    .flatMap((one) => one.checks.map((check) => `- ${where(one)}${sentence(check)}`));
  const specs = recipes.map((name) => `${name}@=${versionsOf(name, plan).at(-1)}`);
  const versions = unique(recipes.flatMap((name) => versionsOf(name, plan)));
  const fixed = advisories.slice(0, 50).map(({ id, aliases, link: url }) => {
    const others = aliases.length > 0 ? ` (${aliases.slice(0, 3).map(span).join(", ")})` : "";
    return `- ${url ? link(span(id), url) : span(id)}${others}`;
  });
  const mentioned = maintainers.filter((login) => !/spack-?bot/i.test(login));
  const signature = runUrl ? `respack (${link("run", runUrl)})` : "respack";

  const section = (title: string, lines: string[]) =>
    lines.length > 0 ? [[`### ${title}`, "", ...lines]] : [];
  return [
    table(["Recipe", "Update", "Version", "Source"], summary),
    ...section("Vulnerabilities that this fixes", fixed),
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
      text && most > 0 && recipes.includes(name)
        ? [folded(`Release notes of ${version}`, text)]
        : [],
    ),
    ...section("Checks", [
      ...checks,
      "",
      `Nothing was built. To try it: ${span(`spack install --test=root ${specs.join(" ")}`)}`,
    ]),
    ...(mentioned.length > 0
      ? [[`Maintainers: ${mentioned.map((login) => `@${login}`).join(" ")}`]]
      : []),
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

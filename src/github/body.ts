import type { Advisory } from "../model/advisory.ts";
import type { Plan } from "../model/plan.ts";
import { groupBy, unique } from "../support/collections.ts";
import { inWords } from "../support/text.ts";
import { folded, link, MAX_LENGTH, span } from "./markdown.ts";
import { digestOf, hide, type Marker } from "./marker.ts";
import { fitted, paragraphs, Sections, section } from "./sections.ts";

export interface BodyOptions {
  /** The workflow run that made the pull request. */
  runUrl?: string;
  advisories?: readonly Advisory[];
  /** Logins to mention. */
  maintainers?: readonly string[];
  /** What else the marker holds. */
  marker?: Pick<Marker, "files" | "labels" | "pinned" | "project">;
}

function versionsOf(recipe: string, plan: Plan): string[] {
  return plan.additions
    .filter((addition) => addition.recipe === recipe)
    .map((addition) => addition.version);
}

/** In the form that Spack's reviewers use, and within GitHub's 256 characters. */
export function titleOf(recipes: readonly string[], plan: Plan): string {
  const what = (recipe: string) =>
    plan.additions.some((addition) => addition.recipe === recipe && addition.created)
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
    const some = plan.additions.filter(
      (addition) => addition.recipe !== recipe && wanted(addition.recipe),
    );
    return some.length > 0
      ? some.map((addition) => ({ recipe: addition.recipe, version: addition.version }))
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
  return fitted(plan, MAX_LENGTH, (most) => {
    const text = render(recipes, plan, options, most);
    return `${text}\n\n${hide("respack", { ...marker, digest: digestOf(titleOf(recipes, plan), text) })}`;
  });
}

function render(
  recipes: readonly string[],
  plan: Plan,
  options: BodyOptions,
  most: number,
): string {
  const { runUrl, advisories = [], maintainers = [] } = options;
  const sections = new Sections(plan, most);
  const specs = recipes.map((name) => `${name}@=${versionsOf(name, plan).at(-1)}`);
  const versions = unique(recipes.flatMap((name) => versionsOf(name, plan)));
  const fixed = advisories.slice(0, 50).map(({ id, aliases, link: url }) => {
    const others = aliases.length > 0 ? ` (${aliases.slice(0, 3).map(span).join(", ")})` : "";
    return `- ${url ? link(span(id), url) : span(id)}${others}`;
  });
  const mentions = maintainers
    .filter((login) => !/spack-?bot/i.test(login))
    .map((login) => `@${login}`);
  const signature = runUrl ? `respack (${link("run", runUrl)})` : "respack";
  const trial = `Nothing was built. To try it: ${span(`spack install --test=root ${specs.join(" ")}`)}`;
  return paragraphs([
    sections.summary(),
    section("Vulnerabilities that this fixes", fixed),
    ...sections.details(),
    ...plan.additions.map(({ recipe, version, notes }) =>
      notes && most > 0 && recipes.includes(recipe)
        ? folded(`Release notes of ${version}`, notes)
        : [],
    ),
    section("Checks", [...sections.checks(), "", trial]),
    mentions.length > 0 ? [`Maintainers: ${mentions.join(" ")}`] : [],
    [
      "---",
      `Closing this unmerged declines ${inWords(versions.map(span))}. Once anyone else pushes to the branch or edits this text, it is left alone. ${span("/respack help")} lists the commands. Made by ${signature}.`,
    ],
  ]);
}

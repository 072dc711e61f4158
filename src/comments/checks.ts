import { span } from "../github/markdown.ts";
import { describePlan } from "../github/sections.ts";
import { joinPlans, openFindings } from "../model/plan.ts";
import { check as checkRecipes } from "../operations/check.ts";
import { checkPatches } from "../operations/patches/check.ts";
import type { DependencyOptions } from "../operations/planning/dependencies.ts";
import { unique } from "../support/collections.ts";
import { hasTrait } from "../support/failure-codes.ts";
import { plural } from "../support/text.ts";
import { type Call, commitOnTop, type Done, type Head, openPullOf, readHead } from "./call.ts";

const addedBy = ({ targets }: Head) =>
  targets.flatMap(({ name, versions }) => versions.map((version) => ({ recipe: name, version })));

/** Holds the recipes that a pull request changes against upstream. `failed` are those that could not be. */
export async function examine(head: Head, options: DependencyOptions & { fix: boolean }) {
  const { plan, checked, errors } = await checkRecipes(head.site, head.targets, {
    ...options,
    added: addedBy(head),
  });
  const untried = [
    ...errors.map(({ message }) => `- Not checked: ${span(message)}`),
    ...(head.omitted > 0 ? [`- Not checked: ${plural(head.omitted, "more recipe")}.`] : []),
  ];
  const count = `${plural(checked.length, "version")} checked: ${plural(openFindings(plan).length, "fault")}`;
  const lead =
    head.targets.length > 0
      ? `${count}${options.fix ? " left" : ""}.`
      : "This pull request changes no recipe.";
  const failed = errors.filter(
    (error) => !hasTrait(error, "unsupported") && error.code !== "not-allowed",
  );
  return { plan, failed, lead: [lead, untried.join("\n")].filter(Boolean).join("\n\n") };
}

export async function check(call: Call): Promise<Done> {
  const { plan, lead } = await examine(await readHead(call.site, openPullOf(call)), { fix: false });
  return { plan, text: `${lead}\n\n${describePlan(plan)}`.trim() };
}

const names = ({ edits }: { edits: { recipe: string }[] }) =>
  unique(edits.map(({ recipe }) => recipe))
    .slice(0, 5)
    .join(", ");

export async function fix(call: Call): Promise<Done> {
  const head = await readHead(call.site, openPullOf(call));
  const { plan, lead } = await examine(head, { ...call.options, fix: true });
  const done = await commitOnTop(call, head, plan, `${names(plan)}: follow upstream`);
  return { ...done, text: `${lead}\n\n${done.text}` };
}

export async function refreshPatches(call: Call): Promise<Done> {
  const head = await readHead(call.site, openPullOf(call));
  const added = addedBy(head);
  const newest = head.targets.flatMap(({ name, newest: wanted }) => {
    const version = wanted && head.site.workspace.located(name)?.releases.at(-1)?.text;
    return version ? { recipe: name, version } : [];
  });
  const plan = await checkPatches(head.site, joinPlans([]), [...added, ...newest], {
    fix: true,
    added,
  });
  return commitOnTop(call, head, plan, `${names(plan)}: refresh patches`);
}

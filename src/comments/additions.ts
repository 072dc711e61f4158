import { titleOf } from "../github/body.ts";
import { headOf } from "../github/branch.ts";
import { span } from "../github/markdown.ts";
import { bumpsOf } from "../github/marker.ts";
import { propose } from "../github/propose.ts";
import { isOurs } from "../github/pulls.ts";
import { changedFiles } from "../operations/diff.ts";
import { type PlanRequest, planRequest } from "../operations/plan-request.ts";
import { parseRecipeRequest } from "../operations/recipe-request.ts";
import { Failure } from "../support/errors.ts";
import { replan } from "./branch.ts";
import {
  type Call,
  commitOnTop,
  type Done,
  type Head,
  openPullOf,
  readHead,
  soleRecipe,
} from "./call.ts";

const listed = (remarks: readonly string[]) =>
  remarks.map((remark) => `- ${span(remark)}`).join("\n");

/** Opens a pull request. */
export async function open(
  { site, options }: Pick<Call, "site" | "options">,
  request: PlanRequest,
): Promise<Done> {
  const { plan, offers, remarks } = await propose(site, request, options);
  const [offer] = offers;
  const verbs = { opened: "Opened", updated: "Updated", unchanged: "That is in", closed: "Closed" };
  const lead = !offer
    ? "There is nothing to open."
    : offer.number
      ? `${verbs[offer.action]} #${offer.number}.`
      : "A pull request would be opened.";
  const files = offer ? changedFiles(site.workspace, plan, site.root).map(({ path }) => path) : [];
  return { plan, offers, files, text: `${lead}\n\n${listed(remarks)}`.trim() };
}

async function addOnTop(call: Call, head: Head, request: PlanRequest): Promise<Done> {
  const { plan, recipes, remarks } = await planRequest(head.site, request, call.options);
  const done = await commitOnTop(call, head, plan, titleOf(recipes, plan));
  return { ...done, text: `${done.text}\n\n${listed(remarks)}`.trim() };
}

export async function update(call: Call): Promise<Done> {
  const { site, words } = call;
  const isBare = (word: string) => /^(@|v?\d+(\.\w+)+$)/.test(word);
  const targetsWith = (usual: () => string) =>
    (words.length > 0 ? words : [usual()]).map((word) =>
      parseRecipeRequest(isBare(word) ? `${usual()}@${word.replace(/^@/, "")}` : word),
    );
  if (!call.pull) {
    const none = () => {
      throw new Failure("usage", "name the recipe, as in /respack update py-foo@1.2");
    };
    return open(call, { update: targetsWith(none) });
  }
  const pull = openPullOf(call);
  const { marker } = pull;
  // While it holds only respack's plan, the title and the text can tell of the whole.
  const isPlan =
    marker &&
    !marker.project &&
    isOurs(site, pull) &&
    (await headOf(site.fork, pull.branch, pull))?.ours;
  if (
    isPlan &&
    (bumpsOf(marker).every(({ recipe }) => recipe === marker.recipe) || !words.some(isBare))
  )
    return replan(
      call,
      targetsWith(() => marker.recipe),
    );
  const head = await readHead(site, pull);
  return addOnTop(call, head, { update: targetsWith(() => soleRecipe(head, pull)) });
}

export async function create(call: Call): Promise<Done> {
  const [project, ...rest] = call.words;
  if (!project || rest.length > 0)
    throw new Failure("usage", "name one project, as in /respack create foo");
  if (!call.pull) return open(call, { create: project });
  return addOnTop(call, await readHead(call.site, openPullOf(call)), { create: project });
}

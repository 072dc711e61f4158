import { planNewPatch } from "../operations/patch.ts";
import { findRecipe } from "../operations/recipe-request.ts";
import { readEditable } from "../operations/update.ts";
import { planDeprecate } from "../plan/update/deprecate.ts";
import { isUrl } from "../spack/patches.ts";
import { Failure } from "../support/errors.ts";
import { type Call, commitOnTop, type Done, openPullOf, readHead, soleRecipe } from "./call.ts";

export async function patch(call: Call): Promise<Done> {
  const pull = openPullOf(call);
  const [, named, url = "", on] =
    /^(?:(\S+) )?<?(\S+?)>?(?: on (\S+))?$/.exec(call.words.join(" ")) ?? [];
  if (!isUrl(url)) throw new Failure("usage", "give a URL, as in /respack patch URL on py-bar");
  const head = await readHead(call.site, pull);
  const recipe = named ?? soleRecipe(head, pull);
  const plan = await planNewPatch(head.site, { recipe, from: { url }, on });
  const what = on ? `patch ${findRecipe(head.site.workspace, on)}` : "add a patch";
  return commitOnTop(call, head, plan, `${plan.edits[0]?.recipe}: ${what}`);
}

export async function deprecate(call: Call): Promise<Done> {
  const pull = openPullOf(call);
  const [, named, range] = /^(?:([\w-]+) ?@|@)?([\w.:,=-]+)$/.exec(call.words.join(" ")) ?? [];
  if (!range) throw new Failure("usage", "give a range, as in /respack deprecate @:1.2");
  const head = await readHead(call.site, pull);
  const { workspace } = head.site;
  const name = named ? (findRecipe(workspace, named) ?? named) : soleRecipe(head, pull);
  const plan = planDeprecate(readEditable(workspace, name), range);
  return commitOnTop(call, head, plan, `${name}: deprecate @${range}`);
}

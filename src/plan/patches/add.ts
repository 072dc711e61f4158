import { Editor } from "../../spack/editor.ts";
import { afterDeclarations, beside } from "../../spack/insertion.ts";
import { statementOf } from "../../spack/patches.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { unique } from "../../support/collections.ts";
import { Failure } from "../../support/errors.ts";
import { usesOn } from "./edits.ts";
import { dependencyCall, inserted, type PatchCall, patchCall, whenText } from "./lines.ts";

/** The holder with one more patch, which comes last among those that it holds for the target. */
export function withPatch(
  holder: Recipe,
  target: string,
  call: PatchCall,
  origin?: string,
): Recipe {
  const { style } = new Editor(holder);
  const text = patchCall(call, style);
  const lines = holder.dependencies.filter(({ name }) => name === target);
  const isOwn = target === holder.name;
  const model = lines.find(({ when }) => when.specs.length === 0) ?? lines[0];
  if (!isOwn && !model) {
    const problem = `${holder.name}: it does not depend on ${target}`;
    throw new Failure("cannot-edit", problem, { remedy: "add that dependency first" });
  }
  // The new line must not make a dependency of what is one only in some builds.
  const conditions = unique(lines.map(({ when }) => whenText(when)));
  const when = conditions.includes("") ? "" : conditions.length > 1 ? `^${target}` : conditions[0];
  const statement =
    model && !isOwn
      ? dependencyCall({ spec: target, when: when ?? "", types: model.types, patches: text }, style)
      : text;

  const others = usesOn(holder, target);
  const neighbour = isOwn ? others.map(statementOf).at(-1) : lines.at(-1)?.directive;
  const spot =
    (neighbour && beside(holder, neighbour, "below", () => false)?.spot) ??
    afterDeclarations(holder, ["version", "variant", "depends_on", "extends", "conflicts"]);
  const comment = origin ? [`# ${encodeURI(origin).replaceAll("%25", "%")}`] : [];
  const result = spot && inserted(holder, spot, ...comment, statement);
  const added = result && usesOn(result, target).slice(others.length);
  if (result && added?.length === 1 && added[0]?.source === call.source) return result;
  throw new Failure("cannot-edit", `${holder.name}: there is no safe place for a patch`, {
    remedy: `add it by hand as ${statement}`,
  });
}

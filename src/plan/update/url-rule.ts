import type { InsertionPoint } from "../../spack/editor.ts";
import { Editor } from "../../spack/editor.ts";
import { insertionPointAt } from "../../spack/insertion.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { literal, renderValue } from "../../spack/render.ts";
import { indentAt, lineEnd } from "../../spack/splice.ts";
import type { VersionGap } from "../../spack/version-gap.ts";
import type { Def } from "../../syntax/ast.ts";
import { Closure } from "../../syntax/walker.ts";

/**
 * Adds a test for the new versions at the top of `url_for_version`, so that the URLs of old
 * versions do not change.
 */
export function withUrlRule(
  recipe: Recipe,
  url: string,
  gap: VersionGap,
): { edited: Recipe; rule: string } | undefined {
  const editor = new Editor(recipe);
  const { style } = editor;
  const method = recipe.class.scope.names.get("url_for_version");
  const def = method instanceof Closure ? method.def : undefined;
  const parameter = def ? def.parameters?.[1]?.name : "version";
  const at = url.lastIndexOf(gap.version.text);
  const point = def ? startOfBody(recipe.source, def) : insertionPointForMethod(recipe);
  if (!point || !parameter || at < 0 || /[{}]/.test(url)) return undefined;

  const template = `${url.slice(0, at)}{${parameter}}${url.slice(at + gap.version.text.length)}`;
  const body = def ? point.indent : point.indent + style.step;
  const test = `if ${parameter} >= Version(${literal(`${gap.openRange[0]?.from ?? gap.version}`, style)}):`;
  const result = `f${literal(template, style)}`;
  const rule = `${test}\n${body}${style.step}${renderValue("return ", result, body + style.step, style)}`;
  const whole = `def url_for_version(self, version):\n${body}${rule}\n${body}return super().url_for_version(version)`;
  editor.insert(point, def ? rule : whole);
  return { edited: editor.result(), rule: `${test} return ${result}` };
}

function startOfBody(source: string, def: Def): InsertionPoint | undefined {
  const first = def
    .body()
    .find((statement) => statement.kind !== "expression" || statement.value.kind !== "constant");
  return first && !def.decorated ? insertionPointAt(source, first, "above", true) : undefined;
}

/** Before the first method, else at the end of the class. */
function insertionPointForMethod(recipe: Recipe): InsertionPoint | undefined {
  const { body } = recipe.class.statement;
  const index = body.findIndex((statement) => statement.kind === "def");
  const last = body.at(index < 0 ? -1 : index - 1);
  const indent = last && indentAt(recipe.source, last.start);
  if (!last || !indent || index === 0) return undefined;
  return { side: "below", offset: lineEnd(recipe.source, last.end), indent, withBlankLine: true };
}

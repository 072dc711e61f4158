import { type Comment, commentsAbove, opensParagraph } from "../../spack/comments.ts";
import type { Dependency, Recipe } from "../../spack/recipe.ts";
import { lineStart } from "../../spack/splice.ts";
import type { Statement } from "../../syntax/ast.ts";

/** A comment that a line stands under, and the statement directly below that comment. */
export interface Caption extends Comment {
  statement: Statement;
  /** How many of the line's blocks enclose that statement. */
  depth: number;
}

/**
 * The comments that a line stands under, outermost first. A heading reaches to the next heading or
 * blank line. Another comment covers the adjacent lines of one dependency.
 */
export function captionsOf(recipe: Recipe, line: Dependency): Caption[] {
  const { source } = recipe;
  const { frames, statement } = line.directive;
  const nameAt = (other: Statement) =>
    recipe.dependencies.find(({ directive }) => directive.statement === other)?.name;
  const path = [...frames.map((frame) => frame.statement), statement];
  return path.flatMap((own, depth) => {
    const parent = path[depth - 1] ?? recipe.class.statement;
    const hasBody = parent.kind === "with" || parent.kind === "for" || parent.kind === "class";
    const body = hasBody && parent.body.includes(own) ? parent.body : [own];
    const captions: Caption[] = [];
    let isSameDependency = true;
    for (const other of body.slice(0, body.indexOf(own) + 1).toReversed()) {
      isSameDependency &&= other === own || nameAt(other) === line.name;
      const all = commentsAbove(source, other);
      const covering = all.filter(({ kind }) => kind === "heading" || isSameDependency);
      captions.unshift(...covering.map((comment) => ({ ...comment, statement: other, depth })));
      const top = all[0]?.start ?? lineStart(source, other.start);
      if (opensParagraph(source, top) || all.some(({ kind }) => kind === "heading")) break;
    }
    return captions;
  });
}

/** Whether a heading is that of the lines which only old versions need. */
export function isHistorical({ kind, text }: Comment): boolean {
  return (
    kind === "heading" &&
    /^(?:historic(?:al)?|legacy|old(?:er)?|former|obsolete|deprecated|removed)\b/i.test(text)
  );
}

/** Whether a line of a new dependency would be out of place under a comment. */
export function isUnrelated(
  comment: Comment,
  { types, terms }: { types: readonly string[]; terms: readonly string[] },
): boolean {
  if (comment.kind !== "heading" || isHistorical(comment)) return true;
  const says = (words: RegExp) => words.test(comment.text);
  const [build, run] = [says(/^(?:\S+ ){0,2}(?:build|setup)(?!\.)/i), says(/\b(?:run|install)/i)];
  if (says(/^(?:test|doc)/i)) return true;
  if (says(/^optional/i) && !terms.some((term) => term.startsWith("+"))) return true;
  return build !== run && run !== types.includes("run");
}

import type { Finding } from "../../model/plan.ts";
import type { ReleaseFacts } from "../../model/release.ts";
import type { Report } from "../../model/report.ts";
import type { Directive } from "../../spack/directives.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { lineAbove, lineEnd, lineStart } from "../../spack/splice.ts";
import type { Version } from "../../spack/version.ts";
import type { Span } from "../../syntax/ast.ts";

/** A listed version beside upstream's release of it. */
export interface CheckedVersion {
  version: Version;
  /** Undefined where the index does not have it. */
  release: ReleaseFacts | undefined;
  yanked: boolean;
  /** Listed versions below it, newest first. They tell what is left over from what is deliberate. */
  older: readonly { version: Version; release: ReleaseFacts }[];
}

export interface CheckFinding
  extends Pick<
    Finding,
    "severity" | "reason" | "message" | "dependency" | "evidence" | "line" | "wanted"
  > {
  /** The edit that mends it, and the older versions that it mends too. */
  fix?: (report: Report) => { recipe: Recipe; also?: Version[] };
}

/** The comments on a statement's own lines and directly above it. */
function commentsAt(source: string, { start, end }: Span): string {
  let top = lineStart(source, start);
  while (/^\s*#/.test(lineAbove(source, top))) top = lineStart(source, top - 1);
  return (
    source
      .slice(top, lineEnd(source, end))
      .match(/(?<=^|\s)#.*/gm)
      ?.join("\n") ?? ""
  );
}

/** The comments on a directive, and those above the blocks that hold it. */
function commentsOn({ source }: Recipe, { statement, frames, borrowed }: Directive): string {
  const heads = frames.map(({ statement: { start } }) => ({ start, end: start }));
  return borrowed
    ? ""
    : [...heads, statement]
        .map((span) => commentsAt(source, span))
        .join("\n")
        .trim();
}

/** Whether a comment gives a reason for the line, and does not merely cite where it came from. */
export function isExplained(recipe: Recipe, directive: Directive): boolean {
  const citation =
    /^#\s*((from|see|in)\s+)?(\S*(pyproject\.toml|setup\.(py|cfg)|requirements\S*\.txt)\S*[\s,]*)+$/i;
  return commentsOn(recipe, directive)
    .split("\n")
    .some((line) => line.trim() && !citation.test(line.trim()));
}

/**
 * Whether a recipe marks a dependency as differing on purpose: with `# respack: keep` on one of
 * its lines, or with `# respack: keep NAME...` anywhere.
 */
export function hasKeepComment(recipe: Recipe, dependency: string, version: Version): boolean {
  const named = [...recipe.source.matchAll(/#\s*respack:\s*keep((?:[ ,]+\w[\w-]*)+)/g)].flatMap(
    ([, names = ""]) => names.split(/[ ,]+/),
  );
  const lines = recipe.dependencies.filter(
    ({ name, when }) => name === dependency && when.admits(version),
  );
  return (
    [dependency, `py-${dependency}`].some((name) => named.includes(name)) ||
    lines.some(({ directive }) =>
      /#\s*respack:\s*keep\b(?![ ,]+\w)/.test(commentsOn(recipe, directive)),
    )
  );
}

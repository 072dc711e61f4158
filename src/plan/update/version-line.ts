import type { ReleaseFacts } from "../../model/release.ts";
import { code } from "../../model/report.ts";
import { BlockContext } from "../../spack/directives.ts";
import { Editor, type InsertionPoint } from "../../spack/editor.ts";
import { afterDeclarations, beside, insertionPointAt, isInClass } from "../../spack/insertion.ts";
import type { Recipe, VersionEntry } from "../../spack/recipe.ts";
import { literal, renderCall, renderValue } from "../../spack/render.ts";
import { indentAt, lineEnd } from "../../spack/splice.ts";
import { spelledProject } from "../../spack/upstream.ts";
import { filenameOf, isFetchedByVcs, pypiProjectOf, pypiUrl, urlOf } from "../../spack/url.ts";
import type { VersionGap } from "../../spack/version-gap.ts";
import { Failure } from "../../support/errors.ts";
import type { Def } from "../../syntax/ast.ts";
import { Closure, type Frame } from "../../syntax/walker.ts";
import type { BumpContext } from "../requirements/diff.ts";
import { fetchArgumentsOf, isFetchArgument, pinArguments } from "./tags.ts";

const NO_EVIDENCE = { before: [], after: [] };

/** Why a recipe's versions are not plain lines that another can be put beside, if they are not. */
export function whyUneditable(recipe: Recipe): string | undefined {
  const newest = recipe.versions.find(({ version }) => !version.isBranch)?.directive;
  const plain =
    !newest || (isInClass(newest) && newest.frames.every((frame) => frame.kind === "with"));
  if (!recipe.complete) return "cannot all be read without running it";
  return plain ? undefined : "come from a table, a loop or another file";
}

export function checkEditable(recipe: Recipe): void {
  const how = whyUneditable(recipe);
  if (how)
    throw new Failure("cannot-edit", `${recipe.name}: its versions ${how}`, {
      remedy: "add the version by hand",
    });
}

/** Adds the version's line, and whatever Spack needs to derive its URL. */
export function addVersion(
  start: Recipe,
  release: ReleaseFacts,
  { gap, report }: BumpContext,
): Recipe {
  const { version, base } = gap;
  const url = urlFor(start, release);
  const resolves = (recipe: Recipe) =>
    release.tag?.byGit || leadsTo(urlOf(recipe, version), release);
  const model = base && start.entryOf(base)?.directive.args;

  let recipe = start;
  if (
    !release.tag &&
    !resolves(recipe) &&
    !gap.above &&
    !model?.has("url") &&
    urlOf(recipe, version)
  ) {
    const { edited, rule } = withUrlRule(recipe, url, gap) ?? {};
    if (edited && rule && resolves(edited)) {
      recipe = edited;
      const evidence = [{ file: "the index", text: release.filename }];
      report.change({ kind: "url", lines: [rule], upstream: { before: [], after: evidence } });
    }
  }
  if (release.tag && !resolves(recipe) && !model?.has("url")) {
    const message = `The recipe's URL does not lead to the tag ${code(release.tag.name)}, so the version has its own \`url=\`.`;
    report.note("explicit-url", message);
  } else if (!release.tag && !urlOf(recipe, version) && !model?.has("url")) {
    report.note(
      "explicit-url",
      `The recipe's URL for ${version} cannot be worked out without running it, so the version has its own \`url=\`.`,
    );
  }

  const editor = new Editor(recipe);
  const { style } = editor;
  const { spot, frames } = spotFor(recipe, gap);
  const wheel = model?.get("expand") === false && release.filename.endsWith(".whl");
  const neighbour = recipe.releases.findLast(
    (other) => other.compare(version) < 0 && isFetchedByVcs(recipe, other) === release.tag?.byGit,
  );
  const items = [
    literal(version.text, style),
    ...pinArguments(release, style),
    ...(resolves(recipe) ? [] : [`url=${literal(url, style)}`]),
    ...(release.tag
      ? fetchArgumentsOf(recipe, neighbour ?? base, frames)
      : wheel
        ? ["expand=False"]
        : []),
  ];
  editor.insert(spot, renderCall("version", items, spot.indent, style));
  report.change({
    kind: "version",
    lines: [`version(${items.join(", ")})`],
    upstream: NO_EVIDENCE,
  });

  const preferred = recipe.versions.find((entry) => entry.preferred)?.version;
  const shadow =
    gap.above?.upTo(version.release.length).equals(version) && /[a-z]/.test(gap.above.text);
  if (preferred && preferred.compare(version) < 0) {
    report.note(
      "version-not-preferred",
      `${preferred} is marked \`preferred=True\`, so Spack will go on choosing it.`,
    );
  } else if (shadow && !/post/.test(gap.above?.text ?? "")) {
    report.note(
      "version-not-preferred",
      `Spack sorts ${code(`${gap.above}`)} after ${version}, so it will go on choosing that pre-release.`,
    );
  }
  return editor.result();
}

/** PyPI redirects by the exact file name, under any spelling of the project's. */
export function leadsTo(url: string | undefined, release: ReleaseFacts, own = false): boolean {
  if (release.tag) return url === release.url;
  if (!url || filenameOf(url) !== release.filename || !pypiProjectOf(url)) return false;
  const kind = (address: string) => address.split("/").at(-4);
  // A URL with a hash in it serves one file alone, so it must be the version's `own`.
  return kind(url) === kind(release.url) || (own && /\/[\da-f]{60}\/[^/]+$/.test(url));
}

/** A release's URL, with the project's name as the recipe spells it. */
export function urlFor(recipe: Recipe, { project, filename, tag, url }: ReleaseFacts): string {
  if (tag) return url;
  return pypiUrl(spelledProject(recipe) ?? project, filename);
}

/** Among the versions by Spack's order, in the file's direction, and never inside a deprecated block. */
function spotFor(
  recipe: Recipe,
  { version }: VersionGap,
): { spot: InsertionPoint; frames: readonly Frame[] } {
  const entries = recipe.versions.filter(({ directive }) => isInClass(directive));
  const older = entries.find((entry) => entry.version.compare(version) < 0);
  const newer = entries.findLast((entry) => entry.version.compare(version) > 0);
  const releases = entries.filter((entry) => !entry.version.isBranch);
  const offset = (entry: VersionEntry | undefined) => entry?.directive.site.start ?? 0;
  const rising = releases.slice(1).filter((entry, i) => offset(entry) < offset(releases[i])).length;
  const [toNewer, toOlder] =
    rising * 2 > releases.length - 1 && rising > 0
      ? (["below", "above"] as const)
      : (["above", "below"] as const);
  const fits = (frame: Frame) =>
    frame.kind === "with" &&
    frame.managers.every(
      (manager) =>
        manager instanceof BlockContext && [...manager.defaults.keys()].every(isFetchArgument),
    );
  const free = (entry: VersionEntry | undefined) => entry?.directive.frames.every(fits) === true;
  const afterNewer = newer && (!older || (!free(older) && free(newer) && !newer.version.isBranch));
  const anchor = afterNewer ? newer : older;
  const near = anchor && beside(recipe, anchor.directive, afterNewer ? toOlder : toNewer, fits);
  if (near) return near;
  const last = recipe.class.statement.body.findLast((statement) => statement.kind === "assign");
  const found =
    afterDeclarations(recipe, ["license", "maintainers"]) ??
    (last && insertionPointAt(recipe.source, last, "below", true));
  if (found) return { spot: found, frames: [] };
  throw new Failure("cannot-edit", `${recipe.name}: there is no line to put a version beside`, {
    remedy: "add it by hand",
  });
}

/** Puts a test for the new versions first in `url_for_version`, so that old ones take their old path. */
function withUrlRule(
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
  const spot = def ? startOfBody(recipe.source, def) : spotForMethod(recipe);
  if (!spot || !parameter || at < 0 || /[{}]/.test(url)) return undefined;

  const template = `${url.slice(0, at)}{${parameter}}${url.slice(at + gap.version.text.length)}`;
  const body = def ? spot.indent : spot.indent + style.step;
  const test = `if ${parameter} >= Version(${literal(`${gap.opening[0]?.from ?? gap.version}`, style)}):`;
  const result = `f${literal(template, style)}`;
  const rule = `${test}\n${body}${style.step}${renderValue("return ", result, body + style.step, style)}`;
  const whole = `def url_for_version(self, version):\n${body}${rule}\n${body}return super().url_for_version(version)`;
  editor.insert(spot, def ? rule : whole);
  return { edited: editor.result(), rule: `${test} return ${result}` };
}

function startOfBody(source: string, def: Def): InsertionPoint | undefined {
  const first = def
    .body()
    .find((statement) => statement.kind !== "expression" || statement.value.kind !== "constant");
  return first && !def.decorated ? insertionPointAt(source, first, "above", true) : undefined;
}

/** Before the first method, else at the end of the class. */
function spotForMethod(recipe: Recipe): InsertionPoint | undefined {
  const { body } = recipe.class.statement;
  const index = body.findIndex((statement) => statement.kind === "def");
  const last = body.at(index < 0 ? -1 : index - 1);
  const indent = last && indentAt(recipe.source, last.start);
  if (!last || !indent || index === 0) return undefined;
  return { side: "below", offset: lineEnd(recipe.source, last.end), indent, apart: true };
}

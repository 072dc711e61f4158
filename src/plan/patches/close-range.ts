import type { Directive } from "../../spack/directives.ts";
import { argumentOf, Editor } from "../../spack/editor.ts";
import { beside, insertionPointAt, isInClass } from "../../spack/insertion.ts";
import { type PatchUse, patchesOf, patchStatement } from "../../spack/patches.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { literal } from "../../spack/render.ts";
import { parseSpec, withVersions } from "../../spack/spec.ts";
import { indentAt, lineEnd, type Splice, textAt } from "../../spack/splice.ts";
import { compareVersions, type Version } from "../../spack/version.ts";
import { rangeOfVersions, type VersionGap } from "../../spack/version-gap.ts";
import {
  formatVersionList,
  includes,
  intersection,
  type VersionList,
} from "../../spack/version-list.ts";
import { tryParse } from "../../support/errors.ts";
import type { Expression } from "../../syntax/ast.ts";
import {
  editDirective,
  insertDirective,
  renderDependsOn,
  renderPatchCall,
  renderWhen,
  versionsOfCondition,
} from "./directives.ts";
import { dependentVersionsFor, patchReaches, platformTerms } from "./reach.ts";

/** Whether a directive stands once in the recipe's own class, and in no loop. */
export function isPlainDirective(directive: Directive): boolean {
  return isInClass(directive) && directive.frames.every(({ kind }) => kind === "with");
}

export function patchesOwnedBy(owner: Recipe, target: string): PatchUse[] {
  return patchesOf(owner).filter((use) => use.target === target);
}

/** Which patches each version gets, and in which builds, in a form that can be compared. */
function meaningOf(owner: Recipe, target: string, versions: readonly Version[]): string {
  const uses = patchesOwnedBy(owner, target);
  const termsOf = (when: PatchUse["when"] | undefined) => when && renderWhen(when, [{}]);
  return JSON.stringify(
    versions.map((version) =>
      uses
        .filter((use) => patchReaches(use, version))
        .map((use) => [
          [use.source, use.sha256, use.options, use.readable],
          [
            termsOf(use.when),
            termsOf(use.dependency?.when),
            String(dependentVersionsFor(use, version)),
          ],
        ]),
    ),
  );
}

/**
 * Takes a version out of the range of the holder's patch at `index` among those on the target.
 * With `copy`, that file takes its place. Undefined where other versions might not stay as they are.
 */
export function closePatchRange(
  owner: Recipe,
  at: { target: string; index: number },
  gap: VersionGap,
  copy?: string,
): Recipe | undefined {
  const first = patchesOwnedBy(owner, at.target)[at.index];
  if (!first || !isPlainDirective(patchStatement(first))) return undefined;
  const meant = meaningOf(owner, at.target, gap.listed);
  // Spack gives a nested patch() the condition of the blocks around it, which is the holder's.
  const inBlock = !first.call && patchStatement(first).frames.length > 0;
  for (const recipe of inBlock ? hoisted(first) : [owner]) {
    const use = patchesOwnedBy(recipe, at.target)[at.index];
    const result = use?.source === first.source ? withRange(use, gap, copy) : undefined;
    if (!result || meaningOf(result, at.target, gap.listed) !== meant) continue;
    const reaching = (recipe: Recipe, source?: string) =>
      patchesOwnedBy(recipe, at.target).filter(
        (use) =>
          use.source === source &&
          use.when.admits(gap.version) &&
          JSON.stringify(use.options) === JSON.stringify(first.options),
      );
    const gained = (source?: string) =>
      reaching(result, source).length - reaching(owner, source).length;
    if (gained(first.source) === -1 && gained(copy) === (copy ? 1 : 0)) return result;
  }
  return undefined;
}

/** The recipe with a line's patches moved to a line outside its blocks: below them, or above. */
function hoisted({ owner, target, dependency: line }: PatchUse): Recipe[] {
  const args = line?.directive.site.args ?? [];
  const at = args.findIndex(({ keyword }) => keyword === "patches");
  const [argument, before] = [args[at], args[at - 1]];
  if (!line?.types || !argument || !before) return [];
  const { types, directive } = line;
  const last = at === args.length - 1;
  const end = last ? directive.site.end - 1 : argument.end;
  const bare = editDirective(owner, directive, [{ start: before.end, end, text: "" }]);
  const same = bare.directives[owner.directives.indexOf(directive)];
  const patches = textAt(owner.source, argument.value);
  if (!same || owner.source.slice(before.end, end).includes("#")) return [];
  const call = renderDependsOn(
    {
      spec: target,
      when: renderWhen(line.when),
      types,
      patches: patches.replace(/\r?\n\s*/g, " "),
    },
    new Editor(owner).style,
  );
  return (["below", "above"] as const).flatMap((side) => {
    const point = beside(bare, same, side, () => false)?.spot;
    return point ? insertDirective(bare, point, call) : [];
  });
}

/** The patch as it is written in its line's `patches=`, and whether a list holds it. */
function itemOf(use: PatchUse): { item: Expression; listed: boolean } | undefined {
  const { owner, dependency: line, call, source } = use;
  if (!line) return call && { item: call.site, listed: false };
  const value = argumentOf(line.directive, "patches")?.value;
  const items = value?.kind === "list" ? value.items : value ? [value] : [];
  const item = items.find((expression) =>
    call ? expression === call.site : expression.kind === "constant" && expression.value === source,
  );
  const isTuple = value?.kind === "list" && owner.source.charAt(value.start) !== "[";
  return item && !isTuple ? { item, listed: item !== value } : undefined;
}

function withRange(use: PatchUse, gap: VersionGap, copy: string | undefined): Recipe | undefined {
  const { owner, call, options } = use;
  const { source } = owner;
  const { style } = new Editor(owner);
  const given = call?.args.get("when") ?? "";
  const spec = typeof given === "string" ? tryParse(() => parseSpec(given)) : undefined;
  const found = itemOf(use);
  if (!spec || !found) return undefined;
  const closed = gap.close(spec.versions);
  const when = (list: VersionList) => withVersions(spec, formatVersionList(list));

  const { item, listed } = found;
  const statement = patchStatement(use);
  // No other version has it, and Spack refuses a condition that nothing meets.
  if (intersection(closed, versionsOfCondition(use.when)).length === 0) {
    const instead = copy && renderPatchCall({ source: copy, options, when: spec.text }, style);
    if (instead) return editDirective(owner, statement, [{ ...item, text: instead }]);
    const editor = new Editor(owner);
    return !use.dependency && editor.remove(statement) ? editor.result() : undefined;
  }
  const argument = call && argumentOf(call, "when");
  const text = literal(when(closed), style);
  const end = call?.site.args.at(-1)?.end ?? item.end;
  const closing: Splice = argument
    ? { ...argument.value, text }
    : call
      ? { start: end, end, text: `, when=${text}` }
      : {
          ...item,
          text: renderPatchCall({ source: use.source, options, when: when(closed) }, style),
        };
  if (!copy) return editDirective(owner, statement, [closing]);

  const opening = when(intersection(gap.opening, spec.versions));
  const next = renderPatchCall({ source: copy, options, when: opening }, style);
  if (!use.dependency) {
    const edited = editDirective(owner, statement, [closing]);
    const old = edited.directives[owner.directives.indexOf(statement)];
    const point = old && insertionPointAt(edited.source, old.statement, "below", false);
    return point && insertDirective(edited, point, next);
  }
  const put = (offset: number, words: string) => ({ start: offset, end: offset, text: words });
  const indent = indentAt(source, item.start);
  const alone = indent !== undefined && /^,\s*(#.*)?$/.test(restOfLine(source, item.end));
  const beside = !listed
    ? [put(item.start, "["), put(item.end, `, ${next}]`)]
    : alone
      ? [put(lineEnd(source, item.end), `\n${indent}${next},`)]
      : [put(item.end, `, ${next}`)];
  return editDirective(owner, statement, [closing, ...beside]);
}

function restOfLine(source: string, offset: number): string {
  return source.slice(offset, lineEnd(source, offset));
}

/** Keeps a dependency patch's holder from the window's version, wherever another version would do. */
export function capDependent(use: PatchUse, gap: VersionGap): Recipe | undefined {
  const { owner, target, dependency: line } = use;
  if (!line?.spec || !line.types || !isInClass(line.directive)) return undefined;
  const exposed = dependentVersionsFor(use, gap.version);
  // A line under any condition that only the new version meets would be left with none.
  const needs = (own: Version) =>
    owner.dependencies.some(
      ({ name, when, spec }) =>
        name === target &&
        when.admits(own) &&
        includes(spec.versions, gap.version) &&
        !gap.listed.some((other) => includes(spec.versions, other)),
    );
  const spared = exposed.filter(
    (own) =>
      !needs(own) && gap.listed.some((other) => dependentVersionsFor(use, other).includes(own)),
  );
  const systems = platformTerms(use);
  const capped = gap.close(line.spec.versions);
  if (spared.length === 0 || capped.length === 0) return undefined;
  const { style } = new Editor(owner);
  const written = argumentOf(line.directive, "spec")?.value;
  if (spared.length === exposed.length && systems.length === 0 && written?.kind === "constant") {
    const text = literal(withVersions(line.spec, formatVersionList(capped)), style);
    if (isPlainDirective(line.directive))
      return editDirective(owner, line.directive, [{ ...written, text }]);
  }
  const own = owner.versions.map(({ version }) => version).sort(compareVersions);
  const range = intersection(rangesCovering(own, spared), versionsOfCondition(line.when));
  const spec = `${target}@${formatVersionList(gap.close([{}]))}`;
  const when = [renderWhen(line.when, range), ...systems].join(" ").trim();
  const point = beside(owner, line.directive, "below", () => false)?.spot;
  return (
    point &&
    insertDirective(owner, point, renderDependsOn({ spec, when, types: line.types }, style))
  );
}

/** The ranges that hold some of the versions of a sorted list, and none of its others. */
export function rangesCovering(all: readonly Version[], some: readonly Version[]): VersionList {
  const has = (i: number) => some.some((version) => all[i]?.equals(version));
  return all.flatMap((_, first) => {
    if (!has(first) || has(first - 1)) return [];
    let last = first;
    while (has(last + 1)) last++;
    return rangeOfVersions(all, first, last);
  });
}

import type { Directive } from "../../spack/directives.ts";
import { argumentOf, Editor } from "../../spack/editor.ts";
import { beside, insertionPointAt, isInClass } from "../../spack/insertion.ts";
import { type PatchUse, patchesOf, statementOf } from "../../spack/patches.ts";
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
import { dependencyCall, inserted, patchCall, rewritten, versionsOf, whenText } from "./lines.ts";
import { holdersFor, reaches, systemTerms } from "./reach.ts";

/** Whether a directive stands once in the recipe's own class, and in no loop. */
export function standsAlone(directive: Directive): boolean {
  return isInClass(directive) && directive.frames.every(({ kind }) => kind === "with");
}

export function usesOn(holder: Recipe, target: string): PatchUse[] {
  return patchesOf(holder).filter((use) => use.target === target);
}

/** Which patches each version gets, and in which builds, in a form that can be compared. */
function meaningOf(holder: Recipe, target: string, versions: readonly Version[]): string {
  const uses = usesOn(holder, target);
  const termsOf = (when: PatchUse["when"] | undefined) => when && whenText(when, [{}]);
  return JSON.stringify(
    versions.map((version) =>
      uses
        .filter((use) => reaches(use, version))
        .map((use) => [
          [use.source, use.sha256, use.placing, use.readable],
          [termsOf(use.when), termsOf(use.line?.when), String(holdersFor(use, version))],
        ]),
    ),
  );
}

/**
 * Takes a version out of the range of the holder's patch at `index` among those on the target.
 * With `copy`, that file takes its place. Undefined where other versions might not stay as they are.
 */
export function closePatch(
  holder: Recipe,
  at: { target: string; index: number },
  gap: VersionGap,
  copy?: string,
): Recipe | undefined {
  const first = usesOn(holder, at.target)[at.index];
  if (!first || !standsAlone(statementOf(first))) return undefined;
  const meant = meaningOf(holder, at.target, gap.listed);
  // Spack gives a nested patch() the condition of the blocks around it, which is the holder's.
  const inBlock = !first.call && statementOf(first).frames.length > 0;
  for (const recipe of inBlock ? hoisted(first) : [holder]) {
    const use = usesOn(recipe, at.target)[at.index];
    const result = use?.source === first.source ? withRange(use, gap, copy) : undefined;
    if (!result || meaningOf(result, at.target, gap.listed) !== meant) continue;
    const reaching = (recipe: Recipe, source?: string) =>
      usesOn(recipe, at.target).filter(
        (use) =>
          use.source === source &&
          use.when.admits(gap.version) &&
          JSON.stringify(use.placing) === JSON.stringify(first.placing),
      );
    const gained = (source?: string) =>
      reaching(result, source).length - reaching(holder, source).length;
    if (gained(first.source) === -1 && gained(copy) === (copy ? 1 : 0)) return result;
  }
  return undefined;
}

/** The recipe with a line's patches moved to a line outside its blocks: below them, or above. */
function hoisted({ holder, target, line }: PatchUse): Recipe[] {
  const args = line?.directive.site.args ?? [];
  const at = args.findIndex(({ keyword }) => keyword === "patches");
  const [argument, before] = [args[at], args[at - 1]];
  if (!line?.types || !argument || !before) return [];
  const { types, directive } = line;
  const last = at === args.length - 1;
  const end = last ? directive.site.end - 1 : argument.end;
  const bare = rewritten(holder, directive, [{ start: before.end, end, text: "" }]);
  const same = bare.directives[holder.directives.indexOf(directive)];
  const patches = textAt(holder.source, argument.value);
  if (!same || holder.source.slice(before.end, end).includes("#")) return [];
  const call = dependencyCall(
    { spec: target, when: whenText(line.when), types, patches: patches.replace(/\r?\n\s*/g, " ") },
    new Editor(holder).style,
  );
  return (["below", "above"] as const).flatMap((side) => {
    const spot = beside(bare, same, side, () => false)?.spot;
    return spot ? inserted(bare, spot, call) : [];
  });
}

/** The patch as it is written in its line's `patches=`, and whether a list holds it. */
function itemOf(use: PatchUse): { item: Expression; listed: boolean } | undefined {
  const { holder, line, call, source } = use;
  if (!line) return call && { item: call.site, listed: false };
  const value = argumentOf(line.directive, "patches")?.value;
  const items = value?.kind === "list" ? value.items : value ? [value] : [];
  const item = items.find((expression) =>
    call ? expression === call.site : expression.kind === "constant" && expression.value === source,
  );
  const isTuple = value?.kind === "list" && holder.source.charAt(value.start) !== "[";
  return item && !isTuple ? { item, listed: item !== value } : undefined;
}

function withRange(use: PatchUse, gap: VersionGap, copy: string | undefined): Recipe | undefined {
  const { holder, call, placing } = use;
  const { source } = holder;
  const { style } = new Editor(holder);
  const given = call?.args.get("when") ?? "";
  const spec = typeof given === "string" ? tryParse(() => parseSpec(given)) : undefined;
  const found = itemOf(use);
  if (!spec || !found) return undefined;
  const closed = gap.close(spec.versions);
  const when = (list: VersionList) => withVersions(spec, formatVersionList(list));

  const { item, listed } = found;
  const statement = statementOf(use);
  // No other version has it, and Spack refuses a condition that nothing meets.
  if (intersection(closed, versionsOf(use.when)).length === 0) {
    const instead = copy && patchCall({ source: copy, placing, when: spec.text }, style);
    if (instead) return rewritten(holder, statement, [{ ...item, text: instead }]);
    const editor = new Editor(holder);
    return !use.line && editor.remove(statement) ? editor.result() : undefined;
  }
  const argument = call && argumentOf(call, "when");
  const text = literal(when(closed), style);
  const end = call?.site.args.at(-1)?.end ?? item.end;
  const closing: Splice = argument
    ? { ...argument.value, text }
    : call
      ? { start: end, end, text: `, when=${text}` }
      : { ...item, text: patchCall({ source: use.source, placing, when: when(closed) }, style) };
  if (!copy) return rewritten(holder, statement, [closing]);

  const opening = when(intersection(gap.opening, spec.versions));
  const next = patchCall({ source: copy, placing, when: opening }, style);
  if (!use.line) {
    const edited = rewritten(holder, statement, [closing]);
    const old = edited.directives[holder.directives.indexOf(statement)];
    const spot = old && insertionPointAt(edited.source, old.statement, "below", false);
    return spot && inserted(edited, spot, next);
  }
  const put = (offset: number, words: string) => ({ start: offset, end: offset, text: words });
  const indent = indentAt(source, item.start);
  const alone = indent !== undefined && /^,\s*(#.*)?$/.test(restOfLine(source, item.end));
  const beside = !listed
    ? [put(item.start, "["), put(item.end, `, ${next}]`)]
    : alone
      ? [put(lineEnd(source, item.end), `\n${indent}${next},`)]
      : [put(item.end, `, ${next}`)];
  return rewritten(holder, statement, [closing, ...beside]);
}

function restOfLine(source: string, offset: number): string {
  return source.slice(offset, lineEnd(source, offset));
}

/** Keeps a dependency patch's holder from the window's version, wherever another version would do. */
export function capHolder(use: PatchUse, gap: VersionGap): Recipe | undefined {
  const { holder, target, line } = use;
  if (!line?.spec || !line.types || !isInClass(line.directive)) return undefined;
  const exposed = holdersFor(use, gap.version);
  // A line under any condition that only the new version meets would be left with none.
  const needs = (own: Version) =>
    holder.dependencies.some(
      ({ name, when, spec }) =>
        name === target &&
        when.admits(own) &&
        includes(spec.versions, gap.version) &&
        !gap.listed.some((other) => includes(spec.versions, other)),
    );
  const spared = exposed.filter(
    (own) => !needs(own) && gap.listed.some((other) => holdersFor(use, other).includes(own)),
  );
  const systems = systemTerms(use);
  const capped = gap.close(line.spec.versions);
  if (spared.length === 0 || capped.length === 0) return undefined;
  const { style } = new Editor(holder);
  const written = argumentOf(line.directive, "spec")?.value;
  if (spared.length === exposed.length && systems.length === 0 && written?.kind === "constant") {
    const text = literal(withVersions(line.spec, formatVersionList(capped)), style);
    if (standsAlone(line.directive))
      return rewritten(holder, line.directive, [{ ...written, text }]);
  }
  const own = holder.versions.map(({ version }) => version).sort(compareVersions);
  const range = intersection(rangeOf(own, spared), versionsOf(line.when));
  const spec = `${target}@${formatVersionList(gap.close([{}]))}`;
  const when = [whenText(line.when, range), ...systems].join(" ").trim();
  const spot = beside(holder, line.directive, "below", () => false)?.spot;
  return spot && inserted(holder, spot, dependencyCall({ spec, when, types: line.types }, style));
}

/** The ranges that hold some of the versions of a sorted list, and none of its others. */
export function rangeOf(all: readonly Version[], some: readonly Version[]): VersionList {
  const has = (i: number) => some.some((version) => all[i]?.equals(version));
  return all.flatMap((_, first) => {
    if (!has(first) || has(first - 1)) return [];
    let last = first;
    while (has(last + 1)) last++;
    return rangeOfVersions(all, first, last);
  });
}

import { argumentOf, Editor } from "../../spack/editor.ts";
import { type PatchUse, patchStatement } from "../../spack/patches.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { literal } from "../../spack/render.ts";
import { isPlainDirective } from "./close-range.ts";
import { editDirective } from "./directives.ts";

/** The holder with another URL and hash for a patch. Undefined where its call cannot be edited. */
export function replacePatchUrl(use: PatchUse, url: string, sha256: string): Recipe | undefined {
  const { owner, call } = use;
  const statement = patchStatement(use);
  const [address, hash] = ["url_or_filename", "sha256"].map(
    (name) => call && argumentOf(call, name)?.value,
  );
  const inside =
    call && call.site.start >= statement.site.start && call.site.end <= statement.site.end;
  if (!address || !hash || !inside || !isPlainDirective(statement)) return undefined;
  const { style } = new Editor(owner);
  return editDirective(owner, statement, [
    ...(url === use.source ? [] : [{ ...address, text: literal(url, style) }]),
    { ...hash, text: literal(sha256, style) },
  ]);
}

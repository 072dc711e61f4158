import { argumentOf, Editor } from "../../spack/editor.ts";
import { type PatchUse, statementOf } from "../../spack/patches.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { literal } from "../../spack/render.ts";
import { standsAlone } from "./edits.ts";
import { rewritten } from "./lines.ts";

/** The holder with another URL and hash for a patch. Undefined where its call cannot be edited. */
export function withAddress(use: PatchUse, url: string, sha256: string): Recipe | undefined {
  const { holder, call } = use;
  const statement = statementOf(use);
  const [address, hash] = ["url_or_filename", "sha256"].map(
    (name) => call && argumentOf(call, name)?.value,
  );
  const inside =
    call && call.site.start >= statement.site.start && call.site.end <= statement.site.end;
  if (!address || !hash || !inside || !standsAlone(statement)) return undefined;
  const { style } = new Editor(holder);
  return rewritten(holder, statement, [
    ...(url === use.source ? [] : [{ ...address, text: literal(url, style) }]),
    { ...hash, text: literal(sha256, style) },
  ]);
}

import type { DeclaredValue } from "../../model/evidence.ts";
import type { Manifest } from "../../model/manifest.ts";
import { comparedFiles } from "../../model/manifest.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { best } from "../../support/collections.ts";
import { asString } from "../../syntax/values.ts";
import type { BumpContext } from "../context.ts";
import { codeLines } from "./mentions.ts";

/** `-std=c++17`, `cpp_std=c++17`, `cxx_std_17`, `CMAKE_CXX_STANDARD 17`, `cxx_std=17`, and the same for C. */
const STANDARDS = {
  "C++":
    /(?:std[=:]\s*["']?(?:c|gnu)\+\+|\bcxx_std(?:_|\s*=\s*)|CXX_STANDARD\s+"?|AX_CXX_COMPILE_STDCXX(?:_|\(\[?))(\d\d)\b/g,
  C: /(?:std[=:]\s*["']?(?:c|gnu)|\bc_std_|(?<![A-Z])C_STANDARD\s+"?)(\d\d)\b/g,
};

/** C89 and C++98 come before C11. */
const yearOf = (digits: string) => Number(digits) + (Number(digits) > 80 ? 1900 : 2000);

/** Reports a raised language standard. It needs a person only if the recipe names an older one. */
export function reportRaisedStandards(
  recipe: Recipe,
  { before, after, gap, report }: BumpContext,
): void {
  for (const [language, pattern] of Object.entries(STANDARDS)) {
    const [old, now] = [before, after].map(
      (manifest) => manifest && newestStandard(manifest, pattern),
    );
    if (!old || !now || yearOf(now.value) <= yearOf(old.value)) continue;
    const recipeCode = codeLines(recipe.source).join("\n");
    const variant = recipe
      .entries("variant")
      .find(
        ({ value, when }) =>
          value === (language === "C" ? "cstd" : "cxxstd") && when.admits(gap.version),
      );
    const flags = language === "C" ? /\bc(\d\d)_flag/g : /\bcxx(\d\d)_flag/g;
    const named = [...recipeCode.matchAll(pattern), ...recipeCode.matchAll(flags)].map(
      ([, digits]) => digits,
    );
    const isBehind = [asString(variant?.directive.args.get("default")), ...named].some(
      (digits) => digits && yearOf(digits) < yearOf(now.value),
    );
    const advice = isBehind
      ? "The recipe names an older standard."
      : "Old compilers may not support it.";
    const message = `The build now uses ${language}${now.value}, where ${gap.base} used ${language}${old.value}. ${advice}`;
    report.find(isBehind ? "review" : "note", "build-file-changed", message, {
      evidence: [old.evidence, now.evidence],
    });
  }
}

function newestStandard(manifest: Manifest, pattern: RegExp): DeclaredValue | undefined {
  const found = [...comparedFiles(manifest)].flatMap(([file, text]) =>
    codeLines(text).flatMap((line, i) =>
      [...line.matchAll(pattern)].map(([, value = ""]) => ({
        value,
        evidence: { file, line: i + 1, text: line.trim() },
      })),
    ),
  );
  return best(found, ({ value }) => yearOf(value));
}

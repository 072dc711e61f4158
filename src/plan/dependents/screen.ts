import { parseSpec } from "../../spack/spec.ts";
import type { Version } from "../../spack/version.ts";
import { includes } from "../../spack/version-list.ts";
import { tryParse } from "../../support/errors.ts";
import { escapeRegExp } from "../../support/text.ts";

/**
 * Makes a test of whether a recipe's text may rule out a version of a dependency. Only the recipes
 * that pass it have to be parsed to find those that hold the version back.
 */
export function mayRuleOut(name: string, version: Version): (text: string) => boolean {
  const word = String.raw`(?<![\w-])${escapeRegExp(name)}(?![\w-])`;
  const lines = new RegExp(
    String.raw`\b(?:depends_on|extends)\(\s*[fr]?["'](${word}[^"']*)["']\s*(.)`,
    "g",
  );
  const rule = new RegExp(String.raw`\b(?:conflicts|requires|when)\([^)]*${word}`);
  return (text) =>
    rule.test(text) ||
    [...text.matchAll(lines)].some(([, written = "", next = ""]) => {
      // Anything but a comma or a bracket after the string means that the spec is computed.
      const spec = ",)".includes(next) ? tryParse(() => parseSpec(written)) : undefined;
      return !spec || !includes(spec.versions, version);
    });
}

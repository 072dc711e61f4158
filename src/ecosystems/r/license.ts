import { unique } from "../../support/collections.ts";

/** R's names for the licences that have one SPDX identifier. */
const NAMES: [RegExp, string][] = [
  // With these three, the file only fills in the year and the holder.
  [/^MIT( ?\+ ?file LICEN[SC]E)?$/, "MIT"],
  [/^BSD_2_clause( ?\+ ?file LICEN[SC]E)?$/, "BSD-2-Clause"],
  [/^BSD_3_clause( ?\+ ?file LICEN[SC]E)?$/, "BSD-3-Clause"],
  [/^Apache License (Version )?(2\.0|\([>=]= ?2(\.0)?\))$/, "Apache-2.0"],
  [/^Artistic(-| License )2\.0$/, "Artistic-2.0"],
  [/^(MPL-2\.0|(MPL|Mozilla Public License) (2\.0|\([>=]= ?2(\.0)?\)))$/, "MPL-2.0"],
  [/^BSL(-1\.0)?$/, "BSL-1.0"],
  [/^CC0$/, "CC0-1.0"],
  [/^CC BY 4\.0$/, "CC-BY-4.0"],
  [/^CC BY-SA 4\.0$/, "CC-BY-SA-4.0"],
];

const GNU = /^([AL]?GPL)(?:-| ?\(([>=]=) ?)(2\.1|[23])(?:\.0)?\)?$/;
const GNU_VERSIONS = /^(GPL-[23]\.0|LGPL-(2\.[01]|3\.0)|AGPL-3\.0)$/;

function identifierOf(text: string): string | undefined {
  const [, family, operator, version = ""] = GNU.exec(text) ?? [];
  const gnu = `${family}-${version.padEnd(3, ".0")}`;
  if (GNU_VERSIONS.test(gnu)) return `${gnu}-${operator === ">=" ? "or-later" : "only"}`;
  return NAMES.find(([pattern]) => pattern.test(text))?.[1];
}

/** The SPDX expression that a License field means beyond doubt. A bare "GPL" has none. */
export function rLicenseToSpdx(field: string): string | undefined {
  const choices = field.split("|").map((choice) => identifierOf(choice.trim()));
  return choices.includes(undefined) ? undefined : unique(choices).join(" OR ");
}

import { isWritable, nameNative } from "../../ecosystems/native/names.ts";
import { sameLicense } from "../../model/license.ts";
import type { Finding } from "../../model/plan.ts";
import type { Catalog } from "../../model/release.ts";
import { toVersionList } from "../../model/spack-ranges.ts";
import { classOf, type PackageApi } from "../../spack/names.ts";
import { comment, docstring } from "../../spack/prose.ts";
import { literal, RUFF_STYLE, renderCall, renderValue, typesLiteral } from "../../spack/render.ts";
import { specText } from "../../spack/spec.ts";
import type { Version } from "../../spack/version.ts";
import { formatVersionList, isAnyVersion, type VersionList } from "../../spack/version-list.ts";
import { groupBy, sameSet, unique } from "../../support/collections.ts";
import { LANGUAGES } from "../merge/placement.ts";
import { type DependencyLine, rangeOfRuns, runsOf } from "./dependency-lines.ts";
import { sourceLines, urlMethod } from "./urls.ts";
import type { ReleaseWithVariants } from "./variants.ts";

const HEADER = `# Copyright Spack Project Developers. See COPYRIGHT file for details.
#
# SPDX-License-Identifier: (Apache-2.0 OR MIT)
`;

const IMPORTS = {
  1: "from spack.package import *",
  2: "from spack_repo.builtin.build_systems.python import PythonPackage\n\nfrom spack.package import *",
};

/** All that a new recipe is made of. The releases and versions go oldest first. */
export interface RecipeOutline {
  name: string;
  api: PackageApi;
  converted: readonly [ReleaseWithVariants, ...ReleaseWithVariants[]];
  versions: readonly Version[];
  rules: readonly DependencyLine[];
  findings: readonly Finding[];
  catalog: Catalog;
}

const { step } = RUFF_STYLE;
const text = (value: string) => literal(value, RUFF_STYLE);
const call = (name: string, ...items: string[]) => renderCall(name, items, step, RUFF_STYLE);

function when(versions: VersionList, terms: readonly string[] = []): string[] {
  const all = [...(isAnyVersion(versions) ? [] : [`@${formatVersionList(versions)}`]), ...terms];
  return all.length > 0 ? [`when=${text(all.join(" "))}`] : [];
}

/** A recipe in the order that Spack's reviewers ask for. */
export function renderRecipe(outline: RecipeOutline): string {
  const { name, api, converted, versions } = outline;
  const releases = converted.map((release) => release.release);
  const newest = releases.at(-1) ?? converted[0].release;
  const { summary, authors, homepage } = newest.metadata;
  const source = sourceLines(newest);
  const home =
    homepage && !/example.com/.test(homepage)
      ? homepage
      : `https://pypi.org/project/${newest.project}/`;
  const groups = [
    docstring(summary?.trim() || `The Python package ${newest.project}`, step),
    [renderValue("homepage = ", text(home), step, RUFF_STYLE), ...source],
    authors.length > 0 ? comment(`Authors: ${authors.join(", ")}`, step) : [],
    licenses(outline),
    releases
      .map(({ sha256 }, i) =>
        call("version", text(`${versions[i]}`), `sha256=${text(sha256 ?? "")}`),
      )
      .reverse(),
    variants(outline),
    ...dependencies(outline),
    suggestions(outline),
    reminders(outline),
    urlMethod(releases, versions, source),
  ];
  const body = groups
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map((line) => step + line).join("\n"));
  return `${HEADER}\n${IMPORTS[api]}\n\n\nclass ${classOf(name)}(PythonPackage):\n${body.join("\n\n")}\n`;
}

function licenses({ converted, versions }: RecipeOutline): string[] {
  const stated = converted.map(({ release }) => release.metadata.license?.value);
  // A release that names no licence is taken to have that of the next one that does.
  const filled = stated.map((_, i) => stated.slice(i).find(Boolean) ?? stated.findLast(Boolean));
  const distinct = filled
    .toReversed()
    .filter(
      (item, i, all) => item && all.findIndex((other) => other && sameLicense(item, other)) === i,
    );
  return distinct.map((license = "") => {
    const runs = runsOf(versions.length, (i) => sameLicense(filled[i] ?? "", license));
    return call("license", text(license), ...when(rangeOfRuns(versions, runs)));
  });
}

function variants({ converted, versions, rules }: RecipeOutline): string[] {
  const all = new Map(converted.toReversed().flatMap((release) => [...release.variants]));
  return [...all].flatMap(([extra, variant]) => {
    const names = unique(
      rules.filter(({ terms }) => terms.includes(`+${variant}`)).map((rule) => rule.name),
    );
    const runs = runsOf(versions.length, (i) => converted[i]?.variants.has(extra) === true);
    const described = (description: string) =>
      call(
        "variant",
        text(variant),
        "default=False",
        ...when(rangeOfRuns(versions, runs)),
        `description=${text(description)}`,
      );
    const full = described(`Enable the ${extra} extra (${names.join(", ")})`);
    return names.length > 0 && full.split("\n").length <= 3
      ? full
      : described(`Enable the ${extra} extra`);
  });
}

/** Languages, then Python, what builds, libraries, what runs, and each variant's own. */
function dependencies({ rules, catalog }: RecipeOutline): string[][] {
  const kindOf = ({ name, types, terms }: DependencyLine) => {
    const variant = terms.find((term) => term.startsWith("+"));
    if (variant) return `6 ${variant}`;
    if (LANGUAGES.includes(name)) return "1";
    return name === "python"
      ? "2"
      : types.includes("run")
        ? "5"
        : types.includes("link")
          ? "4"
          : "3";
  };
  const groups = [...groupBy(rules, kindOf)].sort(([a], [b]) => (a < b ? -1 : 1));
  return groups.map(([, group]) =>
    group.map(({ name, range, settings, types, versions, terms, requirements }) => {
      const listed = catalog.recipe(name)?.versions.map((entry) => entry.version);
      const specifiers = name === "python" ? [] : requirements[0]?.specifiers;
      const spec = specText(name, toVersionList(range, listed, specifiers), settings);
      const library = sameSet(types, ["build", "link"]) && !name.startsWith("py-");
      return call(
        "depends_on",
        text(spec),
        ...when(versions, terms),
        ...(library ? [] : [`type=${typesLiteral(types, RUFF_STYLE)}`]),
      );
    }),
  );
}

/** What the newest build definition names but not for certain, for a person to take or leave. */
function suggestions({ converted, rules, catalog }: RecipeOutline): string[] {
  const named = nameNative((converted.at(-1) ?? converted[0]).release.metadata.native, catalog);
  const open = named.filter(
    (named) =>
      !isWritable(named) && (named.need.versions || !rules.some(({ name }) => name === named.name)),
  );
  const lines = [...groupBy(open, ({ name, guess }) => name ?? guess)].flatMap(([name, group]) => {
    const cited = unique(
      group.map(
        ({ need: { evidence, versions } }) =>
          `${evidence.file}:${evidence.line}${versions ? ` (${versions})` : ""}`,
      ),
    );
    const places = cited
      .flatMap((place) => comment(place, step + step))
      .map((line) => line.replace("#", "#  "));
    const type = group[0].requirement.native === "library" ? "" : ', type="build"';
    return [
      ...comment(
        `depends_on(${text(name)}${type})${group[0].name ? "" : " - no such recipe"}`,
        step,
      ),
      ...places,
    ];
  });
  return lines.length > 0
    ? [
        "# The build also looks for these, optionally, under a condition or by another name:",
        ...lines,
      ]
    : [];
}

function reminders({ findings, converted }: RecipeOutline): string[] {
  const pressing = findings.filter(({ severity }) => severity === "review");
  return pressing.flatMap(({ message, version }) =>
    comment(
      `FIXME${converted.length > 1 ? ` (${version})` : ""}: ${message.replaceAll("`", "")}`,
      step,
    ),
  );
}

import { nameNative } from "../../ecosystems/native/names.ts";
import type { Addition, Finding, Plan } from "../../model/plan.ts";
import type { Catalog, ReleaseFacts } from "../../model/release.ts";
import { code, Report } from "../../model/report.ts";
import type { PackageApi } from "../../spack/names.ts";
import { Recipe } from "../../spack/recipe.ts";
import { urlOf } from "../../spack/url.ts";
import { uniqueBy } from "../../support/collections.ts";
import { Failure } from "../../support/errors.ts";
import {
  reportMissingVariants,
  reportNoRecipe,
  reportTooOld,
} from "../requirements/availability.ts";
import { supportedPythons } from "../requirements/conditions.ts";
import { reportUnreadMetadata } from "../requirements/limitations.ts";
import { hashCheck, spackVersion } from "../update/update.ts";
import { dependencyLinesOf } from "./dependency-lines.ts";
import { type RecipeOutline, renderRecipe } from "./template.ts";
import { chooseVariants, type ReleaseWithVariants, type VariantOptions } from "./variants.ts";

export interface NewRecipe extends VariantOptions {
  name: string;
  api: PackageApi;
  releases: readonly ReleaseFacts[];
}

/** Writes a recipe for some releases of a project. */
export function planNewRecipe(
  { name, api, releases: given, ...options }: NewRecipe,
  catalog: Catalog,
): Plan {
  const sorted = given
    .filter(({ metadata }) => !supportedPythons(metadata).empty)
    .map((release) => ({ release, version: spackVersion(name, release.version) }))
    .sort((a, b) => a.version.compare(b.version));
  const versions = sorted.map(({ version }) => version);
  const reports = versions.map((version) => new Report(name, version.text));
  const reportAt = (i: number) => reports[i] ?? new Report(name, "");
  const last = sorted.length - 1;
  const releases = sorted.map(({ release }) => release);
  for (const [i, { metadata, filename }] of releases.entries())
    reportUnreadMetadata(metadata, filename.endsWith(".whl"), reportAt(i));
  const filled = releases.map((release) => withNeighbours(release, releases));
  const [first, ...rest] = chooseVariants(filled, options, catalog, reportAt(last));
  if (!first)
    throw new Failure("unusable-release", `${name}: no release runs on a Python that Spack has`);
  const converted = [first, ...rest] as const;
  const rules = dependencyLinesOf(converted, versions, reportAt);
  const outline: RecipeOutline = { name, api, converted, versions, rules, findings: [], catalog };

  // What Spack lacks for the lines is found on the lines as written, and then marked beside them.
  const draft = new Recipe(name, renderRecipe(outline));
  for (const [i, version] of versions.entries()) {
    const asker = { catalog, report: reportAt(i) };
    const rank = i === last ? 0 : 1;
    reportLacking(converted[i] ?? first, asker, rank);
    for (const line of draft.dependencies.filter(({ when }) => when.admits(version))) {
      const optional = line.when.settings.some(({ value }) => value === true);
      reportTooOld(draft, line, version, asker, { rank: rank + Number(optional) });
    }
  }
  reportNewest(converted.at(-1) ?? first, releases, catalog, reportAt(last));
  const findings: Finding[] = uniqueBy(
    reports.toReversed().flatMap((report) => report.findings),
    ({ message }) => message,
  );
  const recipe = new Recipe(name, renderRecipe({ ...outline, findings }));

  const additions = sorted.map(({ release, version }): Addition => {
    const { project, filename, sha256, url, metadata } = release;
    if (recipe.entryOf(version)?.sha256 !== sha256 || urlOf(recipe, version) !== url) {
      throw new Failure(
        "cannot-edit",
        `${name}: Spack would not download ${filename} for ${version}`,
        { remedy: "write the recipe by hand" },
      );
    }
    const checks = [
      hashCheck(release),
      "The new recipe was read back, and its URL names that file.",
    ];
    return {
      recipe: name,
      project,
      version: version.text,
      created: true,
      filename,
      sha256,
      changelog: metadata.changelog,
      checks,
    };
  });
  return {
    patches: [],
    patchFiles: [],
    edits: [{ recipe: name, before: null, after: recipe.source }],
    additions,
    changes: [],
    findings,
  };
}

/** Unknown is not empty: a release that cannot be read gets the requirements of the nearest that can. */
function withNeighbours(release: ReleaseFacts, all: readonly ReleaseFacts[]): ReleaseFacts {
  const distance = (other: ReleaseFacts) => Math.abs(all.indexOf(other) - all.indexOf(release));
  const nearest = all
    .toReversed()
    .sort((a, b) => distance(a) - distance(b))
    .map((release) => release.metadata);
  const [running = release.metadata, building = release.metadata] = (["run", "build"] as const).map(
    (phase) => nearest.find((metadata) => metadata[phase].known !== "none"),
  );
  const { run, extras } = running;
  return {
    ...release,
    metadata: { ...release.metadata, run, extras, build: building.build, native: building.native },
  };
}

function reportLacking(
  { requirements, release }: ReleaseWithVariants,
  asker: { catalog: Catalog; report: Report },
  rank: number,
): void {
  const pythons = supportedPythons(release.metadata);
  for (const requirement of requirements.filter(({ when }) => !when.python.and(pythons).empty)) {
    if (requirement.name)
      reportMissingVariants(requirement, requirement.name, "review", asker.report);
    else reportNoRecipe(requirement, "review", asker, rank);
  }
}

function reportNewest(
  { release }: ReleaseWithVariants,
  all: readonly ReleaseFacts[],
  catalog: Catalog,
  report: Report,
): void {
  const { build, native } = release.metadata;
  if (!all.some(({ metadata }) => metadata.license)) {
    report.review(
      "unknown-license",
      "Upstream names no licence that maps to one SPDX expression, so there is no `license`.",
    );
  }
  for (const { need, name, guess } of nameNative(native, catalog)) {
    const about = { dependency: name ?? guess, evidence: [need.evidence] };
    if (need.certain && !name) {
      report.review(
        "native-requirement",
        `The build requires ${code(need.name + need.versions)}, which no repository has under that name.`,
        about,
      );
    } else if (!need.certain) {
      report.note(
        "native-requirement",
        `The build looks for ${code(need.name)}, optionally or under a condition. It is in a comment.`,
        about,
      );
    }
  }
  const fromGit = build.declared.find(({ project }) =>
    /^(setuptools-scm|hatch-vcs|flit-scm|versioningit)$/.test(project),
  );
  if (release.git && fromGit) {
    const message = `${code(fromGit.project)} takes the version from git, which a tag's archive may lack. The build may need it set.`;
    report.review("version-from-git", message, { evidence: [fromGit.evidence] });
  }
}

import type { Finding } from "../../model/plan.ts";
import type { ReleaseFacts } from "../../model/release.ts";
import type { Report } from "../../model/report.ts";
import { code } from "../../model/report.ts";
import { contextsOf } from "../../spack/directives.ts";
import type { Recipe } from "../../spack/recipe.ts";
import { literal, type Style } from "../../spack/render.ts";
import { textAt } from "../../spack/splice.ts";
import type { Version } from "../../spack/version.ts";
import { uniqueBy } from "../../support/collections.ts";
import { Failure } from "../../support/errors.ts";
import { asString } from "../../syntax/values.ts";
import type { Frame } from "../../syntax/walker.ts";

/** Arguments that say how a version is fetched, and so hold for the next one too. */
const FETCH_ARGUMENTS =
  /^(git|submodules|submodules_delete|get_full_repo|git_sparse_paths|no_cache|expand|extension|fetch_options)$/;

export const isFetchArgument = (name: string | undefined) => FETCH_ARGUMENTS.test(name ?? "");

/** What pins a release in its `version` line. */
export function pinArguments({ tag, sha256 }: ReleaseFacts, style: Style): string[] {
  return tag?.byGit
    ? [`tag=${literal(tag.name, style)}`, `commit=${literal(tag.commit, style)}`]
    : [`sha256=${literal(sha256 ?? "", style)}`];
}

/** A neighbour's habits, as it writes them, less those `given` by a block at the new line's place. */
export function fetchArgumentsOf(
  recipe: Recipe,
  neighbour: Version | undefined,
  given: readonly Frame[],
): string[] {
  const directive = neighbour && recipe.entryOf(neighbour)?.directive;
  if (!directive || directive.borrowed) return [];
  const calls = [
    directive.site,
    ...contextsOf(directive.frames)
      .map(({ site }) => site)
      .reverse(),
  ];
  const written = calls
    .flatMap((call) => call.args)
    .filter(({ keyword }) => isFetchArgument(keyword));
  const blocks = contextsOf(given).flatMap(({ site }) => site.args);
  return uniqueBy(written, ({ keyword }) => keyword)
    .filter((argument) => !blocks.includes(argument))
    .map(({ keyword, value }) => `${keyword}=${textAt(recipe.source, value)}`);
}

/** A release with a listed version's hash is that version under another name. */
export function checkIsNew(
  recipe: Recipe,
  { version, sha256, tag }: ReleaseFacts,
  report: Report,
): void {
  const entry = recipe.versions.find((entry) =>
    tag?.byGit
      ? entry.version.isPlain && entry.directive.args.get("commit") === tag.commit
      : entry.sha256 === sha256,
  );
  const twin = entry?.version.text ?? (tag?.byGit ? tag.twin : undefined);
  if (!twin) {
    // Projects that release in step tag unchanged code, and an archive's name changes its hash.
    const message = `${version} is tagged on the same commit as ${tag?.twin}. Check that it is meant as a release.`;
    if (tag?.twin) report.review("same-commit", message);
    return;
  }
  const problem = `${recipe.name}: ${version} has the same ${tag?.byGit ? "commit" : "SHA-256"} as ${twin}, so it is no new release`;
  throw new Failure("cannot-edit", problem, { remedy: "add it by hand if it is meant to be one" });
}

/** Where a repository no longer has what the recipe says of a listed version. */
export function changedSinceListed(
  recipe: Recipe,
  version: Version,
  { tag, sha256, filename }: ReleaseFacts,
): Pick<Finding, "reason" | "message">[] {
  const entry = recipe.entryOf(version);
  if (!tag || !entry) return [];
  const commit = asString(entry.directive.args.get("commit"))?.toLowerCase();
  // A commit without a tag may lie past the release on purpose.
  const pinned = tag.byGit && commit && entry.directive.args.has("tag");
  const advice = "Find out what changed before trusting it.";
  if (pinned && ![tag.commit, tag.object].some((id) => id.startsWith(commit))) {
    const message = `The tag ${code(tag.name)} is now at ${code(tag.commit)}, and the recipe has ${code(commit)} for ${version}. ${advice}`;
    return [{ reason: "moved-tag", message }];
  }
  if (sha256 && entry.sha256 && entry.sha256 !== sha256) {
    const message = `${code(filename)} now has the SHA-256 ${code(sha256)}, which is not the recipe's for ${version}: the tag was moved or the file replaced. ${advice}`;
    return [{ reason: "wrong-checksum", message }];
  }
  return [];
}

export function repositoryMoved({ tag }: ReleaseFacts): Pick<Finding, "reason" | "message">[] {
  if (!tag?.movedTo) return [];
  const message = `The repository has moved to ${code(tag.movedTo)}. The old address works only until someone takes its name.`;
  return [{ reason: "repository-moved", message }];
}

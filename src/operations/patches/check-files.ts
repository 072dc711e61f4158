import type { Report } from "../../model/report.ts";
import { code } from "../../model/report.ts";
import { containsDiff } from "../../patches/parse.ts";
import { patchReaches } from "../../plan/patches/reach.ts";
import { replacePatchUrl } from "../../plan/patches/replace-url.ts";
import { failsAudit, patchAddress } from "../../spack/patch-url.ts";
import { isUrl, patchesOf, patchStatement } from "../../spack/patches.ts";
import type { Version } from "../../spack/version.ts";
import { isDefined } from "../../support/collections.ts";
import { Failure } from "../../support/errors.ts";
import { isWebUrl } from "../../support/text.ts";
import type { PatchTester } from "./tester.ts";

/** Whether each patch that a version has is there, and is what its hashes say. */
export async function checkPatchFiles(
  bench: PatchTester,
  name: string,
  own: Version,
  report: Report,
  fix: boolean,
) {
  const { builder: draft } = bench;
  const usesNow = () => [draft.recipe(name)].filter(isDefined).flatMap(patchesOf);
  for (const [index, use] of usesNow().entries()) {
    const { source, dependency: line, owner: holder, archiveSha256 } = use;
    if (!use.readable) continue;
    const about = { line: patchStatement(use).borrowed ? undefined : patchStatement(use).line };
    if (!isUrl(source)) {
      // Spack refuses the whole recipe, whichever versions the patch is for.
      if (!draft.store.has(holder, source))
        report.review(
          "patch-missing",
          `The patch ${code(source)} is not beside the recipe.`,
          about,
        );
      continue;
    }
    if (!(line ? line.when.admits(own) : patchReaches(use, own))) continue;
    const refused = !line && failsAudit(source);
    const address =
      isWebUrl(source) && !new URL(source).username ? patchAddress(source) : undefined;
    const url = refused && address ? address.url : source;
    const file = await bench.download(url, archiveSha256);
    if (file instanceof Failure) {
      if (file.code === "bad-hash")
        report.review("wrong-checksum", `${code(file.problem)}.`, about);
      if (file.code === "unusable-release")
        report.review("patch-missing", `The patch ${code(source)} is not there.`, about);
      if (!refused) continue;
    }
    const sha256 = file instanceof Failure ? undefined : file.sha256;
    if (!refused && sha256 === use.sha256) continue;
    // Only a commit's content cannot have changed under the recipe.
    const current = usesNow()[index];
    const isDiff = !(file instanceof Failure) && containsDiff(file.text);
    const mendable = fix && sha256 && isDiff && address?.kind === "commit" && current;
    const mended = mendable ? replacePatchUrl(current, url, sha256) : undefined;
    if (mended) draft.setRecipe(mended);
    const message = refused
      ? `Spack's audit refuses the URL ${code(source)}; it must be ${code(url)}, with that file's hash.`
      : !isDiff
        ? `${code(source)} does not give a patch.`
        : `The patch ${code(source)} has the SHA-256 ${sha256}, not the one that the recipe gives.`;
    report.review(refused ? "wrong-url" : "wrong-checksum", message, { ...about, fixed: !!mended });
  }
}

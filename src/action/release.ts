import { setTimeout as sleep } from "node:timers/promises";
import { context } from "@actions/github";
import * as z from "zod";
import { open } from "../comments/additions.ts";
import { connect } from "../github/client.ts";
import { forkOf } from "../github/fork.ts";
import type { Site } from "../github/site.ts";
import type { Release } from "../model/release.ts";
import { findRecipe } from "../operations/recipe-request.ts";
import { readEditable } from "../operations/update.ts";
import { namedRelease, versionStatusOf } from "../operations/upstream/version-status.ts";
import { asFailure, Failure } from "../support/errors.ts";
import { hasTrait } from "../support/failure-codes.ts";
import { parsePep440 } from "../versioning/pep440.ts";
import type { Outcome, Run } from "./run.ts";

const BUILTIN = "spack/spack-packages";
const UNSENT = { text: "A draft or a pre-release is not sent." };
const ReleaseEvent = z.object({
  tag_name: z.string(),
  prerelease: z.boolean(),
  draft: z.boolean(),
});

/** Sends a project's own release to a Spack repository, from a fork. */
export async function runRelease(run: Run): Promise<Outcome> {
  const { inputs, options } = run;
  const { data: release } = ReleaseEvent.safeParse(context.payload.release);
  const tag = inputs.version ?? release?.tag_name;
  if (!tag) throw new Failure("usage", "release needs the event release, or the input version");
  if (!inputs.version && (release?.prerelease || release?.draft)) return UNSENT;
  const github = inputs.repository ?? BUILTIN;
  const fork =
    inputs.fork ??
    (options.dryRun ? undefined : await forkOf(connect(github, run.access), run.access.pace));
  return run.withSite({ github, fork, sparse: true }, async (site) => {
    const { workspace } = site;
    const names = (inputs.recipes.length > 0 ? inputs.recipes : [context.repo.repo]).map(
      (typed) => {
        const name = findRecipe(workspace, typed);
        if (name) return name;
        throw new Failure("unknown-recipe", `${github} has no recipe ${typed}`, {
          remedy: "name it in the input recipes",
        });
      },
    );
    const update = [];
    for (const name of names) {
      const { version, prerelease } = await awaited(
        site,
        name,
        tag,
        inputs["wait-minutes"] * 60_000,
      );
      if (prerelease && !inputs.version) return UNSENT;
      update.push({ name, versions: [version], newest: false });
    }
    await site.widen(names);
    return open({ site, options: { ...options, isRoutine: true } }, { update });
  });
}

/** The release, once the file that the recipe needs is there. Another job may still be uploading it. */
async function awaited(site: Site, name: string, tag: string, patience: number): Promise<Release> {
  const recipe = readEditable(site.workspace, name);
  // The longest end of the tag that is a version: that of h5py_3.1 is 3.1.
  const ends = [...tag.matchAll(/(?<=^|[-_/@v])\d/gi)].map(({ index }) => tag.slice(index));
  const numbers = ends.find((end) => parsePep440(end)) ?? tag;
  for (const end = Date.now() + patience; ; await sleep(Math.min(patience / 20, 20_000))) {
    try {
      const status = await versionStatusOf(site, recipe);
      const release = namedRelease(status, status.upstream.kind === "pypi" ? numbers : tag);
      const { lacks, prerelease = release.prerelease } = (await release.confirm?.()) ?? {};
      if (!lacks) return { ...release, prerelease };
      throw new Failure("unusable-release", `${name}: ${release.version} ${lacks}`);
    } catch (error) {
      const failure = asFailure(error);
      if (!hasTrait(failure, "unpublished")) throw error;
      if (Date.now() < end) continue;
      const remedy = "upload it first, raise wait-minutes, or name it in the input version";
      throw new Failure(failure.code, failure.problem, { remedy });
    }
  }
}

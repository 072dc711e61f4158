import { setTimeout as sleep } from "node:timers/promises";
import { context } from "@actions/github";
import * as z from "zod";
import { open } from "../commands/additions.ts";
import { connect } from "../github/client.ts";
import { forkOf } from "../github/fork.ts";
import type { Site } from "../github/site.ts";
import { namedRelease, standingOf } from "../jobs/releases.ts";
import { findRecipe } from "../jobs/targets.ts";
import { readEditable } from "../jobs/update.ts";
import { asFailure, causeOf, Failure } from "../support/errors.ts";
import type { Outcome, Run } from "./run.ts";

const BUILTIN = "spack/spack-packages";
const Release = z.object({ tag_name: z.string(), prerelease: z.boolean(), draft: z.boolean() });

/** Sends a project's own release to a Spack repository, from a fork. */
export async function runRelease(run: Run): Promise<Outcome> {
  const { inputs, options } = run;
  const { data: release } = Release.safeParse(context.payload.release);
  const tag = inputs.version ?? release?.tag_name;
  if (!tag) throw new Failure("usage", "release needs the event release, or the input version");
  if (!inputs.version && (release?.prerelease || release?.draft))
    return { text: "A draft or a pre-release is not sent." };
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
        throw new Failure(
          "unknown-recipe",
          `${github} has no recipe ${typed}; name it in the input recipes`,
        );
      },
    );
    const update = [];
    for (const name of names) {
      const version = await awaited(site, name, tag, inputs["wait-minutes"] * 60_000);
      update.push({ name, versions: [version], newest: false });
    }
    await site.widen(names);
    return open({ site, options: { ...options, isRoutine: true } }, { update });
  });
}

/** The release's version, once the file that the recipe needs is there. Another job may still be uploading it. */
async function awaited(site: Site, name: string, tag: string, patience: number): Promise<string> {
  const recipe = readEditable(site.workspace, name);
  const numbers = /\d[\w.!+]*$/.exec(tag)?.[0] ?? tag;
  for (const end = Date.now() + patience; ; await sleep(Math.min(patience / 20, 20_000))) {
    try {
      const standing = await standingOf(site, recipe);
      const release = namedRelease(standing, standing.upstream.kind === "pypi" ? numbers : tag);
      const { lacks } = (await release.confirm?.()) ?? {};
      if (!lacks) return release.version;
      throw new Failure("unusable-release", `${name}: ${release.version} ${lacks}`);
    } catch (error) {
      const failure = asFailure(error);
      if (!/^(unknown-version|unusable-release|unreachable)$/.test(failure.code)) throw error;
      if (Date.now() < end) continue;
      const remedy = "upload it first, raise wait-minutes, or name it in the input version";
      throw new Failure(failure.code, `${causeOf(failure)}; ${remedy}`);
    }
  }
}

import { tmpdir } from "node:os";
import { join } from "node:path";
import { context } from "@actions/github";
import * as z from "zod";
import { verifyWithSpack } from "../operations/verify/verify.ts";
import { Checkouts, checkoutRoot } from "../repo/checkout.ts";
import { asFailure, Failure } from "../support/errors.ts";
import { findAddedVersions } from "./added-versions.ts";
import { annotateVerification, printUntrusted } from "./log.ts";
import { openMergeCommit } from "./merge-commit.ts";
import type { ActionRun, RoleResult } from "./run.ts";
import { reportBuilds } from "./verify-report.ts";

/** GitHub ends a job after 360 minutes, and the results would be lost with it. */
const DEFAULT_MINUTES = 330;

const PullRequestEvent = z.object({ head: z.object({ sha: z.string() }) });

/** Builds and tests the versions that a pull request adds. This runs upstream's code. */
export async function runVerify(run: ActionRun): Promise<RoleResult> {
  const { data: pull } = PullRequestEvent.safeParse(context.payload.pull_request);
  // Other events run with the secrets and the caches of the base branch, whoever wrote the code.
  if (context.eventName !== "pull_request" || !pull)
    throw new Failure(
      "usage",
      `verify runs upstream's code, so it does not run on the event "${context.eventName}"`,
      { remedy: "run it on the event pull_request, with a read-only token" },
    );
  if (run.inputs["dry-run"])
    throw new Failure("usage", "verify has no dry run", { remedy: "remove the input dry-run" });
  const checkouts = new Checkouts();
  try {
    return await build(run, checkouts, pull.head.sha);
  } catch (error) {
    annotateVerification("not-verified", asFailure(error).problem);
    throw error;
  } finally {
    await checkouts.close();
  }
}

async function build(run: ActionRun, checkouts: Checkouts, head: string): Promise<RoleResult> {
  const root = checkoutRoot(run.localRepositories[0]?.root ?? run.workspace);
  if (!root)
    throw new Failure("usage", "verify needs a checkout of the pull request", {
      remedy: "add actions/checkout with fetch-depth: 2",
    });
  const commit = await openMergeCommit(root, head);
  const workspace = await run.localWorkspace(checkouts);
  const added = await findAddedVersions(workspace, commit);
  const results = await verifyWithSpack(workspace, added.versions, process.env, {
    build: true,
    applied: added.changes,
    deadline: Date.now() + (run.inputs["verify-minutes"] ?? DEFAULT_MINUTES) * 60_000,
    logDirectory: join(process.env.RUNNER_TEMP ?? tmpdir(), "respack-logs"),
    progress: (label) => printUntrusted([label]),
  });
  return reportBuilds(added, results);
}

import type { CommandComment } from "../comments/comment.ts";
import { answerComment, type CommandHost } from "../comments/dispatch.ts";
import { connect, type GitHubOptions } from "../github/api/client.ts";
import { asFailure, Failure, isTransient } from "../support/errors.ts";
import { commentsUpTo, finishComment } from "./accepted-comments.ts";
import { withAppContext } from "./context.ts";
import { isSpackRepository } from "./installations.ts";
import type { JobAttempt } from "./repository-job.ts";
import { type AppServices, enqueueSync } from "./services.ts";

/** Answers a comment, after any earlier ones in its repository that are still waiting. */
export async function runCommentJob(
  services: AppServices,
  attempt: JobAttempt,
  access: GitHubOptions,
  last: CommandComment,
): Promise<void> {
  const { repository, isLastTry } = attempt;
  for (const comment of await commentsUpTo(services, repository, last)) {
    await answer(services, attempt, access, comment).catch((error) => {
      const failure = asFailure(error);
      if (comment === last || failure.retryAt || (isTransient(failure) && !isLastTry)) throw error;
      // A comment that cannot be answered must not hold up the later ones for good.
      services.log.warn({ repository, number: comment.number }, failure.message);
    });
  }
}

async function answer(
  services: AppServices,
  { repository, isLastTry }: JobAttempt,
  access: GitHubOptions,
  comment: CommandComment,
): Promise<void> {
  const remote = connect(repository, access);
  let hasRun = false;
  const host: CommandHost = {
    remote,
    async withContext(base, job) {
      // What is stored may be out of date, if the push that added the recipes was missed.
      const isKnown = (await services.state.repositories.get(repository))?.isSpack;
      if (!isKnown && !(await isSpackRepository(remote)))
        throw new Failure("usage", `${repository} is not a Spack repository`);
      return withAppContext(services, repository, { ...access, base }, async (context) => {
        if (context.isBranchFork)
          throw new Failure(
            "usage",
            `${repository} is a fork that respack uses only to push branches, so comment in its parent instead`,
          );
        if (!isKnown) await enqueueSync(services, repository, "command");
        hasRun = true;
        return job(context);
      });
    },
    willRetry: !isLastTry && !services.stopping.aborted,
    options: {},
  };
  const replies = await answerComment(host, comment).catch(async (error) => {
    // If GitHub refuses the reply, each sweep would run the command again.
    if (hasRun && isLastTry && asFailure(error).code === "refused")
      await finishComment(services, repository, comment);
    throw error;
  });
  for (const { command, failure } of replies)
    services.log.info(
      { repository, number: comment.number, verb: command.split(" ")[0], code: failure?.code },
      "command answered",
    );
  // The ignore list or the open pull requests may have changed.
  if (replies.some(({ command, pullRequests }) => pullRequests || /ignore/i.test(command)))
    await enqueueSync(services, repository, "command");
  await finishComment(services, repository, comment);
}

import { isPlanCommit } from "../github/branch.ts";
import { explain, nameOf, type Remote, unlessDenied, unlessMissing } from "../github/client.ts";
import { hasSaid, sayOnce } from "../github/comments.ts";
import { span } from "../github/markdown.ts";
import { mayWrite } from "../github/people.ts";
import type { ProposeOptions } from "../github/propose.ts";
import { type PullDetails, readPull } from "../github/pulls.ts";
import type { Site } from "../github/site.ts";
import { asFailure, Failure, isTransient } from "../support/errors.ts";
import { nearest } from "../support/nearest.ts";
import type { Done } from "./call.ts";
import type { Comment } from "./comment.ts";
import { COMMANDS, help } from "./table.ts";

/** What a front end lends to the commands. */
export interface Desk {
  remote: Remote;
  /** Each call has sources of its own, as a command may restrict them. */
  withSite<T>(base: string | undefined, job: (site: Site) => Promise<T>): Promise<T>;
  /** Whether a fault that may pass is thrown, for a queue to try again, and not told. */
  willRetry: boolean;
  options: ProposeOptions;
}

export interface Answer extends Done {
  command: string;
  failure?: Failure;
}

/** Shows at once that a comment was heard. A second reaction of the same kind adds nothing. */
export async function acknowledge(
  { octokit, owner, repo }: Remote,
  { id }: Comment,
): Promise<void> {
  await octokit.reactions
    .createForIssueComment({ owner, repo, comment_id: id, content: "eyes" })
    .catch(unlessDenied);
}

/** Carries out a comment's commands, and replies to each. One that has its reply is not carried out again. */
export async function answer(desk: Desk, comment: Comment): Promise<Answer[]> {
  const { remote, options } = desk;
  const answers: Answer[] = [];
  for (const [i, command] of comment.commands.entries()) {
    const key = `${comment.id}.${i}`;
    try {
      if (await hasSaid(remote, comment.number, key)) continue;
      const done = await carryOut(desk, comment, command, `Respack-Command: ${key}`).catch(
        (error) => {
          const failure = asFailure(explain(error, remote));
          if (desk.willRetry && isTransient(failure)) throw failure;
          return {
            failure,
            text: `That did not work: ${failure.message
              .match(/.{1,380}(?: |$)/g)
              ?.slice(0, 40)
              .map(span)
              .join(" ")}`,
          };
        },
      );
      const reply = () =>
        sayOnce(remote, comment.number, key, `> ${span(`/respack ${command}`)}\n\n${done.text}`);
      // What was done is known only now, so the reply is worth a second try here.
      if (!options.dryRun) await reply().catch(reply);
      answers.push({ command, ...done });
    } catch (error) {
      throw explain(error, remote);
    }
  }
  return answers;
}

async function carryOut(
  desk: Desk,
  comment: Comment,
  line: string,
  trailer: string,
): Promise<Done> {
  const { remote, options } = desk;
  const { user, number, isPull } = comment;
  const [given = "help", ...words] = line.split(/[\s`]+/).filter(Boolean);
  const verb = given.toLowerCase().replace(/[.,!]$/, "");
  if (verb === "help") return { text: help() };
  const command = COMMANDS.get(verb);
  if (!command) {
    const near = nearest(verb, ["help", ...COMMANDS.keys()]).word;
    return {
      text: `There is no such command. Did you mean ${span(`/respack ${near}`)}? ${span("/respack help")} lists them.`,
    };
  }
  const isWriter = await mayWrite(remote, user);
  const pull = isPull ? await currentPull(remote, number) : undefined;
  if (!isWriter && !(command.forAuthor && pull?.author === user)) {
    const others = command.forAuthor ? ", or to be the pull request's author" : "";
    return {
      text: `That takes write permission on ${span(nameOf(remote))}${others}. Nothing was done.`,
    };
  }
  if (!command.usage && words.length > 0) throw new Failure("usage", `${verb} takes no arguments`);
  // A try that was cut short may have made its commit. After a plan's, the text is still to write.
  const earlier = pull && (await madeFor(remote, pull, trailer));
  if (earlier && !earlier.isPlan) return { text: `Committed as ${pull.head}.` };
  const call = {
    pull,
    words,
    user,
    mayWrite: isWriter,
    trailer,
    options,
    discarded: earlier?.discarded ?? [],
  };
  try {
    return await desk.withSite(pull?.base, (site) => command.run({ ...call, site }));
  } catch (error) {
    const failure = asFailure(explain(error, remote));
    const made = pull && (await madeFor(remote, await currentPull(remote, number), trailer));
    if (!made) throw failure;
    const lost = made.discarded.length > 0 ? `, which discarded ${made.discarded.join(", ")}` : "";
    const message = `the commit was made${lost}, but then: ${failure.message}`;
    throw Object.assign(new Failure(failure.code, message), { retryAt: failure.retryAt });
  }
}

/** GitHub takes a moment to move a pull request's head after its branch, as the command before may have. */
async function currentPull(remote: Remote, number: number): Promise<PullDetails> {
  const pull = await readPull(remote, number);
  const [owner, repo] = pull.from?.split("/") ?? [];
  const query = owner && repo && pull.isOpen && { owner, repo, ref: `heads/${pull.branch}` };
  const ref = query ? await remote.octokit.git.getRef(query).catch(unlessDenied) : undefined;
  return { ...pull, head: ref?.data.object.sha ?? pull.head };
}

/** The pull request's last commit, if this command made it. */
async function madeFor({ octokit, owner, repo }: Remote, { head }: PullDetails, trailer: string) {
  const commit = await octokit.git
    .getCommit({ owner, repo, commit_sha: head })
    .catch(unlessMissing);
  const lines = commit?.data.message.split("\n") ?? [];
  const discarded = lines.flatMap((line) => /^Discards: ([\da-f]+)$/.exec(line)?.[1] ?? []);
  return commit && lines.includes(trailer)
    ? { discarded, isPlan: isPlanCommit(commit.data) }
    : undefined;
}

import { explain, nameOf, type Remote, unlessDenied, unlessMissing } from "../github/client.ts";
import { hasSaid, sayOnce } from "../github/comments.ts";
import { span } from "../github/markdown.ts";
import type { ProposeOptions } from "../github/propose.ts";
import { type PullDetails, readPull } from "../github/pulls.ts";
import type { Site } from "../github/site.ts";
import { asFailure, Failure, isPassing } from "../support/errors.ts";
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
          if (desk.willRetry && isPassing(failure)) throw failure;
          return { failure, text: `That did not work: ${span(failure.message)}` };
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
  const mayWrite = await hasWritePermission(remote, user);
  const pull = isPull ? await readPull(remote, number) : undefined;
  if (!mayWrite && !(command.forAuthor && pull?.author === user)) {
    const others = command.forAuthor ? ", or to be the pull request's author" : "";
    return {
      text: `That takes write permission on ${span(nameOf(remote))}${others}. Nothing was done.`,
    };
  }
  if (!command.usage && words.length > 0) throw new Failure("usage", `${verb} takes no arguments`);
  const earlier = pull && (await madeBefore(remote, pull, trailer));
  return (
    earlier ??
    desk.withSite(pull?.base, (site) =>
      command.run({ site, pull, words, user, mayWrite, trailer, options }),
    )
  );
}

/** By the API: a payload's `author_association` says nothing of access. */
async function hasWritePermission(
  { octokit, owner, repo }: Remote,
  username: string,
): Promise<boolean> {
  const reply = await octokit.repos
    .getCollaboratorPermissionLevel({ owner, repo, username })
    .catch(unlessMissing);
  return ["admin", "write"].includes(reply?.data.permission ?? "");
}

/** A try that was cut short may have made its commit, and no reply. */
async function madeBefore(
  { octokit, owner, repo }: Remote,
  { head }: PullDetails,
  trailer: string,
): Promise<Done | undefined> {
  const commit = await octokit.git
    .getCommit({ owner, repo, commit_sha: head })
    .catch(unlessMissing);
  const lines = commit?.data.message.split("\n") ?? [];
  if (!lines.includes(trailer)) return undefined;
  const lost = lines.flatMap((one) => /^Discards: ([\da-f]+)$/.exec(one)?.[1] ?? []);
  return {
    text: `Committed as ${head}.${lost.length > 0 ? ` This discarded ${lost.join(", ")}.` : ""}`,
  };
}

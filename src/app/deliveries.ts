import * as z from "zod";
import { type CommandComment, commandsIn, parseCommentEvent } from "../comments/comment.ts";
import { replyKey } from "../comments/dispatch.ts";
import { commentKeyOf } from "../github/api/comments.ts";
import { acceptComment, finishComment } from "./accepted-comments.ts";
import type { AppServices } from "./services.ts";

/** A delivery is listed only once it has ended, so each read goes back a little before the last. */
const OVERLAP_MS = 5 * 60_000;
const READ_UNTIL = "read-until";

const CommentPayload = z.looseObject({
  action: z.string(),
  repository: z.object({ full_name: z.string() }),
  comment: z.looseObject({
    id: z.number(),
    body: z.string(),
    user: z.looseObject({ login: z.string() }),
  }),
});
type CommentPayload = z.infer<typeof CommentPayload>;

/**
 * Takes up the commands in GitHub's log of deliveries, because GitHub does not send one again.
 * Those that got a 200 are read too, since a queue may have been lost afterwards. Other events
 * need no such care, because a sweep finds out what they would have said.
 */
export async function recoverMissedComments(services: AppServices): Promise<void> {
  const { access, state, stopping } = services;
  const readUntil = await state.deliveries.get(READ_UNTIL);
  const deliveries = await access.deliveriesSince((readUntil ?? 0) - OVERLAP_MS);
  const payloads: CommentPayload[] = [];
  for (const { id, event } of deliveries.toReversed()) {
    if (event !== "issue_comment") continue;
    if (stopping.aborted) return;
    const { data } = CommentPayload.safeParse(await access.payloadOf(id));
    if (data) payloads.push(data);
  }
  for (const payload of payloads) {
    const comment = parseCommentEvent(payload);
    if (!comment) continue;
    const repository = payload.repository.full_name.toLowerCase();
    if (isAnswered(comment, payloads) || isTakenBack(comment, payloads))
      await finishComment(services, repository, comment);
    else await acceptComment(services, repository, comment);
  }
  // This is GitHub's time, so this machine's clock does not matter.
  const [newest] = deliveries;
  if (newest) await state.deliveries.write([[READ_UNTIL, newest.at]]);
}

/** The app is sent its own replies too, so this holds even if a reply has been deleted since. */
function isAnswered(comment: CommandComment, payloads: readonly CommentPayload[]): boolean {
  const keys = payloads.flatMap(({ comment: { body, user } }) =>
    user.login.endsWith("[bot]") ? (commentKeyOf(body) ?? []) : [],
  );
  return comment.commands.every((_, i) => keys.includes(replyKey(comment, i)));
}

/** Whether the comment has been deleted, or edited so that it has other commands. */
function isTakenBack(
  { id, commands }: CommandComment,
  payloads: readonly CommentPayload[],
): boolean {
  const change = payloads.findLast(
    ({ action, comment }) => comment.id === id && action !== "created",
  );
  if (!change) return false;
  return (
    change.action === "deleted" ||
    commandsIn(change.comment.body).join("\n") !== commands.join("\n")
  );
}

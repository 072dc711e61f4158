import type { CommandComment } from "../comments/comment.ts";
import type { AppServices } from "./services.ts";
import type { AcceptedComment } from "./state.ts";

/** GitHub keeps deliveries for three days. A row must outlast its delivery. */
const KEEP_MS = 4 * 24 * 3_600_000;

/**
 * Stores a comment until it is answered, and queues a job for it. A comment that was answered
 * before is left alone.
 */
export async function acceptComment(
  { state, queue }: AppServices,
  repository: string,
  comment: CommandComment,
): Promise<void> {
  const key = String(comment.id);
  const known = await state.comments.get(key);
  if (known?.isDone) return;
  if (!known)
    await state.comments.write([[key, { repository, comment, at: Date.now(), isDone: false }]]);
  await queue.add({ format: 1, kind: "comment", repository, comment });
}

export function finishComment(
  { state }: AppServices,
  repository: string,
  comment: CommandComment,
): Promise<void> {
  const row: AcceptedComment = { repository, comment, at: Date.now(), isDone: true };
  return state.comments.write([[String(comment.id), row]]);
}

/**
 * What a comment's job has to answer, oldest first. Jobs can overtake each other, and an `unignore`
 * must not run before the `ignore` that it takes back.
 */
export async function commentsUpTo(
  { state }: AppServices,
  repository: string,
  last: CommandComment,
): Promise<CommandComment[]> {
  const rows = await state.comments.read();
  const earlier = [...rows.values()]
    .filter((row) => row.repository === repository && !row.isDone && row.comment.id < last.id)
    .map(({ comment }) => comment)
    .sort((a, b) => a.id - b.id);
  // A job that an earlier release queued has no row.
  return rows.get(String(last.id))?.isDone ? [] : [...earlier, last];
}

/** Queues the comments whose jobs gave up, for example during an outage, and drops old rows. */
export async function requeueComments({ state, queue, log }: AppServices): Promise<void> {
  for (const [key, { repository, comment, at, isDone }] of await state.comments.read()) {
    const isOld = Date.now() - at > KEEP_MS;
    if (isOld) await state.comments.remove([key]);
    if (isDone) continue;
    if (isOld) log.error({ repository, number: comment.number }, "a command was never answered");
    else await queue.add({ format: 1, kind: "comment", repository, comment });
  }
}

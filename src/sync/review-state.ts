import { setDraft } from "../github/api/drafts.ts";
import { replaceLabels } from "../github/api/labels.ts";
import { updateMarker } from "../github/api/pull-requests.ts";
import type { PullRequest } from "../github/pull-request.ts";
import { unique } from "../support/collections.ts";
import type { RepositoryContext } from "./repository-context.ts";

// A pull request's labels and its draft state are written before the marker that records them, so
// that the next run repeats the work of one that was interrupted.

/** Sets respack's labels and the draft state. `pull` is changed in place, for later results to show. */
export async function setReviewState(
  { remote, isMember, settings }: RepositoryContext,
  pull: PullRequest,
  { labels, draft }: { labels: readonly string[]; draft: boolean },
): Promise<void> {
  const { routine, review } = settings.labels;
  const planned = pull.marker?.labels ?? [];
  // A label that a person has removed stays removed, but the wrong one of these two never stays.
  const isSettled = pull.marker?.yanked !== true;
  const before = [
    ...planned.filter((name) => isSettled || (name !== routine && name !== review)),
    ...[routine, review].filter(
      (name) => !labels.includes(name) && (name === routine || !isSettled),
    ),
  ];
  if (isMember) await replaceLabels(remote, pull, unique(before), labels);
  // Without this, a draft that an interrupted run made would look like a person's.
  if (draft && !pull.draft && !pull.marker?.drafted)
    await updateMarker(remote, pull.number, { drafted: true });
  pull.draft = await setDraft(remote, pull, draft);
}

/** Carries out `mark-draft`. The marker keeps the plan's labels, so that they can be restored. */
export async function markWithdrawn(context: RepositoryContext, pull: PullRequest): Promise<void> {
  const { routine, review } = context.settings.labels;
  const others = (pull.marker?.labels ?? []).filter((name) => name !== routine && name !== review);
  await setReviewState(context, pull, { labels: [...others, review], draft: true });
  await updateMarker(context.remote, pull.number, { yanked: true });
}

/** Carries out `mark-ready`. */
export async function unmarkWithdrawn(
  context: RepositoryContext,
  pull: PullRequest,
  draft: boolean,
): Promise<void> {
  await setReviewState(context, pull, { labels: pull.marker?.labels ?? [], draft });
  const drafted = draft ? pull.marker?.drafted : undefined;
  await updateMarker(context.remote, pull.number, { yanked: undefined, drafted });
}

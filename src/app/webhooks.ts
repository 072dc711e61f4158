import type { Probot } from "probot";
import { commentOf } from "../comments/comment.ts";
import { acknowledge } from "../comments/dispatch.ts";
import { BRANCH_PREFIX } from "../github/branch.ts";
import { connect } from "../github/client.ts";
import { DASHBOARD_LABEL, ticksIn } from "../github/dashboard.ts";
import { messageOf } from "../support/errors.ts";
import { install, uninstall } from "./installations.ts";
import { type Service, wake } from "./service.ts";

const nameOf = ({ full_name }: { full_name?: string }) => full_name?.toLowerCase() ?? "";

/** Each handler only takes note, so that GitHub has its answer at once. A repeated delivery adds nothing. */
export function listen(probot: Probot, service: Service): void {
  const { ledger, queue, metrics } = service;
  const announce = ({ html_url }: { html_url: string }) =>
    queue.add({ format: 1, kind: "upstream", url: html_url.toLowerCase() });
  const wakeIfSpack = async (repository: string, why: string) => {
    const entry = await ledger.repositories.get(repository);
    if (entry && entry.isSpack !== false) await wake(service, repository, why);
  };
  probot.onAny(({ name }) => metrics.webhooks.inc({ event: name }));

  probot.on("installation", async ({ payload: { action, installation, repositories } }) => {
    if (action === "deleted" || action === "suspend") {
      const all = [...(await ledger.repositories.read())];
      return uninstall(
        service,
        all.flatMap(([name, item]) => (item.installation === installation.id ? name : [])),
      );
    }
    for (const item of repositories ?? []) await install(service, nameOf(item), installation.id);
    if (action !== "created" || !repositories)
      await queue.add({ format: 1, kind: "installations" });
  });

  probot.on("installation_repositories", async ({ payload }) => {
    await uninstall(service, payload.repositories_removed.map(nameOf));
    for (const item of payload.repositories_added)
      await install(service, nameOf(item), payload.installation.id);
  });

  probot.on("repository", () => queue.add({ format: 1, kind: "installations" }));

  probot.on("push", async ({ payload: { ref, repository, installation } }) => {
    if (ref.startsWith("refs/tags/")) return announce(repository);
    const name = nameOf(repository);
    const entry = await ledger.repositories.get(name);
    const branches = [repository.default_branch, entry?.base].map((item) => `refs/heads/${item}`);
    if (entry && installation && branches.includes(ref)) await wake(service, name, "push");
  });

  probot.on("create", ({ payload }) =>
    payload.ref_type === "tag" ? announce(payload.repository) : undefined,
  );

  probot.on(["release.published", "release.released"], ({ payload }) =>
    announce(payload.repository),
  );

  // A person's pull request may be the one that a bump has yielded to.
  probot.on("pull_request", async ({ payload: { action, pull_request, repository } }) => {
    const isOurs = pull_request.head.ref.startsWith(BRANCH_PREFIX);
    const changesState = /^(reopened|ready_for_review|converted_to_draft)$/.test(action);
    if (action === "closed" || (isOurs && changesState))
      await wakeIfSpack(nameOf(repository), action);
  });

  probot.on("issue_comment.created", async ({ payload }) => {
    const [comment, repository] = [commentOf(payload), nameOf(payload.repository)];
    const entry = comment && (await ledger.repositories.get(repository));
    if (!comment || !entry || entry.isSpack === false) return;
    await queue.add({ format: 1, kind: "comment", repository, comment });
    // Neither GitHub's answer nor the job waits for this.
    service.access
      .as(entry.installation)
      .then((access) => acknowledge(connect(repository, access), comment))
      .catch((error) => service.log.warn({ repository, cause: messageOf(error) }, "no reaction"));
  });

  probot.on("issues.edited", async ({ payload: { issue, repository } }) => {
    const isDashboard = issue.labels?.some((label) => label?.name === DASHBOARD_LABEL);
    if (isDashboard && ticksIn(issue.body ?? "").length > 0)
      await wakeIfSpack(nameOf(repository), "ticked");
  });
}

import { expect, test } from "vitest";
import { Refusal } from "../stand-ins/github-routes.js";
import { eventually, installed, startApp, startRedis, withoutRedis } from "../support/app.js";
import { commented, repliesTo } from "../support/commenting.js";
import { recipe, repositoryFiles } from "../support/recipes.js";
import { pushed } from "../support/webhooks.js";

const SWEEPING = { RESPACK_SWEEP_SECONDS: "1" };
const HOUR = 3_600_000;

async function withIssue() {
  const made = await installed(["foo"], "max-open: 0");
  return { ...made, issue: made.repo.addIssue({ title: "Wishes" }) };
}

const answered = (thread, { comment }) =>
  eventually(() => expect(repliesTo(thread, comment)).toHaveLength(1));
const requestsTo = ({ exchanges }, route) => exchanges.filter((one) => one.route === route);
const LIST = "GET /app/hook/deliveries";
const ONE = "GET /app/hook/deliveries/{delivery_id}";

/** Waits until the app has read the log of deliveries this many more times. */
function logReads(github, count) {
  const goal = requestsTo(github, LIST).length + count;
  return eventually(() => expect(requestsTo(github, LIST).length).toBeGreaterThanOrEqual(goal));
}

/** The event for a later change to a comment. */
const changed = ({ event: [name, payload] }, action, body = payload.comment.body) => [
  name,
  { ...payload, action, comment: { ...payload.comment, body } },
];

test("a command that arrives before the installations are known is answered", async () => {
  const made = await withIssue();
  const { github, issue } = made;
  let isListing = false;
  // The log of deliveries stays out of reach, so the webhook alone has to do.
  github.intercept = ({ route }) =>
    route === LIST || (route === "GET /app/installations" && !isListing)
      ? new Refusal(503, "Unavailable")
      : undefined;
  const app = await startApp(made, SWEEPING);
  const said = commented(made, issue, "/respack ignore package py-foo");
  expect(await app.deliver(said.event)).toBe(200);
  await eventually(() => expect(said.comment.reactions).toEqual(["eyes"]));
  isListing = true;
  await answered(issue, said);
  expect(made.repo.dashboard.body).toContain("`py-foo@:`");
});

test("commands from a downtime are run in order, unless they were taken back", async () => {
  const made = await withIssue();
  const { github, repo, issue } = made;
  const missed = (body, options) => {
    const said = commented(made, issue, body);
    github.app.log(said.event, options);
    return said;
  };
  const first = missed("/respack ignore package py-foo", { at: Date.now() - 70 * HOUR });
  // These fill more than a page of the log.
  for (let i = 0; i < 120; i++) github.app.log(["push", {}]);
  const second = missed("/respack unignore py-foo");
  const third = missed("@respack ignore py-baz dependency");
  github.app.log(third.event);
  github.app.log(changed(third, "edited", "@respack ignore py-baz dependency\n\nIt is broken."));
  const deleted = missed("/respack ignore package py-bar");
  github.app.log(changed(deleted, "deleted"));
  const edited = missed("/respack ignore package py-qux");
  github.app.log(changed(edited, "edited", "Never mind."));
  // This one was answered, and then its reply was deleted.
  const tidied = missed("/respack ignore package py-qux", { status: 200 });
  const marker = `<!-- respack-comment {"format":1,"key":"${tidied.comment.id}.0"} -->`;
  github.app.log(changed(commented(made, issue, marker, "respack[bot]"), "deleted"));
  issue.comments.pop();

  const app = await startApp(made);
  await answered(issue, third);
  await app.idle();
  const replies = () =>
    [first, second, third, deleted, edited, tidied].map(
      ({ comment }) => repliesTo(issue, comment).length,
    );
  expect(replies()).toEqual([1, 1, 1, 0, 0, 0]);
  expect(repo.dashboard.body).toContain('"ignored":[{"recipe":"py-baz","versions":":"}]');

  await app.stop("SIGKILL");
  const writes = github.writes.length;
  const again = await startApp(made, SWEEPING);
  await logReads(github, 4);
  await again.idle();
  expect(github.writes.slice(writes)).toEqual([]);
});

test("a command that got a 200 survives a kill without Redis", async () => {
  const made = await withIssue();
  const app = await startApp(made);
  await app.idle();
  let resume;
  const held = new Promise((resolve) => {
    resume = resolve;
  });
  made.github.intercept = ({ route }) => (route.endsWith("/comments") ? held : undefined);
  const said = commented(made, made.issue, "/respack help");
  expect(await app.deliver(said.event)).toBe(200);
  await app.stop("SIGKILL");
  resume();
  expect(repliesTo(made.issue, said.comment)).toEqual([]);
  await startApp(made);
  await answered(made.issue, said);
});

test("a command outlasts an outage that uses up its tries", async () => {
  const made = await withIssue();
  const app = await startApp(made, SWEEPING);
  await app.idle();
  const outage = () => new Refusal(503, "Unavailable");
  made.github.intercept = outage;
  const said = commented(made, made.issue, "/respack help");
  await app.deliver(said.event);
  await eventually(() => expect(app.lines.join("\n")).toMatch(/"level":50.*"kind":"comment"/));
  made.github.intercept = ({ route }) => (route === LIST ? outage() : undefined);
  await answered(made.issue, said);
});

test("a command whose reply is refused is not run again at each sweep", async () => {
  const made = await withIssue();
  const app = await startApp(made, SWEEPING);
  await app.idle();
  made.issue.locked = true;
  await app.deliver(commented(made, made.issue, "/respack ignore package py-foo").event);
  await eventually(() => expect(app.lines.join("\n")).toMatch(/"level":50.*"kind":"comment"/));
  await logReads(made.github, 2);
  const tries = () =>
    made.github.writes.filter(({ params }) => params.issue_number === `${made.issue.number}`);
  const before = tries().length;
  await logReads(made.github, 3);
  expect([before > 0, tries().length]).toEqual([true, before]);
});

test("a repository without recipes says so, and is heard once it has some", async () => {
  const made = await withIssue();
  const repo = made.github.create("site/code", { "main.c": "" });
  made.github.app.install(repo);
  const issue = repo.addIssue({ title: "Wishes" });
  const app = await startApp(made);
  await app.idle();
  const say = async () => {
    const said = commented({ ...made, repo }, issue, "/respack ignore package py-foo");
    await app.deliver(said.event);
    await answered(issue, said);
    return repliesTo(issue, said.comment)[0];
  };
  expect(await say()).toContain("site/code is not a Spack repository");
  // The app does not hear of this push.
  repo.git.commit("develop", repositoryFiles({ "py-foo": recipe("py-foo") }));
  expect(await say()).toContain("`py-foo` will not be offered");
});

test.skipIf(withoutRedis)("with Redis, the log is read on from where it stopped", async () => {
  const made = await withIssue();
  const { github, issue } = made;
  const env = { REDIS_URL: (await startRedis()).url };
  const old = commented(made, issue, "/respack help");
  github.app.log(old.event, { at: Date.now() - HOUR });
  github.app.log(pushed(github, made.repo));
  const app = await startApp(made, env);
  await answered(issue, old);
  await app.idle();
  await app.stop();

  const recent = commented(made, issue, "/respack help");
  github.app.log(recent.event);
  const from = requestsTo(github, ONE).length;
  const workers = await Promise.all([startApp(made, env), startApp(made, env)]);
  await answered(issue, recent);
  // Someone has GitHub deliver it again by hand.
  await workers[0].deliver(recent.event);
  await eventually(async () =>
    expect(await workers[0].metrics()).toContain("\nrespack_queue_jobs 0\n"),
  );
  const read = requestsTo(github, ONE).slice(from);
  expect(new Set(read.map(({ reply }) => reply.request.payload.comment.id))).toEqual(
    new Set([recent.comment.id]),
  );
  expect(issue.comments).toHaveLength(4);
});

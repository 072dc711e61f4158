import { expect, test } from "vitest";
import { commandsIn, parseCommentEvent } from "../../src/comments/comment.ts";
import { parsePhrase } from "../../src/comments/phrasing.ts";

test.each([
  ["/respack rebase", ["rebase"]],
  ["Thanks.\r\n/respack  update  @1.2 \r\n\r\n/RESPACK check", ["update  @1.2", "check"]],
  ["/respack", [""]],
  ["/respack update `py-foo`", ["update `py-foo`"]],
  ["> quoted\n\n/respack fix", ["fix"]],
  ["```\ncode\n```\n/respack fix", ["fix"]],
  ["`<pre>` is a tag\n\n/respack fix", ["fix"]],
  [`/respack help\n\n${">".repeat(20_000)}`, ["help"]],
  ["/respack a\n".repeat(9), Array(5).fill("a")],
  ["@respack rebase", ["rebase"]],
  ["   /respack rebase", ["rebase"]],
  ["Looks stale.\n\t@Respack, please rebase!", ["please rebase!"]],
  ["Hey @respack[bot]: rebase", ["rebase"]],
  ["Please /respack rebase", ["rebase"]],
  ["@respack could you merge this?", ["could you merge this?"]],
  ["@respack rebsae", ["rebsae"]],
  ["@respack ingore this version", ["ingore this version"]],
  ["@respack squash and merge", ["squash and merge"]],
  ["@respack", [""]],
  ...[
    "@respack is great",
    "@respack opened this yesterday",
    "@respack updated the hash, and it builds",
    "@respack created two of these",
    "@respack ignores my comment",
    "@respack recreate would drop your commit",
    "@respack held this back",
    "@respack thanks!",
    "Thanks @respack",
    "I asked @respack rebase twice",
    "@respack-fans rebase",
    "@respack/maintainers please check",
    "/respack.yml has the settings",
    "`@respack rebase`",
    "> @respack rebase",
    "- @respack rebase",
    "```\n  @respack rebase\n```",
    "`code\n  please @respack rebase`",
    "Try /respack rebase",
    "/respacked",
    "> /respack rebase",
    "> quoted\n/respack rebase",
    "```\n/respack rebase\n```",
    "~~~~\n~~~\n/respack rebase",
    "    /respack rebase",
    "`code\n/respack rebase`",
    "<!--\n\n/respack rebase\n-->",
    "text <!--\n/respack rebase\n-->",
    "<blockquote>\n\n/respack rebase\n\n</blockquote>",
    "<pre>\n/respack rebase\n</pre>",
  ].map((body) => [body, []]),
])("%j holds %j", (body, commands) => expect(commandsIn(body)).toEqual(commands));

test.each([
  ["", "help"],
  ["Rebase, please. Thanks! 🙏", "rebase"],
  ["could you please rebase this PR?", "rebase"],
  ["refresh patches", "refresh-patches"],
  ["update `py-foo@1.2`.", "update py-foo@1.2"],
  ["deprecate py-foo@1: please", "deprecate py-foo@1:"],
  [
    "patch https://example.org/a.patch?full_index=1",
    "patch https://example.org/a.patch?full_index=1",
  ],
  ["update py-please", "update py-please"],
])("%j means %j", (request, meaning) => {
  const { verb, args } = parsePhrase(request);
  expect([verb, ...args].join(" ")).toBe(meaning);
});

test("a bot's comment, an edit and a reply of respack's hold none", () => {
  const payload = (action, body, user) => ({
    action,
    issue: { number: 1 },
    comment: { id: 2, body: `/respack help${body}`, user },
  });
  const person = { login: "maintainer", type: "User" };
  expect(parseCommentEvent(payload("created", "", person)).commands).toEqual(["help"]);
  expect([
    parseCommentEvent(payload("created", "", { login: "other", type: "Bot" })),
    parseCommentEvent(payload("edited", "", person)),
    parseCommentEvent(
      payload("created", '\n\n<!-- respack-comment {"format":1,"key":"1.0"} -->', person),
    ),
  ]).toEqual([undefined, undefined, undefined]);
});

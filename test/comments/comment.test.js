import { expect, test } from "vitest";
import { commandsIn, parseCommentEvent } from "../../src/comments/comment.ts";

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
  ...[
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

import { Lexer, type Token } from "marked";
import * as z from "zod";
import { isOwnComment } from "../github/api/comments.ts";
import { requestIn } from "./phrasing.ts";

const MAX_COMMANDS = 5;
const MAX_COMMAND_LENGTH = 1000;
const MAX_COMMENT_LENGTH = 10_000;

/**
 * A comment that contains commands. It is stored in queued jobs, so fields may be added but not
 * renamed or removed.
 */
export const CommandComment = z.object({
  id: z.number(),
  /** The number of the issue or pull request. */
  number: z.number(),
  isPull: z.boolean(),
  user: z.string(),
  /** What follows `/respack` or `@respack` on each line. */
  commands: z.array(z.string()),
});
export type CommandComment = z.infer<typeof CommandComment>;

const CommentEvent = z.object({
  action: z.literal("created"),
  issue: z.object({ number: z.number(), pull_request: z.unknown().optional() }),
  comment: z.object({
    id: z.number(),
    body: z.string(),
    user: z.object({ login: z.string(), type: z.string().optional() }),
  }),
});

/**
 * Returns the comment of an `issue_comment` event, if a person has just written it and it has
 * commands.
 */
export function parseCommentEvent(payload: unknown): CommandComment | undefined {
  const { data } = CommentEvent.safeParse(payload);
  if (!data) return undefined;
  const { id, body, user } = data.comment;
  // With a personal token, respack's own replies come from a person's account.
  if (user.type === "Bot" || user.login.endsWith("[bot]") || isOwnComment(body)) return undefined;
  const commands = commandsIn(body);
  const { number, pull_request } = data.issue;
  return commands.length > 0
    ? { id, number, isPull: Boolean(pull_request), user: user.login, commands }
    : undefined;
}

/**
 * Does not descend into quotes and lists. Commands there do not count, and deep nesting could
 * overflow the stack.
 */
class ShallowLexer extends Lexer {
  private inside = false;

  override blockTokens<T extends Token[]>(text: string, tokens?: T, clipped?: boolean): T;
  override blockTokens(text: string, tokens: Token[] = [], clipped = false): Token[] {
    if (this.inside) return tokens;
    this.inside = true;
    return super.blockTokens(text, tokens, clipped);
  }
}

/** The requests in the lines that address respack and that GitHub shows as plain text. */
export function commandsIn(body: string): string[] {
  // The lexer is slow on long text.
  const start = body.slice(0, MAX_COMMENT_LENGTH);
  if (!/[/@]respack\b/i.test(start)) return [];
  let depth = 0;
  const lines = new ShallowLexer()
    .blockTokens(start.replace(/\r\n?/g, "\n"))
    .flatMap((token: Token) => {
      const isText = depth === 0 && (token.type === "paragraph" || token.type === "heading");
      const text =
        token.type === "code" ? "" : blanked(token.raw, /(?<!`)(`+)(?!`)[\s\S]*?(?<!`)\1(?!`)/g);
      for (const [, closing] of text.matchAll(/<(\/?)(?:blockquote|pre|code)\b/gi))
        depth = Math.max(0, depth + (closing ? -1 : 1));
      if (!isText) return [];
      const shown = blanked(
        text,
        /<!--[\s\S]*?(?:-->|$)|<(code|pre|blockquote)\b[\s\S]*?(?:<\/\1|$)/gi,
      ).split("\n");
      return token.raw.split("\n").flatMap((line, i) => {
        // The name must be outside code, but the arguments may be inside it.
        const isShown = /^[^_]*[/@]respack/i.test(shown[i]?.slice(0, MAX_COMMAND_LENGTH) ?? "");
        return (isShown ? requestIn(line.slice(0, MAX_COMMAND_LENGTH)) : undefined) ?? [];
      });
    });
  return lines.slice(0, MAX_COMMANDS);
}

function blanked(text: string, pattern: RegExp): string {
  return text.replace(pattern, (found) => found.replace(/[^\n]/g, "_"));
}

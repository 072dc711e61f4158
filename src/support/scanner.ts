import { ParseError } from "./errors.ts";

const MAX_TEXT_LENGTH = 10_000;

/** A cursor over one line of text, for the small grammars: specs, requirements, markers. */
export class Scanner {
  position = 0;
  readonly text: string;

  constructor(text: string) {
    if (text.length > MAX_TEXT_LENGTH)
      throw new ParseError(
        `"${text.slice(0, 40)}..." is over the limit of ${MAX_TEXT_LENGTH} characters`,
      );
    this.text = text;
  }

  /** Skips whitespace, then consumes the pattern's match. The pattern must have the sticky flag. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    this.skipWhitespace();
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text);
    if (match) this.position = pattern.lastIndex;
    return match ?? undefined;
  }

  expect(pattern: RegExp, what: string): RegExpExecArray {
    return this.take(pattern) ?? this.fail(what);
  }

  get done(): boolean {
    this.skipWhitespace();
    return this.position >= this.text.length;
  }

  fail(what: string): never {
    throw new ParseError(`expected ${what} at column ${this.position + 1} of "${this.text}"`);
  }

  private skipWhitespace(): void {
    while (/\s/.test(this.text.charAt(this.position))) this.position++;
  }
}

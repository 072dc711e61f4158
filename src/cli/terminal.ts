import { styleText } from "node:util";
import type { Progress } from "../operations/context.ts";
import { oneLine } from "../support/text.ts";

type Colour = "red" | "green" | "yellow" | "cyan" | "bold" | "dim";

export interface Stream {
  write(text: string | Uint8Array): unknown;
  isTTY?: boolean;
}

/** Results go to standard output; errors and progress go to standard error. */
export class Terminal {
  private readonly out: Stream;
  private readonly err: Stream;
  private readonly coloured: boolean;
  private shownAt = Date.now();
  private busy = false;

  constructor(out: Stream, err: Stream, env: NodeJS.ProcessEnv) {
    this.out = out;
    this.err = err;
    const forced = Boolean(env.FORCE_COLOR) && env.FORCE_COLOR !== "0";
    this.coloured = !env.NO_COLOR && (forced || (out.isTTY === true && env.TERM !== "dumb"));
  }

  paint(colour: Colour, text: string): string {
    return this.coloured ? styleText(colour, text, { validateStream: false }) : text;
  }

  print(...lines: string[]): void {
    this.clear();
    this.out.write(lines.map((line) => `${line}\n`).join(""));
  }

  /** A remark that must stay out of what is piped onward. */
  aside(...lines: string[]): void {
    this.clear();
    this.err.write(lines.map((line) => `${line}\n`).join(""));
  }

  error(message: string): void {
    this.aside(`respack: ${oneLine(message)}`);
  }

  json(value: unknown): void {
    this.print(JSON.stringify(value, null, 2));
  }

  table(head: string[], rows: string[][]): void {
    const all = [head, ...rows].map((cells) => cells.map(oneLine));
    const widths = head.map((_, i) =>
      all.reduce((most, cells) => Math.max(most, cells[i]?.length ?? 0), 0),
    );
    const lines = all.map((cells) =>
      cells
        .map((cell, i) => cell.padEnd(widths[i] ?? 0))
        .join("  ")
        .trimEnd(),
    );
    this.print(lines.map((line, i) => (i === 0 ? this.paint("bold", line) : line)).join("\n"));
  }

  /** `exact` is for a pipe, where bytes that are not UTF-8 must stay as they are. */
  diff(text: string, exact?: Uint8Array): void {
    if (exact && !this.coloured && !this.out.isTTY) {
      this.clear();
      this.out.write(exact);
      return;
    }
    const colourOf = (line: string): Colour | undefined =>
      /^(---|\+\+\+) /.test(line)
        ? "bold"
        : ({ "+": "green", "-": "red", "@": "cyan" } as const)[line.charAt(0)];
    const lines = text.replace(/\n$/, "").split("\n");
    if (text)
      this.print(
        ...lines.map((line) => {
          const colour = colourOf(line);
          return colour ? this.paint(colour, line) : line;
        }),
      );
  }

  /** One line that rewrites itself on a terminal; a line every ten seconds in a log. */
  readonly progress: Progress = (label, done, total) => {
    if (Date.now() - this.shownAt < (this.err.isTTY ? 100 : 10_000)) return;
    this.shownAt = Date.now();
    this.busy = this.err.isTTY === true;
    this.err.write(this.busy ? `\r\x1b[K${label} ${done}/${total}` : `${label} ${done}/${total}\n`);
  };

  private clear(): void {
    if (this.busy) this.err.write("\r\x1b[K");
    this.busy = false;
  }
}

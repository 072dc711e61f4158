import { styleText } from "node:util";
import type { Progress } from "../operations/context.ts";
import { oneLine } from "../support/text.ts";

type Colour = "red" | "green" | "yellow" | "cyan" | "bold" | "dim";

export interface OutputStream {
  write(text: string | Uint8Array): unknown;
  isTTY?: boolean;
}

/** Results go to standard output; errors and progress go to standard error. */
export class Terminal {
  private readonly out: OutputStream;
  private readonly err: OutputStream;
  private readonly coloured: boolean;
  private shownAt = Date.now();
  private isShowingProgress = false;

  constructor(out: OutputStream, err: OutputStream, env: NodeJS.ProcessEnv) {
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

  /** Prints to standard error, so that the text stays out of piped output. */
  printToStderr(...lines: string[]): void {
    this.clear();
    this.err.write(lines.map((line) => `${line}\n`).join(""));
  }

  error(message: string): void {
    this.printToStderr(`respack: ${oneLine(message)}`);
  }

  json(value: unknown): void {
    this.print(JSON.stringify(value, null, 2));
  }

  table(head: string[], rows: string[][]): void {
    const all = [head, ...rows].map((cells) => cells.map(oneLine));
    const widths = head.map((_, i) =>
      all.reduce((widest, cells) => Math.max(widest, cells[i]?.length ?? 0), 0),
    );
    const lines = all.map((cells) =>
      cells
        .map((cell, i) => cell.padEnd(widths[i] ?? 0))
        .join("  ")
        .trimEnd(),
    );
    this.print(lines.map((line, i) => (i === 0 ? this.paint("bold", line) : line)).join("\n"));
  }

  /** Prints a diff. A pipe gets the `exact` bytes, because a file may not be valid UTF-8. */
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

  /**
   * Shows progress. A terminal gets one line that is updated; a log gets a line every ten seconds.
   */
  readonly progress: Progress = (label, done, total) => {
    if (Date.now() - this.shownAt < (this.err.isTTY ? 100 : 10_000)) return;
    this.shownAt = Date.now();
    this.isShowingProgress = this.err.isTTY === true;
    this.err.write(
      this.isShowingProgress ? `\r\x1b[K${label} ${done}/${total}` : `${label} ${done}/${total}\n`,
    );
  };

  private clear(): void {
    if (this.isShowingProgress) this.err.write("\r\x1b[K");
    this.isShowingProgress = false;
  }
}

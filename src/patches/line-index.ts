export function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** Whether a line helps to identify a position. Blank lines, braces and `end` do not. */
export function isDistinctive(line: string): boolean {
  return /[\w\x80-\xff]/.test(line) && !/^[\s#}]*(?:end\w{0,8}|else|fi|done)\W*$/i.test(line);
}

const MULTIPLIER = 0x01000193;

/** The lines of a file, indexed so that a search only visits the copies of its rarest line. */
export class LineIndex {
  readonly all: readonly string[];
  private readonly positions = new Map<string, number[]>();
  /** A rolling hash of each prefix. Without it, searching many equal lines would be quadratic. */
  private readonly hashes: Int32Array;

  constructor(text: string) {
    this.all = splitLines(text);
    this.hashes = new Int32Array(this.all.length + 1);
    let hash = 0;
    this.all.forEach((line, at) => {
      const positions = this.positions.get(line);
      if (positions) positions.push(at);
      else this.positions.set(line, [at]);
      hash = extendHash(hash, positions?.[0] ?? at);
      this.hashes[at + 1] = hash;
    });
  }

  positionsOf(line: string): readonly number[] {
    return this.positions.get(line) ?? [];
  }

  count(line: string): number {
    return this.positionsOf(line).length;
  }

  matchesAt(run: readonly string[], at: number): boolean {
    return at >= 0 && run.every((line, index) => this.all[at + index] === line);
  }

  /**
   * Every position where a non-empty run of lines starts. A hash collision can add a false one, so
   * confirm with `matchesAt`.
   */
  candidates(run: readonly string[]): number[] {
    let rarest: readonly number[] | undefined;
    let shift = 0;
    let hash = 0;
    let power = 1;
    for (const [index, line] of run.entries()) {
      const positions = this.positionsOf(line);
      if (!rarest || positions.length < rarest.length) [rarest, shift] = [positions, index];
      hash = extendHash(hash, positions[0] ?? 0);
      power = Math.imul(power, MULTIPLIER);
    }
    const found: number[] = [];
    for (const position of rarest ?? []) {
      const at = position - shift;
      if (at < 0 || at + run.length > this.all.length) continue;
      const before = Math.imul(this.hashes[at] ?? 0, power);
      if ((((this.hashes[at + run.length] ?? 0) - before) | 0) === hash) found.push(at);
    }
    return found;
  }

  /** The first two positions where a run starts, which is enough to tell whether it is unique. */
  find(run: readonly string[]): number[] {
    const found: number[] = [];
    for (const at of this.candidates(run)) {
      if (this.matchesAt(run, at) && found.push(at) === 2) break;
    }
    return found;
  }
}

function extendHash(hash: number, id: number): number {
  return (Math.imul(hash, MULTIPLIER) + id + 1) | 0;
}

import { closeSync, openSync, readSync } from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
// @ts-expect-error The package has types only for its stream.
import untypedBzip2 from "unbzip2-stream/lib/bzip2.js";

const CHUNK_BYTES = 2 ** 16;

/** Returns the next `count` bits as a number. With null, it skips to the next whole byte. */
type Bits = (count: number | null) => number;

interface Bzip2 {
  /** Reads the header and returns the block size, in units of 100,000 bytes. */
  header(bits: Bits): number;
  /** Decodes one block. Returns the checksum so far, or null at the end of a stream. */
  decompress(
    bits: Bits,
    put: (byte: number) => void,
    scratch: Int32Array,
    size: number,
    checksum: number,
  ): number | null;
}

const bzip2: Bzip2 = untypedBzip2;

/** Reads a file sequentially. The reads are synchronous because the bzip2 decoder is. */
class Input {
  private readonly file: number;
  private chunk = Buffer.alloc(0);
  private position = 0;

  constructor(file: number) {
    this.file = file;
  }

  byte(): number {
    if (!this.fill()) throw new Error("unexpected end of file");
    return this.chunk[this.position++] ?? 0;
  }

  /** Returns the next bytes, or undefined at the end of the file. */
  nextChunk(): Buffer | undefined {
    if (!this.fill()) return undefined;
    const rest = this.chunk.subarray(this.position);
    this.position = this.chunk.length;
    return rest;
  }

  /** Skips the zeros that may pad a stream, and tells whether anything follows. */
  hasMore(): boolean {
    for (; this.fill(); this.position++) if (this.chunk[this.position] !== 0) return true;
    return false;
  }

  private fill(): boolean {
    if (this.position < this.chunk.length) return true;
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    this.chunk = chunk.subarray(0, readSync(this.file, chunk));
    this.position = 0;
    return this.chunk.length > 0;
  }
}

export function unpackBzip2(path: string): AsyncGenerator<Uint8Array> {
  return unpack(path, bzip2Streams);
}

export function unpackXz(path: string): AsyncGenerator<Uint8Array> {
  return unpack(path, xzStreams);
}

async function* unpack(
  path: string,
  decode: (input: Input) => AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const file = openSync(path, "r");
  try {
    for await (const chunk of decode(new Input(file))) {
      yield chunk;
      // Decoding never waits for I/O, so it must yield to let other downloads proceed.
      await nextTurn();
    }
  } finally {
    closeSync(file);
  }
}

/** Parallel compressors write several streams, one after the other. */
async function* bzip2Streams(input: Input): AsyncGenerator<Uint8Array> {
  do yield* bzip2Stream(input);
  while (input.hasMore());
}

/**
 * Decodes one block at a time. The package's own stream decodes all available input at once, and a
 * few hundred bytes of input can expand to gigabytes.
 */
async function* bzip2Stream(input: Input): AsyncGenerator<Uint8Array> {
  const bits = bitsOf(input);
  const scratch = new Int32Array(100_000 * decoding(() => bzip2.header(bits)));
  const full: Buffer[] = [];
  let chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  let used = 0;
  const put = (byte: number) => {
    chunk[used++] = byte;
    if (used < CHUNK_BYTES) return;
    full.push(chunk);
    chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    used = 0;
  };
  for (let checksum: number | null = 0; checksum !== null; ) {
    const before: number = checksum;
    checksum = decoding(() => bzip2.decompress(bits, put, scratch, scratch.length, before));
    for (let next = full.shift(); next; next = full.shift()) yield next;
  }
  if (used > 0) yield chunk.subarray(0, used);
}

/** Replaces the decoder's error messages, which do not describe the problem. */
function decoding<T>(step: () => T): T {
  try {
    return step();
  } catch (cause) {
    throw new Error("its bzip2 data is damaged or cut short", { cause });
  }
}

function bitsOf(input: Input): Bits {
  let buffered = 0;
  let bitsLeft = 0;
  const bits: Bits = (count) => {
    if (count === null) {
      bitsLeft = 0;
      return 0;
    }
    // Up to 7 bits may be buffered already, so more than 24 might not fit in a 32-bit integer.
    if (count > 24) return (bits(count - 16) << 16) | bits(16);
    for (; bitsLeft < count; bitsLeft += 8) buffered = (buffered << 8) | input.byte();
    bitsLeft -= count;
    return (buffered >>> bitsLeft) & ((1 << count) - 1);
  };
  return bits;
}

async function* xzStreams(input: Input): AsyncGenerator<Uint8Array> {
  // Few archives use xz, so the decoder is loaded only when it is needed.
  const { default: xz } = await import("xz-decompress");
  let abandoned = false;
  const pieces = new ReadableStream<Uint8Array>({
    pull(controller) {
      if (abandoned) return controller.error();
      const piece = input.nextChunk();
      if (piece) controller.enqueue(piece);
      else controller.close();
    },
  });
  const output = new xz.XzReadableStream(pieces);
  try {
    for await (const chunk of output.values({ preventCancel: true }))
      if (chunk.length > 0) yield chunk;
  } catch (cause) {
    const unsupported = "a BCJ filter, a SHA-256 check or a dictionary over 64 MiB";
    throw new Error(`its xz data is damaged or cut short, or uses ${unsupported}`, { cause });
  } finally {
    // All xz decoders share one lock, and cancel() can release it twice. An error in the input
    // stream releases it exactly once.
    abandoned = true;
    await output.pipeTo(new WritableStream()).catch(() => {});
  }
}

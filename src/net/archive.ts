import { createReadStream } from "node:fs";
import { Readable, Transform, Writable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { extract } from "tar-stream";
import { Failure, messageOf } from "../support/errors.ts";
import { decode } from "../support/text.ts";
import { unpackBzip2, unpackXz } from "./compression.ts";

const MAX_ENTRIES = 1_000_000;
const MAX_UNPACKED_BYTES = 16 * 2 ** 30;
const MAX_KEPT_BYTES = 64 * 2 ** 20;
/** What a tar may hold besides its files: headers, long names and padding. */
const MAX_SLACK_BYTES = { each: 8 * 2 ** 10, more: 64 * 2 ** 20 };

// Tar is first because it starts with a file's name, which could look like any of the others.
const SIGNATURES = [
  { format: "tar", at: 257, bytes: "ustar" },
  { format: "gzip", at: 0, bytes: "\x1f\x8b" },
  { format: "bzip2", at: 0, bytes: "BZh" },
  { format: "xz", at: 0, bytes: "\xfd7zXZ\0" },
  { format: "zip", at: 0, bytes: "PK\x03\x04" },
  { format: "zip", at: 0, bytes: "PK\x05\x06" },
] as const;

type Format = (typeof SIGNATURES)[number]["format"];

const TAR_SOURCES = {
  tar: (path: string) => [createReadStream(path)],
  gzip: (path: string) => [createReadStream(path), createGunzip()],
  bzip2: (path: string) => [Readable.from(unpackBzip2(path), { objectMode: false })],
  xz: (path: string) => [Readable.from(unpackXz(path), { objectMode: false })],
};

type Kind = "file" | "directory" | "link";

interface Member {
  path: string;
  kind: Kind;
  size: number;
  read: () => Promise<AsyncIterable<unknown>>;
}

type Visitor = (member: Member) => Promise<void>;

/** Whether a file starts as a tar, a zip or compressed data does. */
export async function isArchive(path: string): Promise<boolean> {
  return (await formatOf(path)) !== undefined;
}

/** Names do not tell: some have no extension, and some the wrong one. */
async function formatOf(path: string): Promise<Format | undefined> {
  const head = (await buffer(createReadStream(path, { end: 511 }))).toString("latin1");
  return SIGNATURES.find(({ at, bytes }) => head.startsWith(bytes, at))?.format;
}

/**
 * The wanted files of an archive, by their paths in it. They are kept in memory, so nothing is
 * ever written under a path that the archive chose.
 */
export async function readArchive(
  path: string,
  filename: string,
  wanted: (member: string, size: number, kind: Kind) => boolean,
): Promise<Map<string, Buffer>> {
  const files = new Map<string, Buffer>();
  const total = { entries: 0, unpacked: 0, kept: 0 };
  const visit: Visitor = async (member) => {
    const name = member.path.replace(/^(\.\/)+/, "");
    const keep = wanted(name, member.size, member.kind) && member.kind === "file";
    total.entries++;
    total.unpacked += member.size;
    total.kept += keep ? name.length + member.size : 0;
    const excess =
      (total.entries > MAX_ENTRIES && `${MAX_ENTRIES} entries`) ||
      (total.unpacked > MAX_UNPACKED_BYTES && `${MAX_UNPACKED_BYTES / 2 ** 30} GiB unpacked`) ||
      (total.kept > MAX_KEPT_BYTES && `${MAX_KEPT_BYTES / 2 ** 20} MiB of files to read`);
    if (excess) throw overLimit(filename, excess);
    if (!keep) return;
    files.set(name, await buffer(Readable.from(await member.read())));
  };
  let streamed = 0;
  // Zeros and extended headers belong to no entry, so `visit` never hears of them.
  const meter = new Transform({
    transform(chunk: Buffer, _, next) {
      streamed += chunk.length;
      const { each, more } = MAX_SLACK_BYTES;
      if (streamed <= total.unpacked + total.entries * each + more) next(null, chunk);
      else next(overLimit(filename, `${more / 2 ** 20} MiB of padding`));
    },
  });
  try {
    const format = await formatOf(path);
    if (!format) throw new Error("it is not tar, zip, gzip, bzip2 or xz");
    if (format === "zip") await walkZip(path, filename, visit);
    else await walkTar([...TAR_SOURCES[format](path), meter], visit);
  } catch (error) {
    throw unpacking(filename, error);
  }
  return files;
}

function overLimit(filename: string, limit: string): Failure {
  return new Failure("too-large", `${filename} is over the limit of ${limit}`);
}

function unpacking(filename: string, error: unknown): Failure {
  const problem = `${filename} cannot be unpacked (${messageOf(error)})`;
  return error instanceof Failure
    ? error
    : new Failure("bad-archive", problem, { remedy: "tell its project" });
}

/** The one file that is compressed in another, or is alone in an archive. */
export async function readLoneFile(path: string, filename: string, most: number): Promise<Buffer> {
  const tooLarge = () => overLimit(filename, `${most / 2 ** 20} MiB unpacked`);
  try {
    const format = await formatOf(path);
    if (format && format !== "zip") {
      const chunks: Buffer[] = [];
      let size = 0;
      const sink = new Writable({
        write(chunk: Buffer, _, next) {
          chunks.push(chunk);
          size += chunk.length;
          next(size > most ? tooLarge() : undefined);
        },
      });
      await pipeline([...TAR_SOURCES[format](path), sink]);
      const bytes = Buffer.concat(chunks);
      if (bytes.toString("latin1", 257, 262) !== "ustar") return bytes;
    }
    const wanted = (_: string, size: number) => {
      if (size > most) throw tooLarge();
      return true;
    };
    const [only, ...others] = (await readArchive(path, filename, wanted)).values();
    if (!only || others.length > 0) throw new Error("it must hold exactly one file");
    return only;
  } catch (error) {
    throw unpacking(filename, error);
  }
}

async function walkTar(source: Readable[], visit: Visitor): Promise<void> {
  const tar = extract();
  const reading = (async () => {
    for await (const entry of tar) {
      const { name, size = 0, type } = entry.header;
      const kind = type === "file" || type === "directory" ? type : "link";
      await visit({ path: name, kind, size, read: async () => entry });
      entry.resume();
    }
  })();
  const [read, fed] = await Promise.allSettled([reading, pipeline([...source, tar])]);
  for (const outcome of [read, fed]) if (outcome.status === "rejected") throw outcome.reason;
}

async function walkZip(path: string, filename: string, visit: Visitor): Promise<void> {
  // Most runs read no zip file, so the reader is loaded only when it is needed.
  const { openPromise } = await import("yauzl");
  const zip = await openPromise(path);
  if (zip.entryCount > MAX_ENTRIES) {
    zip.close();
    throw overLimit(filename, `${MAX_ENTRIES} entries`);
  }
  for await (const entry of zip.eachEntry()) {
    const read = () => zip.openReadStreamPromise(entry);
    const isLink = ((entry.externalFileAttributes >>> 16) & 0o170000) === 0o120000;
    const kind = isLink ? "link" : entry.fileName.endsWith("/") ? "directory" : "file";
    await visit({ path: entry.fileName, kind, size: entry.uncompressedSize, read });
  }
}

/** The wanted files of an archive, decoded. */
export async function readTexts(
  ...args: Parameters<typeof readArchive>
): Promise<Map<string, string>> {
  const members = await readArchive(...args);
  return new Map([...members].map(([name, bytes]) => [name, decode(bytes).text]));
}

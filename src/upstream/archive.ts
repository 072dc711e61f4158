import { createReadStream } from "node:fs";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { extract } from "tar-stream";
import { openPromise } from "yauzl";
import { Failure, messageOf } from "../support/errors.ts";

const MOST_ENTRIES = 1_000_000;
const MOST_UNPACKED_BYTES = 16 * 2 ** 30;
const MOST_KEPT_BYTES = 64 * 2 ** 20;

interface Member {
  path: string;
  size: number;
  read: () => Promise<AsyncIterable<unknown>>;
}

type Visitor = (member: Member) => Promise<void>;

export function canUnpack(filename: string): boolean {
  return /\.(tar\.gz|tgz|tar|zip|whl)$/i.test(filename);
}

/**
 * The wanted files of an archive, by their paths in it. They are kept in memory, so nothing is
 * ever written under a path that the archive chose.
 */
export async function readArchive(
  path: string,
  filename: string,
  wanted: (member: string, size: number) => boolean,
): Promise<Map<string, Buffer>> {
  const files = new Map<string, Buffer>();
  const total = { entries: 0, unpacked: 0, kept: 0 };
  const visit: Visitor = async (member) => {
    const name = member.path.replace(/^(\.\/)+/, "");
    const keep = wanted(name, member.size);
    total.entries++;
    total.unpacked += member.size;
    total.kept += keep ? member.size : 0;
    const excess =
      (total.entries > MOST_ENTRIES && `${MOST_ENTRIES} entries`) ||
      (total.unpacked > MOST_UNPACKED_BYTES && `${MOST_UNPACKED_BYTES / 2 ** 30} GiB unpacked`) ||
      (total.kept > MOST_KEPT_BYTES && `${MOST_KEPT_BYTES / 2 ** 20} MiB of files to read`);
    if (excess) throw new Failure("too-large", `${filename} is over the limit of ${excess}`);
    if (!keep) return;
    files.set(name, await buffer(Readable.from(await member.read())));
  };
  try {
    await (/\.(zip|whl)$/i.test(filename) ? walkZip(path, visit) : walkTar(path, filename, visit));
  } catch (error) {
    if (error instanceof Failure) throw error;
    throw new Failure(
      "bad-archive",
      `${filename} cannot be unpacked (${messageOf(error)}); tell its project`,
    );
  }
  return files;
}

async function walkTar(path: string, filename: string, visit: Visitor): Promise<void> {
  const tar = extract();
  const unpack = /\.tar$/i.test(filename) ? [] : [createGunzip()];
  const reading = (async () => {
    for await (const entry of tar) {
      const { name, size = 0, type } = entry.header;
      await visit({ path: type === "file" ? name : "", size, read: async () => entry });
      entry.resume();
    }
  })();
  const [read, fed] = await Promise.allSettled([
    reading,
    pipeline([createReadStream(path), ...unpack, tar]),
  ]);
  for (const outcome of [read, fed]) if (outcome.status === "rejected") throw outcome.reason;
}

async function walkZip(path: string, visit: Visitor): Promise<void> {
  const zip = await openPromise(path);
  for await (const entry of zip.eachEntry()) {
    const read = () => zip.openReadStreamPromise(entry);
    await visit({ path: entry.fileName, size: entry.uncompressedSize, read });
  }
}

export type Encoding = "utf-8" | "utf-8-bom" | "utf-16le" | "utf-16be" | "latin1";

export interface Decoded {
  text: string;
  encoding: Encoding;
}

// UTF-16 without a byte-order mark is recognized by the zero bytes in its first two characters,
// which are ASCII in the files that respack reads.
const LITTLE_ENDIAN = /^(fffe|((?!00)[0-7].00){2})/;
const BIG_ENDIAN = /^(feff|(00(?!00)[0-7].){2})/;

/**
 * Decodes as UTF-16 if the first bytes indicate it, or else as UTF-8. Invalid UTF-8 is decoded as
 * Latin-1, which preserves every byte.
 */
export function decode(bytes: Uint8Array): Decoded {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const start = buffer.toString("hex", 0, 4);
  if (LITTLE_ENDIAN.test(start) || BIG_ENDIAN.test(start)) {
    const encoding = LITTLE_ENDIAN.test(start) ? "utf-16le" : "utf-16be";
    return { text: new TextDecoder(encoding).decode(buffer), encoding };
  }
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(buffer);
    return { text, encoding: start.startsWith("efbbbf") ? "utf-8-bom" : "utf-8" };
  } catch {
    return { text: buffer.toString("latin1"), encoding: "latin1" };
  }
}

export function encode({ text, encoding }: Decoded): Buffer {
  switch (encoding) {
    case "utf-8":
      return Buffer.from(text);
    case "utf-8-bom":
      return Buffer.from(`\ufeff${text}`);
    case "utf-16le":
      return Buffer.from(`\ufeff${text}`, "utf16le");
    case "utf-16be":
      return Buffer.from(`\ufeff${text}`, "utf16le").swap16();
    case "latin1":
      return Buffer.from(text, "latin1");
  }
}

/** Puts untrusted text on one line, without characters that control a terminal or reorder text. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]+/gu, " ").trim();
}

/** Removes the same unsafe characters as `oneLine`, but keeps tabs and indentation. */
export function printable(line: string): string {
  return line.replace(/(?!\t)[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, "");
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Joins items as "a, b and c". */
export function inWords(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** Decodes a part of a URL, or returns it unchanged if its escapes are malformed. */
export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function isWebUrl(text: string): boolean {
  return /^https?:/.test(text) && URL.canParse(text);
}

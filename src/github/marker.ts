import { createHash } from "node:crypto";
import * as z from "zod";

/** What a pull request offers. It is stored in the body, so its format may only grow. */
const Marker = z.object({
  format: z.literal(1),
  recipe: z.string(),
  versions: z.array(z.string()),
  /** Of the title and the body above the marker, to tell whether a person has edited them. */
  digest: z.string().optional(),
});

export type Marker = z.infer<typeof Marker>;

// Upstream's text never starts a line of the body, so it cannot pass for the marker.
const LINE = /^<!-- respack (\{.*\}) -->\r?$/m;

export function formatMarker(marker: Marker): string {
  // A "--" or ">" could end the comment.
  const json = JSON.stringify(marker).replace(/--/g, "-\\u002d").replace(/>/g, "\\u003e");
  return `<!-- respack ${json} -->`;
}

/** Undefined where there is none, or one that this version of respack does not understand. */
export function readMarker(body: string | null): Marker | undefined {
  try {
    return Marker.parse(JSON.parse(LINE.exec(body ?? "")?.[1] ?? ""));
  } catch {
    return undefined;
  }
}

/** What people have added to a body below the marker. */
export function afterMarker(body: string | null): string {
  const match = LINE.exec(body ?? "");
  return match ? match.input.slice(match.index + match[0].length) : "";
}

/** Blind to line ends and to ticked boxes, which GitHub's editor and a reviewer's progress change. */
export function digestOf(title: string, body: string): string {
  const text = `${title} ${body.split(LINE)[0]}`
    .replace(/^- \[x\]/gim, "- [ ]")
    .replace(/\s+/g, "");
  return createHash("sha256").update(text).digest("hex").slice(0, 12);
}

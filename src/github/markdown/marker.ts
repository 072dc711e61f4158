import { createHash } from "node:crypto";
import * as z from "zod";

const RecipeVersion = z.object({ recipe: z.string(), version: z.string().regex(/^\w[\w.-]*$/) });
export type RecipeVersion = z.infer<typeof RecipeVersion>;

/** What a pull request offers. It is stored in the body, so its format may only grow. */
const PullRequestMarker = z.object({
  format: z.literal(1),
  /** The first of the recipes that it is for, and the versions that it adds to that. */
  recipe: z.string(),
  versions: z.array(RecipeVersion.shape.version),
  /** The other recipes of its group. */
  together: z.array(RecipeVersion).optional(),
  /** The dependencies that it adds or bumps for their sake. */
  carries: z.array(RecipeVersion).optional(),
  /** The start of each file's blob as the plan found it; empty for a new file. */
  files: z.record(z.string(), z.string()).optional(),
  labels: z.array(z.string()).optional(),
  advisories: z.array(z.string()).optional(),
  /** Someone has named its versions, so no pass moves it on. */
  pinned: z.boolean().optional(),
  /** For a new recipe, the project as it was asked for. */
  project: z.string().optional(),
  /** It was closed by a command, and declines nothing. */
  withdrawn: z.boolean().optional(),
  /** It was closed as the base has its versions, or made a draft as one was yanked. */
  overtaken: z.boolean().optional(),
  yanked: z.boolean().optional(),
  /** Of the title and the body above the marker, to tell whether a person has edited them. */
  digest: z.string().optional(),
});

export type PullRequestMarker = z.infer<typeof PullRequestMarker>;

/** The versions that a pull request is for, without the dependencies that come with them. */
export function offeredVersions(marker: PullRequestMarker | undefined): RecipeVersion[] {
  if (!marker) return [];
  const { recipe, versions, together = [] } = marker;
  return [...versions.map((version) => ({ recipe, version })), ...together];
}

// Upstream's text never starts a line of the body, so it cannot pass for the marker.
const hiddenLinePattern = (kind: string) => new RegExp(`^<!-- ${kind} (\\{.*\\}) -->\\r?$`, "m");
const MARKER_LINE = hiddenLinePattern("respack");

/** Data as a line that GitHub does not show. */
export function toHiddenLine(kind: string, data: object): string {
  // A "--" or ">" could end the comment, and spackbot acts on its name anywhere.
  const json = JSON.stringify(data)
    .replace(/--/g, "-\\u002d")
    .replace(
      /[>@\u2028\u2029]/g,
      (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  return `<!-- ${kind} ${json} -->`;
}

export function readHiddenLine(kind: string, body: string | null | undefined): unknown {
  try {
    return JSON.parse(hiddenLinePattern(kind).exec(body ?? "")?.[1] ?? "");
  } catch {
    return undefined;
  }
}

/** Undefined where there is none, or one that this version of respack does not understand. */
export function readMarker(body: string | null): PullRequestMarker | undefined {
  return PullRequestMarker.safeParse(readHiddenLine("respack", body)).data;
}

/** A body with some fields of its marker changed. */
export function withMarker(body: string, change: Partial<PullRequestMarker>): string {
  const old = z.looseObject({}).safeParse(readHiddenLine("respack", body)).data;
  return body.replace(MARKER_LINE, () => toHiddenLine("respack", { ...old, ...change }));
}

/** What people have added to a body below the marker. */
export function textAfterMarker(body: string | null): string {
  const match = MARKER_LINE.exec(body ?? "");
  return match ? match.input.slice(match.index + match[0].length) : "";
}

/** Blind to line ends and to ticked boxes, which GitHub's editor and a reviewer's progress change. */
export function textDigest(title: string, body: string): string {
  const text = `${title} ${body.split(MARKER_LINE)[0]}`
    .replace(/^- \[x\]/gim, "- [ ]")
    .replace(/\s+/g, "");
  return createHash("sha256").update(text).digest("hex").slice(0, 12);
}

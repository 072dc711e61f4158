import * as z from "zod";
import type { Plan } from "../model/plan.ts";
import type { RecipeError } from "../operations/context.ts";

export interface Offer {
  recipe: string;
  version: string;
  action: "opened" | "updated" | "unchanged" | "closed";
  /** Null in a dry run, for a pull request that does not exist. */
  number: number | null;
  url: string | null;
  draft: boolean;
  /** What was, or would be, written. */
  proposal?: { title: string; body: string; diff: string; files: string[]; plan: Plan };
}

/** A release that gets no pull request now. The dashboard stores these, so the shape may only grow. */
export const Deferred = z.object({
  recipe: z.string(),
  version: z.string(),
  reason: z.enum([
    "cap",
    "waiting",
    "cooldown",
    "ignored",
    "declined",
    "yielded",
    "blocked",
    "edited",
    "yanked",
    "by-hand",
    "failed",
  ]),
  message: z.string(),
  /** The pull request that it waits for, or is about. */
  number: z.number().optional(),
  /** When a release with no date was first seen, in milliseconds since 1970. */
  seen: z.number().optional(),
  /** The start of the recipe's blob, where the reason lies in its text. */
  blob: z.string().optional(),
});
export type Deferred = z.infer<typeof Deferred>;

export interface SyncResult {
  pullRequests: Offer[];
  deferred: Deferred[];
  skipped: RecipeError[];
  errors: RecipeError[];
  /** The dashboard's address, where there is one. */
  dashboard?: string;
}

import { getInput } from "@actions/core";
import * as z from "zod";
import { Failure } from "../support/errors.ts";

const words = (separator: RegExp) =>
  z
    .string()
    .default("")
    .transform((text) =>
      text
        .split(separator)
        .map((word) => word.trim())
        .filter(Boolean),
    );

const Inputs = z.object({
  command: z.enum(["sync"], 'must be "sync"').optional(),
  token: z.string().optional(),
  recipes: words(/\s+|,(?![^{]*\})/),
  repo: z.string().optional(),
  "extra-repos": words(/\n/),
  "index-url": z.string().optional(),
  base: z.string().optional(),
  "max-open": z.string().regex(/^\d+$/, "must be a whole number").transform(Number).optional(),
  "max-conversions": z
    .string()
    .regex(/^(-1|[1-9]\d*)$/, "must be 1 or more, or -1")
    .transform(Number)
    .optional(),
  "dry-run": z.stringbool("must be true or false").default(false),
});

export type Inputs = z.infer<typeof Inputs>;

/** A composite action gets no INPUT_ variables, so action.yml sets them, with `_` for `-`. */
export function readInputs(): Inputs {
  const given = Object.keys(Inputs.shape).map((name) => [
    name,
    getInput(name.replaceAll("-", "_")) || undefined,
  ]);
  const { data, error } = Inputs.safeParse(Object.fromEntries(given));
  if (data) return data;
  throw new Failure(
    "usage",
    error.issues.map(({ path, message }) => `the input ${path.join()} ${message}`).join("; "),
  );
}

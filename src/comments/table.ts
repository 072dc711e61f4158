import { span, table } from "../github/markdown.ts";
import { create, update } from "./additions.ts";
import { rebase, recreate } from "./branch.ts";
import type { Call, Done } from "./call.ts";
import { check, fix, refreshPatches } from "./checks.ts";
import { deprecate, patch } from "./edits.ts";
import { ignore, unignore } from "./ignore.ts";

interface Command {
  /** Its arguments. One that has none here refuses any. */
  usage?: string;
  does: string;
  /** Whether a pull request's author may give it without write permission. */
  forAuthor?: boolean;
  run(call: Call): Promise<Done>;
}

export const COMMANDS = new Map<string, Command>([
  [
    "rebase",
    {
      does: "Plans afresh on the current base. Keeps people's commits, or refuses and says why.",
      run: rebase,
    },
  ],
  [
    "recreate",
    { does: "Starts the branch over, and names the commits that this discards.", run: recreate },
  ],
  [
    "update",
    {
      usage: "[RECIPE][@VERSION]",
      does: "Adds that version, or that recipe's newest. On an issue, opens a pull request.",
      run: update,
    },
  ],
  [
    "create",
    {
      usage: "PROJECT",
      does: "Adds a new recipe and its missing dependencies. On an issue, opens a pull request.",
      run: create,
    },
  ],
  ["check", { does: "Holds the changed recipes against upstream.", forAuthor: true, run: check }],
  ["fix", { does: "Checks, and commits the mends.", forAuthor: true, run: fix }],
  [
    "patch",
    {
      usage: "[RECIPE] URL [on DEPENDENCY]",
      does: "Adds a patch, to the recipe or to its dependency.",
      run: patch,
    },
  ],
  [
    "refresh-patches",
    { does: "Tries the patches, and retires or refreshes them.", run: refreshPatches },
  ],
  [
    "deprecate",
    {
      usage: "[RECIPE]@RANGE",
      does: "Marks those versions deprecated, but never all of them.",
      run: deprecate,
    },
  ],
  [
    "ignore",
    {
      usage: "[version|minor|major|package] [RECIPE[@VERSION]]",
      does: "Stops offers of this version, its series, or the recipe.",
      run: ignore,
    },
  ],
  ["unignore", { usage: "[RECIPE]", does: "Resumes offers.", run: unignore }],
]);

export function help(): string {
  const rows = [...COMMANDS].map(([verb, { usage, does }]) => [
    span(`/respack ${verb} ${usage ?? ""}`),
    does,
  ]);
  return table(["Command", "Does"], [[span("/respack help"), "Lists the commands."], ...rows]).join(
    "\n",
  );
}

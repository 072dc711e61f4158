import { codeSpan, markdownTable } from "../github/markdown/format.ts";
import { createCommand, updateCommand } from "./additions.ts";
import { checkCommand, fixCommand, refreshPatchesCommand } from "./checks.ts";
import { deprecateCommand, patchCommand } from "./edits.ts";
import { ignoreCommand, unignoreCommand } from "./ignore.ts";
import type { CommandResult, Invocation } from "./invocation.ts";
import { rebaseCommand, recreateCommand } from "./rebase.ts";

interface Command {
  /** Describes the arguments. A command without this accepts none. */
  usage?: string;
  description: string;
  /** Whether a pull request's author may use the command without write access. */
  forAuthor?: boolean;
  run(invocation: Invocation): Promise<CommandResult>;
}

export const COMMENT_COMMANDS = new Map<string, Command>([
  [
    "rebase",
    {
      description:
        "Plans afresh on the current base. Keeps people's commits, or refuses and says why.",
      run: rebaseCommand,
    },
  ],
  [
    "recreate",
    {
      description: "Starts the branch over, and names the commits that this discards.",
      run: recreateCommand,
    },
  ],
  [
    "update",
    {
      usage: "[RECIPE][@VERSION]",
      description: "Adds that version, or that recipe's newest. On an issue, opens a pull request.",
      run: updateCommand,
    },
  ],
  [
    "create",
    {
      usage: "PROJECT",
      description:
        "Adds a new recipe and its missing dependencies. On an issue, opens a pull request.",
      run: createCommand,
    },
  ],
  [
    "check",
    {
      description: "Holds the changed recipes against upstream.",
      forAuthor: true,
      run: checkCommand,
    },
  ],
  ["fix", { description: "Checks, and commits the mends.", forAuthor: true, run: fixCommand }],
  [
    "patch",
    {
      usage: "[RECIPE] URL [on DEPENDENCY]",
      description: "Adds a patch, to the recipe or to its dependency.",
      run: patchCommand,
    },
  ],
  [
    "refresh-patches",
    {
      description: "Tries the patches, and retires or refreshes them.",
      run: refreshPatchesCommand,
    },
  ],
  [
    "deprecate",
    {
      usage: "[RECIPE]@RANGE",
      description: "Marks those versions deprecated, but never all of them.",
      run: deprecateCommand,
    },
  ],
  [
    "ignore",
    {
      usage: "[version|minor|major|package] [RECIPE[@VERSION]]",
      description: "Stops offers of this version, its series, or the recipe.",
      run: ignoreCommand,
    },
  ],
  ["unignore", { usage: "[RECIPE]", description: "Resumes offers.", run: unignoreCommand }],
]);

export function synopsisOf(verb: string): string {
  return codeSpan(`/respack ${verb} ${COMMENT_COMMANDS.get(verb)?.usage ?? ""}`);
}

export function helpText(): string {
  const rows = [...COMMENT_COMMANDS].map(([verb, { description }]) => [
    synopsisOf(verb),
    description,
  ]);
  return markdownTable(
    ["Command", "Does"],
    [[codeSpan("/respack help"), "Lists the commands."], ...rows],
  ).join("\n");
}

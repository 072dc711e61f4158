import type { Verification } from "../../model/verification.ts";

export interface Diagnosis {
  status: "failed" | "not-verified";
  explanation: string;
  /** The package in which it happened, if the output says. */
  package?: string;
}

export interface DiagnosisContext {
  /** The recipes that the command is about. */
  recipes: readonly string[];
  isEdited(recipe: string): boolean;
  isRecipe(name: string): boolean;
}

const MAX_LINES = 12;
const TEST_LINES = 5;
const MAX_LINE_LENGTH = 300;

/** Faults of the machine or of Spack's installation, with what the user can do about them. */
const SITE_FAULTS: [RegExp, string][] = [
  [
    /^==> Error: .*(bootstrapping is currently disabled|cannot bootstrap|No module named 'clingo')/im,
    "Spack has no solver; `spack bootstrap now` installs one.",
  ],
  [/^==> Error: .*No module named 'spack_repo\.builtin'/, "Spack has no builtin repository."],
  [
    /Only external, or concrete, compilers are allowed for the/,
    "Spack has no compiler for one of the languages; `spack compiler find` looks for them.",
  ],
  [/No space left on device|Disk quota exceeded/, "The disk is full."],
];
/** A line of a build or test log, which Spack quotes with its number and marks if it is an error. */
const QUOTED_LINE = /^ {2}(>>| {2}) \d+ +(.*)/;

/** Reads the output of a command that failed. The output is only ever matched, and stays text. */
export function diagnose(output: string, context: DiagnosisContext): Diagnosis {
  const start = output.search(/^==> Error: /m);
  const error = output.slice(Math.max(start, 0));
  const explanation =
    start < 0 ? shorten(linesOf(output).slice(-MAX_LINES)) : explain(error, output.slice(0, start));
  const notVerified = (reason: string): Diagnosis => ({
    status: "not-verified",
    explanation: `${reason}\n${explanation}`,
  });
  const siteFault = SITE_FAULTS.find(([pattern]) => pattern.test(error));
  if (siteFault) return notVerified(siteFault[1]);

  // Spack loads every recipe for its index, so one that is broken stops the solve of any other.
  const unloadable = /^==> Error: cannot load package '([\w-]+)'/.exec(error)?.[1];
  if (unloadable && !context.recipes.includes(unloadable) && !context.isEdited(unloadable))
    return notVerified(`Spack cannot load another recipe, ${unloadable}.`);

  const failedIn = unloadable ?? packageBuilt(output, start, context) ?? packageUnsolved(error);
  if (
    /^==> Error: .*(FetchError|FailedDownloadError|ChecksumError|All fetchers failed)/.test(error)
  ) {
    // Only a wrong checksum, or a wrong URL in the last place that Spack tried, is a recipe's fault.
    const attempts =
      error
        .split(/\n==> /)[0]
        ?.trim()
        .split("\n") ?? [];
    const isWrong =
      /ChecksumError/.test(attempts[0] ?? "") ||
      /\b(Error|error:|returned) 404\b/.test(attempts.at(-1) ?? "");
    if (!isWrong || !context.recipes.includes(failedIn ?? ""))
      return notVerified(`The source of ${failedIn ?? "a package"} could not be downloaded.`);
  }
  return { status: "failed", explanation, package: failedIn };
}

/** Spack also succeeds when it has not used the recipe at all. This says why that proves nothing. */
export function whyNothingWasTried(step: Verification["step"], output: string): string | undefined {
  if (step === "concretize" && /^\[e\] {1,3}\w/m.test(output))
    return "Spack uses an external installation of this version instead of the recipe.";
  if (step === "test" && /^==> Warning: No installed packages match/m.test(output))
    return "Spack found no installation to test.";
  return undefined;
}

function explain(error: string, before: string): string {
  const lines = linesOf(error);
  // The test's own last words say more than the command that Spack quotes.
  const failedAt = before.search(/^FAILED: /m);
  if (lines[0]?.includes("TestFailure") && failedAt >= 0) {
    const said = linesOf(before.slice(0, failedAt)).slice(-TEST_LINES);
    return shorten([lines[0], ...said, ...linesOf(before.slice(failedAt)).slice(0, 1)]);
  }
  const quoted = lines.flatMap((line) => {
    const [, mark, text = ""] = QUOTED_LINE.exec(line) ?? [];
    // Spack does not mark a Python exception, although it is often the cause.
    return mark === ">>" || /^[\w.]*(Error|Exception): /.test(text) ? text : [];
  });
  return shorten(quoted.length > 0 ? [...lines.slice(0, 1), ...quoted] : lines);
}

function linesOf(text: string): string[] {
  return text.split(/\r?\n/).filter((line) => line.trim());
}

function shorten(lines: readonly string[]): string {
  const cut = (line: string) =>
    line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line.trimEnd();
  return lines.slice(0, MAX_LINES).map(cut).join("\n");
}

/** The package whose stage the error names, or else the last that Spack began before the error. */
function packageBuilt(
  output: string,
  errorAt: number,
  { isRecipe }: DiagnosisContext,
): string | undefined {
  if (errorAt < 0) return undefined;
  const staged = /^(?: {2}\S*\/|==> Error: .*[ /])spack-stage-([\w.-]+?)-[a-z2-7]{32}\b/m.exec(
    output.slice(errorAt),
  );
  const begun = output
    .slice(0, errorAt)
    .matchAll(/^==> (?:Installing|Testing package) ([\w.-]+)-[a-z2-7]{7,32}\b/gm);
  const words = (staged ?? [...begun].at(-1))?.[1]?.split("-") ?? [];
  // Both a name and a version may have hyphens.
  const names = words.slice(1).map((_, i) => words.slice(0, -1 - i).join("-"));
  return names.find(isRecipe) ?? names[0];
}

/** The first package whose constraint the solver could not meet. */
function packageUnsolved(error: string): string | undefined {
  const match = /^ +(?:\d+\. ([a-z\d][\w-]*): |required because ([\w-]+) depends on )/m.exec(error);
  return match?.[1] ?? match?.[2];
}

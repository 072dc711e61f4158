import type { Manifest } from "./manifest.ts";
import { Range } from "./range.ts";

/** The interpreter whose version requirements can depend on, as in `when="^python@:3.10"`. */
export interface Interpreter {
  /** The name of its recipe. */
  readonly name: string;
  /** Its name in messages. */
  readonly title: string;
  /** What the names of its packages' recipes start with. */
  readonly prefix: string;
  /** Other words by which a build script tests its version. */
  readonly aliases: readonly string[];
  /** The recipes that the base class of its packages uses to install them. */
  readonly installers: readonly string[];
  /** The versions that Spack has or may get. */
  readonly versions: Range;
}

/** Whether a recipe is the interpreter or one of its packages. Nothing links to those. */
export function isInterpreted({ name, prefix }: Interpreter, recipe: string): boolean {
  return recipe === name || recipe.startsWith(prefix);
}

/** Drops the bounds that exclude no version that Spack has, such as `>=2.7` and `<4` for Python. */
export function relevantBounds({ versions }: Interpreter, range: Range): Range {
  return Range.union([
    range.and(versions),
    range.has(versions.floor) ? Range.below(versions.floor) : Range.NONE,
    range.has(versions.cap) ? Range.from(versions.cap) : Range.NONE,
  ]);
}

/** The versions of the interpreter that a release runs on. */
export function supportedInterpreters(interpreter: Interpreter, { metadata }: Manifest): Range {
  return relevantBounds(interpreter, metadata?.interpreter?.constraint.range ?? Range.ALL);
}

import { tryParse } from "../../support/errors.ts";
import type { Statement } from "../../syntax/ast.ts";
import type { Scope } from "../../syntax/scope.ts";
import { parseModule } from "../../syntax/statements.ts";
import { truthOf } from "../../syntax/values.ts";
import { defaultModules } from "./script-environment.ts";
import { ScriptWalker } from "./setup-call.ts";

/** What a setup.py does if no environment variable or option asks for more. */
export interface DefaultBuild {
  /** Whether `setup()` is given extension modules. */
  compiles: boolean;
  /** The script without the branches that do not run. */
  source: string;
}

/**
 * Goes on after a guard such as `if not found: raise`. The model of the host has no libraries or
 * programs, so it fails guards that a real build passes.
 */
class GuardSkippingWalker extends ScriptWalker {
  override walk(body: readonly Statement[], scope: Scope): ReturnType<ScriptWalker["walk"]> {
    const exit = super.walk(body, scope);
    const isGuard = this.frames.at(-1)?.kind === "if" && body.at(-1)?.kind === "raise";
    return isGuard && this.statement === body.at(-1) ? undefined : exit;
  }
}

export function readDefaultBuild(source: string): DefaultBuild {
  const walker = new GuardSkippingWalker(defaultModules());
  const [args, other] = tryParse(() => walker.setupCalls(parseModule(source))) ?? [];
  if (!args || other) return { compiles: false, source };

  const skipped = [...walker.walked]
    .flat()
    .flatMap((statement) => (statement.kind === "if" ? [[statement.yes, statement.no]] : []))
    .filter((bodies) => bodies.some((body) => walker.walked.has(body)))
    .flatMap((bodies) => bodies.filter((body) => !walker.walked.has(body)).flat())
    .sort((a, b) => a.start - b.start);
  const kept = skipped.map(({ start }, i) => source.slice(skipped[i - 1]?.end ?? 0, start));
  return {
    compiles: truthOf(args.keywords.get("ext_modules") ?? null) !== false,
    source: [...kept, source.slice(skipped.at(-1)?.end ?? 0)].join(""),
  };
}

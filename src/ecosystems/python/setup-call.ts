import { ParseError, tryParse } from "../../support/errors.ts";
import type { Statement } from "../../syntax/ast.ts";
import { Scope } from "../../syntax/scope.ts";
import type { Arguments, Value } from "../../syntax/values.ts";
import { Builtin, Model, Namespace, UNKNOWN } from "../../syntax/values.ts";
import { Walker } from "../../syntax/walker.ts";
import type { ScriptModules } from "./script-environment.ts";

/** Walks a setup.py with models of some standard modules, and records what it reaches. */
export class ScriptWalker extends Walker {
  readonly walked = new Set<readonly Statement[]>();
  private readonly modules: ReadonlyMap<string, Value>;
  private stepsLeft: number;

  constructor(modules: ScriptModules = {}, maxSteps = Number.POSITIVE_INFINITY) {
    super();
    this.modules = new Map(Object.entries(modules));
    this.stepsLeft = maxSteps;
  }

  /** The arguments of each `setup()` call, as far as they are literals. Nothing is run. */
  setupCalls(script: readonly Statement[]): Arguments[] | undefined {
    const calls: Arguments[] = [];
    const setup = new Builtin((args) => {
      calls.push(args);
      return UNKNOWN;
    });
    const setuptools = new Namespace((name) => (name === "setup" ? setup : undefined));
    const globals = Object.entries({ setup, setuptools, __name__: "__main__" });
    const scope = new Scope(undefined, [...globals, ...this.modules]);
    return tryParse(() => [this.walk(script, scope)]) && calls;
  }

  override walk(body: readonly Statement[], scope: Scope): ReturnType<Walker["walk"]> {
    this.walked.add(body);
    return super.walk(body, scope);
  }

  protected override import(module: string, name: string): Value | undefined {
    const model = this.modules.get(module);
    return model instanceof Model ? model.attribute(name) : undefined;
  }

  protected override step(): void {
    if (--this.stepsLeft < 0) throw new ParseError("its loops run too long to follow");
    super.step();
  }
}

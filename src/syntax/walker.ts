import { ParseError } from "../support/errors.ts";
import type { ClassDef, Def, ForStatement, Statement, WithStatement } from "./ast.ts";
import { Evaluator } from "./evaluator.ts";
import { Scope } from "./scope.ts";
import {
  type Arguments,
  itemsOf,
  Model,
  markUnknown,
  truthOf,
  UNKNOWN,
  type Value,
} from "./values.ts";

/** A compound statement that the walk is inside of. */
export type Frame =
  | { kind: "with"; statement: WithStatement; managers: Value[] }
  | { kind: "for"; statement: ForStatement; items: Value[] | undefined; index: number }
  | { kind: "if" | "uncertain" | "def"; statement: Statement };

/**
 * Why a body ended early. "maybe" is a `break`, `continue` or `return` under an unknown condition.
 */
type Exit = { kind: "break" | "continue" | "maybe" } | { kind: "return"; value: Value } | undefined;

const MAX_CALL_DEPTH = 20;

/** A function defined in the file being read. Calling it evaluates its body. */
export class Closure extends Model {
  readonly def: Def;
  private readonly scope: Scope;
  readonly walker: Walker;

  constructor(def: Def, scope: Scope, walker: Walker) {
    super();
    this.def = def;
    this.scope = scope;
    this.walker = walker;
  }

  override call(args: Arguments): Value {
    return this.walker.invoke(this.def, args, this.scope);
  }
}

/** Evaluates statements in order. If a condition is unknown, it walks both branches. */
export class Walker extends Evaluator {
  /** The compound statements around the current one, outermost first. */
  frames: readonly Frame[] = [];
  statement: Statement | undefined;

  walk(body: readonly Statement[], scope: Scope): Exit {
    const initialDepth = this.uncertainDepth;
    try {
      for (const statement of body) {
        const exit = this.visit(statement, scope);
        if (exit?.kind === "maybe") this.uncertainDepth++;
        else if (exit) return this.uncertainDepth > initialDepth ? { kind: "maybe" } : exit;
      }
      return this.uncertainDepth > initialDepth ? { kind: "maybe" } : undefined;
    } catch (error) {
      // Evaluation needs more stack than parsing, so it can overflow on code that parsed.
      throw error instanceof RangeError ? new ParseError("the code is nested too deeply") : error;
    } finally {
      this.uncertainDepth = initialDepth;
    }
  }

  invoke(def: Def, args: Arguments, outer: Scope): Value {
    if (this.frames.filter((frame) => frame.kind === "def").length > MAX_CALL_DEPTH) return UNKNOWN;
    const scope = new Scope(outer);
    for (const [i, { name, fallback }] of (def.parameters ?? []).entries()) {
      const given = i < args.positional.length ? args.positional[i] : args.keywords.get(name);
      const otherwise = fallback && !args.open ? this.evaluate(fallback, outer) : UNKNOWN;
      scope.names.set(name, given === undefined ? otherwise : given);
    }
    const caller = this.statement;
    const exit = this.inside({ kind: "def", statement: def }, def.body(), scope);
    this.statement = caller;
    if (def.decorated && !def.isStatic) return UNKNOWN;
    return exit ? (exit.kind === "return" ? exit.value : UNKNOWN) : null;
  }

  /** The value that a class statement binds. */
  protected define(_statement: ClassDef, _scope: Scope): Value {
    return UNKNOWN;
  }

  /** The value that `from module import name` binds. */
  protected import(_module: string, _name: string): Value | undefined {
    return undefined;
  }

  private visit(statement: Statement, scope: Scope): Exit {
    this.step();
    this.statement = statement;
    switch (statement.kind) {
      case "expression":
        this.evaluate(statement.value, scope);
        return undefined;
      case "assign": {
        const value = this.evaluate(statement.value, scope);
        for (const target of statement.targets) this.bind(target, value, scope);
        return undefined;
      }
      case "with": {
        const managers = statement.items.map((item) => this.evaluate(item, scope));
        return this.inside({ kind: "with", statement, managers }, statement.body, scope);
      }
      case "for":
        return this.loop(statement, scope);
      case "if": {
        const truth = truthOf(this.evaluate(statement.test, scope));
        const frame: Frame = { kind: "if", statement };
        if (truth === undefined) return this.branch(frame, [statement.yes, statement.no], scope);
        return this.inside(frame, truth ? statement.yes : statement.no, scope);
      }
      case "uncertain":
        return this.branch({ kind: "uncertain", statement }, statement.bodies, scope);
      case "def":
        scope.names.set(statement.name, new Closure(statement, scope, this));
        return undefined;
      case "class": {
        const nested = scope.get("__qualname__") !== UNKNOWN || this.frames.length > 0;
        const classScope = new Scope(scope, [["__qualname__", nested ? UNKNOWN : statement.name]]);
        scope.names.set(statement.name, this.define(statement, classScope));
        return undefined;
      }
      case "import":
        for (const { name, alias } of statement.names) {
          const value = this.import(statement.module, name);
          if (value !== undefined) scope.names.set(alias, value);
        }
        return undefined;
      case "return":
        return {
          kind: "return",
          value: statement.value ? this.evaluate(statement.value, scope) : null,
        };
      case "raise":
        return { kind: "return", value: UNKNOWN };
      case "break":
      case "continue":
        return { kind: statement.kind };
      case "pass":
        return undefined;
    }
  }

  private inside(frame: Frame, body: readonly Statement[], scope: Scope): Exit {
    const outer = this.frames;
    this.frames = [...outer, frame];
    try {
      return this.walk(body, scope);
    } finally {
      this.frames = outer;
    }
  }

  /** Walks bodies that may not run. What they assign is unknown afterwards. */
  private branch(frame: Frame, bodies: readonly Statement[][], scope: Scope): Exit {
    let mayExit = false;
    const assigned = new Map<string, Value>();
    for (const body of bodies) {
      const local = new Scope(scope);
      if (frame.kind === "for") this.bind(frame.statement.target, UNKNOWN, local);
      const exit = this.runUncertain(() => this.inside(frame, body, local));
      // A branch that ends in `raise` is a guard, so the code after it still counts as certain.
      mayExit ||= exit !== undefined && body.at(-1)?.kind !== "raise";
      for (const [name, value] of local.names) assigned.set(name, value);
    }
    for (const [name, value] of assigned) {
      if (scope.get(name) === value) continue;
      markUnknown(scope.get(name));
      scope.names.set(name, UNKNOWN);
    }
    return mayExit ? { kind: "maybe" } : undefined;
  }

  private loop(statement: ForStatement, scope: Scope): Exit {
    const items = itemsOf(this.evaluate(statement.source, scope));
    const frame = { kind: "for", statement, items, index: 0 } as const;
    const inFunction = this.frames.some((outer) => outer.kind === "def");
    const walkUncertain = (): Exit => {
      const exit = this.branch(frame, [statement.body], scope);
      return inFunction ? exit : undefined;
    };
    if (!items) return walkUncertain();
    for (const [index, item] of [...items].entries()) {
      this.bind(statement.target, item, scope);
      const exit = this.inside({ kind: "for", statement, items, index }, statement.body, scope);
      if (exit?.kind === "maybe") return walkUncertain() ?? (inFunction ? exit : undefined);
      if (exit?.kind === "return") return exit;
      if (exit?.kind === "break") break;
    }
    return undefined;
  }
}

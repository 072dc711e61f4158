/** The part of Python's syntax that recipes and setup.py files use to declare things. */

/** Offsets into the source string; the end is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface Argument extends Span {
  keyword?: string;
  unpack?: "*" | "**";
  value: Expression;
}

export interface Call extends Span {
  kind: "call";
  callee: Expression;
  args: Argument[];
}

export interface Sequence extends Span {
  kind: "list";
  items: Expression[];
}

export type Clause = { target: Expression; source: Expression } | { test: Expression };

export type Expression =
  | Call
  | Sequence
  | (Span &
      (
        | { kind: "constant"; value: string | number | boolean | null }
        | { kind: "template"; parts: Expression[] }
        | { kind: "name"; name: string }
        | { kind: "dict"; entries: [Expression, Expression][] }
        | { kind: "attribute"; object: Expression; name: string }
        | { kind: "index"; object: Expression; index: Expression }
        | { kind: "slice"; object: Expression; from?: Expression; to?: Expression }
        | { kind: "operation"; operator: string; left: Expression; right: Expression }
        | { kind: "unary"; operator: string; operand: Expression }
        | { kind: "conditional"; test: Expression; yes: Expression; no: Expression }
        | { kind: "comprehension"; element: Expression; clauses: Clause[] }
        | { kind: "other" }
      ));

/** Where a statement stands. `line` counts from 1. */
export interface Place extends Span {
  line: number;
}

export interface With extends Place {
  kind: "with";
  items: Expression[];
  body: Statement[];
}

export interface For extends Place {
  kind: "for";
  target: Expression;
  source: Expression;
  body: Statement[];
}

export interface Def extends Place {
  kind: "def";
  name: string;
  decorated: boolean;
  /** Its one decorator is `staticmethod`, which leaves the result as it is. */
  isStatic?: boolean;
  /** Undefined where there are `*args` or `**kwargs`. */
  parameters: { name: string; fallback?: Expression }[] | undefined;
  /** Converted on demand: most methods are never looked at. */
  body: () => Statement[];
}

export interface Class extends Place {
  kind: "class";
  name: string;
  bases: Expression[];
  body: Statement[];
}

export type Statement =
  | With
  | For
  | Def
  | Class
  | (Place &
      (
        | { kind: "expression"; value: Expression }
        | { kind: "assign"; targets: Expression[]; value: Expression }
        | { kind: "if"; test: Expression; yes: Statement[]; no: Statement[] }
        | { kind: "return"; value?: Expression }
        | { kind: "import"; module: string; names: { name: string; alias: string }[] }
        | { kind: "break" | "continue" | "raise" | "pass" }
        /** `try`, `while` and the like: each body may or may not run. */
        | { kind: "uncertain"; bodies: Statement[][] }
      ));

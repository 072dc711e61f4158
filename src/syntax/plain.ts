import type { Argument, Expression, Statement } from "./ast.ts";

// The patterns are sticky, so each matches only at the reader's position.
const NAME = /[a-zA-Z_]\w*/y;
const KEYWORD_ARGUMENT = /[a-zA-Z_]\w*=/y;
const STRING = /"[ !#-[\]-~]*"/y;
const DOCSTRING = /"""[ !#-[\]-~]+"""/y;
/** Matches the text of an f-string up to its next field or its end. */
const TEMPLATE_TEXT = /[ !#-[\]-z|~]+/y;
const OPERATOR = / (?:[+%<>]|[<>=!]=) /y;
const INTEGER = /0|[1-9]\d{0,14}/y;
const INDENT = / {0,80}/y;
const COMMENT = / +#[ -[\]-~]*/y;
/** Matches what may stand between the items in brackets. */
const GAP = /(?:[ \n]|#[ -[\]-~]*\n)*/y;

const CONSTANTS = new Map([
  ["True", true],
  ["False", false],
  ["None", null],
]);

/** Python's keywords, and the other names to which the full parser may give a special meaning. */
const RESERVED = new Set(
  `and as assert async await break case class continue def del elif else except exec finally for
  from global if import in is lambda match nonlocal not or pass print raise return try type while
  with yield True False None __future__ exit die`.split(/\s+/),
);

/** The full parser decides whether deeper code is nested too deeply. */
const MAX_DEPTH = 20;

/** One instance is thrown every time, because recording a stack trace is slow. */
const NOT_PLAIN = new Error("the code is not plain");

/**
 * Parses the plainest Python, of which most skimmed recipes consist, much faster than tree-sitter
 * does and with exactly the same result. Returns undefined for anything else, valid or not, which
 * includes blank lines and unusual spacing.
 */
export function parsePlain(source: string): Statement[] | undefined {
  try {
    return new PlainReader(source).block("");
  } catch (error) {
    if (error === NOT_PLAIN) return undefined;
    throw error;
  }
}

function giveUp(): never {
  throw NOT_PLAIN;
}

class PlainReader {
  private readonly source: string;
  private at = 0;
  private line = 1;
  /** Where the last line ended. Tree-sitter counts a comment there as part of a block. */
  private lineEnd = 0;

  constructor(source: string) {
    this.source = source;
  }

  /** Reads statements up to the first line that is indented less. */
  block(indent: string): Statement[] {
    const statements: Statement[] = [];
    while (this.at < this.source.length && this.skip(indent))
      statements.push(this.compound(indent) ?? this.simple());
    return statements;
  }

  private compound(indent: string): Statement | undefined {
    const { at: start, line } = this;
    if (this.skip("class ")) {
      const name = this.name();
      const bases = this.skip("(") ? this.items(")", () => this.expression()) : [];
      return {
        kind: "class",
        name,
        bases,
        body: this.body(indent),
        start,
        end: this.lineEnd,
        line,
      };
    }
    if (this.skip("with ")) {
      const items = [this.expressionFromName()];
      return { kind: "with", items, body: this.body(indent), start, end: this.lineEnd, line };
    }
    if (this.skip("if ")) return this.conditional(indent, start);
    if (this.skip("def ")) {
      const name = this.name();
      if (!this.skip("(")) giveUp();
      const parameters = this.items(")", () => ({ name: this.name(), fallback: undefined }));
      const statements = this.body(indent);
      const [body, end] = [() => statements, this.lineEnd];
      return { kind: "def", name, decorated: false, parameters, body, start, end, line };
    }
    if (!this.skip("for ")) return undefined;
    const target: Expression = { start: this.at, kind: "name", name: this.name(), end: this.at };
    if (!this.skip(" in ")) giveUp();
    const source = this.expression();
    return { kind: "for", target, source, body: this.body(indent), start, end: this.lineEnd, line };
  }

  /** Reads what follows `if` or `elif`. */
  private conditional(indent: string, start: number, depth = 0): Statement {
    const { line } = this;
    const [test, yes, ownEnd] = [this.expression(), this.body(indent), this.lineEnd];
    if (depth > MAX_DEPTH) giveUp();
    const next = this.at + indent.length;
    let no: Statement[] = [];
    if (this.skip(`${indent}elif `)) no = [this.conditional(indent, next, depth + 1)];
    else if (this.skip(`${indent}else`)) no = this.body(indent);
    // An `if` covers all its clauses, but an `elif` covers only its own.
    const end = this.source.startsWith("elif", start) ? ownEnd : this.lineEnd;
    return { kind: "if", test, yes, no, start, end, line };
  }

  private body(outer: string): Statement[] {
    if (this.skip(": ")) return [this.simple()];
    if (!this.skip(":")) giveUp();
    this.endLine();
    const indent = this.peek(INDENT) ?? "";
    const body = indent.length > outer.length ? this.block(indent) : [];
    return body.length > 0 ? body : giveUp();
  }

  private simple(): Statement {
    const statement = this.simpleWithoutEnd();
    this.endLine();
    return statement;
  }

  private simpleWithoutEnd(): Statement {
    const { at: start, line } = this;
    if (this.skip("from ")) {
      const module = this.module();
      if (!this.skip(" import ")) giveUp();
      const name = this.name();
      return { kind: "import", module, names: [{ name, alias: name }], start, end: this.at, line };
    }
    // An import of a whole module binds nothing that is modelled, so it counts as `pass`.
    if (this.skip("pass") || (this.skip("import ") && this.module()))
      return { kind: "pass", start, end: this.at, line };
    if (this.skip("return "))
      return { kind: "return", value: this.expression(), start, end: this.at, line };
    const docstring = this.take(DOCSTRING)?.slice(3, -3);
    if (docstring) {
      const span = { start, end: this.at };
      return {
        kind: "expression",
        value: { kind: "constant", value: docstring, ...span },
        ...span,
        line,
      };
    }
    const first = this.expressionFromName();
    if (first.kind !== "name" || !this.skip(" = "))
      return { kind: "expression", value: first, start, end: this.at, line };
    const value = this.expression();
    return { kind: "assign", targets: [first], value, start, end: this.at, line };
  }

  private endLine(): void {
    this.take(COMMENT);
    this.lineEnd = this.at;
    if (!this.skip("\n")) giveUp();
    this.line++;
  }

  /** For the places where a bracket would start a pattern or the items of a `with`. */
  private expressionFromName(): Expression {
    return this.peek(NAME) ? this.expression() : giveUp();
  }

  /** Reads one operator at most, so that precedence does not matter. */
  private expression(depth = 0): Expression {
    const left = this.operand(depth);
    const operator = this.take(OPERATOR)?.trim();
    if (!operator) return left;
    const right = this.operand(depth);
    return { kind: "operation", operator, left, right, start: left.start, end: right.end };
  }

  private operand(depth: number): Expression {
    const start = this.at;
    let value = this.atom(depth);
    // A dot after a number would make it a float.
    if (value.kind === "constant" && typeof value.value !== "string") return value;
    for (let inner = depth + 1; inner < MAX_DEPTH; inner++) {
      if (this.skip(".")) {
        value = { kind: "attribute", object: value, name: this.name(), start, end: this.at };
      } else if (this.skip("(")) {
        const args = this.items(")", () => this.argument(inner));
        value = { kind: "call", callee: value, args, start, end: this.at };
      } else return value;
    }
    return giveUp();
  }

  private atom(depth: number): Expression {
    const start = this.at;
    if (depth > MAX_DEPTH) giveUp();
    const text = this.take(STRING);
    if (text) return { kind: "constant", value: text.slice(1, -1), start, end: this.at };
    if (this.skip('f"')) return this.template(start);
    if (this.skip("[")) {
      const items = this.items("]", () => this.expression(depth + 1));
      return { kind: "list", items, start, end: this.at };
    }
    if (this.skip("(")) {
      const items = this.items(")", () => this.expression(depth + 1));
      const [only] = items;
      if (!only || items.length > 1) return { kind: "list", items, start, end: this.at };
      // One item is a tuple only if a comma follows it. A comma in a comment does not count.
      const isTuple = this.source.slice(only.end, this.at).replace(/#.*/g, "").includes(",");
      return isTuple
        ? { kind: "list", items, start, end: this.at }
        : { ...only, start, end: this.at };
    }
    const name = this.take(NAME);
    if (name && !RESERVED.has(name)) return { kind: "name", name, start, end: this.at };
    const value = name ? CONSTANTS.get(name) : Number(this.take(INTEGER) ?? giveUp());
    return value === undefined ? giveUp() : { kind: "constant", value, start, end: this.at };
  }

  /** Reads the rest of an f-string whose fields are dotted names. */
  private template(start: number): Expression {
    const end = this.source.indexOf('"', this.at) + 1;
    const parts: Expression[] = [];
    while (!this.skip('"')) {
      const value = this.take(TEMPLATE_TEXT);
      parts.push(value ? { kind: "constant", value, start, end } : this.field());
    }
    return parts.some(({ kind }) => kind !== "constant")
      ? { kind: "template", parts, start, end }
      : giveUp();
  }

  private field(): Expression {
    if (!this.skip("{")) giveUp();
    const start = this.at;
    let value: Expression = { kind: "name", name: this.name(), start, end: this.at };
    for (let depth = 0; depth < MAX_DEPTH && this.skip("."); depth++)
      value = { kind: "attribute", object: value, name: this.name(), start, end: this.at };
    return this.skip("}") ? value : giveUp();
  }

  private argument(depth: number): Argument {
    const start = this.at;
    const keyword = this.take(KEYWORD_ARGUMENT)?.slice(0, -1);
    if (keyword && RESERVED.has(keyword)) giveUp();
    const value = this.expression(depth);
    return keyword ? { keyword, value, start, end: this.at } : { value, start, end: this.at };
  }

  /** Reads items that are separated by commas, and the bracket that closes them. */
  private items<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    for (this.gap(); !this.skip(close); this.gap()) {
      items.push(item());
      this.gap();
      if (!this.skip(",") && this.source[this.at] !== close) giveUp();
    }
    return items;
  }

  private gap(): void {
    for (const character of this.take(GAP) ?? "") if (character === "\n") this.line++;
  }

  private module(): string {
    let module = this.name();
    while (this.skip(".")) module += `.${this.name()}`;
    return module;
  }

  private name(): string {
    const name = this.take(NAME);
    return name && !RESERVED.has(name) ? name : giveUp();
  }

  private skip(text: string): boolean {
    const found = this.source.startsWith(text, this.at);
    if (found) this.at += text.length;
    return found;
  }

  private peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.test(this.source) ? this.source.slice(this.at, pattern.lastIndex) : undefined;
  }

  private take(pattern: RegExp): string | undefined {
    const text = this.peek(pattern);
    this.at += text?.length ?? 0;
    return text;
  }
}

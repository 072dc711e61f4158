import type { Node } from "web-tree-sitter";
import { isDefined } from "../support/collections.ts";
import { toExpression } from "./expressions.ts";
import { childrenOf, withTree } from "./parser.ts";

export interface ImportStatement {
  /** With leading dots if it is relative. */
  module: string;
  /** The names in `from module import names`, which may be modules too. */
  names: string[];
  line: number;
  /** Whether it runs whenever the file does: it is in no function, `try` or condition. */
  isUnconditional: boolean;
}

/** What a Python script refers to outside itself. */
export interface ScriptOutline {
  imports: ImportStatement[];
  /** The literal paths that it always opens for reading. */
  opens: { path: string; line: number }[];
  /** Its string literals, and the paths that it joins from several of them. */
  literals: string[];
  /** The source with its docstrings blanked. */
  code: string;
}

/** Throws a ParseError if the source is not Python. */
export function outlineScript(source: string): ScriptOutline {
  return withTree(source, (root) => {
    const always = new Set(unconditionalStatements(root).map(({ id }) => id));
    const all = (...types: string[]) => root.descendantsOfType(types).filter(isPresent);
    const calls = all("call");
    const opens = unconditionalStatements(root)
      .flatMap(alwaysEvaluatedCalls)
      .flatMap((call) => {
        const path = pathOpenedBy(call);
        return path ? { path, line: call.startPosition.row + 1 } : [];
      });
    const strings = all("string");
    let code = "";
    for (const { startIndex, endIndex, text } of strings.filter(
      ({ parent }) => parent?.type === "expression_statement",
    ))
      code +=
        source.slice(code.length, startIndex) +
        text.replace(/[^\n]/g, " ").slice(0, endIndex - startIndex);
    return {
      imports: all("import_statement", "import_from_statement").flatMap((node) =>
        importsOf(node, always.has(node.id)),
      ),
      opens,
      literals: [...strings, ...calls].flatMap((node) => literalPath(node) ?? []),
      code: code + source.slice(code.length),
    };
  });
}

const isPresent = (node: Node | null): node is Node => node !== null;

function unconditionalStatements(block: Node | null): Node[] {
  return childrenOf(block).flatMap((node) => {
    const isMain =
      node.type === "if_statement" &&
      /^__name__\s*==\s*["']__main__["']$/.test(node.childForFieldName("condition")?.text ?? "");
    return isMain ? unconditionalStatements(node.childForFieldName("consequence")) : node;
  });
}

const ALWAYS_EVALUATED =
  /^(expression_statement|assignment|with_(statement|clause|item)|as_pattern|call|argument_list|keyword_argument|attribute)$/;

function alwaysEvaluatedCalls(node: Node): Node[] {
  if (!ALWAYS_EVALUATED.test(node.type)) return [];
  return [
    ...(node.type === "call" ? [node] : []),
    ...childrenOf(node).flatMap(alwaysEvaluatedCalls),
  ];
}

function pathOpenedBy(call: Node): string | undefined {
  const callee = call.childForFieldName("function");
  const [file, ...rest] = childrenOf(call.childForFieldName("arguments"));
  if (/^read_(text|bytes)$/.test(callee?.childForFieldName("attribute")?.text ?? ""))
    return literalPath(callee?.childForFieldName("object"), true);
  const writes = rest.some(({ text }) => /^(mode\s*=\s*)?["'][bt]?[wax]/.test(text));
  return /^((io|codecs)\.)?open$/.test(callee?.text ?? "") && !writes
    ? literalPath(file, true)
    : undefined;
}

/**
 * The relative path that a string, or a call that joins strings, stands for. A computed first part
 * is taken to be the script's directory, unless the path must be `exact`.
 */
export function literalPath(node: Node | null | undefined, exact = false): string | undefined {
  if (node?.type === "string") {
    const value = toExpression(node);
    return value.kind === "constant" ? String(value.value) : undefined;
  }
  const callee = node?.type === "call" ? node.childForFieldName("function")?.text : undefined;
  if (!node || !/^(join_path|((os\.)?path\.)?p?join|(pathlib\.)?Path)$/.test(callee ?? ""))
    return undefined;
  const [first, ...rest] = childrenOf(node.childForFieldName("arguments")).map((part) =>
    part.type === "string" ? literalPath(part) : undefined,
  );
  const parts = first === undefined && !exact ? rest : [first, ...rest];
  return parts.length > 0 && parts.every(isDefined) ? parts.join("/") : undefined;
}

function importsOf(node: Node, isUnconditional: boolean): ImportStatement[] {
  const about = { line: node.startPosition.row + 1, isUnconditional };
  const names = node
    .childrenForFieldName("name")
    .filter(isPresent)
    .map((name) => (name.childForFieldName("name") ?? name).text);
  const module = node.childForFieldName("module_name")?.text;
  return module
    ? [{ module, names, ...about }]
    : names.map((name) => ({ module: name, names: [], ...about }));
}

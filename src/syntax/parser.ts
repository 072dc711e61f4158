import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Language, type Node, Parser } from "web-tree-sitter";
import { ParseError } from "../support/errors.ts";

const RECOVERY_MS = 500;

/** Set by the build, which puts the two WebAssembly files in dist/vendor/. */
declare const BUNDLED: boolean | undefined;

function wasm(from: string, file: string): Buffer {
  if (typeof BUNDLED === "boolean")
    return readFileSync(new URL(`../vendor/${file}`, import.meta.url));
  return readFileSync(createRequire(import.meta.url).resolve(`${from}/${file}`));
}

await Parser.init({ wasmBinary: wasm("web-tree-sitter", "web-tree-sitter.wasm") });
const parser = new Parser();
parser.setLanguage(await Language.load(wasm("tree-sitter-python", "tree-sitter-python.wasm")));

/** Parses `source` and passes the tree to `use`. The nodes are freed when `use` returns. */
export function withTree<T>(source: string, use: (root: Node) => T): T {
  // Tree-sitter's error recovery can take minutes, and is needed only for the line number.
  const end = performance.now() + RECOVERY_MS;
  const tree = parser.parse(source, null, {
    progressCallback: ({ hasError }) => hasError && performance.now() > end,
  });
  if (!tree) {
    parser.reset();
    throw new ParseError("syntax error; `python -m py_compile` gives its line");
  }
  try {
    if (tree.rootNode.hasError) {
      throw new ParseError(`syntax error at line ${firstError(tree.rootNode) + 1}`);
    }
    return use(tree.rootNode);
  } catch (error) {
    if (error instanceof RangeError) throw new ParseError("the code is nested too deeply");
    throw error;
  } finally {
    tree.delete();
  }
}

function firstError(node: Node): number {
  const inner = node.children.find((child) => child.hasError);
  return inner ? firstError(inner) : node.startPosition.row;
}

/** The named children, without the comments that tree-sitter allows anywhere. */
export function childrenOf(node: Node | null): Node[] {
  return (node?.namedChildren ?? []).filter((child) => !child.isExtra);
}

/** Each step from a node up to the root. */
export function* ancestors(node: Node): Generator<{ child: Node; parent: Node }> {
  for (let child = node; child.parent; child = child.parent) yield { child, parent: child.parent };
}

/** The nearest ancestor of a type. */
export function enclosing(node: Node, type: string): Node | undefined {
  return [...ancestors(node)].find(({ parent }) => parent.type === type)?.parent;
}

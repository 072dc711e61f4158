import type { Call, Expression, Span } from "../syntax/ast.ts";
import { type Style, WIDTH } from "./render.ts";
import { indentAt, lineEnd, lineStart, type Splice, textAt } from "./splice.ts";

interface Part extends Span {
  value: Expression;
}

interface Group {
  open: string;
  parts: Part[];
  close: string;
  /** A trailing comma keeps one item to a line. */
  exploded: boolean;
}

/** Lays a call out afresh, with the calls and lists in it, as `ruff format` would. */
export function reflow(source: string, call: Call, { step }: Style): Splice[] {
  const groupOf = (node: Expression): Group | undefined => {
    const isList = node.kind === "list" && source.charAt(node.start) === "[";
    if (node.kind !== "call" && !isList) return undefined;
    const parts =
      node.kind === "call"
        ? node.args
        : node.items.map((expression) => ({ ...expression, value: expression }));
    const open = node.kind === "call" ? `${textAt(source, node.callee)}(` : "[";
    const exploded = source.slice(parts.at(-1)?.end ?? node.end, node.end).includes(",");
    // Brackets around a value are no part of its span, and must not be lost.
    const plain = parts.every((part) => part.end === part.value.end);
    return plain ? { open, parts, close: isList ? "]" : ")", exploded } : undefined;
  };
  const headOf = (part: Part) => source.slice(part.start, part.value.start);
  const between = (node: Span, { parts }: Group) =>
    [...parts, { start: node.end }].map(({ start }, i) =>
      source.slice(parts[i - 1]?.end ?? node.start, start),
    );
  const hasComment = (node: Expression): boolean => {
    const group = groupOf(node);
    if (!group) return false;
    return (
      between(node, group).some((gap) => gap.includes("#")) ||
      group.parts.some(({ value }) => hasComment(value))
    );
  };

  /** On one line; with a line break in it where that cannot be. */
  const flat = (node: Expression): string => {
    const group = groupOf(node);
    return group ? group.open + inside(group) + group.close : textAt(source, node);
  };
  const inside = ({ parts, exploded }: Group) =>
    parts.map((part) => headOf(part) + flat(part.value)).join(", ") + (exploded ? "\n" : "");
  const fits = (line: string) => line.length <= WIDTH && !line.includes("\n");

  const lay = (node: Expression, indent: string, lead: string, trailing: string): string => {
    const group = groupOf(node);
    if (!group || fits(indent + lead + flat(node) + trailing)) return flat(node);
    const inner = indent + step;
    const comma = group.parts.length > 1 || group.exploded ? "," : "";
    const lines =
      node.kind === "call" && fits(inner + inside(group))
        ? [inside(group)]
        : group.parts.map(
            (part) => headOf(part) + lay(part.value, inner, headOf(part), comma) + comma,
          );
    return `${group.open}\n${lines.map((line) => `${inner}${line}\n`).join("")}${indent}${group.close}`;
  };

  // Brackets that hold a comment stay as they are; what starts a line in them is laid out.
  const visit = ({ start, value }: Part): Splice[] => {
    if (hasComment(value)) return groupOf(value)?.parts.flatMap(visit) ?? [];
    const indent = indentAt(source, start);
    if (indent === undefined) return [];
    const lead = source.slice(lineStart(source, start) + indent.length, value.start);
    const trailing = source.slice(value.end, lineEnd(source, value.end));
    return [{ start: value.start, end: value.end, text: lay(value, indent, lead, trailing) }];
  };
  return visit({ ...call, value: call });
}

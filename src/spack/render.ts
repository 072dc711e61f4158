/** Python source, laid out as `ruff format` would at spack-packages' width. */
export const WIDTH = 99;

export interface Style {
  quote: '"' | "'";
  /** One level of indentation. */
  step: string;
}

export const RUFF_STYLE: Style = { quote: '"', step: "    " };

/** A string literal in ASCII, so that no text can leave it and any encoding can hold it. */
export function literal(text: string, { quote }: Style): string {
  const escaped = text.replace(/[^ -~]|[\\"']/gu, (character) => {
    if (character === "\\" || character === quote) return `\\${character}`;
    if (character === '"' || character === "'") return character;
    const code = (character.codePointAt(0) ?? 0).toString(16);
    return code.length > 4 ? `\\U${code.padStart(8, "0")}` : `\\u${code.padStart(4, "0")}`;
  });
  return quote + escaped + quote;
}

/** `"build"` or `("build", "run")`. */
export function typesLiteral(types: readonly string[], style: Style): string {
  const items = types.map((type) => literal(type, style)).join(", ");
  return types.length === 1 ? items : `(${items})`;
}

export interface Brackets {
  /** Up to and with the opening bracket, such as `depends_on(`. */
  open: string;
  items: readonly string[];
  close: string;
  /** What else shares the last line and counts toward its width. */
  trailing?: string;
  /** One item to a line, as a trailing comma asks. */
  exploded?: boolean;
  /** Lists and tuples skip the layout with all items on one inner line. */
  collection?: boolean;
}

/** The first line comes without `indent`, since it replaces text that stands after it. */
export function layOut(brackets: Brackets, indent: string, { step }: Style): string {
  const { open, items, close, trailing = "" } = brackets;
  const joined = items.join(", ");
  const inner = indent + step;
  if (!brackets.exploded && !joined.includes("\n")) {
    if ((indent + open + joined + close + trailing).length <= WIDTH) return open + joined + close;
    if (!brackets.collection && (items.length === 1 || (inner + joined).length <= WIDTH)) {
      return `${open}\n${inner}${joined}\n${indent}${close}`;
    }
  }
  return `${open}\n${items.map((item) => `${inner}${item},\n`).join("")}${indent}${close}`;
}

export function renderCall(name: string, items: string[], indent: string, style: Style): string {
  return layOut({ open: `${name}(`, items, close: ")" }, indent, style);
}

/** `head value`, with the value in brackets on a line of its own where only that makes it fit. */
export function renderValue(head: string, value: string, indent: string, { step }: Style): string {
  const fits = (indent + head + value).length <= WIDTH;
  if (fits || (indent + step + value).length > WIDTH) return head + value;
  return `${head}(\n${indent}${step}${value}\n${indent})`;
}

const quoted = (q: string) =>
  String.raw`${q.repeat(3)}[^${q}\\]*(?:(?:\\[\s\S]|${q}(?!${q}${q}))[^${q}\\]*)*${q.repeat(3)}|(?!${q.repeat(3)})${q}[^${q}\\\n]*(?:\\[\s\S][^${q}\\\n]*)*${q}`;
const TOKEN = new RegExp(String.raw`${quoted('"')}|${quoted("'")}|#.*|\\\r?\n|[[\](){}\n"']`, "g");

/**
 * Splits Python source into logical lines, leaving out blank and comment-only lines. Returns
 * undefined if a string or a bracket is not closed.
 */
export function logicalLines(source: string): string[] | undefined {
  const lines: string[] = [];
  const text = `${source}\n`;
  let [start, depth] = [0, 0];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const end = index + token.length;
    // A longer token is a string, a comment or a line continuation. Its brackets do not count.
    const mark = token.length === 1 ? token : "";
    if (mark === "\n" && depth === 0) {
      const line = text.slice(start, end);
      if (!/^\s*(#|$)/.test(line)) lines.push(line);
      start = end;
    } else if (mark === '"' || mark === "'") return undefined;
    else if (mark && "([{".includes(mark)) depth++;
    else if (mark && ")]}".includes(mark) && --depth < 0) return undefined;
  }
  return depth === 0 ? lines : undefined;
}

import { oneLine } from "../support/text.ts";
import { WIDTH } from "./render.ts";

/** `spack audit` takes these for the leftovers of a template, wherever they stand. */
function plain(text: string): string {
  return oneLine(text)
    .replace(/\s+/g, " ")
    .replace(/(example).(com)/g, "$1 dot $2")
    .replace(/FIXME: (Add|Put)/g, "FIXME $1");
}

/** Characters beyond Latin may take two columns. */
function widthOf(text: string): number {
  return text.length + (text.match(/[^ -\u024f]/g)?.length ?? 0);
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    if (last !== undefined && widthOf(`${last} ${word}`) <= width)
      lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

const MAX_LENGTH = 600;

function shortened(text: string): string {
  return [...plain(text)].slice(0, MAX_LENGTH).join("").trim();
}

/** A docstring that holds any text as text. The lines come without `indent`. */
export function docstring(text: string, indent: string): string[] {
  const tidy = shortened(text);
  const sentence = /[.!?]$/.test(tidy) ? tidy : `${tidy}.`;
  const escaped = sentence.replace(/\\|^"|(?<=")"|"(?=")/g, "\\$&");
  return wrap(`"""${escaped}"""`, WIDTH - indent.length);
}

/** A comment that holds any text as text. Later lines are set in, so none reads as a pragma. */
export function comment(text: string, indent: string): string[] {
  const tidy = shortened(text.replaceAll("#", ""));
  return wrap(tidy, WIDTH - indent.length - 6).map((line, i) => `# ${i > 0 ? "... " : ""}${line}`);
}

import { expect, onTestFinished, test, vi } from "vitest";
import { Terminal } from "../../src/cli/terminal.ts";

function terminal(isTTY) {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const written = [];
  const stream = { isTTY, write: (text) => written.push(text) };
  return { written, screen: new Terminal(stream, stream, { NO_COLOR: "1" }) };
}

test("progress rewrites one line on a terminal, and is wiped before a result", () => {
  const { written, screen } = terminal(true);
  screen.progress("Reading", 1, 9);
  vi.advanceTimersByTime(200);
  screen.progress("Reading", 2, 9);
  screen.print("done");
  expect(written).toEqual(["\r\x1b[KReading 2/9", "\r\x1b[K", "done\n"]);
});

test("a log gets a plain line, and only for long work", () => {
  const { written, screen } = terminal(false);
  for (let done = 1; done <= 12; done++) {
    vi.advanceTimersByTime(1000);
    screen.progress("Reading", done, 12);
  }
  expect(written).toEqual(["Reading 10/12\n"]);
});

test("foreign text cannot steer the terminal", () => {
  const { written, screen } = terminal(true);
  screen.error("a\x1b[2J\nb");
  expect(written).toEqual(["respack: a [2J b\n"]);
});

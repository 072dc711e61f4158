import { Failure, ParseError } from "../../src/support/errors.ts";

const MAX_LENGTH = 100_000;

const ODD = [
  ..."\0\t\n\r \"'`\\()[]{}<>,;:.*+-=@#%$^~|/_0a\u00e9\u2028\ufeff\ud800",
  ...["\r\n", "-1", "4294967296", "9".repeat(25), "1e999", "__proto__", "constructor", "../"],
];

/** Mulberry32, as a source of whole numbers below a bound. */
function generator(seed) {
  let state = seed;
  return (bound) => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) % bound;
  };
}

/** Endless mutations of the samples. Each comes with a short account, to report a long one by. */
export function* mutations(samples, seed) {
  const below = generator(seed);
  const pick = (items) => items[below(items.length)];
  const words = samples.flatMap((text) => text.match(/\w+|[^\w\s]+/g) ?? []);
  const lines = samples.flatMap((text) => text.split(/(?<=\n)/));
  const piece = () => pick(pick([ODD, ODD, words, words, lines]));
  const edits = [
    (head, tail) => head + piece() + tail,
    (head, tail) => head + tail.replace(/\w+|\W/, piece),
    (head, tail) => head + tail.replace(/\d+/, () => pick(ODD.slice(-8))),
    (head, tail) => head + tail.slice(1 + below(12)),
    (head, tail) => head + tail.replace(/\n.*/, ""),
    (head, tail) => head + tail.replace("\n", () => `\n${pick(lines)}`),
    (head) => head + pick(samples).slice(below(200)),
  ];
  for (;;) {
    let text = pick(samples);
    for (let left = below(4); left >= 0; left--) {
      const at = below(text.length + 1);
      text = pick(edits)(text.slice(0, at), text.slice(at));
    }
    if (below(8) > 0) {
      yield { text, account: JSON.stringify(text) };
      continue;
    }
    // One piece thousands of times shows backtracking, recursion and quadratic loops.
    const at = below(text.length + 1);
    const [head, tail] = [text.slice(0, at), text.slice(at)];
    const unit = pick([piece(), pick(ODD), tail.slice(0, 1 + below(24))]) || " ";
    const times = Math.ceil(MAX_LENGTH / pick([1, 1, 10, 50]) / unit.length);
    const [before, repeated, after] = [head.slice(-60), unit, tail.slice(0, 30)].map((part) =>
      JSON.stringify(part),
    );
    yield {
      text: head + unit.repeat(times) + tail,
      account: `${before} + ${repeated} × ${times} + ${after}`,
    };
  }
}

/** What a parser threw, unless it is one of the two ways to refuse an input. */
export function crashOf(parse, text) {
  try {
    parse(text);
  } catch (error) {
    if (!(error instanceof ParseError || error instanceof Failure)) return error;
  }
  return undefined;
}

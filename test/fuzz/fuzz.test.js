import { expect, test } from "vitest";
import { crashOf, mutations } from "./fuzzer.js";
import { TARGETS } from "./targets.js";

const RUNS = 60;

const parsers = Object.values(TARGETS).flatMap(Object.entries);

test.each(parsers)("%s: mutated input is read or refused", (_, [parse, ...samples]) => {
  // A sample that is refused would leave most of its parser untried.
  parse(samples[0]);
  const inputs = mutations(samples, 1);
  for (let run = 0; run < RUNS; run++) {
    const { text, account } = inputs.next().value;
    expect(crashOf(parse, text), account).toBeUndefined();
  }
});

import { satisfies } from "@renovatebot/pep440";
import fc from "fast-check";
import { expect, test } from "vitest";
import { releasesOf, toVersionList } from "../../src/model/spack-ranges.ts";
import { Version } from "../../src/spack/version.ts";
import { formatVersionList, includes, parseVersionList } from "../../src/spack/version-list.ts";
import { parsePep440, pep440, samePep440 } from "../../src/versioning/pep440.ts";
import {
  admits,
  constraintOf,
  parseSpecifiers,
  rangeOfSpecifiers,
} from "../../src/versioning/specifiers.ts";
import { holds } from "../support/seeded.js";

function translate(text, listed = []) {
  const specifiers = parseSpecifiers(text);
  return formatVersionList(
    toVersionList(
      pep440,
      rangeOfSpecifiers(specifiers),
      listed.map((one) => new Version(one)),
      constraintOf(specifiers),
    ),
  );
}

test.each([
  [">=2.0.0", "2:"],
  [">1.2", "1.2.1:"],
  ["<2", ":1"],
  ["<2.1.0", ":2.0"],
  ["<=4.2", ":4.2.0"],
  ["!=1.5", ":1.4,1.5.1:"],
  ["~=1.4.2", "1.4.2:1.4"],
  ["~=1.4", "1.4:1"],
  ["==1.4.*", "1.4"],
  ["==1.2.3", "1.2.3"],
  ["===1.2.3", "1.2.3"],
  ["==1.2", "1.2:1.2.0"],
  ["==1.2.0", "1.2:1.2.0"],
  ["~=1.2.0b1", "1.2"],
  [">=1!2.0", "2:"],
  [">=1,!=1.*,<3", "2"],
])("%s is @%s", (text, expected) => {
  expect(translate(text)).toBe(expected);
});

test.each([
  ["==1.2", ["1.2.0"], "1.2.0"],
  ["==1.2.0", ["1.2"], "=1.2"],
  [">3.10.0", ["3.10.0.2"], "3.10.0.2:"],
  [">=2.9.0.post0", ["2.9.0", "2.9.0.post0"], "2.9.0.post0:"],
  ["<=3.10.0", ["3.10.0.2"], ":3.10.0.0"],
  ["==2.9.0.post0", ["2.9.0"], "=2.9.0.post0"],
  [">=1.0.0b2", ["1.0.0b2"], "1:"],
])("%s is fitted to the listed %j as @%s", (text, listed, expected) => {
  expect(translate(text, listed)).toBe(expected);
});

const numbers = (most) =>
  fc.array(fc.nat(3), { minLength: 1, maxLength: most }).map((parts) => parts.join("."));
const clause = (version) =>
  fc.oneof(
    fc
      .tuple(fc.constantFrom("==", "!=", "<", "<=", ">", ">="), version)
      .map((parts) => parts.join("")),
    fc
      .tuple(fc.constantFrom("==", "!="), numbers(2))
      .map(([operator, prefix]) => `${operator}${prefix}.*`),
    fc.tuple(numbers(2), fc.nat(3)).map(([head, last]) => `~=${head}.${last}`),
  );
const specifiersOf = (version) =>
  fc.array(clause(version), { minLength: 1, maxLength: 3 }).map(String);
const digits = [0, 1, 2, 3, 4];
const FINALS = digits.flatMap((a) => [
  `${a}`,
  ...digits.flatMap((b) => [`${a}.${b}`, ...digits.map((c) => `${a}.${b}.${c}`)]),
]);
const padded = (text) => `${text}.0.0`.split(".").slice(0, 3).join(".");

test("a range admits the final releases of up to three parts that PEP 440 does", () => {
  holds(
    fc.property(specifiersOf(numbers(3)), (text) => {
      const range = rangeOfSpecifiers(parseSpecifiers(text));
      const list = range.empty ? [] : parseVersionList(translate(text));
      // The oracle is a library's reading of PEP 440, which shares no code with the translation.
      expect(FINALS.filter((one) => includes(list, new Version(one)))).toEqual(
        FINALS.filter((one) => satisfies(padded(one), text)),
      );
      expect(releasesOf(pep440, list).equals(range)).toBe(true);
    }),
  );
});

test("whatever versions Spack lists, each is placed as PEP 440 places it", () => {
  const odd = fc
    .tuple(numbers(4), fc.constantFrom("", "", "a1", "b2", "rc1", ".post0", ".post1", ".dev1"))
    .map((parts) => parts.join(""));
  holds(
    fc.property(specifiersOf(odd), fc.uniqueArray(odd, { maxLength: 8 }), (text, listed) => {
      const specifiers = parseSpecifiers(text);
      const pins = specifiers.filter(({ operator, wildcard }) => operator === "==" && !wildcard);
      fc.pre(
        !rangeOfSpecifiers(specifiers).empty &&
          pins.every(({ version }) => admits(specifiers, version)),
      );
      const list = parseVersionList(translate(text, listed));
      // Spack cannot leave out 2rc1 or 2.1rc1 without cutting off the finals below it.
      const judged = listed.filter((one) => !/^(\d\.)?[1-9]rc/.test(one));
      expect(judged.filter((one) => includes(list, new Version(one)))).toEqual(
        judged.filter((one) => admits(specifiers, parsePep440(one))),
      );
      // Fitting loses none of the releases to come.
      const coming = FINALS.filter(
        (one) => one === padded(one) && admits(specifiers, parsePep440(one)),
      );
      const unlisted = coming.filter((one) => !listed.some((other) => samePep440(one, other)));
      expect(unlisted.filter((one) => !includes(list, new Version(one)))).toEqual([]);
    }),
    1000,
  );
});

test("a compatible release of a beta admits its series and no later one, in Spack's order", () => {
  const list = parseVersionList(translate("~=1.2.0b1"));
  const admitted = ["1.1.9", "1.2.0", "1.2.5", "1.3", "1.3.0"].filter((one) =>
    includes(list, new Version(one)),
  );
  expect(admitted).toEqual(["1.2.0", "1.2.5"]);
});

"use strict";
const $meta = { url: require("node:url").pathToFileURL(__filename).href };

exports["src/versioning/pep440"] = async ($import) => {
  const { compare, parse } = await $import("vendor/renovatebot-pep440");
  const { spackVersioning } = await $import("src/versioning/spack");
  const parseCache = /* @__PURE__ */ new Map();
  const MAX_CACHED = 2e4;
  function parsePep440(text) {
    if (parseCache.size > MAX_CACHED) parseCache.clear();
    if (!parseCache.has(text)) parseCache.set(text, read(text));
    return parseCache.get(text);
  }
  function read(text) {
    const parsed = parse(text.trim());
    if (!parsed) return void 0;
    const before = parsed.pre || parsed.dev && !parsed.post;
    return { text: text.trim(), epoch: parsed.epoch, release: parsed.release, prerelease: Boolean(parsed.pre || parsed.dev), side: before ? -1 : parsed.post ? 1 : 0 };
  }
  function comparePep440(a, b) {
    const [version, other] = [parsePep440(a), parsePep440(b)];
    if (version && other && version.epoch === other.epoch) {
      const length = Math.max(version.release.length, other.release.length);
      for (let i = 0; i < length; i++) {
        const difference = (version.release[i] ?? 0) - (other.release[i] ?? 0);
        if (difference) return Math.sign(difference);
      }
    }
    return a === b && version ? 0 : compare(a, b);
  }
  function samePep440(a, b) {
    return parsePep440(a) !== void 0 && parsePep440(b) !== void 0 && comparePep440(a, b) === 0;
  }
  const pep440 = { name: "pep440", parse(text) {
    const parsed = parsePep440(text);
    if (!parsed) return void 0;
    const { release: numbers, prerelease, side } = parsed;
    return { numbers, prerelease, side, isStandard: true };
  }, compare: (a, b) => parsePep440(a) && parsePep440(b) ? comparePep440(a, b) : spackVersioning.compare(a, b), same: samePep440, toSpack: (text) => text.replace(/^(\d+!|v)/i, "") };
  return { comparePep440, parsePep440, pep440, samePep440 };
};

exports["src/versioning/r"] = async ($import) => {
  const { comparePoints } = await $import("src/model/range");
  const { spackVersioning } = await $import("src/versioning/spack");
  function rVersionNumbers(text) {
    return /^\d{1,15}([.-]\d{1,15}){0,15}$/.test(text) ? text.split(/[.-]/).map(Number) : void 0;
  }
  const rVersioning = { name: "r", parse(text) {
    const numbers = rVersionNumbers(text);
    return numbers && { numbers, prerelease: false, side: 0, isStandard: true };
  }, compare(a, b) {
    const [x, y] = [rVersionNumbers(a), rVersionNumbers(b)];
    return x && y ? comparePoints(x, y) : spackVersioning.compare(a, b);
  }, same(a, b) {
    const [x, y] = [rVersionNumbers(a), rVersionNumbers(b)];
    return x && y ? comparePoints(x, y) === 0 : a === b;
  }, toSpack: (text) => text };
  return { rVersionNumbers, rVersioning };
};

exports["src/versioning/spack"] = async ($import) => {
  const { Version } = await $import("src/spack/version");
  const spackVersioning = { name: "spack", parse(text) {
    if (!Version.isValid(text)) return void 0;
    const { numbers, isPrerelease, isPlain } = new Version(text);
    return { numbers, prerelease: isPrerelease, side: isPrerelease ? -1 : 0, isStandard: isPlain };
  }, compare: (a, b) => new Version(a).compare(new Version(b)), same: (a, b) => a === b, toSpack: (text) => text };
  return { spackVersioning };
};

exports["src/versioning/specifiers"] = async ($import) => {
  const { afterPrefix, nextRelease, Range, samePoint } = await $import("src/model/range");
  const { ParseError } = await $import("src/support/errors");
  const { comparePep440, parsePep440 } = await $import("src/versioning/pep440");
  const OPERATORS = ["===", "==", "!=", "~=", "<=", ">=", "<", ">"];
  function parseSpecifiers(text) {
    const clauses = text.split(",").map((clause) => clause.trim());
    return clauses.filter(Boolean).map((clause) => {
      const operator = OPERATORS.find((candidate) => clause.startsWith(candidate));
      const version = parsePep440(clause.slice(operator?.length).replace(/\.\*$/, ""));
      if (!operator || !version || operator === "~=" && version.release.length < 2) {
        throw new ParseError(`"${clause}" is not a PEP 440 version specifier`);
      }
      const wildcard = clause.endsWith(".*") && (operator === "==" || operator === "!=");
      return { operator, version, wildcard };
    });
  }
  function formatSpecifiers(specifiers) {
    return specifiers.map((s) => `${s.operator}${s.version.text}${s.wildcard ? ".*" : ""}`).join(",");
  }
  function rangeOfSpecifiers(specifiers) {
    return Range.intersection(specifiers.map(rangeOfOne));
  }
  function rangeOfOne({ operator, version: { release, side }, wildcard }) {
    const next = wildcard ? afterPrefix(release) : nextRelease(release);
    const atLeast = Range.from(side > 0 ? next : release);
    const above = Range.from(side < 0 ? release : next);
    switch (operator) {
      case "==":
      case "===":
        return Range.between(release, next);
      case "!=":
        return side === 0 ? Range.between(release, next).not() : Range.ALL;
      case "~=":
        return atLeast.and(Range.below(afterPrefix(release.slice(0, -1))));
      case ">=":
        return atLeast;
      case ">":
        return above;
      case "<":
        return atLeast.not();
      case "<=":
        return above.not();
    }
  }
  function admits(specifiers, version) {
    return specifiers.every((specifier) => admitsOne(specifier, version));
  }
  function admitsOne({ operator, version: bound, wildcard }, it) {
    const [own = "", limit = ""] = [it, bound].map(({ text }) => text.replace(/\+.*/, ""));
    const order = comparePep440(own, limit);
    const startsWith = (prefix) => it.epoch === bound.epoch && prefix.every((part, i) => (it.release[i] ?? 0) === part);
    const sameNumbers = samePoint(it.release, bound.release);
    switch (operator) {
      case "===":
        return it.text === bound.text;
      case "==":
        return wildcard ? startsWith(bound.release) : order === 0;
      case "!=":
        return wildcard ? !startsWith(bound.release) : order !== 0;
      case "~=":
        return order >= 0 && startsWith(bound.release.slice(0, -1));
      case ">=":
        return order >= 0;
      case "<=":
        return order <= 0;
      case ">":
        return order > 0 && !(sameNumbers && it.side > 0 && bound.side === 0);
      case "<":
        return bound.prerelease ? order < 0 : comparePep440(own, `${limit}.dev0`) < 0;
    }
  }
  function constraintOf(specifiers) {
    const text = formatSpecifiers(specifiers);
    return { text, range: rangeOfSpecifiers(specifiers), minimum: /^>=([\d.]+)$/.exec(text)?.[1], isPin: specifiers.some(({ operator }) => operator === "=="), nonFinalPin: specifiers.find(({ operator, version }) => operator.startsWith("==") && version.side !== 0)?.version.text, admits(candidate) {
      const version = parsePep440(candidate);
      return version !== void 0 && admits(specifiers, version);
    } };
  }
  return { admits, constraintOf, formatSpecifiers, parseSpecifiers, rangeOfSpecifiers };
};

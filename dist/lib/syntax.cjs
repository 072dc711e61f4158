"use strict";
const $meta = { url: require("node:url").pathToFileURL(__filename).href };

exports["src/syntax/builtins"] = async ($import) => {
  const { compareValues, negate } = await $import("src/syntax/operators");
  const { Builtin, isPrimitive, itemsOf, MAX_VALUE_LENGTH, markUnknown, textOf, truthOf, UNKNOWN, valueOrUnknown } = await $import("src/syntax/values");
  function pure(run) {
    return new Builtin(({ positional, keywords, open }) => open || keywords.size > 0 ? UNKNOWN : run(...positional) ?? UNKNOWN);
  }
  const copy = pure((items = []) => itemsOf(items)?.slice());
  const BUILTINS = /* @__PURE__ */ new Map([["str", pure(textOf)], ["int", pure((value) => /^\d+$/.test(textOf(value) ?? "") ? Number(textOf(value)) : UNKNOWN)], ["len", pure((value) => itemsOf(value)?.length)], ["list", copy], ["tuple", copy], ["reversed", pure((value) => itemsOf(value)?.toReversed())], ["enumerate", pure((value, from) => from ? UNKNOWN : itemsOf(value)?.map((item, i) => [i, item]))], ["sorted", pure(sorted)], ["range", pure(range)], ["zip", pure(zip)], ["any", pure((value) => someIs(true, value))], ["all", pure((value) => negate(someIs(false, value)))], ["dict", new Builtin(({ positional, keywords, open }) => open || positional.length > 0 ? UNKNOWN : new Map(keywords))]]);
  function sorted(value) {
    const items = itemsOf(value);
    if (!items?.every((item) => compareValues(item, items[0] ?? item) !== void 0)) return void 0;
    return items.toSorted((a, b) => compareValues(a, b) ?? 0);
  }
  function someIs(truth, value) {
    const truths = itemsOf(value)?.map(truthOf);
    if (truths?.includes(truth)) return true;
    return !truths || truths.includes(void 0) ? void 0 : false;
  }
  function range(...bounds) {
    if (!bounds.every((bound) => typeof bound === "number")) return void 0;
    const [from = 0, to = 0, step = 1] = bounds.length === 1 ? [0, ...bounds] : bounds;
    const length = Math.max(0, Math.ceil((to - from) / step));
    return length <= MAX_VALUE_LENGTH ? Array.from({ length }, (_, i) => from + i * step) : void 0;
  }
  function zip(...values) {
    const lists = values.map(itemsOf);
    if (lists.length === 0 || !lists.every((list) => list !== void 0)) return void 0;
    const length = Math.min(...lists.map((list) => list.length));
    return Array.from({ length }, (_, i) => lists.flatMap((list) => list.slice(i, i + 1)));
  }
  function listMethod(list, name, args, certain) {
    const [first] = args.positional;
    const added = name === "append" ? args.positional : name === "extend" && itemsOf(first);
    if (added && certain && list.length + added.length <= MAX_VALUE_LENGTH) list.push(...added);
    else markUnknown(list);
    return UNKNOWN;
  }
  function dictMethod(dict, name, args) {
    const [key, fallback = null] = args.positional;
    if (name === "items") return [...dict];
    if (name === "keys") return [...dict.keys()];
    if (name === "values") return [...dict.values()];
    if (name === "get") {
      if (!isPrimitive(key)) return UNKNOWN;
      return dict.has(key) ? valueOrUnknown(dict.get(key)) : fallback;
    }
    markUnknown(dict);
    return UNKNOWN;
  }
  return { BUILTINS, dictMethod, listMethod };
};

exports["src/syntax/evaluator"] = async ($import) => {
  const { ParseError } = await $import("src/support/errors");
  const { dictMethod, listMethod } = await $import("src/syntax/builtins");
  const { negate, operate } = await $import("src/syntax/operators");
  const { Scope } = await $import("src/syntax/scope");
  const { stringMethod } = await $import("src/syntax/strings");
  const { concatenate, isPrimitive, itemsOf, listLiterals, Model, markUnknown, truthOf, UNKNOWN, valueOrUnknown } = await $import("src/syntax/values");
  const MAX_STEPS = 2e6;
  class Evaluator {
    uncertainDepth = 0;
    steps = 0;
    get certain() {
      return this.uncertainDepth === 0;
    }
    evaluate(node, scope) {
      this.step();
      const inner = (child) => this.evaluate(child, scope);
      switch (node.kind) {
        case "constant":
          return node.value;
        case "template":
          return concatenate(node.parts.map(inner));
        case "name":
          return scope.get(node.name);
        case "list": {
          const list = node.items.map(inner);
          listLiterals.set(list, node);
          return list;
        }
        case "dict": {
          const dict = /* @__PURE__ */ new Map();
          for (const [key, value] of node.entries) this.store(dict, inner(key), inner(value));
          return valueOrUnknown(dict);
        }
        case "attribute": {
          const object = inner(node.object);
          return object instanceof Model ? object.attribute(node.name) : UNKNOWN;
        }
        case "index":
          return index(inner(node.object), inner(node.index));
        case "slice":
          return slice(inner(node.object), node.from && inner(node.from), node.to && inner(node.to));
        case "operation": {
          const left = inner(node.left);
          if (node.operator !== "and" && node.operator !== "or") {
            return operate(node.operator, left, inner(node.right));
          }
          const truth = truthOf(left);
          if (truth === void 0) return this.visitUncertain([node.right], scope);
          return truth === (node.operator === "or") ? left : inner(node.right);
        }
        case "unary": {
          const operand = inner(node.operand);
          if (node.operator === "not") return negate(truthOf(operand));
          return node.operator === "-" && typeof operand === "number" ? -operand : UNKNOWN;
        }
        case "conditional": {
          const truth = truthOf(inner(node.test));
          if (truth === void 0) return this.visitUncertain([node.yes, node.no], scope);
          return inner(truth ? node.yes : node.no);
        }
        case "comprehension":
          return this.comprehend(node.element, node.clauses, new Scope(scope)) ?? UNKNOWN;
        case "call":
          return this.call(node, scope);
        case "other":
          return UNKNOWN;
      }
    }
    step() {
      if (++this.steps > MAX_STEPS) throw new ParseError("its loops run too long to follow");
    }
    runUncertain(run) {
      this.uncertainDepth++;
      try {
        return run();
      } finally {
        this.uncertainDepth--;
      }
    }
    bind(target, value, scope) {
      if (target.kind === "name") {
        scope.names.set(target.name, value);
      } else if (target.kind === "list") {
        const items = itemsOf(value);
        for (const [i, item] of target.items.entries()) this.bind(item, valueOrUnknown(items?.[i]), scope);
      } else if (target.kind === "index" || target.kind === "slice") {
        const object = this.evaluate(target.object, scope);
        if (object instanceof Map && target.kind === "index" && this.certain) {
          this.store(object, this.evaluate(target.index, scope), value);
        } else markUnknown(object);
      }
    }
    store(dict, key, value) {
      if (isPrimitive(key)) dict.set(key, value);
      else markUnknown(dict);
    }
    visitUncertain(nodes, scope) {
      for (const node of nodes) this.runUncertain(() => this.evaluate(node, scope));
      return UNKNOWN;
    }
    comprehend(element, clauses, scope) {
      const [clause, ...rest] = clauses;
      const proceed = () => this.comprehend(element, rest, scope);
      if (!clause) return [this.evaluate(element, scope)];
      if ("test" in clause) {
        const truth = truthOf(this.evaluate(clause.test, scope));
        if (truth !== void 0) return truth ? proceed() : [];
      } else {
        const results = itemsOf(this.evaluate(clause.source, scope))?.map((item) => {
          this.bind(clause.target, item, scope);
          return proceed();
        });
        if (results) return results.every((r) => r !== void 0) ? results.flat(1) : void 0;
        this.bind(clause.target, UNKNOWN, scope);
      }
      this.runUncertain(proceed);
      return void 0;
    }
    call(node, scope) {
      const { callee } = node;
      const isMethod = callee.kind === "attribute";
      const object = this.evaluate(isMethod ? callee.object : callee, scope);
      const args = this.argumentsOf(node, scope);
      if (isMethod) {
        if (typeof object === "string") return stringMethod(object, callee.name, args);
        if (Array.isArray(object)) return listMethod(object, callee.name, args, this.certain);
        if (object instanceof Map) return dictMethod(object, callee.name, args);
      }
      const target = isMethod && object instanceof Model ? object.attribute(callee.name) : object;
      return target instanceof Model ? target.call(args, node) : UNKNOWN;
    }
    argumentsOf(node, scope) {
      const args = { positional: [], keywords: /* @__PURE__ */ new Map(), open: false };
      for (const { keyword, unpack, value: expression } of node.args) {
        const value = this.evaluate(expression, scope);
        const items = unpack === "*" ? itemsOf(value) : void 0;
        if (keyword) args.keywords.set(keyword, value);
        else if (!unpack) args.positional.push(value);
        else if (items) args.positional.push(...items);
        else if (unpack === "**" && value instanceof Map) {
          for (const [key, item] of value) args.keywords.set(String(key), item);
        } else args.open = true;
      }
      return args;
    }
  }
  function index(object, key) {
    if (object instanceof Map) return isPrimitive(key) ? valueOrUnknown(object.get(key)) : UNKNOWN;
    return typeof key === "number" ? valueOrUnknown(itemsOf(object)?.at(key)) : UNKNOWN;
  }
  function slice(object, from = 0, to = Number.POSITIVE_INFINITY) {
    if (typeof from !== "number" || typeof to !== "number") return UNKNOWN;
    if (object instanceof Model) return object.slice(from, to);
    return typeof object === "string" || Array.isArray(object) ? object.slice(from, to) : UNKNOWN;
  }
  return { Evaluator };
};

exports["src/syntax/expressions"] = async ($import) => {
  const { childrenOf } = await $import("src/syntax/parser");
  function toExpression(node) {
    if (!node) return { kind: "other", start: 0, end: 0 };
    const span = nodeSpan(node);
    const field = (name) => toExpression(node.childForFieldName(name));
    const textOf = (name) => node.childForFieldName(name)?.text ?? "";
    switch (node.type) {
      case "string":
        return joined(stringParts(node), span);
      case "concatenated_string":
        return joined(childrenOf(node).flatMap(stringParts), span);
      case "identifier":
        return { kind: "name", name: node.text, ...span };
      case "integer":
        return /^\d{1,15}$/.test(node.text) ? { kind: "constant", value: Number(node.text), ...span } : { kind: "other", ...span };
      case "true":
      case "false":
        return { kind: "constant", value: node.type === "true", ...span };
      case "none":
        return { kind: "constant", value: null, ...span };
      case "parenthesized_expression":
        return { ...toExpression(childrenOf(node)[0]), ...span };
      case "list":
      case "tuple":
      case "set":
      case "expression_list":
      case "pattern_list":
      case "tuple_pattern":
      case "list_pattern": {
        const items = childrenOf(node);
        if (items.some((item) => item.type.includes("splat"))) return { kind: "other", ...span };
        return { kind: "list", items: items.map(toExpression), ...span };
      }
      case "dictionary": {
        const pairs = childrenOf(node);
        if (pairs.some((pair) => pair.type !== "pair")) return { kind: "other", ...span };
        return { kind: "dict", entries: pairs.map(toEntry), ...span };
      }
      case "call":
        return { kind: "call", callee: field("function"), args: toArguments(node), ...span };
      case "attribute":
        return { kind: "attribute", object: field("object"), name: textOf("attribute"), ...span };
      case "subscript":
        return toSubscript(node, field("value"));
      case "binary_operator":
      case "boolean_operator": {
        const operator = textOf("operator");
        return { kind: "operation", operator, left: field("left"), right: field("right"), ...span };
      }
      case "comparison_operator":
        return toComparison(node);
      case "not_operator":
        return { kind: "unary", operator: "not", operand: field("argument"), ...span };
      case "unary_operator":
        return { kind: "unary", operator: textOf("operator"), operand: field("argument"), ...span };
      case "conditional_expression": {
        const [yes, test, no] = childrenOf(node);
        const branches = { yes: toExpression(yes), no: toExpression(no) };
        return { kind: "conditional", test: toExpression(test), ...branches, ...span };
      }
      case "list_comprehension":
      case "generator_expression": {
        const clauses = childrenOf(node).slice(1).map(toClause);
        return { kind: "comprehension", element: field("body"), clauses, ...span };
      }
      default:
        return { kind: "other", ...span };
    }
  }
  function nodeSpan(node) {
    return { start: node.startIndex, end: node.endIndex };
  }
  function toEntry(pair) {
    const [key, value] = childrenOf(pair);
    return [toExpression(key), toExpression(value)];
  }
  function toArguments(call) {
    const list = call.childForFieldName("arguments");
    const nodes = list?.type === "generator_expression" ? [list] : childrenOf(list);
    return nodes.map((node) => {
      const span = nodeSpan(node);
      const type = node.type;
      if (type === "keyword_argument") {
        const keyword = node.childForFieldName("name")?.text;
        return { keyword, value: toExpression(node.childForFieldName("value")), ...span };
      }
      if (!type.endsWith("_splat")) return { value: toExpression(node), ...span };
      const value = toExpression(childrenOf(node)[0]);
      return { unpack: type === "list_splat" ? "*" : "**", value, ...span };
    });
  }
  function toSubscript(node, object) {
    const span = nodeSpan(node);
    const [, index, ...more] = childrenOf(node);
    if (!index || more.length > 0) return { kind: "other", ...span };
    if (index.type !== "slice") return { kind: "index", object, index: toExpression(index), ...span };
    const [colon, step] = index.children.filter((child) => child.type === ":");
    if (!colon || step) return { kind: "other", ...span };
    const ends = childrenOf(index).map(toExpression);
    const from = ends.find((end) => end.start < colon.startIndex);
    return { kind: "slice", object, from, to: ends.find((end) => end !== from), ...span };
  }
  function toComparison(node) {
    const span = nodeSpan(node);
    const operands = childrenOf(node).map(toExpression);
    const other = { kind: "other", ...span };
    return node.childrenForFieldName("operators").map((operator, i) => {
      const [left = other, right = other] = operands.slice(i);
      return { kind: "operation", operator: operator.type, left, right, ...span };
    }).reduce((left, right) => ({ kind: "operation", operator: "and", left, right, ...span }));
  }
  function toClause(node) {
    const [first, second] = childrenOf(node);
    if (node.type === "if_clause") return { test: toExpression(first) };
    return { target: toExpression(first), source: toExpression(second) };
  }
  function joined(parts, span) {
    const texts = parts.map((part) => part.kind === "constant" ? part.value : void 0);
    if (texts.every((text) => typeof text === "string")) {
      return { kind: "constant", value: texts.join(""), ...span };
    }
    return { kind: "template", parts, ...span };
  }
  function stringParts(node) {
    const span = nodeSpan(node);
    const plain = /^"([^"\\]*)"$/.exec(node.text);
    if (plain) return [{ kind: "constant", value: plain[1] ?? "", ...span }];
    const prefix = node.firstChild?.text.toLowerCase() ?? "";
    return childrenOf(node).flatMap((child) => {
      if (child.type === "interpolation") return [toField(child)];
      if (child.type !== "string_content") return [];
      const text = prefix.includes("f") ? child.text.replace(/([{}])\1/g, "$1") : child.text;
      return [{ kind: "constant", value: prefix.includes("r") ? text : unescaped(text), ...span }];
    });
  }
  function toField(node) {
    const span = nodeSpan(node);
    const [inner] = childrenOf(node);
    const value = toExpression(inner);
    const format = node.text.slice(value.end - span.start, -1).trimStart();
    if (format === "" || format === "!s") return value;
    if (!/^[!:][^{]*$/.test(format)) return { kind: "other", ...span };
    const object = { kind: "constant", value: `{${format}}`, ...span };
    const callee = { kind: "attribute", object, name: "format", ...span };
    return { kind: "call", callee, args: [{ value, ...span }], ...span };
  }
  const ESCAPES = { n: "\n", t: "	", r: "\r", "\n": "", "\r\n": "" };
  function unescaped(text) {
    return text.replace(/\\(\r?\n|[ntr\\'"]|x[\da-fA-F]{2}|u[\da-fA-F]{4})/g, (_, code) => /^[xu]/.test(code) ? String.fromCharCode(Number.parseInt(code.slice(1), 16)) : ESCAPES[code] ?? code);
  }
  return { nodeSpan, toExpression };
};

exports["src/syntax/lines"] = async ($import) => {
  const quoted = (q) => String.raw`${q.repeat(3)}[^${q}\\]*(?:(?:\\[\s\S]|${q}(?!${q}${q}))[^${q}\\]*)*${q.repeat(3)}|(?!${q.repeat(3)})${q}[^${q}\\\n]*(?:\\[\s\S][^${q}\\\n]*)*${q}`;
  const UNTIL_MARK = new RegExp(String.raw`(?:[^[\](){}\n"'#\\]+|${quoted('"')}|${quoted("'")}|#.*|\\(?:\r?\n)?){0,1000}`, "y");
  function logicalLines(source) {
    const lines = [];
    const text = `${source}
`;
    let [start, depth] = [0, 0];
    for (let at = 0; at < text.length; ) {
      UNTIL_MARK.lastIndex = at;
      UNTIL_MARK.test(text);
      if (UNTIL_MARK.lastIndex > at) {
        at = UNTIL_MARK.lastIndex;
        continue;
      }
      const mark = text.charAt(at++);
      if (mark === "\n") {
        if (depth > 0) continue;
        const line = text.slice(start, at);
        if (!/^\s*(#|$)/.test(line)) lines.push(line);
        start = at;
      } else if (mark === '"' || mark === "'") return void 0;
      else if ("([{".includes(mark)) depth++;
      else if (--depth < 0) return void 0;
    }
    return depth === 0 ? lines : void 0;
  }
  return { logicalLines };
};

exports["src/syntax/operators"] = async ($import) => {
  const { interpolate } = await $import("src/syntax/strings");
  const { concatenate, isPrimitive, itemsOf, MAX_VALUE_LENGTH, Model, UNKNOWN, Unknown } = await $import("src/syntax/values");
  const ORDERINGS = { "<": (order) => order < 0, "<=": (order) => order <= 0, ">": (order) => order > 0, ">=": (order) => order >= 0 };
  function operate(operator, left, right) {
    const ordering = ORDERINGS[operator];
    if (ordering) {
      const order = compareValues(left, right);
      return order === void 0 ? UNKNOWN : ordering(order);
    }
    switch (operator) {
      case "==":
      case "is":
        return equals(left, right) ?? UNKNOWN;
      case "!=":
      case "is not":
        return negate(equals(left, right));
      case "in":
        return contains(right, left) ?? UNKNOWN;
      case "not in":
        return negate(contains(right, left));
      case "+":
        return add(left, right);
      case "%":
        return typeof left === "string" ? interpolate(left, right) : calculate(operator, left, right);
      default:
        return calculate(operator, left, right);
    }
  }
  function negate(truth) {
    return truth === void 0 ? UNKNOWN : !truth;
  }
  function compareValues(left, right) {
    if (left instanceof Model) return left.compare(right);
    if (typeof left === "number" && typeof right === "number") return left - right;
    if (typeof left !== "string" || typeof right !== "string") return void 0;
    return left < right ? -1 : Number(left > right);
  }
  function equals(left, right) {
    if (isPrimitive(left) && isPrimitive(right)) return left === right;
    if (left instanceof Unknown || right instanceof Unknown) return void 0;
    if (left === null || right === null) return false;
    const order = compareValues(left, right);
    return order === void 0 ? void 0 : order === 0;
  }
  function contains(container, item) {
    if (typeof container === "string") {
      return typeof item === "string" ? container.includes(item) : void 0;
    }
    if (container instanceof Model) return container.contains(item);
    const answers = itemsOf(container)?.map((candidate) => equals(item, candidate));
    if (answers?.includes(true)) return true;
    return !answers || answers.includes(void 0) ? void 0 : false;
  }
  function add(left, right) {
    if (typeof left === "number" && typeof right === "number") return left + right;
    if (Array.isArray(left) && Array.isArray(right)) {
      return left.length + right.length > MAX_VALUE_LENGTH ? UNKNOWN : [...left, ...right];
    }
    return typeof left === "string" || left instanceof Unknown ? concatenate([left, right]) : UNKNOWN;
  }
  function calculate(operator, left, right) {
    if (typeof left !== "number" || typeof right !== "number") return UNKNOWN;
    const quotient = Math.floor(left / right);
    const results = { "-": left - right, "*": left * right, "//": quotient, "%": left - quotient * right };
    const result = results[operator];
    return result !== void 0 && Number.isSafeInteger(result) ? result : UNKNOWN;
  }
  return { compareValues, negate, operate };
};

exports["src/syntax/parser"] = async ($import) => {
  const { readFileSync } = await $import("node:fs");
  const { createRequire } = await $import("node:module");
  const { Language, Parser } = await $import("vendor/web-tree-sitter");
  const { ParseError } = await $import("src/support/errors");
  const RECOVERY_MS = 500;
  function wasm(from, file) {
    if (true) return readFileSync(new URL(`../vendor/${file}`, $meta.url));
    return readFileSync(createRequire($meta.url).resolve(`${from}/${file}`));
  }
  await Parser.init({ wasmBinary: wasm("web-tree-sitter", "web-tree-sitter.wasm") });
  const parser = new Parser();
  parser.setLanguage(await Language.load(wasm("tree-sitter-python", "tree-sitter-python.wasm")));
  let spare;
  function withTree(source, use) {
    const tree = takeSpare(source) ?? parse(source);
    try {
      if (tree.rootNode.hasError) {
        throw new ParseError(`syntax error at line ${firstError(tree.rootNode) + 1}`);
      }
      return use(tree.rootNode);
    } catch (error) {
      if (error instanceof RangeError) throw new ParseError("the code is nested too deeply");
      throw error;
    } finally {
      spare?.tree.delete();
      spare = { source, tree };
    }
  }
  function takeSpare(source) {
    const taken = spare;
    spare = void 0;
    if (taken?.source === source) return taken.tree;
    taken?.tree.delete();
    return void 0;
  }
  function parse(source) {
    const end = performance.now() + RECOVERY_MS;
    const tree = parser.parse(source, null, { progressCallback: ({ hasError }) => hasError && performance.now() > end });
    if (tree) return tree;
    parser.reset();
    throw new ParseError("syntax error; `python -m py_compile` gives its line");
  }
  function firstError(node) {
    const inner = node.children.find((child) => child.hasError);
    return inner ? firstError(inner) : node.startPosition.row;
  }
  function childrenOf(node) {
    return (node?.namedChildren ?? []).filter((child) => !child.isExtra);
  }
  function* ancestors(node) {
    for (let child = node; child.parent; child = child.parent) yield { child, parent: child.parent };
  }
  function enclosing(node, type) {
    return [...ancestors(node)].find(({ parent }) => parent.type === type)?.parent;
  }
  return { ancestors, childrenOf, enclosing, withTree };
};

exports["src/syntax/plain"] = async ($import) => {
  const NAME = /[a-zA-Z_]\w*/y;
  const KEYWORD_ARGUMENT = /[a-zA-Z_]\w*=/y;
  const STRING = /"[ !#-[\]-~]*"/y;
  const DOCSTRING = /"""[ !#-[\]-~]+"""/y;
  const TEMPLATE_TEXT = /[ !#-[\]-z|~]+/y;
  const OPERATOR = / (?:[+%<>]|[<>=!]=) /y;
  const INTEGER = /0|[1-9]\d{0,14}/y;
  const INDENT = / {0,80}/y;
  const COMMENT = / +#[ -[\]-~]*/y;
  const GAP = /(?:[ \n]|#[ -[\]-~]*\n)*/y;
  const CONSTANTS = /* @__PURE__ */ new Map([["True", true], ["False", false], ["None", null]]);
  const RESERVED = new Set(`and as assert async await break case class continue def del elif else except exec finally for
  from global if import in is lambda match nonlocal not or pass print raise return try type while
  with yield True False None __future__ exit die`.split(/\s+/));
  const MAX_DEPTH = 20;
  const NOT_PLAIN = new Error("the code is not plain");
  function parsePlain(source) {
    try {
      return new PlainReader(source).block("");
    } catch (error) {
      if (error === NOT_PLAIN) return void 0;
      throw error;
    }
  }
  function giveUp() {
    throw NOT_PLAIN;
  }
  class PlainReader {
    source;
    at = 0;
    line = 1;
    lineEnd = 0;
    constructor(source) {
      this.source = source;
    }
    block(indent) {
      const statements = [];
      while (this.at < this.source.length && this.skip(indent)) statements.push(this.compound(indent) ?? this.simple());
      return statements;
    }
    compound(indent) {
      const { at: start, line } = this;
      if (this.skip("class ")) {
        const name = this.name();
        const bases = this.skip("(") ? this.items(")", () => this.expression()) : [];
        return { kind: "class", name, bases, body: this.body(indent), start, end: this.lineEnd, line };
      }
      if (this.skip("with ")) {
        const items = [this.expressionFromName()];
        return { kind: "with", items, body: this.body(indent), start, end: this.lineEnd, line };
      }
      if (this.skip("if ")) return this.conditional(indent, start);
      if (this.skip("def ")) {
        const name = this.name();
        if (!this.skip("(")) giveUp();
        const parameters = this.items(")", () => ({ name: this.name(), fallback: void 0 }));
        const statements = this.body(indent);
        const [body, end] = [() => statements, this.lineEnd];
        return { kind: "def", name, decorated: false, parameters, body, start, end, line };
      }
      if (!this.skip("for ")) return void 0;
      const target = { start: this.at, kind: "name", name: this.name(), end: this.at };
      if (!this.skip(" in ")) giveUp();
      const source = this.expression();
      return { kind: "for", target, source, body: this.body(indent), start, end: this.lineEnd, line };
    }
    conditional(indent, start, depth = 0) {
      const { line } = this;
      const [test, yes, ownEnd] = [this.expression(), this.body(indent), this.lineEnd];
      if (depth > MAX_DEPTH) giveUp();
      const next = this.at + indent.length;
      let no = [];
      if (this.skip(`${indent}elif `)) no = [this.conditional(indent, next, depth + 1)];
      else if (this.skip(`${indent}else`)) no = this.body(indent);
      const end = this.source.startsWith("elif", start) ? ownEnd : this.lineEnd;
      return { kind: "if", test, yes, no, start, end, line };
    }
    body(outer) {
      if (this.skip(": ")) return [this.simple()];
      if (!this.skip(":")) giveUp();
      this.endLine();
      const indent = this.peek(INDENT) ?? "";
      const body = indent.length > outer.length ? this.block(indent) : [];
      return body.length > 0 ? body : giveUp();
    }
    simple() {
      const statement = this.simpleWithoutEnd();
      this.endLine();
      return statement;
    }
    simpleWithoutEnd() {
      const { at: start, line } = this;
      if (this.skip("from ")) {
        const module = this.module();
        if (!this.skip(" import ")) giveUp();
        const name = this.name();
        return { kind: "import", module, names: [{ name, alias: name }], start, end: this.at, line };
      }
      if (this.skip("pass") || this.skip("import ") && this.module()) return { kind: "pass", start, end: this.at, line };
      if (this.skip("return ")) return { kind: "return", value: this.expression(), start, end: this.at, line };
      const docstring = this.take(DOCSTRING)?.slice(3, -3);
      if (docstring) {
        const span = { start, end: this.at };
        return { kind: "expression", value: { kind: "constant", value: docstring, ...span }, ...span, line };
      }
      const first = this.expressionFromName();
      if (first.kind !== "name" || !this.skip(" = ")) return { kind: "expression", value: first, start, end: this.at, line };
      const value = this.expression();
      return { kind: "assign", targets: [first], value, start, end: this.at, line };
    }
    endLine() {
      this.take(COMMENT);
      this.lineEnd = this.at;
      if (!this.skip("\n")) giveUp();
      this.line++;
    }
    expressionFromName() {
      return this.peek(NAME) ? this.expression() : giveUp();
    }
    expression(depth = 0) {
      const left = this.operand(depth);
      const operator = this.take(OPERATOR)?.trim();
      if (!operator) return left;
      const right = this.operand(depth);
      return { kind: "operation", operator, left, right, start: left.start, end: right.end };
    }
    operand(depth) {
      const start = this.at;
      let value = this.atom(depth);
      if (value.kind === "constant" && typeof value.value !== "string") return value;
      for (let inner = depth + 1; inner < MAX_DEPTH; inner++) {
        if (this.skip(".")) {
          value = { kind: "attribute", object: value, name: this.name(), start, end: this.at };
        } else if (this.skip("(")) {
          const args = this.items(")", () => this.argument(inner));
          value = { kind: "call", callee: value, args, start, end: this.at };
        } else return value;
      }
      return giveUp();
    }
    atom(depth) {
      const start = this.at;
      if (depth > MAX_DEPTH) giveUp();
      const text = this.take(STRING);
      if (text) return { kind: "constant", value: text.slice(1, -1), start, end: this.at };
      if (this.skip('f"')) return this.template(start);
      if (this.skip("[")) {
        const items = this.items("]", () => this.expression(depth + 1));
        return { kind: "list", items, start, end: this.at };
      }
      if (this.skip("(")) {
        const items = this.items(")", () => this.expression(depth + 1));
        const [only] = items;
        if (!only || items.length > 1) return { kind: "list", items, start, end: this.at };
        const isTuple = this.source.slice(only.end, this.at).replace(/#.*/g, "").includes(",");
        return isTuple ? { kind: "list", items, start, end: this.at } : { ...only, start, end: this.at };
      }
      const name = this.take(NAME);
      if (name && !RESERVED.has(name)) return { kind: "name", name, start, end: this.at };
      const value = name ? CONSTANTS.get(name) : Number(this.take(INTEGER) ?? giveUp());
      return value === void 0 ? giveUp() : { kind: "constant", value, start, end: this.at };
    }
    template(start) {
      const end = this.source.indexOf('"', this.at) + 1;
      const parts = [];
      while (!this.skip('"')) {
        const value = this.take(TEMPLATE_TEXT);
        parts.push(value ? { kind: "constant", value, start, end } : this.field());
      }
      return parts.some(({ kind }) => kind !== "constant") ? { kind: "template", parts, start, end } : giveUp();
    }
    field() {
      if (!this.skip("{")) giveUp();
      const start = this.at;
      let value = { kind: "name", name: this.name(), start, end: this.at };
      for (let depth = 0; depth < MAX_DEPTH && this.skip("."); depth++) value = { kind: "attribute", object: value, name: this.name(), start, end: this.at };
      return this.skip("}") ? value : giveUp();
    }
    argument(depth) {
      const start = this.at;
      const keyword = this.take(KEYWORD_ARGUMENT)?.slice(0, -1);
      if (keyword && RESERVED.has(keyword)) giveUp();
      const value = this.expression(depth);
      return keyword ? { keyword, value, start, end: this.at } : { value, start, end: this.at };
    }
    items(close, item) {
      const items = [];
      for (this.gap(); !this.skip(close); this.gap()) {
        items.push(item());
        this.gap();
        if (!this.skip(",") && this.source[this.at] !== close) giveUp();
      }
      return items;
    }
    gap() {
      for (const character of this.take(GAP) ?? "") if (character === "\n") this.line++;
    }
    module() {
      let module = this.name();
      while (this.skip(".")) module += `.${this.name()}`;
      return module;
    }
    name() {
      const name = this.take(NAME);
      return name && !RESERVED.has(name) ? name : giveUp();
    }
    skip(text) {
      const found = this.source.startsWith(text, this.at);
      if (found) this.at += text.length;
      return found;
    }
    peek(pattern) {
      pattern.lastIndex = this.at;
      return pattern.test(this.source) ? this.source.slice(this.at, pattern.lastIndex) : void 0;
    }
    take(pattern) {
      const text = this.peek(pattern);
      this.at += text?.length ?? 0;
      return text;
    }
  }
  return { parsePlain };
};

exports["src/syntax/scope"] = async ($import) => {
  const { BUILTINS } = await $import("src/syntax/builtins");
  const { valueOrUnknown } = await $import("src/syntax/values");
  class Scope {
    names = /* @__PURE__ */ new Map();
    parent;
    constructor(parent, names = []) {
      this.parent = parent;
      for (const [name, value] of names) this.names.set(name, value);
    }
    get(name) {
      if (this.names.has(name)) return valueOrUnknown(this.names.get(name));
      return this.parent ? this.parent.get(name) : valueOrUnknown(BUILTINS.get(name));
    }
  }
  return { Scope };
};

exports["src/syntax/script"] = async ($import) => {
  const { isDefined } = await $import("src/support/collections");
  const { toExpression } = await $import("src/syntax/expressions");
  const { childrenOf, withTree } = await $import("src/syntax/parser");
  function outlineScript(source) {
    return withTree(source, (root) => {
      const always = new Set(unconditionalStatements(root).map(({ id }) => id));
      const all = (...types) => root.descendantsOfType(types).filter(isPresent);
      const calls = all("call");
      const opens = unconditionalStatements(root).flatMap(alwaysEvaluatedCalls).flatMap((call) => {
        const path = pathOpenedBy(call);
        return path ? { path, line: call.startPosition.row + 1 } : [];
      });
      const strings = all("string");
      let code = "";
      for (const { startIndex, endIndex, text } of strings.filter(({ parent }) => parent?.type === "expression_statement")) code += source.slice(code.length, startIndex) + text.replace(/[^\n]/g, " ").slice(0, endIndex - startIndex);
      return { imports: all("import_statement", "import_from_statement").flatMap((node) => importsOf(node, always.has(node.id))), opens, literals: [...strings, ...calls].flatMap((node) => literalPath(node) ?? []), code: code + source.slice(code.length) };
    });
  }
  const isPresent = (node) => node !== null;
  function unconditionalStatements(block) {
    return childrenOf(block).flatMap((node) => {
      const isMain = node.type === "if_statement" && /^__name__\s*==\s*["']__main__["']$/.test(node.childForFieldName("condition")?.text ?? "");
      return isMain ? unconditionalStatements(node.childForFieldName("consequence")) : node;
    });
  }
  const ALWAYS_EVALUATED = /^(expression_statement|assignment|with_(statement|clause|item)|as_pattern|call|argument_list|keyword_argument|attribute)$/;
  function alwaysEvaluatedCalls(node) {
    if (!ALWAYS_EVALUATED.test(node.type)) return [];
    return [...node.type === "call" ? [node] : [], ...childrenOf(node).flatMap(alwaysEvaluatedCalls)];
  }
  function pathOpenedBy(call) {
    const callee = call.childForFieldName("function");
    const [file, ...rest] = childrenOf(call.childForFieldName("arguments"));
    if (/^read_(text|bytes)$/.test(callee?.childForFieldName("attribute")?.text ?? "")) return literalPath(callee?.childForFieldName("object"), true);
    const writes = rest.some(({ text }) => /^(mode\s*=\s*)?["'][bt]?[wax]/.test(text));
    return /^((io|codecs)\.)?open$/.test(callee?.text ?? "") && !writes ? literalPath(file, true) : void 0;
  }
  function literalPath(node, exact = false) {
    if (node?.type === "string") {
      const value = toExpression(node);
      return value.kind === "constant" ? String(value.value) : void 0;
    }
    const callee = node?.type === "call" ? node.childForFieldName("function")?.text : void 0;
    if (!node || !/^(join_path|((os\.)?path\.)?p?join|(pathlib\.)?Path)$/.test(callee ?? "")) return void 0;
    const [first, ...rest] = childrenOf(node.childForFieldName("arguments")).map((part) => part.type === "string" ? literalPath(part) : void 0);
    const parts = first === void 0 && !exact ? rest : [first, ...rest];
    return parts.length > 0 && parts.every(isDefined) ? parts.join("/") : void 0;
  }
  function importsOf(node, isUnconditional) {
    const about = { line: node.startPosition.row + 1, isUnconditional };
    const names = node.childrenForFieldName("name").filter(isPresent).map((name) => (name.childForFieldName("name") ?? name).text);
    const module = node.childForFieldName("module_name")?.text;
    return module ? [{ module, names, ...about }] : names.map((name) => ({ module: name, names: [], ...about }));
  }
  return { literalPath, outlineScript };
};

exports["src/syntax/statements"] = async ($import) => {
  const { ParseError } = await $import("src/support/errors");
  const { nodeSpan, toExpression } = await $import("src/syntax/expressions");
  const { childrenOf, withTree } = await $import("src/syntax/parser");
  const { parsePlain } = await $import("src/syntax/plain");
  const EXIT = /^(?:sys\.exit|tty\.die)\(\s*(?:f?["']|\d|\))/;
  function parseModule(source) {
    return parsePlain(source) ?? parseWithTree(source);
  }
  function parseWithTree(source) {
    return withTree(source, (root) => toBody(root, source));
  }
  function toBody(block, source) {
    const statements = childrenOf(block ?? null).map((node) => toStatement(node, source));
    checkIndentation(statements, source);
    return statements;
  }
  function checkIndentation(statements, source) {
    let expected;
    for (const { start, line } of statements) {
      const indent = source.slice(start && source.lastIndexOf("\n", start - 1) + 1, start);
      if (/\S/.test(indent)) continue;
      expected ??= indent;
      if (indent !== expected) throw new ParseError(`unexpected indentation at line ${line}`);
    }
  }
  function statementSpan(node) {
    return { start: node.startIndex, end: node.endIndex, line: node.startPosition.row + 1 };
  }
  function toStatement(node, source) {
    const span = statementSpan(node);
    const field = (name) => node.childForFieldName(name);
    const body = () => toBody(field("body"), source);
    switch (node.type) {
      case "expression_statement":
        if (EXIT.test(source.slice(span.start, span.end))) return { kind: "raise", ...span };
        return toSimple(childrenOf(node)[0], span);
      case "with_statement": {
        const clause = childrenOf(node).find((child) => child.type === "with_clause");
        const items = childrenOf(clause ?? null).map((item) => toExpression(childrenOf(item)[0]));
        return { kind: "with", items, body: body(), ...span };
      }
      case "for_statement": {
        if (field("alternative")) return toUncertain(node, source);
        const [target, items] = [toExpression(field("left")), toExpression(field("right"))];
        return { kind: "for", target, source: items, body: body(), ...span };
      }
      case "if_statement":
        return toIf(node, node.childrenForFieldName("alternative"), source);
      case "class_definition": {
        const bases = childrenOf(field("superclasses")).map(toExpression);
        return { kind: "class", name: field("name")?.text ?? "", bases, body: body(), ...span };
      }
      case "function_definition":
        return toDef(node, source);
      case "decorated_definition": {
        const inner = toStatement(field("definition") ?? node, source);
        const decorators = childrenOf(node).filter((child) => child.type === "decorator");
        const isStatic = decorators.every(({ text }) => text.trim() === "@staticmethod");
        return inner.kind === "def" ? { ...inner, decorated: true, isStatic, ...span } : { ...inner, ...span };
      }
      case "return_statement": {
        const value = childrenOf(node)[0];
        return { kind: "return", value: value && toExpression(value), ...span };
      }
      case "import_from_statement": {
        const names = node.childrenForFieldName("name").map((imported) => {
          const name = imported.childForFieldName("name")?.text ?? imported.text;
          return { name, alias: imported.childForFieldName("alias")?.text ?? name };
        });
        return { kind: "import", module: field("module_name")?.text ?? "", names, ...span };
      }
      case "delete_statement": {
        const target = toExpression(childrenOf(node)[0]);
        const targets = target.kind === "list" ? target.items : [target];
        const value = toExpression(void 0);
        const unknown = targets.map((expression) => expression.kind === "index" ? { ...expression, index: value } : expression);
        return { kind: "assign", targets: unknown, value, ...span };
      }
      case "break_statement":
        return { kind: "break", ...span };
      case "continue_statement":
        return { kind: "continue", ...span };
      case "raise_statement":
        return { kind: "raise", ...span };
      case "try_statement":
      case "while_statement":
      case "match_statement":
        return toUncertain(node, source);
      default:
        return { kind: "pass", ...span };
    }
  }
  function toSimple(node, span) {
    const targets = [];
    let value = node ?? null;
    for (; value?.type === "assignment"; value = value.childForFieldName("right")) {
      targets.push(toExpression(value.childForFieldName("left")));
    }
    if (targets.length > 0) return { kind: "assign", targets, value: toExpression(value), ...span };
    if (node?.type !== "augmented_assignment") {
      return { kind: "expression", value: toExpression(node), ...span };
    }
    const left = toExpression(node.childForFieldName("left"));
    const right = toExpression(node.childForFieldName("right"));
    const operator = node.childForFieldName("operator")?.text.slice(0, -1) ?? "";
    const sum = { kind: "operation", operator, left, right, ...nodeSpan(node) };
    return { kind: "assign", targets: [left], value: sum, ...span };
  }
  function toIf(node, [next, ...rest], source) {
    const test = toExpression(node.childForFieldName("condition"));
    const yes = toBody(node.childForFieldName("consequence"), source);
    const no = next?.type === "elif_clause" ? [toIf(next, rest, source)] : toBody(next?.childForFieldName("body"), source);
    return { kind: "if", test, yes, no, ...statementSpan(node) };
  }
  function toUncertain(node, source) {
    const blocks = (parent) => childrenOf(parent).flatMap((child) => child.type === "block" ? [child] : blocks(child));
    const bodies = blocks(node).map((block) => toBody(block, source));
    return { kind: "uncertain", bodies, ...statementSpan(node) };
  }
  function toDef(node, source) {
    const span = statementSpan(node);
    const declared = childrenOf(node.childForFieldName("parameters"));
    const parameters = declared.some((parameter) => parameter.text.startsWith("*")) ? void 0 : declared.map((parameter) => {
      const fallback = parameter.childForFieldName("value");
      const name2 = /^\w*/.exec(parameter.text)?.[0] ?? "";
      return { name: name2, fallback: fallback ? toExpression(fallback) : void 0 };
    });
    let statements;
    const body = () => {
      statements ??= withTree(source, (root) => {
        const reparsed = root.descendantForIndex(span.start, span.start + 1)?.parent;
        return toBody(reparsed?.childForFieldName("body"), source);
      });
      return statements;
    };
    const name = node.childForFieldName("name")?.text ?? "";
    return { kind: "def", name, decorated: false, parameters, body, ...span };
  }
  return { parseModule, parseWithTree };
};

exports["src/syntax/strings"] = async ($import) => {
  const { asStrings, concatenate, itemsOf, MAX_VALUE_LENGTH, Model, textOf, UNKNOWN } = await $import("src/syntax/values");
  function stringMethod(text, name, args) {
    if (name === "format") return format(text, args);
    const [first, ...rest] = args.positional;
    const limit = args.keywords.get("maxsplit");
    if (args.open || args.keywords.size > (limit === void 0 ? 0 : 1)) return UNKNOWN;
    if (limit !== void 0) {
      return typeof first === "string" ? withCount(text, name, first, [...rest, limit]) : UNKNOWN;
    }
    if (first === void 0) return withoutArguments(text, name);
    if (typeof first === "string" && rest.length > 0) return withCount(text, name, first, rest);
    if (rest.length > 0) return UNKNOWN;
    if (name === "join") {
      const parts = asStrings(first)?.flatMap((part, i) => i ? [text, part] : [part]);
      return parts ? concatenate(parts) : UNKNOWN;
    }
    if (name === "zfill") return typeof first === "number" ? zeroFilled(text, first) : UNKNOWN;
    if (name === "startswith" || name === "endswith") {
      const ends = asStrings(typeof first === "string" ? [first] : first);
      return ends?.some((end) => name === "endswith" ? text.endsWith(end) : text.startsWith(end)) ?? UNKNOWN;
    }
    return typeof first === "string" && first ? withString(text, name, first) : UNKNOWN;
  }
  function withoutArguments(text, name) {
    switch (name) {
      case "lower":
        return text.toLowerCase();
      case "upper":
        return text.toUpperCase();
      case "strip":
        return text.trim();
      case "lstrip":
        return text.trimStart();
      case "rstrip":
        return text.trimEnd();
      case "isdigit":
        return /^\d+$/.test(text);
      case "split":
        return text.split(/\s+/).filter(Boolean);
      case "splitlines":
        return text.replace(/\r?\n$/, "").split(/\r?\n/);
      default:
        return UNKNOWN;
    }
  }
  function withString(text, name, other) {
    switch (name) {
      case "split":
      case "rsplit":
        return withCount(text, name, other, [-1]);
      case "strip":
      case "lstrip":
      case "rstrip": {
        const kept = text.split("").map((character) => !other.includes(character));
        if (!kept.includes(true)) return "";
        const end = name === "lstrip" ? void 0 : kept.lastIndexOf(true) + 1;
        return text.slice(name === "rstrip" ? 0 : kept.indexOf(true), end);
      }
      case "removeprefix":
        return text.startsWith(other) ? text.slice(other.length) : text;
      case "removesuffix":
        return text.endsWith(other) ? text.slice(0, -other.length) : text;
      case "partition":
      case "rpartition": {
        const at = name === "partition" ? text.indexOf(other) : text.lastIndexOf(other);
        if (at < 0) return name === "partition" ? [text, "", ""] : ["", "", text];
        return [text.slice(0, at), other, text.slice(at + other.length)];
      }
      case "find":
        return text.indexOf(other);
      case "rfind":
        return text.lastIndexOf(other);
      case "count":
        return text.split(other).length - 1;
      default:
        return UNKNOWN;
    }
  }
  function withCount(text, name, separator, rest) {
    const [count = -1, ...more] = name === "replace" ? rest.slice(1) : rest;
    if (!separator || typeof count !== "number" || more.length > 0) return UNKNOWN;
    if (name === "split") return split(text, separator, count);
    if (name === "rsplit") return split(reversed(text), reversed(separator), count).map(reversed).reverse();
    const [replacement] = rest;
    if (name !== "replace" || typeof replacement !== "string") return UNKNOWN;
    return concatenate(split(text, separator, count).flatMap((part, i) => i ? [replacement, part] : [part]));
  }
  function split(text, separator, count) {
    const parts = text.split(separator);
    if (count < 0 || parts.length <= count) return parts;
    return [...parts.slice(0, count), parts.slice(count).join(separator)];
  }
  function reversed(text) {
    return [...text].reverse().join("");
  }
  function zeroFilled(text, width) {
    return /^[+-]/.test(text) || width > MAX_VALUE_LENGTH ? UNKNOWN : text.padStart(width, "0");
  }
  function format(template, { positional, keywords }) {
    let next = 0;
    return concatenate(template.split(/(\{\{|\}\}|\{[^{}]*\})/).map((piece, i) => {
      if (i % 2 === 0) return piece;
      if (piece === "{{" || piece === "}}") return piece.charAt(0);
      const field = /^\{(\w*)((?:\.\w+|\[\d+\])*)(!s)?(?::(.*))?\}$/.exec(piece);
      if (!field) return UNKNOWN;
      const [, key, path = "", conversion, spec = ""] = field;
      const root = !key ? positional[next++] : /^\d+$/.test(key) ? positional[Number(key)] : keywords.get(key);
      const value = [...path.matchAll(/\.(\w+)|\d+/g)].reduce(follow, root);
      return formatted(conversion ? textOf(value) : value, spec);
    }));
  }
  function follow(value, [index, name]) {
    if (name) return value instanceof Model ? value.attribute(name) : UNKNOWN;
    return value instanceof Map ? value.get(Number(index)) : itemsOf(value)?.[Number(index)];
  }
  function formatted(value, spec) {
    if (spec === "" || spec === "s") return value;
    const padding = /^(?:0>?(\d+))?d?$/.exec(spec);
    if (!padding || typeof value !== "number") return UNKNOWN;
    return zeroFilled(String(value), Number(padding[1] ?? 0));
  }
  function interpolate(template, right) {
    const values = Array.isArray(right) ? [...right] : [right];
    return concatenate(template.split(/(%(?:\(\w+\))?\d*.)/).map((piece, i) => {
      if (i % 2 === 0) return piece;
      if (piece === "%%") return "%";
      const [, key, spec] = /^%(?:\((\w+)\))?(s|(?:0\d+)?[di])$/.exec(piece) ?? [];
      if (!spec) return UNKNOWN;
      const value = !key ? values.shift() : right instanceof Map ? right.get(key) : UNKNOWN;
      return formatted(value, spec.replace("i", "d"));
    }));
  }
  return { interpolate, stringMethod };
};

exports["src/syntax/values"] = async ($import) => {
  class Unknown {
    prefix;
    constructor(prefix = "") {
      this.prefix = prefix;
    }
  }
  const UNKNOWN = new Unknown();
  class Model {
    attribute(_name) {
      return UNKNOWN;
    }
    call(_args, _site) {
      return UNKNOWN;
    }
    text() {
      return void 0;
    }
    compare(_other) {
      return void 0;
    }
    items() {
      return void 0;
    }
    slice(_from, _to) {
      return UNKNOWN;
    }
    contains(_item) {
      return void 0;
    }
  }
  class Builtin extends Model {
    run;
    constructor(run) {
      super();
      this.run = run;
    }
    call(args, site) {
      return this.run(args, site);
    }
  }
  class Namespace extends Model {
    find;
    constructor(find) {
      super();
      this.find = find;
    }
    attribute(name) {
      const value = this.find(name);
      return value === void 0 ? UNKNOWN : value;
    }
  }
  const listLiterals = /* @__PURE__ */ new WeakMap();
  const invalidated = /* @__PURE__ */ new WeakSet();
  function markUnknown(value) {
    if (Array.isArray(value) || value instanceof Map) invalidated.add(value);
  }
  function valueOrUnknown(value) {
    if (value === void 0) return UNKNOWN;
    return typeof value === "object" && value !== null && invalidated.has(value) ? UNKNOWN : value;
  }
  function isPrimitive(value) {
    return value === null || value !== void 0 && typeof value !== "object";
  }
  function asString(value) {
    return typeof value === "string" ? value : void 0;
  }
  function asStrings(value) {
    const list = valueOrUnknown(value);
    return Array.isArray(list) && list.every((item) => typeof item === "string") ? list : void 0;
  }
  function textOf(value) {
    if (typeof value === "string" || typeof value === "number") return String(value);
    if (typeof value === "boolean") return value ? "True" : "False";
    if (value === null) return "None";
    return value instanceof Model ? value.text() : void 0;
  }
  function truthOf(value) {
    if (value instanceof Unknown) return void 0;
    if (Array.isArray(value)) return value.length > 0;
    return value instanceof Map ? value.size > 0 : Boolean(value);
  }
  function itemsOf(given) {
    const value = valueOrUnknown(given);
    if (Array.isArray(value)) return value;
    if (value instanceof Map) return [...value.keys()];
    if (typeof value === "string") return [...value];
    return value instanceof Model ? value.items() : void 0;
  }
  const MAX_VALUE_LENGTH = 1e5;
  function concatenate(parts) {
    let text = "";
    for (const part of parts) {
      const next = textOf(part);
      if (next === void 0) return new Unknown(text + (part instanceof Unknown ? part.prefix : ""));
      text += next;
      if (text.length > MAX_VALUE_LENGTH) return UNKNOWN;
    }
    return text;
  }
  return { Builtin, MAX_VALUE_LENGTH, Model, Namespace, UNKNOWN, Unknown, asString, asStrings, concatenate, isPrimitive, itemsOf, listLiterals, markUnknown, textOf, truthOf, valueOrUnknown };
};

exports["src/syntax/walker"] = async ($import) => {
  const { ParseError } = await $import("src/support/errors");
  const { Evaluator } = await $import("src/syntax/evaluator");
  const { Scope } = await $import("src/syntax/scope");
  const { itemsOf, Model, markUnknown, truthOf, UNKNOWN } = await $import("src/syntax/values");
  const MAX_CALL_DEPTH = 20;
  class Closure extends Model {
    def;
    scope;
    walker;
    constructor(def, scope, walker) {
      super();
      this.def = def;
      this.scope = scope;
      this.walker = walker;
    }
    call(args) {
      return this.walker.invoke(this.def, args, this.scope);
    }
  }
  class Walker extends Evaluator {
    frames = [];
    statement;
    walk(body, scope) {
      const initialDepth = this.uncertainDepth;
      try {
        for (const statement of body) {
          const exit = this.visit(statement, scope);
          if (exit?.kind === "maybe") this.uncertainDepth++;
          else if (exit) return this.uncertainDepth > initialDepth ? { kind: "maybe" } : exit;
        }
        return this.uncertainDepth > initialDepth ? { kind: "maybe" } : void 0;
      } catch (error) {
        throw error instanceof RangeError ? new ParseError("the code is nested too deeply") : error;
      } finally {
        this.uncertainDepth = initialDepth;
      }
    }
    invoke(def, args, outer) {
      if (this.frames.filter((frame) => frame.kind === "def").length > MAX_CALL_DEPTH) return UNKNOWN;
      const scope = new Scope(outer);
      for (const [i, { name, fallback }] of (def.parameters ?? []).entries()) {
        const given = i < args.positional.length ? args.positional[i] : args.keywords.get(name);
        const otherwise = fallback && !args.open ? this.evaluate(fallback, outer) : UNKNOWN;
        scope.names.set(name, given === void 0 ? otherwise : given);
      }
      const caller = this.statement;
      const exit = this.inside({ kind: "def", statement: def }, def.body(), scope);
      this.statement = caller;
      if (def.decorated && !def.isStatic) return UNKNOWN;
      return exit ? exit.kind === "return" ? exit.value : UNKNOWN : null;
    }
    define(_statement, _scope) {
      return UNKNOWN;
    }
    import(_module, _name) {
      return void 0;
    }
    visit(statement, scope) {
      this.step();
      this.statement = statement;
      switch (statement.kind) {
        case "expression":
          this.evaluate(statement.value, scope);
          return void 0;
        case "assign": {
          const value = this.evaluate(statement.value, scope);
          for (const target of statement.targets) this.bind(target, value, scope);
          return void 0;
        }
        case "with": {
          const managers = statement.items.map((item) => this.evaluate(item, scope));
          return this.inside({ kind: "with", statement, managers }, statement.body, scope);
        }
        case "for":
          return this.loop(statement, scope);
        case "if": {
          const truth = truthOf(this.evaluate(statement.test, scope));
          const frame = { kind: "if", statement };
          if (truth === void 0) return this.branch(frame, [statement.yes, statement.no], scope);
          return this.inside(frame, truth ? statement.yes : statement.no, scope);
        }
        case "uncertain":
          return this.branch({ kind: "uncertain", statement }, statement.bodies, scope);
        case "def":
          scope.names.set(statement.name, new Closure(statement, scope, this));
          return void 0;
        case "class": {
          const nested = scope.get("__qualname__") !== UNKNOWN || this.frames.length > 0;
          const classScope = new Scope(scope, [["__qualname__", nested ? UNKNOWN : statement.name]]);
          scope.names.set(statement.name, this.define(statement, classScope));
          return void 0;
        }
        case "import":
          for (const { name, alias } of statement.names) {
            const value = this.import(statement.module, name);
            if (value !== void 0) scope.names.set(alias, value);
          }
          return void 0;
        case "return":
          return { kind: "return", value: statement.value ? this.evaluate(statement.value, scope) : null };
        case "raise":
          return { kind: "return", value: UNKNOWN };
        case "break":
        case "continue":
          return { kind: statement.kind };
        case "pass":
          return void 0;
      }
    }
    inside(frame, body, scope) {
      const outer = this.frames;
      this.frames = [...outer, frame];
      try {
        return this.walk(body, scope);
      } finally {
        this.frames = outer;
      }
    }
    branch(frame, bodies, scope) {
      let mayExit = false;
      const assigned = /* @__PURE__ */ new Map();
      for (const body of bodies) {
        const local = new Scope(scope);
        if (frame.kind === "for") this.bind(frame.statement.target, UNKNOWN, local);
        const exit = this.runUncertain(() => this.inside(frame, body, local));
        mayExit ||= exit !== void 0 && body.at(-1)?.kind !== "raise";
        for (const [name, value] of local.names) assigned.set(name, value);
      }
      for (const [name, value] of assigned) {
        if (scope.get(name) === value) continue;
        markUnknown(scope.get(name));
        scope.names.set(name, UNKNOWN);
      }
      return mayExit ? { kind: "maybe" } : void 0;
    }
    loop(statement, scope) {
      const items = itemsOf(this.evaluate(statement.source, scope));
      const frame = { kind: "for", statement, items, index: 0 };
      const inFunction = this.frames.some((outer) => outer.kind === "def");
      const walkUncertain = () => {
        const exit = this.branch(frame, [statement.body], scope);
        return inFunction ? exit : void 0;
      };
      if (!items) return walkUncertain();
      for (const [index, item] of [...items].entries()) {
        this.bind(statement.target, item, scope);
        const exit = this.inside({ kind: "for", statement, items, index }, statement.body, scope);
        if (exit?.kind === "maybe") return walkUncertain() ?? (inFunction ? exit : void 0);
        if (exit?.kind === "return") return exit;
        if (exit?.kind === "break") break;
      }
      return void 0;
    }
  }
  return { Closure, Walker };
};

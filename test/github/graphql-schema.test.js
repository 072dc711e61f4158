import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { validate } from "@octokit/graphql-schema";
import ts from "typescript";
import { expect, test } from "vitest";
import { PROJECT } from "../support/runner.js";

const OPERATION = /^\s*(#.*\s*)*(query|mutation|subscription)\b\s*\w*\s*[({]/;

/** The literals that start as an operation does, or that are passed straight to `graphql`. */
function operationsIn(source) {
  const found = [];
  const visit = (node) => {
    const { parent } = node;
    const text = ts.isTemplateExpression(node) ? node.head.text : node.text;
    const isLiteral = ts.isStringLiteralLike(node) || ts.isTemplateExpression(node);
    const isArgument =
      isLiteral && parent.arguments?.[0] === node && /graphql$/.test(parent.expression.getText());
    if (isArgument || (isLiteral && OPERATION.test(text))) found.push(node);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("source.ts", source, ts.ScriptTarget.Latest, true));
  return found;
}

function faultsOf(literal) {
  if (ts.isTemplateExpression(literal)) return ["It is computed. Use variables instead."];
  return validate(literal.text).map(({ message }) => message);
}

const operations = readdirSync(join(PROJECT, "src"), { recursive: true })
  .filter((path) => path.endsWith(".ts"))
  .map((path) => [path, readFileSync(join(PROJECT, "src", path), "utf8")])
  .filter(([, source]) => /query|mutation|subscription|graphql/.test(source))
  .flatMap(([path, source]) => operationsIn(source).map((literal) => [path, literal]));

test.each(operations)("an operation in %s fits GitHub's schema", (_, literal) => {
  expect(faultsOf(literal)).toEqual([]);
});

test.each(["pullRequests(", "convertPullRequestToDraft(", "markPullRequestReadyForReview("])(
  "the search for operations finds %s",
  (field) => {
    expect(operations.map(([, literal]) => literal.getText()).join()).toContain(field);
  },
);

test.each([
  ['const A = "query Who { viewer { nickname } }";', /Cannot query field "nickname"/],
  ['octokit.graphql("{ viewer { nickname } }");', /Cannot query field "nickname"/],
  ["const A = `mutation { addStar { clientMutationId } }`;", /argument "input" .* is required/],
  [`const A = \`query { viewer { \${field} } }\`;`, /computed/],
])("%s would be caught", (source, fault) => {
  expect(operationsIn(source).flatMap(faultsOf)).toEqual([expect.stringMatching(fault)]);
});

// Compiles src/ to one file for each top-level folder.
//
// Node is slow to load many files, so one file for each module would lengthen start-up.
// A bundler would join the modules, but then their names and their order depend on each other.
// So each module is compiled alone, to a function that loader.js calls on first use:
//
//   import { a } from "./a.ts";        exports["src/plan/b"] = async ($import) => {
//   export const b = a + 1;      ->      const { a } = await $import("src/plan/a");
//                                        const b = a + 1;
//                                        return { b };
//                                      };
import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, posix } from "node:path";
import { transformSync } from "esbuild";
import ts from "typescript";

export const TARGET = "node20.20";

const FILE_HEADER = `"use strict";
const $meta = { url: require("node:url").pathToFileURL(__filename).href };
`;

const quote = JSON.stringify;
const moduleId = (path) => path.replace(/\.ts$/, "");

/** The id of a package's file in dist/: `@octokit/rest` gives `vendor/octokit-rest`. */
export function vendorId(specifier) {
  return `vendor/${specifier.replace(/@|\.[cm]?js$/g, "").replaceAll("/", "-")}`;
}

/** Printing without whitespace drops the comments, and the line breaks that they cause. */
function toJavaScript(root, path) {
  const { code } = transformSync(readFileSync(join(root, path), "utf8"), {
    sourcefile: path,
    loader: "ts",
    format: "esm",
    target: TARGET,
    tsconfigRaw: readFileSync(join(root, "tsconfig.json"), "utf8"),
    define: { BUNDLED: "true" },
    minifyWhitespace: true,
    legalComments: "none",
  });
  return code.replace(/^#!.*/, "");
}

function descendants(node, found = []) {
  found.push(node);
  node.forEachChild((child) => void descendants(child, found));
  return found;
}

/** The properties that are read from a variable, or `*` where the variable is used as a whole. */
function propertiesUsed(nodes, variable) {
  return nodes
    .filter((node) => ts.isIdentifier(node) && node.text === variable && node.parent.name !== node)
    .map(({ parent }) => (ts.isPropertyAccessExpression(parent) ? parent.name.text : "*"));
}

/** Compiles one module. `usePackage` is told which names it imports from each package. */
function compileModule(root, path, usePackage) {
  const code = toJavaScript(root, path);
  const file = ts.createSourceFile("module.js", code, ts.ScriptTarget.Latest, true);
  const nodes = descendants(file);
  const result = { imports: [], dynamicImports: [], exports: [] };
  const unsupported = (what) => new Error(`${path}: the build does not support ${what}`);
  const resolve = (specifier) => posix.join(posix.dirname(path), specifier);

  function importCall(specifier, names, dependencies) {
    if (isBuiltin(specifier)) return `$import(${quote(specifier.replace(/^(node:)?/, "node:"))})`;
    if (!specifier.startsWith(".")) {
      usePackage(specifier, names);
      const call = `$import(${quote(vendorId(specifier))})`;
      return names.includes("*") ? `${call}.then((vendor) => vendor.$namespace)` : call;
    }
    dependencies.push(resolve(specifier));
    return `$import(${quote(moduleId(resolve(specifier)))})`;
  }

  /** Only the keys in use are copied, so that most edits of package.json leave dist/ alone. */
  function inlineJson(specifier, variable) {
    const data = JSON.parse(readFileSync(join(root, resolve(specifier)), "utf8"));
    const keys = propertiesUsed(nodes, variable);
    const used = Object.entries(data).filter(([key]) => keys.includes(key));
    const isPartial = !Array.isArray(data) && keys.every((key) => Object.hasOwn(data, key));
    return `const ${variable} = ${quote(isPartial ? Object.fromEntries(used) : data)};`;
  }

  function rewriteImport({ moduleSpecifier: { text: specifier }, importClause }) {
    const { name: defaultName, namedBindings } = importClause ?? {};
    if (specifier.endsWith(".json")) return inlineJson(specifier, defaultName.text);
    if (namedBindings && ts.isNamespaceImport(namedBindings)) {
      if (defaultName) throw unsupported("`import a, * as b`");
      const { text } = namedBindings.name;
      return `const ${text} = await ${importCall(specifier, propertiesUsed(nodes, text), result.imports)};`;
    }
    const bindings = (namedBindings?.elements ?? []).map(({ propertyName, name }) => [
      (propertyName ?? name).text,
      name.text,
    ]);
    if (defaultName && isBuiltin(specifier)) {
      if (bindings.length > 0) throw unsupported(`\`import a, { b } from "${specifier}"\``);
      return `const ${defaultName.text} = await ${importCall(specifier)};`;
    }
    if (defaultName) bindings.push(["default", defaultName.text]);
    const names = bindings.map(([name]) => name);
    const pattern = bindings.map((binding) => binding.join(": ")).join(", ");
    return `const { ${pattern} } = await ${importCall(specifier, names, result.imports)};`;
  }

  /** esbuild has gathered all exports in one last statement. */
  function rewriteExports({ exportClause, moduleSpecifier }) {
    if (moduleSpecifier) throw unsupported("`export *`");
    const mutable = file.statements
      .filter((node) => ts.isVariableStatement(node) && node.getText().startsWith("let"))
      .flatMap((node) => node.declarationList.declarations.map(({ name }) => name.text));
    const properties = exportClause.elements.map(({ propertyName, name }) => {
      const local = (propertyName ?? name).text;
      if (mutable.includes(local)) throw unsupported("`export let`");
      result.exports.push(name.text);
      return `${name.text}: ${local}`;
    });
    return `return { ${properties.join(", ")} };`;
  }

  let head = "";
  let body = "";
  let copied = 0;
  const replace = (node, text) => {
    body += code.slice(copied, node.getStart()) + text;
    copied = node.end;
  };
  for (const node of nodes) {
    if (ts.isImportDeclaration(node)) {
      // Imports run before the rest of a module, wherever they are written.
      head += rewriteImport(node);
      replace(node, "");
    } else if (ts.isExportDeclaration(node)) {
      replace(node, rewriteExports(node));
    } else if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
      const [specifier] = node.arguments;
      if (!ts.isStringLiteralLike(specifier)) throw unsupported("import() of a computed name");
      replace(node, importCall(specifier.text, ["*"], result.dynamicImports));
    } else if (ts.isMetaProperty(node) && node.name.text === "meta") {
      if (node.parent.name?.text !== "url") throw unsupported("import.meta, except for its url");
      replace(node, "$meta");
    }
  }
  const definition = `exports[${quote(moduleId(path))}] = async ($import) => {${head}${body}${code.slice(copied)}};`;
  return { ...result, code: transformSync(definition, { target: TARGET }).code };
}

/** The loader would wait for ever on a cycle. */
function rejectCycles(modules) {
  const checked = new Set();
  const visit = (path, chain) => {
    if (chain.includes(path)) throw new Error(`import cycle: ${[...chain, path].join(" -> ")}`);
    if (checked.has(path)) return;
    for (const imported of modules.get(path).imports) visit(imported, [...chain, path]);
    checked.add(path);
  };
  for (const path of modules.keys()) visit(path, []);
}

function entryFile(root, path, { exports }) {
  const hashbang = /^#!.*\n/.exec(readFileSync(join(root, path), "utf8"))?.[0] ?? "";
  const binding = exports.length > 0 ? `export const { ${exports.join(", ")} } = ` : "";
  const load = `await $import(${quote(moduleId(path))});`;
  return `${hashbang}import { $import } from "./loader.js";\n\n${binding}${load}\n`;
}

/**
 * Compiles every module that the entry points can reach. Returns the files of dist/ by path, and
 * the names that are imported from each package.
 */
export function compileSource(root, entryPoints) {
  const packages = new Map();
  const usePackage = (specifier, names) =>
    packages.set(specifier, new Set([...(packages.get(specifier) ?? []), ...names]));
  const modules = new Map();
  const paths = new Set(Object.values(entryPoints));
  for (const path of paths) {
    const compiled = compileModule(root, path, usePackage);
    modules.set(path, compiled);
    for (const imported of [...compiled.imports, ...compiled.dynamicImports]) paths.add(imported);
  }
  rejectCycles(modules);

  const loader = transformSync(toJavaScript(root, "scripts/bundle/loader.js")).code;
  const files = new Map([["loader.js", loader]]);
  for (const [name, path] of Object.entries(entryPoints))
    files.set(name, entryFile(root, path, modules.get(path)));
  for (const path of [...paths].sort()) {
    const name = `lib/${moduleId(path).split("/")[1]}.cjs`;
    const before = files.get(name) ?? FILE_HEADER;
    files.set(name, `${before}\n${modules.get(path).code}`);
  }
  return { files, packages };
}

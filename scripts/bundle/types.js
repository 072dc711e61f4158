import { join } from "node:path";
import { generateDtsBundle } from "dts-bundle-generator";
import ts from "typescript";

/**
 * Returns the library's type declarations. They have no comments and are sorted, so that neither
 * a comment nor the order of imports in src/ changes them.
 */
export function bundleTypes(root, entryPoint) {
  const [text] = generateDtsBundle(
    [
      {
        filePath: join(root, entryPoint),
        output: { noBanner: true, exportReferencedTypes: false },
      },
    ],
    // This configuration skips the type check, which `npm run typecheck` does.
    { preferredConfigPath: join(root, "scripts/bundle/tsconfig.json") },
  );
  const file = ts.createSourceFile("index.d.ts", text, ts.ScriptTarget.Latest);
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  const statements = file.statements.map((node) =>
    printer.printNode(ts.EmitHint.Unspecified, node, file),
  );
  return `${statements.sort().join("\n")}\n`;
}

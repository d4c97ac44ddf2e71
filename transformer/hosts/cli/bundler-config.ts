// Adds covary to a bundler's configuration file, where that is written plainly enough to be sure of.
import type ts from "typescript";
import { isDirective, walk } from "../../core/compiler/syntax.js";
import { compiler } from "../common/bundled-compiler.js";

const named = (...stems: string[]): string[] =>
  stems.flatMap((stem) => ["ts", "mts", "js", "mjs", "cjs"].map((it) => `${stem}.config.${it}`));

export const BUNDLERS = [
  { name: "vite", configs: named("vite", "vitest") },
  { name: "rollup", configs: named("rollup") },
  { name: "webpack", configs: named("webpack") },
  { name: "esbuild", configs: named("esbuild") },
];

export function withPlugin(fileName: string, text: string, bundler: string): string | undefined {
  const file = compiler.createSourceFile(fileName, text, compiler.ScriptTarget.Latest, true);
  const configs: ts.ObjectLiteralExpression[] = [];
  walk(file, (node) => {
    const { parent } = node;
    if (!compiler.isObjectLiteralExpression(node)) return;
    const isArgument =
      compiler.isCallExpression(parent) && /(^defineConfig|\bbuild|\bcontext)$/.test(parent.expression.getText());
    if (
      isArgument ||
      compiler.isExportAssignment(parent) ||
      (compiler.isBinaryExpression(parent) && parent.left.getText() === "module.exports")
    )
      configs.push(node);
  });
  const [config, ...others] = configs;
  const plugins = config?.properties.find((it) => it.name?.getText() === "plugins");
  const list =
    plugins && compiler.isPropertyAssignment(plugins) && compiler.isArrayLiteralExpression(plugins.initializer)
      ? plugins.initializer
      : undefined;
  if (!config || others.length > 0 || (plugins ? !list : config.properties.some(compiler.isSpreadAssignment)))
    return undefined;

  const at = (list ?? config).getStart() + 1;
  const margin = /^\s*/.exec(text.slice(at))?.[0] ?? "";
  const entry = !list
    ? `${margin || " "}plugins: [covary()],`
    : list.elements.length > 0
      ? `${margin}covary(),${margin ? "" : " "}`
      : "covary()";
  const line = compiler.isExternalModule(file)
    ? `import covary from "covary/${bundler}";`
    : `const covary = require("covary/${bundler}");`;
  const top = file.statements.find((it) => !isDirective(compiler, it))?.getStart(file, true) ?? 0;
  return `${text.slice(0, top)}${line}${text.includes("\r\n") ? "\r\n" : "\n"}${text.slice(top, at)}${entry}${text.slice(at)}`;
}

// The way to a package's export that a file gets only through other files, as a row of a database client holds the
// client library's `Decimal`.
import type ts from "typescript";
import { memoized, type Context } from "../compiler/context.js";
import { resolveAlias } from "../compiler/types.js";
import { exportsOf } from "../model/exports.js";
import { specifiersIn } from "../model/loads.js";

interface Import {
  readonly specifier: string;
  readonly module: ts.Symbol;
}

/** The packages that the project's files behind a file import, nearest first, where the file would get the same one. */
const packagesBehind = memoized((cx: Context, from: ts.SourceFile): readonly Import[] => {
  const found = new Map<string, Import>();
  const files = new Set([from]);
  for (const file of files) {
    for (const literal of specifiersIn(cx, file)) {
      const module = cx.checker.getSymbolAtLocation(literal);
      const target = module?.declarations?.find(cx.ts.isSourceFile);
      const [folder = "", ...inside] = target?.fileName.split("/node_modules/") ?? [];
      if (target && inside.length === 0) files.add(target);
      // A package may have one copy of its classes for `import` and another for `require`. `node:stream` has no file.
      const isInstalled = inside.length > 0 && from.fileName.startsWith(`${folder}/`);
      const isSame = !target || (isInstalled && file.impliedNodeFormat === from.impliedNodeFormat);
      if (module && isSame && !/^[.#/]/.test(literal.text) && !found.has(literal.text))
        found.set(literal.text, { specifier: literal.text, module });
    }
  }
  return [...found.values()];
});

/**
 * The classes in a module's constants, as in `const Kinds: { A: typeof A }`. That is the surer way to one: a tool that
 * bundles declarations exports every class that they name, whether or not the code does.
 */
const heldClassesOf = memoized((cx: Context, module: ts.Symbol): ReadonlyMap<ts.Node, readonly string[]> => {
  const { ts, checker } = cx;
  const held = new Map<ts.Node, readonly string[]>();
  for (const [node, { path, typeOnly }] of exportsOf(cx, module)) {
    if (typeOnly || !ts.isVariableDeclaration(node) || !node.type || !ts.isTypeLiteralNode(node.type)) continue;
    for (const { type, name, questionToken } of node.type.members.filter(ts.isPropertySignature)) {
      const isQuery = type && ts.isTypeQueryNode(type) && !questionToken;
      const target = isQuery ? checker.getSymbolAtLocation(type.exprName) : undefined;
      const found = target && resolveAlias(cx, target).valueDeclaration;
      if (found && ts.isClassDeclaration(found) && ts.isIdentifier(name)) held.set(found, [...path, name.text]);
    }
  }
  return held;
});

export function packageRouteTo(
  cx: Context,
  from: ts.SourceFile,
  declaration: ts.Node,
): { specifier: string; path: readonly string[] } | undefined {
  for (const { specifier, module } of packagesBehind(cx, from)) {
    const exported = exportsOf(cx, module).get(declaration);
    const path = heldClassesOf(cx, module).get(declaration) ?? (exported?.typeOnly ? undefined : exported?.path);
    if (path) return { specifier, path };
  }
  return undefined;
}

// What in a file ties it to one format of module, and how it is made to run in the other.
import type ts from "typescript";
import { compiler } from "../../common/bundled-compiler.js";

export interface ModuleSyntax {
  /** At its top level. */
  awaits: boolean;
  usesImportMeta: boolean;
  /** It reads a name that only CommonJS defines. */
  usesCommonJs: boolean;
  declaresRequire: boolean;
}

const COMMON_NAMES = ["require", "module", "exports", "__dirname", "__filename"];
const META_NAME = "__importMeta";

/** It takes nothing from CommonJS's own names but `module`, since the file may declare the others from it. */
export const IMPORT_META = `const ${META_NAME} = ((url, filename) => ({ filename, dirname: module.path, url: url(filename), main: process.mainModule === module, resolve: (it) => it.startsWith(".") ? new URL(it, url(filename)).href : module.require("node:module").isBuiltin(it) ? it.replace(/^(node:)?/, "node:") : url(module.require("node:module").createRequire(filename).resolve(it)) }))((it) => module.require("node:url").pathToFileURL(it).href, module.filename);`;

const isImportMeta = (node: ts.Node): boolean =>
  compiler.isMetaProperty(node) && node.keywordToken === compiler.SyntaxKind.ImportKeyword && node.name.text === "meta";

function isAwait(node: ts.Node): boolean {
  const { AwaitUsing, BlockScoped } = compiler.NodeFlags;
  if (compiler.isVariableDeclarationList(node)) return (node.flags & BlockScoped) === Number(AwaitUsing);
  return compiler.isAwaitExpression(node) || (compiler.isForOfStatement(node) && !!node.awaitModifier);
}

export function moduleSyntaxOf(file: ts.SourceFile): ModuleSyntax {
  const found = { awaits: false, usesImportMeta: false, usesCommonJs: false };
  const [read, declared] = [new Set<string>(), new Set<string>()];
  // Its own stack, since a long chain of operators overflows the real one.
  const pending: (readonly [ts.Node, boolean])[] = [[file, true]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, isTop] = next;
    found.awaits ||= isTop && isAwait(node);
    found.usesImportMeta ||= isImportMeta(node);
    found.usesCommonJs ||= compiler.isExportAssignment(node) && !!node.isExportEquals;
    const isDeclaration =
      compiler.isVariableDeclaration(node) ||
      compiler.isParameter(node) ||
      compiler.isBindingElement(node) ||
      compiler.isImportClause(node) ||
      compiler.isImportSpecifier(node);
    const isUse = (it: ts.Node): boolean =>
      !("name" in node && node.name === it) || compiler.isShorthandPropertyAssignment(node);
    node.forEachChild((child) => {
      if (!compiler.isIdentifier(child)) pending.push([child, isTop && !compiler.isFunctionLike(node)]);
      else if (isUse(child)) read.add(child.text);
      else if (isDeclaration) declared.add(child.text);
    });
  }
  return {
    ...found,
    usesCommonJs: found.usesCommonJs || COMMON_NAMES.some((it) => read.has(it) && !declared.has(it)),
    declaresRequire: declared.has("require"),
  };
}

export const replaceImportMeta: ts.TransformerFactory<ts.SourceFile> = (context) => {
  const visit = (node: ts.Node): ts.Node =>
    isImportMeta(node) ? compiler.factory.createIdentifier(META_NAME) : compiler.visitEachChild(node, visit, context);
  return (file) => compiler.visitEachChild(file, visit, context);
};

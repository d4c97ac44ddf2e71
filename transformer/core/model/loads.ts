// The modules that a file loads when it runs. An import that is only used for types loads nothing.
import type ts from "typescript";
import { memoized, remember, type Context } from "../compiler/context.js";
import { isTypeOnlyAlias } from "../compiler/internals.js";
import { note, surfaceRead } from "../compiler/reads.js";
import { walk } from "../compiler/syntax.js";
import { resolveAlias } from "../compiler/types.js";

export interface Load {
  readonly file: ts.SourceFile;
  /** `added` is an import that a rewrite makes. */
  readonly by: "import" | "re-export" | "added";
  /** For one that is added: a rewritten call that may need it while the file loads. */
  readonly neededAt?: ts.Node;
}

/** The specifiers of a file's import and re-export statements. */
export function specifiersIn(cx: Context, file: ts.SourceFile): ts.StringLiteral[] {
  note(surfaceRead(file.fileName));
  return file.statements.flatMap((it) => {
    const specifier = cx.ts.isImportDeclaration(it) || cx.ts.isExportDeclaration(it) ? it.moduleSpecifier : undefined;
    return specifier && cx.ts.isStringLiteral(specifier) ? [specifier] : [];
  });
}

export const writtenLoads = memoized((cx: Context, file: ts.SourceFile): readonly Load[] =>
  specifiersIn(cx, file).flatMap((specifier): Load[] => {
    const target = cx.checker.getSymbolAtLocation(specifier)?.declarations?.find(cx.ts.isSourceFile);
    if (!target || target.isDeclarationFile || !isKept(cx, specifier.parent)) return [];
    return [{ file: target, by: cx.ts.isExportDeclaration(specifier.parent) ? "re-export" : "import" }];
  }),
);

/** Whether an import or re-export is still there at run time. */
export function isKept(cx: Context, statement: ts.Node): boolean {
  const { ts, checker } = cx;
  const isVerbatim = cx.program.getCompilerOptions().verbatimModuleSyntax === true;
  const isValue = (name: ts.Node): boolean => {
    const symbol = checker.getSymbolAtLocation(name);
    return !symbol || (!isTypeOnlyAlias(cx, symbol) && (resolveAlias(cx, symbol).flags & ts.SymbolFlags.Value) !== 0);
  };
  if (ts.isExportDeclaration(statement)) {
    const { exportClause: names, isTypeOnly } = statement;
    if (isTypeOnly || isVerbatim || !names || !ts.isNamedExports(names)) return !isTypeOnly;
    return names.elements.some((it) => !it.isTypeOnly && isValue(it.name));
  }
  const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
  if (!clause) return true;
  if (ts.isTypeOnlyImportDeclaration(clause) || isVerbatim) return !ts.isTypeOnlyImportDeclaration(clause);
  const used = valueNamesIn(cx, statement.getSourceFile());
  return namesBoundBy(cx, clause).some(
    (name) => used.get(name.text)?.some((it) => refersTo(cx, it, name)) && isValue(name),
  );
}

export function namesBoundBy({ ts }: Pick<Context, "ts">, clause: ts.ImportClause | undefined): ts.Identifier[] {
  const bindings = clause?.namedBindings;
  const named = !bindings ? [] : ts.isNamedImports(bindings) ? bindings.elements : [bindings];
  return [clause, ...named].flatMap((it) => it?.name ?? []);
}

/** Where an imported name is read at run time. A constant enum's members are written out. */
export function valueUsesOf(cx: Context, name: ts.Identifier): ts.Identifier[] {
  const { SymbolFlags } = cx.ts;
  const symbol = cx.checker.getSymbolAtLocation(name);
  const inlined = cx.program.getCompilerOptions().isolatedModules ? 0 : SymbolFlags.ConstEnum;
  if (symbol && (isTypeOnlyAlias(cx, symbol) || !(resolveAlias(cx, symbol).flags & SymbolFlags.Value & ~inlined)))
    return [];
  return (valueNamesIn(cx, name.getSourceFile()).get(name.text) ?? []).filter((it) => refersTo(cx, it, name));
}

function refersTo({ ts, checker }: Context, use: ts.Identifier, imported: ts.Identifier): boolean {
  const found = checker.resolveName(use.text, use, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, true);
  return found?.declarations?.includes(imported.parent as ts.Declaration) ?? false;
}

/** The names that a file reads as values, by their text. */
export const valueNamesIn = memoized((cx: Context, file: ts.SourceFile): ReadonlyMap<string, ts.Identifier[]> => {
  const { ts } = cx;
  const names = new Map<string, ts.Identifier[]>();
  const isErased = (node: ts.Node): boolean =>
    ts.isImportDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeOnlyExportDeclaration(node) ||
    (ts.isHeritageClause(node) && node.token === ts.SyntaxKind.ImplementsKeyword) ||
    (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node));
  walk(file, (node) => {
    if (!ts.isIdentifier(node)) return;
    const { parent } = node;
    const isRead =
      ts.isShorthandPropertyAssignment(parent) ||
      ts.isExportSpecifier(parent) ||
      !("name" in parent && parent.name === node);
    if (isRead && !ts.findAncestor(node, isErased)) remember(names, node.text, () => []).push(node);
  });
  return names;
});

/** Whether a node runs while its file loads: outside any function, or in one that the file itself then calls. */
export function runsOnLoad(cx: Context, node: ts.Node, asked = new Set<ts.Node>()): boolean {
  const { ts } = cx;
  const isLater = (it: ts.Node): boolean =>
    ts.isFunctionLike(it) ||
    ts.isExportDeclaration(it) ||
    (ts.isPropertyDeclaration(it) && !(ts.getCombinedModifierFlags(it) & ts.ModifierFlags.Static));
  const later = ts.findAncestor(node, isLater);
  if (!later) return true;
  const isOfInstance = ts.isConstructorDeclaration(later) || ts.isPropertyDeclaration(later);
  const named = isOfInstance || ts.isVariableDeclaration(later.parent) ? later.parent : later;
  const isCallable = ts.isFunctionDeclaration(named) || ts.isVariableDeclaration(named) || ts.isClassDeclaration(named);
  if (!isCallable || !named.name || asked.has(named)) return false;
  asked.add(named);
  const uses = valueNamesIn(cx, node.getSourceFile()).get(named.name.getText()) ?? [];
  return uses.some(
    (it) => ts.isCallOrNewExpression(it.parent) && it.parent.expression === it && runsOnLoad(cx, it, asked),
  );
}

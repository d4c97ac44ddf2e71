import type ts from "typescript";
import { memoized, type Context } from "../compiler/context.js";
import { propertiesOf } from "../compiler/member-order.js";
import { isTypeDeclaration, outlineOf, type TypeDeclaration } from "../compiler/syntax.js";
import { isNominal } from "../compiler/types.js";
import { isGenerated } from "./generated-files.js";
import type { DeclaredSign } from "./sign.js";

/** A class, interface or alias. There is one object for each, however many declarations merge into it. */
export interface Declared {
  readonly name: string;
  readonly form: "class" | "interface" | "alias";
  /** The class if there is one, otherwise the first declaration. */
  readonly node: TypeDeclaration;
  /** All of its declarations, without covary's own augmentation. */
  readonly nodes: readonly TypeDeclaration[];
  readonly file: ts.SourceFile;
  readonly type: ts.Type;
  /** Those of enclosing functions come first, as in the checker's type arguments. */
  readonly parameters: readonly ts.Type[];
}

function declarationsOf(cx: Context, symbol: ts.Symbol): TypeDeclaration[] {
  const all = (symbol.declarations ?? []).filter((it) => isTypeDeclaration(cx.ts, it));
  const written = all.filter((it) => !isGenerated(it.getSourceFile()));
  return written.length > 0 ? written : all;
}

function symbolAt(cx: Context, node: TypeDeclaration): ts.Symbol | undefined {
  if (cx.ts.isTypeAliasDeclaration(node)) return cx.checker.getSymbolAtLocation(node.name);
  const symbol = cx.checker.getTypeAtLocation(node).getSymbol();
  return symbol && cx.checker.getMergedSymbol(symbol);
}

const declaredByMainNode = memoized((cx: Context, node: TypeDeclaration): Declared | undefined => {
  const symbol = symbolAt(cx, node);
  if (!symbol) return undefined;
  const type = cx.checker.getDeclaredTypeOfSymbol(symbol);
  const form = cx.ts.isClassLike(node) ? "class" : cx.ts.isInterfaceDeclaration(node) ? "interface" : "alias";
  const parameters =
    form === "alias"
      ? (node.typeParameters ?? []).map((it) => cx.checker.getTypeAtLocation(it))
      : type.isClassOrInterface()
        ? (type.typeParameters ?? [])
        : [];
  const name = node.name?.text ?? "(anonymous class)";
  return { name, form, node, nodes: declarationsOf(cx, symbol), file: node.getSourceFile(), type, parameters };
});

export const declaredOf = memoized((cx: Context, symbol: ts.Symbol | undefined): Declared | undefined => {
  const nodes = symbol ? declarationsOf(cx, cx.checker.getMergedSymbol(symbol)) : [];
  const main = nodes.find(cx.ts.isClassLike) ?? nodes[0];
  return main && declaredByMainNode(cx, main);
});

export function declaredAt(cx: Context, node: TypeDeclaration): Declared | undefined {
  return declaredOf(cx, symbolAt(cx, node));
}

/** The class, interface or alias in whose declaration a member stands. */
export function holderOf(cx: Context, member: ts.Node | undefined): Declared | undefined {
  const holder = cx.ts.findAncestor(member?.parent, (it) => isTypeDeclaration(cx.ts, it));
  return holder && declaredAt(cx, holder);
}

/** The class or interface that a type is an instance of. */
export function declaredOfType(cx: Context, type: ts.Type): Declared | undefined {
  return isNominal(cx, type) ? declaredOf(cx, type.getSymbol()) : undefined;
}

/** The types that a file declares, at any depth, in source order. */
export const declaredIn = memoized((cx: Context, file: ts.SourceFile): readonly Declared[] => [
  ...new Set(outlineOf(cx.ts, file).types.flatMap((node) => declaredAt(cx, node) ?? [])),
]);

/** The parameters between its own angle brackets. */
export function ownParameters(declared: Declared): readonly ts.Type[] {
  const { type } = declared;
  return declared.form !== "alias" && type.isClassOrInterface()
    ? (type.localTypeParameters ?? [])
    : declared.parameters;
}

export function parameterNames(declared: Declared): string[] {
  return ownParameters(declared).map((it) => it.symbol.name);
}

/** Whether no value can be of exactly this type. */
export function isAbstract(cx: Context, declared: Declared): boolean {
  const modifiers = cx.ts.getCombinedModifierFlags(declared.node);
  return declared.form !== "class" || (modifiers & cx.ts.ModifierFlags.Abstract) !== 0;
}

/** Its instance members, inherited ones too, without the phantoms that covary adds. */
export function membersOf(cx: Context, type: ts.Type): ts.Symbol[] {
  return propertiesOf(cx, type).filter((it) => !isPhantom(cx, it));
}

function isPhantom(cx: Context, member: ts.Symbol): boolean {
  const declaration = member.declarations?.[0];
  if (!declaration || !/^~|^__@.*\$variance/.test(member.name)) return false;
  return (cx.ts.getCombinedModifierFlags(declaration) & cx.ts.ModifierFlags.Protected) !== 0;
}

/** The members that its own declarations hold, with `this` in their types left as `this`. */
export const ownMembersOf = memoized((cx: Context, declared: Declared): readonly ts.Symbol[] => {
  const owners = new Set<ts.Node>(declared.nodes);
  const isOwn = (node: ts.Node): boolean => owners.has(cx.ts.isParameter(node) ? node.parent.parent : node.parent);
  return cx.checker
    .getPropertiesOfType(declared.type)
    .filter((it) => it.declarations?.some(isOwn))
    .map((it) => cx.checker.getRootSymbols(it)[0] ?? it);
});

/** What the user's `in` and `out` on a parameter say. */
export function modifierSign(cx: Context, owner: Declared, parameter: ts.Type): DeclaredSign | undefined {
  const { In, Out } = cx.ts.ModifierFlags;
  const declarations = parameter.symbol.declarations ?? [];
  const written = declarations.filter((it) => it.getSourceFile() === owner.file || !isGenerated(it.getSourceFile()));
  const flags = written.reduce((all, it) => all | cx.ts.getCombinedModifierFlags(it), 0);
  return flags & In ? (flags & Out ? "=" : "-") : flags & Out ? "+" : undefined;
}

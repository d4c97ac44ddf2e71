// Small questions about the checker's types and symbols.
import type ts from "typescript";
import type { Context } from "./context.js";
import { isSyntheticReadonly, unionOf } from "./internals.js";
import { withoutMarks } from "./type-text.js";
import { withSortedUnions, writtenOrder } from "./union-order.js";

export function hasObjectFlag(cx: Context, type: ts.Type, flag: ts.ObjectFlags): boolean {
  return (type.flags & cx.ts.TypeFlags.Object) !== 0 && ((type as ts.ObjectType).objectFlags & flag) !== 0;
}

/** Narrows a type by its flags, for the kinds that have no guard of their own. */
export function hasFlag<Kind extends ts.Type>(type: ts.Type, flag: ts.TypeFlags): Kind | undefined {
  return type.flags & flag ? (type as Kind) : undefined;
}

/** Whether the type is a class, an interface or a tuple, with or without type arguments. */
export function isNominal(cx: Context, type: ts.Type): boolean {
  return hasObjectFlag(cx, type, cx.ts.ObjectFlags.Reference | cx.ts.ObjectFlags.ClassOrInterface);
}

/** The arguments of a class, interface, array or tuple, without the one for `this`. */
export function typeArguments(cx: Context, type: ts.Type): readonly ts.Type[] {
  if (!hasObjectFlag(cx, type, cx.ts.ObjectFlags.Reference)) return [];
  const reference = type as ts.TypeReference;
  return cx.checker.getTypeArguments(reference).slice(0, reference.target.typeParameters?.length ?? 0);
}

export interface TupleElement {
  readonly type: ts.Type;
  /** `rest` repeats `type`, and `spread` splices it in. */
  readonly form: "required" | "optional" | "rest" | "spread";
}

export interface Sequence {
  readonly readonly: boolean;
  readonly elements: readonly TupleElement[];
}

/** The parts of an array or tuple on each side of its rest element. Without one, all come before. */
export function aroundRest<Part>(
  elements: readonly TupleElement[],
  partOf: (element: TupleElement) => Part,
): { before: Part[]; rest: Part | undefined; after: Part[] } {
  const parts = elements.map((it) => partOf(it));
  const at = elements.findIndex((it) => it.form === "rest");
  if (at < 0) return { before: parts, rest: undefined, after: [] };
  return { before: parts.slice(0, at), rest: parts[at], after: parts.slice(at + 1) };
}

/** An array or tuple. An array has one `rest` element. */
export function sequenceOf(cx: Context, type: ts.Type): Sequence | undefined {
  const { ElementFlags } = cx.ts;
  if (cx.checker.isArrayType(type)) {
    const elements = typeArguments(cx, type).map((item) => ({ type: item, form: "rest" as const }));
    return { readonly: type.symbol.name === "ReadonlyArray", elements };
  }
  if (!cx.checker.isTupleType(type)) return undefined;
  const { target } = type as ts.TupleTypeReference;
  const elements = typeArguments(cx, type).map((item, index): TupleElement => {
    const flags = target.elementFlags[index] ?? ElementFlags.Required;
    if (flags & ElementFlags.Variable) return { type: item, form: flags & ElementFlags.Rest ? "rest" : "spread" };
    return { type: item, form: flags & ElementFlags.Optional ? "optional" : "required" };
  });
  return { readonly: target.readonly, elements };
}

export function unionMembers(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

/** `NoInfer<T>` stays a type of its own around an object type. */
export function withoutNoInfer(cx: Context, type: ts.Type): ts.Type {
  return hasFlag<ts.SubstitutionType>(type, cx.ts.TypeFlags.Substitution)?.baseType ?? type;
}

export function isFromStandardLibrary(cx: Context, symbol: ts.Symbol | undefined): boolean {
  return symbol?.declarations?.some((it) => cx.program.isSourceFileDefaultLibrary(it.getSourceFile())) ?? false;
}

/** The name of a type that the standard library declares, such as `Promise`. */
export function standardLibraryName(cx: Context, type: ts.Type): string | undefined {
  return isNominal(cx, type) && isFromStandardLibrary(cx, type.getSymbol()) ? type.symbol.name : undefined;
}

export function modifiersOf(cx: Context, symbol: ts.Symbol): ts.ModifierFlags {
  const declaration = symbol.valueDeclaration;
  if (!declaration) return cx.ts.ModifierFlags.None;
  const name = cx.ts.getNameOfDeclaration(declaration);
  const hashed = name && cx.ts.isPrivateIdentifier(name) ? cx.ts.ModifierFlags.Private : 0;
  return cx.ts.getCombinedModifierFlags(declaration) | hashed;
}

export function isPrivate(cx: Context, member: ts.Symbol): boolean {
  return (modifiersOf(cx, member) & cx.ts.ModifierFlags.Private) !== 0;
}

export function isPublic(cx: Context, member: ts.Symbol): boolean {
  return (modifiersOf(cx, member) & cx.ts.ModifierFlags.NonPublicAccessibilityModifier) === 0;
}

export function isOptional(cx: Context, member: ts.Symbol): boolean {
  return (member.flags & cx.ts.SymbolFlags.Optional) !== 0;
}

/** How a member can be used. A method counts as readonly, also once a mapped type has made a property of it. */
type MemberForm = "method" | "readonly" | "writable" | "getter" | "setter" | "accessors";

export function memberForm(cx: Context, member: ts.Symbol): MemberForm {
  const { SymbolFlags, ModifierFlags, isMethodDeclaration, isMethodSignature } = cx.ts;
  if (member.declarations?.some((it) => isMethodDeclaration(it) || isMethodSignature(it))) return "method";
  if (isSyntheticReadonly(cx, member) || modifiersOf(cx, member) & ModifierFlags.Readonly) return "readonly";
  const accessors: ts.SymbolFlags = member.flags & SymbolFlags.Accessor;
  if (accessors === SymbolFlags.GetAccessor) return "getter";
  if (accessors === SymbolFlags.SetAccessor) return "setter";
  return accessors && !member.declarations?.some(cx.ts.isPropertyDeclaration) ? "accessors" : "writable";
}

export function methodSignatures(cx: Context, type: ts.Type): readonly ts.Signature[] {
  return cx.checker.getNonNullableType(type).getCallSignatures();
}

export function isRestParameter(cx: Context, parameter: ts.Symbol): boolean {
  const declaration = parameter.valueDeclaration;
  return declaration !== undefined && cx.ts.isParameter(declaration) && declaration.dotDotDotToken !== undefined;
}

export function resolveAlias(cx: Context, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & cx.ts.SymbolFlags.Alias ? cx.checker.getAliasedSymbol(symbol) : symbol;
}

const LONGEST_UNION = 200;

/** As the checker prints it, but the same whatever was checked before. */
export function typeText(cx: Context, type: ts.Type, flags?: ts.TypeFormatFlags): string {
  const { NoTruncation, AllowUniqueESSymbolType, UseAliasDefinedOutsideCurrentScope } = cx.ts.TypeFormatFlags;
  const given = flags ?? AllowUniqueESSymbolType | UseAliasDefinedOutsideCurrentScope;
  const print = (more = 0): ReturnType<typeof withSortedUnions> =>
    withSortedUnions(cx.checker.typeToString(type, undefined, given | more), (it) => writtenOrder(cx, it));
  const short = print();
  if (!short.couldVary || given & NoTruncation) return short.text;
  // Which members it leaves out goes by their order too.
  const { text } = short.text.includes("...") ? print(NoTruncation) : short;
  if (text.length <= LONGEST_UNION) return text;
  const lastBar = text.lastIndexOf(" | ", LONGEST_UNION - 6);
  return `${lastBar > LONGEST_UNION / 2 ? text.slice(0, lastBar + 3) : text.slice(0, LONGEST_UNION - 3)}...`;
}

/** A type as `tsc` prints it in a message, but for covary's own marks. */
export function show(cx: Context, type: ts.Type): string {
  return withoutMarks(typeText(cx, type));
}

export type Literal = string | number | bigint | boolean | null | undefined;

/** The only value of a unit type such as `"a"`, `true`, `null` or an enum member. */
export function literalOf(cx: Context, type: ts.Type): { readonly value: Literal } | undefined {
  const { TypeFlags } = cx.ts;
  if (type.isStringLiteral() || type.isNumberLiteral()) return { value: type.value };
  const big = hasFlag<ts.BigIntLiteralType>(type, TypeFlags.BigIntLiteral)?.value;
  if (big) return { value: BigInt(`${big.negative ? "-" : ""}${big.base10Value}`) };
  if (type.flags & TypeFlags.BooleanLiteral) return { value: show(cx, type) === "true" };
  if (type.flags & TypeFlags.Null) return { value: null };
  return type.flags & TypeFlags.Undefined ? { value: undefined } : undefined;
}

/** Under `exactOptionalPropertyTypes`, an optional part's type holds an `undefined` that stands for absence. */
export function whenPresent(cx: Context, type: ts.Type): ts.Type {
  const all = unionMembers(type);
  const present = all.filter((it) => !(it.flags & cx.ts.TypeFlags.Undefined) || it === cx.checker.getUndefinedType());
  return present.length === all.length ? type : unionOf(cx, present);
}

/** As `tsc` prints it, in full. */
export function fullName(cx: Context, type: ts.Type): string {
  const { NoTruncation, UseAliasDefinedOutsideCurrentScope } = cx.ts.TypeFormatFlags;
  return typeText(cx, type, NoTruncation | UseAliasDefinedOutsideCurrentScope);
}

// What reaches past the public API of the checker and its nodes. Its test runs it on each supported version.
import type ts from "typescript";
import { perProgram, type Compiler, type Context } from "./context.js";

const [INSTANTIATED_CHECK_FLAG, READONLY_CHECK_FLAG] = [1, 8];
const [ARRAY_MAPPER, FUNCTION_MAPPER] = [1, 3];

interface CompilerInternals {
  bindSourceFile(file: ts.SourceFile, options: ts.CompilerOptions): void;
  getCheckFlags(symbol: ts.Symbol): number;
  getFileMatcherPatterns(
    folder: string,
    exclude: readonly string[] | undefined,
    include: readonly string[] | undefined,
    isCaseSensitive: boolean,
    currentFolder: string,
  ): { basePaths: string[]; includeFilePattern?: string; includeDirectoryPattern?: string; excludePattern?: string };
  getStrictOptionValue(options: ts.CompilerOptions, flag: string): boolean;
}

interface CheckerInternals {
  createAnonymousType(
    symbol: undefined,
    members: Map<string, ts.Symbol>,
    calls: readonly ts.Signature[],
    constructs: readonly ts.Signature[],
    indexes: readonly ts.IndexInfo[],
  ): ts.Type;
  getTypeOnlyAliasDeclaration(symbol: ts.Symbol): ts.Declaration | undefined;
  forEachExportAndPropertyOfModule(module: ts.Symbol, visit: (symbol: ts.Symbol, key: ts.__String) => void): void;
  createSymbol(flags: ts.SymbolFlags, name: string, checkFlags?: number): ts.Symbol & { links: object };
  createArrayType(item: ts.Type): ts.Type;
  getUnionType(types: readonly ts.Type[]): ts.Type;
}

/** The fields that the checker fills in lazily. Each function below first makes it do so. */
interface LazyFields {
  constraint?: ts.Type;
  typeParameter?: ts.Type;
  modifiersType?: ts.Type;
  constraintType?: ts.Type;
  mapper?: object;
  resolvedTrueType?: ts.Type;
  resolvedInferredTrueType?: ts.Type;
  resolvedFalseType?: ts.Type;
}

const compilerInternals = (compiler: Compiler): CompilerInternals => compiler as unknown as CompilerInternals;
const checkerInternals = (cx: Context): CheckerInternals => cx.checker as unknown as CheckerInternals;
const lazyFields = (type: ts.Type): LazyFields => type as LazyFields;

/** Whether a property that the checker made up, as for a mapped type or `as const`, is readonly. */
export function isSyntheticReadonly(cx: Context, property: ts.Symbol): boolean {
  return (compilerInternals(cx.ts).getCheckFlags(property) & READONLY_CHECK_FLAG) !== 0;
}

/** The folders that a config's globs start from, and the globs as regular expressions. */
export function filePatternsOf(
  compiler: Compiler,
  folder: string,
  exclude?: readonly string[],
  include?: readonly string[],
): { roots: string[]; files?: string; folders?: string; excluded?: string } {
  const { useCaseSensitiveFileNames } = compiler.sys;
  const it = compilerInternals(compiler).getFileMatcherPatterns(
    folder,
    exclude,
    include,
    useCaseSensitiveFileNames,
    folder,
  );
  return {
    roots: it.basePaths,
    files: it.includeFilePattern,
    folders: it.includeDirectoryPattern,
    excluded: it.excludePattern,
  };
}

export function isStrict(cx: Context, flag: "strictFunctionTypes" | "strictNullChecks"): boolean {
  return compilerInternals(cx.ts).getStrictOptionValue(cx.program.getCompilerOptions(), flag);
}

export function isTypeOnlyAlias(cx: Context, symbol: ts.Symbol): boolean {
  return checkerInternals(cx).getTypeOnlyAliasDeclaration(symbol) !== undefined;
}

/** A module's exports by name. Once an augmentation has merged into one, its symbol may bear another name. */
export function exportTable(cx: Context, module: ts.Symbol): Map<string, ts.Symbol> {
  const table = new Map<string, ts.Symbol>();
  const add = (symbol: ts.Symbol, key: ts.__String): void =>
    void table.set(cx.ts.unescapeLeadingUnderscores(key), symbol);
  checkerInternals(cx).forEachExportAndPropertyOfModule(module, add);
  return table;
}

/** A type with its parameters replaced. */
export function instantiate(cx: Context, type: ts.Type, bindings: ReadonlyMap<ts.Type, ts.Type>): ts.Type {
  if (bindings.size === 0) return type;
  return mappedBy(cx, type, { kind: ARRAY_MAPPER, sources: [...bindings.keys()], targets: [...bindings.values()] });
}

/** The checker applies a mapper only for the symbol of an instantiated member, so this makes one up. */
function mappedBy(cx: Context, type: ts.Type, mapper: object | undefined): ts.Type {
  const internals = checkerInternals(cx);
  const target = internals.createSymbol(cx.ts.SymbolFlags.Property, "generic");
  const member = internals.createSymbol(cx.ts.SymbolFlags.Property, "instance", INSTANTIATED_CHECK_FLAG);
  Object.assign(target.links, { type });
  Object.assign(member.links, { target, mapper });
  return cx.checker.getTypeOfSymbol(member);
}

/** A type with `any` for every type parameter. */
export function erased(cx: Context, type: ts.Type): ts.Type {
  return mappedBy(cx, type, { kind: FUNCTION_MAPPER, func: () => cx.checker.getAnyType() });
}

export function arrayOf(cx: Context, item: ts.Type): ts.Type {
  return checkerInternals(cx).createArrayType(item);
}

export function unionOf(cx: Context, members: readonly ts.Type[]): ts.Type {
  return checkerInternals(cx).getUnionType(members);
}

const assignedKey = perProgram((cx) => {
  const file = cx.ts.createSourceFile("write.ts", "x[0] = 0", cx.ts.ScriptTarget.Latest, true);
  const assignment = (file.statements[0] as ts.ExpressionStatement).expression as ts.BinaryExpression;
  return (assignment.left as ts.ElementAccessExpression).argumentExpression;
});

/** What a property's setter takes. The checker tells that only for a place where something is assigned. */
export function writeTypeOf(cx: Context, property: ts.Symbol): ts.Type {
  return cx.checker.getTypeOfSymbolAtLocation(property, assignedKey(cx));
}

/** A type parameter's constraint as written, where the public API follows it to the last bound. */
export function constraintOf(cx: Context, parameter: ts.Type): ts.Type | undefined {
  const written = parameter.symbol.declarations?.some((it) => cx.ts.isTypeParameterDeclaration(it) && it.constraint);
  if (!written) return undefined;
  cx.checker.getBaseConstraintOfType(parameter);
  return lazyFields(parameter).constraint;
}

export interface MappedParts {
  readonly keys: ts.Type;
  readonly renamed: ts.Type | undefined;
  /** What its `as` clause makes of one key. */
  readonly nameOf: (key: ts.Type) => ts.Type;
  readonly template: ts.Type;
  readonly declaration: ts.MappedTypeNode;
}

export function mappedParts(cx: Context, type: ts.Type): MappedParts | undefined {
  cx.checker.getPropertiesOfType(type);
  const { constraintType: keys, mapper } = lazyFields(type);
  const declaration = type.symbol.declarations?.find(cx.ts.isMappedTypeNode);
  if (!keys || !declaration) return undefined;
  const read = (node: ts.TypeNode | undefined): ts.Type | undefined =>
    node && mappedBy(cx, cx.checker.getTypeFromTypeNode(node), mapper);
  const template = read(declaration.type) ?? cx.checker.getAnyType();
  const [renamed, { typeParameter }] = [read(declaration.nameType), lazyFields(type)];
  const nameOf = (key: ts.Type): ts.Type =>
    renamed && typeParameter ? instantiate(cx, renamed, new Map([[typeParameter, key]])) : (renamed ?? key);
  return { keys, renamed, nameOf, template, declaration };
}

/** The mapped type that a property is made by, and the key that it is made from. */
export function mappedOrigin(property: ts.Symbol): { readonly mapped: ts.Type; readonly key: ts.Type } | undefined {
  const { mappedType, keyType } = (property as { links?: { mappedType?: ts.Type; keyType?: ts.Type } }).links ?? {};
  return mappedType && keyType && { mapped: mappedType, key: keyType };
}

/** The `X` of a mapped type over `keyof X`. */
export function mappedSource(cx: Context, type: ts.Type): ts.Type | undefined {
  cx.checker.getPropertiesOfType(type);
  return lazyFields(type).modifiersType;
}

export function conditionalBranches(cx: Context, type: ts.Type): readonly [ts.Type, ts.Type] | undefined {
  // A relation that fails has tried both branches.
  cx.checker.isTypeAssignableTo(type, cx.checker.getNeverType());
  const fields = lazyFields(type);
  const whenTrue = fields.resolvedInferredTrueType ?? fields.resolvedTrueType;
  return whenTrue && fields.resolvedFalseType ? [whenTrue, fields.resolvedFalseType] : undefined;
}

/** A method's signatures as a function type. Without a declaration, `tsc` compares their parameters strictly. */
export function asFunctionType(cx: Context, signatures: readonly ts.Signature[]): ts.Type {
  const fresh = { declaration: undefined, erasedSignatureCache: undefined, canonicalSignatureCache: undefined };
  // These two are read from the declaration, so they have to be known before it goes.
  for (const signature of signatures) {
    signature.getReturnType();
    cx.checker.getTypePredicateOfSignature(signature);
  }
  const detached = signatures.map((it) => Object.assign(Object.create(it) as ts.Signature, fresh));
  return checkerInternals(cx).createAnonymousType(undefined, new Map(), detached, [], []);
}

/** What an interface that computes its `output` from `this["input"]` gives for one input. */
export function outputFor(cx: Context, computing: ts.Type, input: ts.Type): ts.Type {
  const { checker } = cx;
  const output = checker.getPropertyOfType(computing, "output")?.valueDeclaration;
  const holder = output && checker.getTypeAtLocation(output.parent);
  const self = holder && thisTypeOf(holder);
  if (!self || holder.symbol !== computing.symbol) return checker.getNeverType();
  const property = checkerInternals(cx).createSymbol(cx.ts.SymbolFlags.Property, "input");
  Object.assign(property.links, { type: input });
  const given = checkerInternals(cx).createAnonymousType(undefined, new Map([["input", property]]), [], [], []);
  return instantiate(cx, checker.getTypeAtLocation(output), new Map([[self, given]]));
}

/** Makes a freshly parsed node look as if a factory had built it, so that the emitter reads no source text for it. */
export function detach(compiler: Compiler, root: ts.Node): void {
  const pending = [root];
  const add = (child: ts.Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    Object.assign(node, { pos: -1, end: -1, flags: node.flags | compiler.NodeFlags.Synthesized });
    node.forEachChild(add, (children) => Object.assign(children, { pos: -1, end: -1 }).forEach(add));
  }
}

export function thisTypeOf(type: ts.Type): ts.Type | undefined {
  return (type as Partial<ts.InterfaceType>).thisType;
}

export function isThisType(type: ts.Type): boolean {
  return (type as { isThisType?: boolean }).isThisType === true;
}

/** The binder clears its state only after a file. One that was interrupted would hang the next file under the last. */
export function resetBinder(compiler: Compiler): void {
  compilerInternals(compiler).bindSourceFile(
    compiler.createSourceFile("empty.ts", "", compiler.ScriptTarget.Latest),
    {},
  );
}

// The positions that members make: of a class, an interface or an object type alike.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { constraintOf, writeTypeOf } from "../compiler/internals.js";
import { isRestParameter, memberForm, methodSignatures, sequenceOf } from "../compiler/types.js";
import { uncheckedMembers } from "../model/annotations.js";
import type { Supertype } from "../model/supertypes.js";
import { edge, type Label, type TypeEdge } from "./edges.js";

/** One thing that an error can point at: a property, an accessor, one overload, a supertype or a constraint. */
export interface Site {
  readonly name: string;
  readonly node: ts.Node | undefined;
  readonly edges: readonly TypeEdge[];
  readonly kind: "member" | "supertype" | "constraint" | "definition";
  readonly symbol?: ts.Symbol;
  readonly supertype?: Supertype;
}

export function isUnchecked(cx: Context, declarations: readonly (ts.Node | undefined)[] | undefined): boolean {
  return declarations?.some((it) => it && uncheckedMembers.has(cx, it)) ?? false;
}

function nameNode(cx: Context, declaration: ts.Declaration | undefined): ts.Node | undefined {
  return cx.ts.getNameOfDeclaration(declaration) ?? declaration;
}

export function propertySites(cx: Context, symbol: ts.Symbol, use: "written" | "only read" = "written"): Site[] {
  if (isUnchecked(cx, symbol.declarations)) return [];
  const name = cx.checker.symbolToString(symbol);
  const site = (declaration: ts.Declaration | undefined, edges: TypeEdge[]): Site => {
    return { name, node: nameNode(cx, declaration), edges, kind: "member", symbol };
  };
  const declarations = symbol.declarations ?? [];
  const type = cx.checker.getTypeOfSymbol(symbol);
  const getter = (): Site => site(declarations.find(cx.ts.isGetAccessor), [edge(type, "+", { kind: "getter", name })]);
  const setter = (): Site =>
    site(declarations.find(cx.ts.isSetAccessor), [edge(writeTypeOf(cx, symbol), "-", { kind: "setter", name })]);
  const readonly = (): Site => site(declarations[0], [edge(type, "+", { kind: "property", name })]);

  switch (memberForm(cx, symbol)) {
    case "method": {
      const signatures = methodSignatures(cx, type);
      // A mapped type may have given a method any type at all.
      if (signatures.length === 0) return [readonly()];
      return signatures.map((it) => site(it.declaration, signatureEdges(cx, it, name)));
    }
    case "readonly":
      return [readonly()];
    case "writable":
      if (use === "only read") return [readonly()];
      return [site(declarations[0], [edge(type, "=", { kind: "writable", name, declaration: declarations[0] })])];
    case "getter":
      return [getter()];
    case "setter":
      return use === "written" ? [setter()] : [];
    case "accessors":
      return use === "written" ? [getter(), setter()] : [getter()];
  }
}

/** Call, construct and index signatures, or those of them whose declaration passes `keep`. */
export function signatureSites(cx: Context, type: ts.Type, keep: (node: ts.Node | undefined) => boolean): Site[] {
  const sites: Site[] = [];
  const add = (name: string, node: ts.Node | undefined, edges: () => TypeEdge[]): void => {
    if (keep(node) && !isUnchecked(cx, [node])) sites.push({ name, node, edges: edges(), kind: "member" });
  };
  for (const it of type.getCallSignatures()) add("(call)", it.declaration, () => signatureEdges(cx, it));
  for (const it of type.getConstructSignatures()) add("new", it.declaration, () => signatureEdges(cx, it, "new"));
  for (const { keyType, type: value, isReadonly, declaration } of cx.checker.getIndexInfosOfType(type)) {
    const name = `[key: ${cx.checker.typeToString(keyType)}]`;
    const label: Label = isReadonly ? { kind: "property", name } : { kind: "writable-index" };
    add(name, declaration, () => [edge(value, isReadonly ? "+" : "=", label)]);
  }
  return sites;
}

export function signatureEdges(cx: Context, signature: ts.Signature, member?: string): TypeEdge[] {
  const edges: TypeEdge[] = [];
  const add = (type: ts.Type | undefined, sign: "+" | "-", label: Label): void => {
    if (type) edges.push(edge(type, sign, member === undefined ? label : { ...label, member }));
  };
  for (const it of signature.typeParameters ?? []) {
    add(constraintOf(cx, it), "-", { kind: "constraint", name: it.symbol.name });
  }
  add(signature.thisParameter && cx.checker.getTypeOfSymbol(signature.thisParameter), "-", { kind: "this-parameter" });
  signature.parameters.forEach((parameter, index) => {
    const type = cx.checker.getTypeOfSymbol(parameter);
    // A rest parameter's array is made for the call, so only its elements count.
    const elements = isRestParameter(cx, parameter) ? sequenceOf(cx, type)?.elements : undefined;
    const name = /^__\d+$/.test(parameter.name) ? `#${index + 1}` : parameter.name;
    for (const it of elements ?? [{ type }]) add(it.type, "-", { kind: "parameter", name });
  });
  add(signature.getReturnType(), "+", { kind: "result" });
  add(cx.checker.getTypePredicateOfSignature(signature)?.type, "+", { kind: "predicate" });
  return edges;
}

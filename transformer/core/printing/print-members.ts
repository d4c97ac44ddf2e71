// Spells members in the form that `tsc` checks strictly: a method becomes a readonly property of function type.
import type ts from "typescript";
import { constraintOf, writeTypeOf } from "../compiler/internals.js";
import { angled, freshName, isIdentifier, propertyKey } from "../compiler/text.js";
import { isOptional, isRestParameter, memberForm, methodSignatures, sequenceOf } from "../compiler/types.js";
import { membersOf } from "../model/declared.js";
import { exact, flip, isExact, lift, sequenceBounds, type Bounds, type TypePrinter } from "./bounds.js";
import { ifNameable, Unnameable, type Scope } from "./scope.js";

/** A member's line in a type above the real one, and in a type below it if there is such a line. */
interface MemberBounds {
  readonly upper: string;
  readonly lower: string | undefined;
}

export function objectBounds(printer: TypePrinter, type: ts.Type): Bounds {
  const properties = membersOf(printer.scope.cx, type);
  const [only, ...others] = type.getCallSignatures();
  const signatures = signatureMembers(printer, type).map((print) => print());
  if (only && others.length + properties.length === 0 && signatures.length === 1)
    return signatureBounds(printer, only, " =>");
  const members = [...properties.map((it) => memberBounds(printer, it)), ...signatures];
  const braces = (lines: readonly (string | undefined)[]): string =>
    lines.length > 0 ? `{ ${lines.join("; ")} }` : "{}";
  const lowers = members.map((it) => it.lower);
  return { lower: lowers.includes(undefined) ? "never" : braces(lowers), upper: braces(members.map((it) => it.upper)) };
}

/** One printer for each call, construct and index signature, so that each can fail alone. */
export function signatureMembers(printer: TypePrinter, type: ts.Type): (() => MemberBounds)[] {
  const call = (signature: ts.Signature, head: string) => (): MemberBounds =>
    lift([signatureBounds(printer, signature, ":")], ([text]) => head + text);
  const index = (info: ts.IndexInfo) => (): MemberBounds => {
    const key = `[key: ${printer.boundsOf(info.keyType).upper}]`;
    const value = printer.boundsOf(info.type);
    if (!info.isReadonly && !isExact(value)) return { lower: undefined, upper: `readonly ${key}: ${value.upper}` };
    return lift([value], ([text]) => `${info.isReadonly ? "readonly " : ""}${key}: ${text}`);
  };
  return [
    ...type.getCallSignatures().map((it) => call(it, "")),
    ...type.getConstructSignatures().map((it) => call(it, "new ")),
    ...printer.scope.cx.checker.getIndexInfosOfType(type).map(index),
  ];
}

/** The expression for a unique symbol, as a computed key or `typeof` takes it. */
export function symbolName(scope: Scope, declaration: ts.Declaration): string {
  const { parent } = declaration;
  const isWellKnown = scope.cx.ts.isInterfaceDeclaration(parent) && parent.name.text === "SymbolConstructor";
  return isWellKnown
    ? `Symbol.${scope.cx.ts.getNameOfDeclaration(declaration)?.getText()}`
    : scope.valueName(declaration, "typeof");
}

export function memberKey(scope: Scope, member: ts.Symbol): string {
  const { ts, checker } = scope.cx;
  if (!(member.escapedName as string).startsWith("__@")) return propertyKey(member.name);
  const name = ts.getNameOfDeclaration(member.declarations?.[0]);
  const key =
    name && ts.isComputedPropertyName(name) ? checker.getTypeAtLocation(name.expression).getSymbol() : undefined;
  if (!key?.valueDeclaration) throw new Unnameable(checker.symbolToString(member));
  return `[${symbolName(scope, key.valueDeclaration)}]`;
}

export function memberBounds(printer: TypePrinter, member: ts.Symbol): MemberBounds {
  const { cx } = printer.scope;
  const key = memberKey(printer.scope, member);
  const head = key + (isOptional(cx, member) ? "?" : "");
  const type = cx.checker.getTypeOfSymbol(member);
  const form = memberForm(cx, member);
  const signatures = form === "method" ? methodSignatures(cx, type) : [];
  const read = signatures.length > 0 ? overloadBounds(printer, signatures) : printer.boundsOf(type);
  if (form === "method" || form === "readonly" || form === "getter")
    return lift([read], ([text]) => `readonly ${head}: ${text}`);

  const write = form === "writable" ? read : printer.boundsOf(writeTypeOf(cx, member));
  if (isExact(read) && write.lower === read.lower) return exact(`${head}: ${read.upper}`);
  const accessors = `get ${key}(): ${read.upper}; set ${key}(value: ${write.lower})`;
  if (isExact(read) && isExact(write)) return exact(accessors);
  // An accessor cannot be optional, and `tsc` relates accessors by their getters alone.
  const isWritable = !isOptional(cx, member) && !/\bnever\b/.test(write.lower);
  return { lower: undefined, upper: isWritable ? accessors : `readonly ${head}: ${read.upper}` };
}

function overloadBounds(printer: TypePrinter, signatures: readonly ts.Signature[]): Bounds {
  const [only] = signatures;
  if (only && signatures.length === 1) return signatureBounds(printer, only, " =>");
  return lift(
    signatures.map((it) => signatureBounds(printer, it, ":")),
    (texts) => `{ ${texts.join("; ")} }`,
  );
}

/** A function's signature as a method of its first parameter. */
export function methodText(printer: TypePrinter, signature: ts.Signature): string {
  return signatureBounds(printer, signature, ":", "this").upper;
}

function signatureBounds(outer: TypePrinter, signature: ts.Signature, arrow: ":" | " =>", firstName?: string): Bounds {
  const { cx } = outer.scope;
  const printer = withOwnParameters(outer, signature.typeParameters ?? []);
  const generics = (signature.typeParameters ?? []).map((parameter) => {
    const [constraint, fallback] = [constraintOf(cx, parameter), parameter.getDefault()];
    const bound = constraint ? flip(printer.boundsOf(constraint)) : undefined;
    const usual = fallback && (!bound || isExact(bound)) ? ifNameable(() => printer.boundsOf(fallback)) : undefined;
    const name = printer.boundsOf(parameter).upper;
    const tail = fallback ? ` = ${usual && isExact(usual) ? usual.upper : "never"}` : "";
    return bound ? lift([bound], ([text]) => `${name} extends ${text}${tail}`) : exact(name + tail);
  });
  const inputs = [...(signature.thisParameter ? [signature.thisParameter] : []), ...signature.parameters];
  const parameters = inputs.map((it, at) => parameterBounds(printer, it, at, at === 0 ? firstName : undefined));
  const parts = [lift(generics, angled), lift(parameters, (texts) => texts.join(", "))];
  const result = resultBounds(printer, signature, firstName === undefined && parts.every(isExact));
  return lift([...parts, result], ([head, list, returned]) => `${head}(${list})${arrow} ${returned}`);
}

/** A signature's own parameters, renamed where one would capture a name that is already in use. */
function withOwnParameters(printer: TypePrinter, parameters: readonly ts.Type[]): TypePrinter {
  const bindings = new Map(printer.bindings);
  for (const parameter of parameters) {
    const used = [...bindings.values()].flatMap((it) =>
      "flags" in it ? [] : `${it.lower} ${it.upper}`.split(/[^\p{ID_Continue}$]+/u),
    );
    bindings.set(parameter, exact(freshName(parameter.symbol.name, (it) => used.includes(it))));
  }
  return printer.withBindings(bindings);
}

function parameterBounds(printer: TypePrinter, parameter: ts.Symbol, at: number, renamed?: string): Bounds {
  const { cx } = printer.scope;
  const declaration = parameter.valueDeclaration;
  const name =
    renamed ?? (isIdentifier(parameter.name) && !/^__\d+$/.test(parameter.name) ? parameter.name : `$${at + 1}`);
  const type = cx.checker.getTypeOfSymbol(parameter);
  if (isRestParameter(cx, parameter)) {
    const sequence = sequenceOf(cx, type);
    const bounds = sequence ? sequenceBounds(printer, sequence, true) : printer.boundsOf(type);
    return lift([flip(bounds)], ([text]) => `...${name}: ${text === "unknown" ? "unknown[]" : text}`);
  }
  const optional = declaration && cx.ts.isParameter(declaration) && cx.checker.isOptionalParameter(declaration);
  return lift([flip(printer.boundsOf(type))], ([text]) => `${name}${optional ? "?" : ""}: ${text}`);
}

function resultBounds(printer: TypePrinter, signature: ts.Signature, inputsAreExact: boolean): Bounds {
  const { checker, ts } = printer.scope.cx;
  const result = printer.boundsOf(signature.getReturnType());
  const predicate = checker.getTypePredicateOfSignature(signature);
  if (!predicate) return result;
  const narrowed = predicate.type && printer.boundsOf(predicate.type);
  // Only a method may speak of `this`, and a predicate has to fit its parameter's type.
  if (!predicate.parameterName || !inputsAreExact || (narrowed && !isExact(narrowed))) {
    return { lower: predicate.parameterName ? "never" : result.lower, upper: result.upper };
  }
  const asserts = predicate.kind === ts.TypePredicateKind.AssertsIdentifier ? "asserts " : "";
  return exact(`${asserts}${predicate.parameterName}${narrowed ? ` is ${narrowed.upper}` : ""}`);
}

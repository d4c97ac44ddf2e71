// Reads a pattern as it is written. The checker and the rewrite both start from this.
import type ts from "typescript";
import { isClassLike } from "../../core/classification/classes.js";
import { classify, partsOf } from "../../core/classification/classify.js";
import type { TypeofName } from "../../core/classification/primitives.js";
import type { Context } from "../../core/compiler/context.js";
import { literalOf, typeArguments, unionMembers, type Literal } from "../../core/compiler/types.js";
import { declaredOf, type Declared } from "../../core/model/declared.js";
import { markOf } from "../../core/model/marks.js";
import { bare, initializerOf, isStable, symbolOf, writesIn } from "../../core/model/references.js";
import type { SourcePattern } from "./source-pattern.js";

const WILDCARD: SourcePattern = { is: "any" };
const UNKNOWN: SourcePattern = { is: "unknown" };
const NULLISH: SourcePattern = {
  is: "or",
  parts: [
    { is: "literal", value: null },
    { is: "literal", value: undefined },
  ],
};
const TYPEOF_NAMES: readonly TypeofName[] = ["string", "number", "boolean", "bigint", "symbol"];
const CONSTANTS = new Map<string | undefined, SourcePattern>([
  ["P._", WILDCARD],
  ["P.nullish", NULLISH],
  ["P.nonNullable", { is: "not", inner: NULLISH }],
  ...TYPEOF_NAMES.map((name) => [`P.${name}`, { is: "typeof", name }] as const),
]);

/** Constants can name each other, and each can do so twice. Past this many parts a pattern counts as unknown. */
const MAX_PARTS = 20_000;

/** `onMutable` is told of a constant whose contents may change out of sight, so that no code may be made from them. */
export function readPattern(cx: Context, pattern: ts.Expression, onMutable: () => void): SourcePattern {
  let left = MAX_PARTS;
  const inside = new Set<ts.Node>();

  const read = (written: ts.Expression | undefined): SourcePattern => {
    if (!written) return UNKNOWN;
    const node = bare(cx, written);
    const form = --left < 0 ? UNKNOWN : formOf(node);
    return form.is === "unknown" ? { is: "unknown", node, written } : { ...form, written };
  };

  const formOf = (node: ts.Expression): SourcePattern => {
    const literal = writtenLiteral(cx, node);
    if (literal) return { is: "literal", value: literal.value };
    if (cx.ts.isObjectLiteralExpression(node)) return readObject(cx, node, read);
    if (cx.ts.isArrayLiteralExpression(node)) return readTuple(cx, node.elements, read);
    if (cx.ts.isCallExpression(node) && isStable(cx, node.expression) && markOf(cx, node.expression))
      return readCall(cx, node, read);

    const declared = classNamedBy(cx, node);
    if (declared) return { is: "class", node, declared };
    const type = cx.checker.getTypeAtLocation(node);
    if (unionMembers(type).every((it) => isPrimitive(cx, it))) return { is: "value", node, type };
    const constant = isStable(cx, node) ? CONSTANTS.get(markOf(cx, node)) : undefined;
    const initializer = initializerOf(cx, node);
    if (constant || !initializer || inside.has(initializer)) return constant ?? UNKNOWN;
    if (writesIn(cx, initializer.getSourceFile()).mutated.has(symbolOf(cx, node)?.name ?? "")) return UNKNOWN;
    if (isMutableLiteral(cx, initializer)) onMutable();
    inside.add(initializer);
    const held = read(initializer);
    inside.delete(initializer);
    return held;
  };
  return read(pattern);
}

type Read = (written: ts.Expression | undefined) => SourcePattern;

function isMutableLiteral(cx: Context, written: ts.Expression): boolean {
  const { ts } = cx;
  const literal = bare(cx, written);
  if (!ts.isObjectLiteralExpression(literal) && !ts.isArrayLiteralExpression(literal)) return false;
  return !(ts.isAsExpression(literal.parent) && ts.isConstTypeReference(literal.parent.type));
}

function isPrimitive(cx: Context, type: ts.Type): boolean {
  return partsOf(classify(cx, type)).some((it) => it.primitive ?? (it.is === "empty" && it.name !== "void"));
}

function writtenLiteral(cx: Context, node: ts.Expression): { readonly value: Literal } | undefined {
  const { SyntaxKind, isLiteralExpression, isPrefixUnaryExpression, isIdentifier, isNumericLiteral } = cx.ts;
  if (isPrefixUnaryExpression(node) && node.operator === SyntaxKind.MinusToken && isLiteralExpression(node.operand)) {
    if (isNumericLiteral(node.operand)) return { value: -Number(node.operand.text) };
  } else if (isIdentifier(node)) {
    return node.text === "undefined" && !symbolOf(cx, node)?.valueDeclaration ? { value: undefined } : undefined;
  } else if (
    !isLiteralExpression(node) &&
    ![SyntaxKind.TrueKeyword, SyntaxKind.FalseKeyword, SyntaxKind.NullKeyword].includes(node.kind)
  ) {
    return undefined;
  }
  return literalOf(cx, cx.checker.getTypeAtLocation(node));
}

/** The class that an expression surely is. A value whose type is `typeof Shape` may be any subclass. */
export function classNamedBy(cx: Context, written: ts.Expression): Declared | undefined {
  const followed = new Set<ts.Node>();
  for (let node: ts.Expression | undefined = written; node && !followed.has(node); node = initializerOf(cx, node)) {
    followed.add(node);
    node = bare(cx, node);
    const declared = cx.ts.isClassExpression(node)
      ? declaredOf(cx, cx.checker.getTypeAtLocation(node).getSymbol())
      : declaredOf(cx, symbolOf(cx, node));
    if (declared && isClassLike(cx, declared)) return declared;
  }
  return undefined;
}

function readObject(cx: Context, node: ts.ObjectLiteralExpression, read: Read): SourcePattern {
  const entries: [string, SourcePattern][] = [];
  for (const property of node.properties) {
    if (cx.ts.isSpreadAssignment(property)) {
      const spread = read(property.expression);
      if (spread.is !== "object") return UNKNOWN;
      entries.push(...spread.fields);
      continue;
    }
    const { name } = property;
    const key = cx.ts.isComputedPropertyName(name) ? computedKey(read(name.expression), cx) : name.text;
    const setsPrototype = key === "__proto__" && !cx.ts.isComputedPropertyName(name);
    const value = cx.ts.isPropertyAssignment(property)
      ? property.initializer
      : cx.ts.isShorthandPropertyAssignment(property)
        ? property.name
        : undefined;
    if (key === undefined || setsPrototype || !value) return UNKNOWN;
    entries.push([key, read(value)]);
  }
  // Through an object, which lists integer keys first, as the pattern itself does at run time.
  return { is: "object", fields: new Map(Object.entries(Object.fromEntries(entries))) };
}

function computedKey(key: SourcePattern, cx: Context): string | undefined {
  const literal =
    key.is === "literal" ? key : key.is === "value" && isStable(cx, key.node) ? literalOf(cx, key.type) : undefined;
  return literal && String(literal.value);
}

function readTuple(cx: Context, elements: readonly ts.Expression[], read: Read): SourcePattern {
  const [before, after]: [SourcePattern[], SourcePattern[]] = [[], []];
  let rest: SourcePattern | undefined;
  for (const element of elements) {
    const isHole = cx.ts.isOmittedExpression(element);
    const part: SourcePattern = cx.ts.isSpreadElement(element)
      ? read(element.expression)
      : { is: "tuple", before: [isHole ? { is: "literal", value: undefined } : read(element)], after: [] };
    if (part.is !== "tuple" || (part.rest && rest)) return UNKNOWN;
    (rest ? after : before).push(...part.before);
    after.push(...part.after);
    rest ??= part.rest;
  }
  return rest ? { is: "tuple", before, rest, after } : { is: "tuple", before, after };
}

function readCall(cx: Context, node: ts.CallExpression, read: Read): SourcePattern {
  const [first, second] = node.arguments;
  const mark = markOf(cx, node.expression);
  if (mark === "P.union" || mark === "P.intersection") {
    const list = readTuple(cx, node.arguments, read);
    return list.is === "tuple" && !list.rest ? { is: mark === "P.union" ? "or" : "and", parts: list.before } : UNKNOWN;
  }
  if (node.arguments.some(cx.ts.isSpreadElement)) return UNKNOWN;
  switch (mark) {
    case "P.not":
    case "P.optional":
      return { is: mark === "P.not" ? "not" : "optional", inner: read(first) };
    case "P.array":
      return { is: "tuple", before: [], rest: first ? read(first) : WILDCARD, after: [] };
    case "P.instanceOf":
      return second ? { is: "and", parts: [read(first), read(second)] } : read(first);
    case "P.when":
      return first ? { is: "when", node: first } : UNKNOWN;
    case "P.view":
      return first ? { is: "view", node: first, inner: read(second) } : UNKNOWN;
    case "P.is": {
      const test = cx.checker.getResolvedSignature(node)?.parameters[0];
      const [type] = test ? typeArguments(cx, cx.checker.getNonNullableType(cx.checker.getTypeOfSymbol(test))) : [];
      return type ? { is: "type", node, type } : UNKNOWN;
    }
    case "P.select":
      return readSelection(cx, first && read(first), second && read(second));
    default:
      return UNKNOWN;
  }
}

/** A string in first place is the name. */
function readSelection(
  cx: Context,
  first: SourcePattern | undefined,
  second: SourcePattern | undefined,
): SourcePattern {
  const mayBeName =
    (first?.is === "literal" && typeof first.value === "string") ||
    (first?.is === "value" && unionMembers(first.type).some((it) => it.flags & cx.ts.TypeFlags.StringLike));
  if (!first || !mayBeName) return { is: "select", name: undefined, inner: first ?? WILDCARD };
  const name = computedKey(first, cx);
  return name === undefined ? UNKNOWN : { is: "select", name, inner: second ?? WILDCARD };
}

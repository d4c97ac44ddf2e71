// Reads a pattern as it is written.
import type ts from "typescript";
import { TYPEOF_NAMES } from "../../../core/classification/primitives.js";
import type { Context } from "../../../core/compiler/context.js";
import {
  hasFlag,
  isFromStandardLibrary,
  literalOf,
  typeArguments,
  unionMembers,
  type Literal,
} from "../../../core/compiler/types.js";
import { markOf } from "../../../core/model/marks.js";
import { bare, initializerOf, isStable, isWrittenIn, symbolOf } from "../../../core/model/references.js";
import { foreignMarkOf, isForeign } from "./foreign.js";
import { followsProtocol, isOwnMatcher, itemPatternOf } from "./matchers.js";
import { classNamedBy, isPrimitive, valueGivenIn } from "./origins.js";
import {
  exactly,
  REFINEMENTS,
  subpatternsOf,
  UNKNOWN,
  unwrapped,
  WILDCARD,
  type SourcePattern,
  type SymbolField,
} from "./source-pattern.js";
import { readTyped } from "./typed-pattern.js";

const NULLISH: SourcePattern = {
  is: "or",
  parts: [
    { is: "literal", value: null },
    { is: "literal", value: undefined },
  ],
};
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
  let builders = 0;
  const inside = new Set<ts.Node>();

  const read = (written: ts.Expression | undefined): SourcePattern => {
    if (!written) return UNKNOWN;
    const node = bare(cx, written);
    const form = --left < 0 ? UNKNOWN : formOf(node);
    if (form.is !== "unknown") return { ...form, written };
    const typed = form.typed ?? (left < 0 ? undefined : readTyped(cx, node, readArgument));
    return { is: "unknown", node, written, typed };
  };

  /** No code is made from what a builder is given. */
  const readArgument: Read = (argument) => {
    builders++;
    const given = read(argument);
    builders--;
    return given;
  };

  const formOf = (node: ts.Expression): SourcePattern => {
    const literal = writtenLiteral(cx, node);
    if (literal) return { is: "literal", value: literal.value };
    if (cx.ts.isObjectLiteralExpression(node)) return readObject(cx, node, read);
    if (cx.ts.isArrayLiteralExpression(node)) return readTuple(cx, node.elements, read);
    if (cx.ts.isCallExpression(node) && isStable(cx, node.expression) && markOf(cx, node.expression))
      return readCall(cx, node, markOf(cx, node.expression), read);
    const chained = cx.ts.isCallExpression(node) ? readChained(cx, node, read, false) : undefined;
    if (chained) return chained;
    const frozen = frozenIn(cx, node);
    const handed = frozen ? readArgument(frozen) : readForeign(cx, node, readArgument);
    if (handed) return exactly(handed);

    const type = cx.checker.getTypeAtLocation(node);
    const declared = classNamedBy(cx, node);
    if (declared) return followsProtocol(cx, type) ? UNKNOWN : { is: "class", node, declared };
    if (isPrimitive(cx, type)) return { is: "value", node, type };
    const constant = isStable(cx, node) ? CONSTANTS.get(markOf(cx, node)) : undefined;
    const initializer = initializerOf(cx, node);
    if (constant || !initializer || inside.has(initializer)) return constant ?? UNKNOWN;
    if (isWrittenIn(cx, initializer.getSourceFile(), symbolOf(cx, node)?.name ?? "", "mutated")) return UNKNOWN;
    if (builders === 0 && isMutableLiteral(cx, initializer)) onMutable();
    inside.add(initializer);
    const held = read(initializer);
    inside.delete(initializer);
    return held;
  };
  return read(pattern);
}

type Read = (written: ts.Expression | undefined) => SourcePattern;

/** The argument of `Object.freeze`. */
function frozenIn(cx: Context, node: ts.Expression): ts.Expression | undefined {
  if (!cx.ts.isCallExpression(node) || node.arguments.some(cx.ts.isSpreadElement)) return undefined;
  const callee = symbolOf(cx, node.expression);
  return callee?.name === "freeze" && isFromStandardLibrary(cx, callee) ? node.arguments[0] : undefined;
}

/** A constant or a call of ts-pattern, as covary's of the same name. */
function readForeign(cx: Context, node: ts.Expression, read: Read): SourcePattern | undefined {
  if (!cx.ts.isCallExpression(node)) return CONSTANTS.get(foreignMarkOf(cx, node));
  if (!isForeign(cx, node.expression)) return undefined;
  const mark = foreignMarkOf(cx, node.expression);
  const pattern = mark ? readCall(cx, node, mark, read) : readChained(cx, node, read, true);
  // To ts-pattern, a class is a pattern only for itself.
  const hasClass = (it: SourcePattern): boolean => it.is === "class" || subpatternsOf(it).some(hasClass);
  const given = mark === "P.instanceOf" || !pattern ? [] : subpatternsOf(pattern).slice(mark ? 0 : 1);
  return pattern === UNKNOWN || given.some(hasClass) ? undefined : pattern;
}

function isMutableLiteral(cx: Context, written: ts.Expression): boolean {
  const { ts } = cx;
  const literal = bare(cx, written);
  if (!ts.isObjectLiteralExpression(literal) && !ts.isArrayLiteralExpression(literal)) return false;
  return !(ts.isAsExpression(literal.parent) && ts.isConstTypeReference(literal.parent.type));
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

function readObject(cx: Context, node: ts.ObjectLiteralExpression, read: Read): SourcePattern {
  const entries: [string, SourcePattern][] = [];
  const symbols = new Map<string, SymbolField>();
  for (const property of node.properties) {
    if (cx.ts.isSpreadAssignment(property)) {
      const spread = read(property.expression);
      if (spread.is !== "object") return UNKNOWN;
      entries.push(...spread.fields);
      for (const it of spread.symbols ?? []) symbols.set(it.name, it);
      continue;
    }
    const value = valueGivenIn(cx, property);
    if (!value) return UNKNOWN;
    if (!cx.ts.isComputedPropertyName(property.name)) {
      if (property.name.text === "__proto__") return UNKNOWN;
      entries.push([property.name.text, read(value)]);
      continue;
    }
    const key = property.name.expression;
    const [name, text] = [symbolName(cx, key), computedKey(read(key), cx)];
    if (name && !followsProtocol(cx, cx.checker.getTypeAtLocation(node)))
      symbols.set(name, { key, name, pattern: read(value) });
    else if (text === undefined) return UNKNOWN;
    else entries.push([text, read(value)]);
  }
  // Through an object, which lists integer keys first, as the pattern itself does at run time.
  const fields = new Map(Object.entries(Object.fromEntries(entries)));
  return symbols.size > 0 ? { is: "object", fields, symbols: [...symbols.values()] } : { is: "object", fields };
}

function symbolName(cx: Context, key: ts.Expression): string | undefined {
  const type = cx.checker.getTypeAtLocation(bare(cx, key));
  return hasFlag<ts.UniqueESSymbolType>(type, cx.ts.TypeFlags.UniqueESSymbol)?.escapedName.toString();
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
      ? asSpread(read(element.expression))
      : { is: "tuple", before: [isHole ? { is: "literal", value: undefined } : read(element)], after: [] };
    if (part.is !== "tuple" || (part.rest && rest)) return UNKNOWN;
    (rest ? after : before).push(...part.before);
    after.push(...part.after);
    rest ??= part.rest;
  }
  return rest ? { is: "tuple", before, rest, after } : { is: "tuple", before, after };
}

function asSpread(pattern: SourcePattern): SourcePattern {
  const rest = itemPatternOf(unwrapped(pattern));
  if (!rest) return pattern;
  return { is: "tuple", before: [], rest: pattern.is === "unknown" ? exactly(rest) : rest, after: [] };
}

/** A method of a pattern, as in `P.string.minLength(1).optional()`. */
function readChained(cx: Context, call: ts.CallExpression, read: Read, isTheirs: boolean): SourcePattern | undefined {
  const callee = call.expression;
  if (!cx.ts.isPropertyAccessExpression(callee) || cx.ts.isOptionalChain(call)) return undefined;
  if (!isTheirs && !isOwnMatcher(cx, cx.checker.getTypeAtLocation(bare(cx, callee.expression)))) return undefined;
  if (call.arguments.some(cx.ts.isSpreadElement)) return UNKNOWN;
  const [receiver, name, [first]] = [read(callee.expression), callee.name.text, call.arguments];
  const inner = isTheirs ? unwrapped(receiver) : receiver;
  if (name === "optional") return { is: "optional", inner };
  if (name === "and" || name === "or") return { is: name, parts: [inner, read(first)] };
  if (name === "select") {
    const given = first && read(first);
    return given && !mayBeName(cx, given) ? UNKNOWN : readSelection(cx, given ?? inner, inner);
  }
  const kind = inner.is === "typeof" ? inner.name : inner.is === "refined" ? inner.kind : undefined;
  if (kind !== "string" && kind !== "number" && kind !== "bigint") return UNKNOWN;
  const method = REFINEMENTS[kind].find((it) => it === name);
  return method ? { is: "refined", inner, kind, method, arguments: call.arguments } : UNKNOWN;
}

function readCall(cx: Context, node: ts.CallExpression, mark: string | undefined, read: Read): SourcePattern {
  const [first, second] = node.arguments;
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
    case "P.set":
      return { is: "set", item: first ? read(first) : WILDCARD };
    case "P.map":
      return { is: "map", key: first ? read(first) : WILDCARD, item: first ? read(second) : WILDCARD };
    case "P.record":
      return {
        is: "record",
        key: second ? read(first) : { is: "typeof", name: "string" },
        item: read(second ?? first),
      };
    case "P.shape":
      return { is: "shape", inner: read(first) };
    case "P.instanceOf":
      if (first && followsProtocol(cx, cx.checker.getTypeAtLocation(first))) return UNKNOWN;
      return readInstance(read(first), second && read(second));
    case "P.when":
      // A third type argument says what the test covers, whatever its predicate claims.
      return first && !node.typeArguments?.[2] ? { is: "when", node: first } : UNKNOWN;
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

/** Fields that are `undefined` count as left out. */
function readInstance(type: SourcePattern, fields: SourcePattern | undefined): SourcePattern {
  if (!fields || (fields.is === "literal" && (fields.value ?? undefined) === undefined)) return type;
  return fields.is === "value" ? UNKNOWN : { is: "and", parts: [type, fields] };
}

/** A string in first place is the name. */
function readSelection(
  cx: Context,
  first: SourcePattern | undefined,
  second: SourcePattern | undefined,
): SourcePattern {
  if (!first || !mayBeName(cx, first)) return { is: "select", name: undefined, inner: first ?? WILDCARD };
  const name = computedKey(first, cx);
  return name === undefined ? UNKNOWN : { is: "select", name, inner: second ?? WILDCARD };
}

function mayBeName(cx: Context, given: SourcePattern): boolean {
  if (given.is === "literal") return typeof given.value === "string";
  return given.is === "value" && unionMembers(given.type).some((it) => it.flags & cx.ts.TypeFlags.StringLike);
}

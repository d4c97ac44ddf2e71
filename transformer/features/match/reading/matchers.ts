// Matchers, by their types: covary's own, and those that follow ts-pattern's protocol.
import type ts from "typescript";
import type { Context } from "../../../core/compiler/context.js";
import { literalOf, sequenceOf, typeArguments, unionMembers, withoutNoInfer } from "../../../core/compiler/types.js";
import { keepsItsClaim } from "./foreign.js";
import { known, UNKNOWN, WILDCARD, type SourcePattern } from "./source-pattern.js";

type Read = (type: ts.Type) => SourcePattern;

const ANONYMOUS_NAMES: readonly unknown[] = [0, "@ts-pattern/anonymous-select-key"];

export function isOwnMatcher(cx: Context, type: ts.Type): boolean {
  return unionMembers(type).every((it) => cx.checker.getPropertyOfType(it, "~pattern") !== undefined);
}

function protocolMethodOf(cx: Context, type: ts.Type): ts.Symbol | undefined {
  return cx.checker.getPropertiesOfType(type).find((it) => it.name.startsWith("__@matcher@"));
}

/** Whether some value of the type is asked if it matches, whatever else it is: an object, a class or a function. */
export function followsProtocol(cx: Context, type: ts.Type): boolean {
  return unionMembers(type).some((it) => protocolMethodOf(cx, it) !== undefined);
}

export const isMatcher = (cx: Context, type: ts.Type): boolean => isOwnMatcher(cx, type) || followsProtocol(cx, type);

function specOf(cx: Context, matcher: ts.Type): { tag: unknown; parts: ts.Type[] } {
  const [tag, ...parts] = itemsOf(cx, propertyType(cx, matcher, "~spec")) ?? [];
  return { tag: tag && literalOf(cx, tag)?.value, parts };
}

/** Unless it `isFixed`, a class in its type may stand for any subclass. */
export function readMatcher(cx: Context, type: ts.Type, read: Read, isFixed: boolean): SourcePattern {
  if (isOwnMatcher(cx, type)) {
    const { tag, parts } = specOf(cx, type);
    const pattern = bySpec(cx, tag, parts, read);
    return tag === "class" && !isFixed ? known({ is: "at-most", pattern }) : pattern;
  }
  return byProtocol(cx, type, read, isFixed);
}

/** The input of a `P.when` that narrows nothing. */
export function inputOfTest(cx: Context, type: ts.Type): ts.Type | undefined {
  const isTest = !type.isUnion() && isOwnMatcher(cx, type) && specOf(cx, type).tag === "maybe";
  return isTest ? typeArguments(cx, type)[0] : undefined;
}

/** What each item has to match, if the type is that of a spread `P.array`. */
export function spreadItemOf(cx: Context, type: ts.Type, read: Read): SourcePattern | undefined {
  const isSpread = isOwnMatcher(cx, type) ? specOf(cx, type).tag === "rest" : followsProtocol(cx, type);
  return isSpread && !type.isUnion() ? itemPatternOf(read(type)) : undefined;
}

/** Spread into a tuple, a selection of the array is one of each item, and `optional` adds nothing. */
export function itemPatternOf(array: SourcePattern): SourcePattern | undefined {
  if (array.is === "tuple") return array.before.length + array.after.length === 0 ? array.rest : undefined;
  const inner = array.is === "select" || array.is === "optional" ? itemPatternOf(array.inner) : undefined;
  return inner && array.is === "select" ? { is: "select", name: array.name, inner } : inner;
}

function propertyType(cx: Context, type: ts.Type, name: string): ts.Type | undefined {
  const property = cx.checker.getPropertyOfType(type, name);
  return property && cx.checker.getNonNullableType(cx.checker.getTypeOfSymbol(property));
}

/** The items of a tuple type of one length. */
function itemsOf(cx: Context, type: ts.Type | undefined): ts.Type[] | undefined {
  const elements = type && sequenceOf(cx, withoutNoInfer(cx, type))?.elements;
  return elements?.every((it) => it.form === "required")
    ? elements.map((it) => withoutNoInfer(cx, it.type))
    : undefined;
}

/** The specs are those of `types/patterns/matcher.ts`. */
function bySpec(
  cx: Context,
  tag: unknown,
  [first, second]: readonly (ts.Type | undefined)[],
  read: Read,
): SourcePattern {
  if (tag === "any") return WILDCARD;
  if (tag === "maybe") return narrowing(cx.checker.getNeverType(), cx.checker.getNeverType());
  if (!first) return UNKNOWN;
  switch (tag) {
    case "type":
      return narrowing(first, first);
    case "or":
    case "and": {
      const parts = itemsOf(cx, first)?.map(read);
      return parts ? { is: tag, parts } : UNKNOWN;
    }
    case "not":
    case "optional":
    case "shape":
      return { is: tag, inner: read(first) };
    case "array":
    case "rest":
      return { is: "tuple", before: [], rest: read(first), after: [] };
    case "set":
      return { is: "set", item: read(first) };
  }
  if (!second) return UNKNOWN;
  switch (tag) {
    case "refined":
      return narrowing(first, second);
    case "map":
    case "record":
      return { is: tag, key: read(first), item: read(second) };
    case "class": {
      const instance = propertyType(cx, first, "prototype");
      return instance ? { is: "and", parts: [narrowing(instance, instance), read(second)] } : UNKNOWN;
    }
    case "view":
      return known({ is: "view", type: first, pattern: read(second) });
    case "select": {
      const name = literalOf(cx, first)?.value;
      const inner = read(second);
      if (ANONYMOUS_NAMES.includes(name)) return { is: "select", name: undefined, inner };
      return typeof name === "string" ? { is: "select", name, inner } : known({ is: "at-most", pattern: inner });
    }
    default:
      return UNKNOWN;
  }
}

const narrowing = (passed: ts.Type, covered: ts.Type): SourcePattern => known({ is: "narrowing", passed, covered });

function protocolResultOf(cx: Context, type: ts.Type): ts.Type | undefined {
  const method = protocolMethodOf(cx, type);
  const [signature, ...others] = method ? cx.checker.getTypeOfSymbol(method).getCallSignatures() : [];
  return others.length === 0 ? signature?.getReturnType() : undefined;
}

/** What one of ts-pattern's guards claims. */
function guardedBy(cx: Context, type: ts.Type): ts.Type | undefined {
  const [, , form, , excluded] = (type.isUnion() ? undefined : protocolResultOf(cx, type))?.aliasTypeArguments ?? [];
  return form && literalOf(cx, form)?.value === "default" ? excluded : undefined;
}

/** ts-pattern's type for what the protocol's method returns has all its matcher's type arguments. */
function byProtocol(cx: Context, type: ts.Type, read: Read, isFixed: boolean, mayBeReceiver = false): SourcePattern {
  const result = protocolResultOf(cx, type);
  if (!result) return UNKNOWN;
  const slot = propertyType(cx, result, "~matches");
  const [matched] = (slot && itemsOf(cx, typeArguments(cx, slot)[0])) ?? [];
  if (matched) return known({ is: "custom", matched });

  const [, inner, form, selection, excluded] = result.aliasTypeArguments ?? [];
  if (result.aliasSymbol?.name !== "MatcherProtocol" || !inner || !form || !selection || !excluded) return UNKNOWN;
  // `P.array()` leaves its item's pattern `unknown`, and `P.select()` its inner one a matcher of `unknown`.
  const part: Read = (it) => (it.flags & cx.ts.TypeFlags.Unknown ? WILDCARD : read(it));
  const receiver: Read = (it) => (guardedBy(cx, it) ? byProtocol(cx, it, read, isFixed, true) : read(it));
  const tag = literalOf(cx, form)?.value;
  switch (tag) {
    case "default": {
      const isKept = keepsItsClaim(cx, { type, claim: excluded, mayBeReceiver, isFixed });
      return narrowing(inner, isKept ? excluded : cx.checker.getNeverType());
    }
    case "optional":
      return { is: tag, inner: receiver(inner) };
    case "or":
    case "and": {
      // `P.union` and `P.intersection` list their parts as read-only, and the methods do not.
      const isChained = !sequenceOf(cx, inner)?.readonly;
      const parts = itemsOf(cx, inner)?.map((it, at) => (isChained && at === 0 ? receiver(it) : read(it)));
      return parts ? { is: tag, parts } : UNKNOWN;
    }
    case "custom":
      return known({ is: "custom", matched: excluded });
    case "select": {
      const isBare = !inner.getProperty("optional") && guardedBy(cx, inner) === cx.checker.getUnknownType();
      return bySpec(cx, tag, [propertyType(cx, selection, "key"), inner], isBare ? () => WILDCARD : receiver);
    }
    case "map":
    case "record":
      return bySpec(cx, tag, itemsOf(cx, inner) ?? [], part);
    default:
      return bySpec(cx, tag, [inner], tag === "array" || tag === "set" ? part : read);
  }
}

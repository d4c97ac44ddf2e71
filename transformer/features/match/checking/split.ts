// Splits a type into constructors, just finely enough to tell apart what a column's patterns test.
import type ts from "typescript";
import { isSubclass } from "../../../core/classification/classes.js";
import { classify } from "../../../core/classification/classify.js";
import { identityOf, typeofNameOf } from "../../../core/classification/primitives.js";
import { perProgram, type Context } from "../../../core/compiler/context.js";
import { unionOf } from "../../../core/compiler/internals.js";
import {
  isOptional,
  standardLibraryName,
  unionMembers,
  whenPresent,
  type Literal,
} from "../../../core/compiler/types.js";
import { isAbstract, type Declared } from "../../../core/model/declared.js";
import { itemPatterns, itemsAt, lengthsOf } from "./lengths.js";
import type { Lowered, Test, Verdict } from "./lowered-pattern.js";
import { ANY, type Constructor, type Split } from "./usefulness.js";
import { valueSetsOf, type ValueSet } from "./value-sets.js";

/** The values of one place: those of a type, and none at all if it is an optional property. */
export interface Space {
  readonly type: ts.Type;
  readonly optional: boolean;
  /** Whether a pattern may look for keys that the type does not declare, as `isMatching` is used to. */
  readonly isProbed?: boolean;
  /** Whether it is a required property of type `never`. Its case needs an arm, so any pattern may stand there. */
  readonly isVacuous?: boolean;
}

/** What a constructor's values are, for a message to spell. */
export type Description =
  | ValueSet
  | { readonly is: "absent" }
  | { readonly is: "items"; readonly length: number; readonly restAt: number | undefined };

export interface Case extends Constructor<Space, Test> {
  readonly is: Description;
  /** The values that it is part of. An absent property has none. */
  readonly set?: ValueSet;
  /** The properties among the fields. They come after any items. */
  readonly keys: readonly string[];
  /** Those of them that its type has no property or index signature for. */
  readonly undeclared?: readonly string[];
}

/** The keys that a column tests, each with what it holds in a value whose type does not declare it. */
type Keys = ReadonlyMap<string, ts.Type>;

type Answer = ReturnType<Case["answer"]>;

const VACUOUS: Case = { is: { is: "absent" }, keys: [], fields: [], isVacuous: true, answer: () => "maybe" };

export const splitter = perProgram((cx): Split<Space, Test, Case> => (space, tests) => {
  const keys = keysOf(cx, space, tests);
  const plain = valueSetsOf(cx, space.type).flatMap((set) => casesOf(cx, set, tests, keys));
  const probed = (one: Case): Case => ({ ...one, fields: one.fields.map((it) => ({ ...it, isProbed: true })) });
  const cases = space.isProbed ? plain.map(probed) : plain;
  const absent: Case = { is: { is: "absent" }, keys: [], fields: [], answer: (test) => test.is === "absent" && [] };
  return [...cases, ...(space.optional ? [absent] : []), ...(space.isVacuous ? [VACUOUS] : [])];
});

/** As with `in`, a property that a member of a union does not declare counts as absent from it. */
function keysOf(cx: Context, { type, isProbed }: Space, tests: readonly Test[]): Keys {
  const [never, unknown] = [cx.checker.getNeverType(), cx.checker.getUnknownType()];
  // A key that another member declares is not being probed for, and a slip in its value should still show.
  const probed = (key: string): ts.Type => {
    const declared = valueSetsOf(cx, type).flatMap((it) => propertyOf(cx, it.type, key) ?? []);
    return declared.length > 0
      ? unionOf(
          cx,
          declared.map((it) => cx.checker.getTypeOfSymbol(it)),
        )
      : unknown;
  };
  const keys = new Map<string, ts.Type>();
  for (const { fields, isClaim } of tests.filter((it) => it.is === "object")) {
    for (const key of fields.keys())
      keys.set(key, isClaim ? unknown : (keys.get(key) ?? (isProbed ? probed(key) : never)));
  }
  return keys;
}

export const isSymbolKey = (key: string): boolean => key.startsWith("__@");

/** The checker finds a property by its text alone, which a symbol does not have. */
export function propertyOf({ checker }: Context, type: ts.Type, key: string): ts.Symbol | undefined {
  return isSymbolKey(key)
    ? checker.getPropertiesOfType(type).find((it) => it.name === key)
    : checker.getPropertyOfType(type, key);
}

function casesOf(cx: Context, set: ValueSet, tests: readonly Test[], keys: Keys): Case[] {
  switch (set.is) {
    case "unit":
    case "function":
      return [plainCase(cx, set)];
    case "primitive": {
      const tested = tests.flatMap((it) => (it.is === "equal" ? [it.value] : []));
      // A set takes -0 for 0, and a pattern does not.
      const values = [...new Set(tested.filter((it) => !Object.is(it, -0)))];
      if (tested.some((it) => Object.is(it, -0))) values.push(-0);
      const listed = values.flatMap((value): ValueSet[] => {
        const type = typeOfValue(cx, value);
        const base = set.type.isIntersection() ? set.type.types.filter((it) => typeofNameOf(cx, it)) : [set.type];
        const isHeld = set.isFlags
          ? Number.isInteger(value) && !unionMembers(set.type).some((it) => identityOf(cx, it)?.value === value)
          : type && base.every((it) => cx.checker.isTypeAssignableTo(type, it));
        return type && isHeld && typeofNameOf(cx, type) === set.name ? [{ is: "unit", type, value }] : [];
      });
      return [...listed, set].map((it) => plainCase(cx, it, set.type));
    }
    case "object": {
      const tested = new Set(tests.flatMap((it) => (it.is === "instance" ? [it.declared] : [])));
      const subclasses = set.isExact ? [] : [...tested].filter((it) => mayBe(cx, set, it));
      const refined = subclasses.map((declared) => ({ ...set, declared, isOpen: false }));
      return [
        ...refined.map((it) => structuredCase(cx, it, it, [it.declared.type, set.type], keys, [])),
        structuredCase(cx, set, set, [set.type], keys, []),
      ];
    }
    case "sequence":
      return lengthsOf(set.elements, tests).map(({ length, restAt }) => {
        const items = itemsAt(cx, set.elements, length).map((type) => ({ type, optional: false }));
        const exact = restAt === undefined ? [lengthType(cx, length)] : [];
        return structuredCase(cx, set, { is: "items", length, restAt }, [set.type], keys, items, ...exact);
      });
  }
}

const lengthType = (cx: Context, length: number): ts.Type => cx.checker.getNumberLiteralType(length);

function typeOfValue({ checker }: Context, value: Literal | ts.Type): ts.Type | undefined {
  if (typeof value === "string") return checker.getStringLiteralType(value);
  if (typeof value === "number") return checker.getNumberLiteralType(value);
  if (typeof value === "bigint")
    return checker.getBigIntLiteralType({ negative: value < 0, base10Value: String(value < 0 ? -value : value) });
  return typeof value === "object" && value !== null ? value : undefined;
}

/** A primitive or a function, neither of which an object pattern looks into. */
function plainCase(cx: Context, set: ValueSet, whole = set.type): Case {
  const passes = (test: Test): Verdict => {
    if (test.is === "judged") return test.judge(set);
    if (test.is === "equal") return set.is === "unit" && Object.is(set.value, test.value);
    if (test.is === "instance") return set.is === "function" && rootOf(cx, test.declared) !== undefined;
    if (test.is === "typeof") return (set.is === "primitive" ? set.name : typeofNameOf(cx, set.type)) === test.name;
    return test.is === "within" && [set.type, whole].some((it) => cx.checker.isTypeAssignableTo(it, test.type));
  };
  return { is: set, set, keys: [], fields: [], answer: (test) => answerOf(passes(test), []) };
}

const answerOf = (verdict: Verdict, wild: readonly Lowered[]): Answer => (verdict === true ? wild : verdict);

/** The two classes that values belong to without naming them as a base. */
function rootOf(cx: Context, declared: Declared): "Object" | "Function" | undefined {
  const name = standardLibraryName(cx, declared.type);
  return name === "Object" || name === "Function" ? name : undefined;
}

/** Whether some of a set's values, but not all, can be instances of a class. */
function mayBe(cx: Context, set: ValueSet & { is: "object" }, tested: Declared): boolean {
  if (rootOf(cx, tested)) return false;
  if (set.declared) return isSubclass(cx, tested, set.declared) && !isSubclass(cx, set.declared, tested);
  // A subclass could add what the type asks for, but could not change a tag.
  return set.type.getProperties().every((property) => {
    const own = tested.type.getProperty(property.name);
    const [theirs, ours] = [own, property].map(
      (it) => it && unionMembers(cx.checker.getTypeOfSymbol(it)).map((unit) => identityOf(cx, unit)),
    );
    if (!theirs?.every((it) => it) || !ours?.every((it) => it)) return true;
    return theirs.some((a) => ours.some((b) => a?.value === b?.value));
  });
}

function structuredCase(
  cx: Context,
  set: ValueSet,
  is: Description,
  types: readonly ts.Type[],
  keys: Keys,
  items: readonly Space[],
  length?: ts.Type,
): Case {
  // What an abstract class with no members holds is all up to its subclasses.
  const isClosedClass = set.is === "object" && set.declared && types.length === 1 && !isAbstract(cx, set.declared);
  const isOpen =
    set.type.getProperties().length === 0 && cx.checker.getIndexInfosOfType(set.type).length === 0 && !isClosedClass;
  const tested = [...keys.keys()];
  const declared = tested.map((key) =>
    key === "length" && length ? { type: length, optional: false } : propertySpace(cx, types, key),
  );
  const spaces = [...keys.values()].map(
    (type, at) => declared[at] ?? { type: isOpen ? cx.checker.getUnknownType() : type, optional: true },
  );
  const fields = [...items, ...spaces];
  const wild = fields.map((): Lowered => ANY);
  const answer = (test: Test): Answer => {
    switch (test.is) {
      case "instance": {
        const root = rootOf(cx, test.declared);
        // A value of no known class may have no prototype, or be a function with properties.
        if (root) return set.is === "object" && !set.declared ? "maybe" : root === "Object" && wild;
        return set.is === "object"
          ? isSubclass(cx, set.declared, test.declared) && wild
          : isArrayClass(cx, test.declared) && "maybe";
      }
      case "judged":
        return answerOf(test.judge(set), wild);
      case "within":
        return types.some((it) => cx.checker.isTypeAssignableTo(it, test.type)) && wild;
      case "object":
        return [...items.map(() => ANY), ...tested.map((key) => test.fields.get(key) ?? ANY)];
      case "tuple": {
        const patterns = is.is === "items" && itemPatterns(test, is.length);
        return patterns && [...patterns, ...spaces.map(() => ANY)];
      }
      default:
        return false;
    }
  };
  const undeclared = isOpen ? [] : tested.filter((_, at) => !declared[at]);
  return { is, set, keys: tested, undeclared, fields, answer };
}

function isArrayClass(cx: Context, declared: Declared): boolean {
  return cx.checker.isArrayLikeType(declared.type);
}

function propertySpace(cx: Context, types: readonly ts.Type[], key: string): Space | undefined {
  const { checker } = cx;
  const declared = types.flatMap((it) => propertyOf(cx, it, key) ?? []);
  // A subclass's own parameter says less than the argument that its base has.
  const property =
    declared.find((it) => !(checker.getTypeOfSymbol(it).flags & cx.ts.TypeFlags.TypeParameter)) ?? declared.at(-1);
  if (property) {
    const [type, optional] = [checker.getTypeOfSymbol(property), isOptional(cx, property)];
    const isVacuous = !optional && classify(cx, type).is === "never";
    return { type: optional ? whenPresent(cx, type) : type, optional, isVacuous };
  }
  const keyTypes = [
    isSymbolKey(key) ? checker.getESSymbolType() : checker.getStringLiteralType(key),
    ...(String(Number(key)) === key ? [checker.getNumberLiteralType(Number(key))] : []),
  ];
  const index = types
    .flatMap((it) => checker.getIndexInfosOfType(it))
    .find((it) => keyTypes.some((type) => checker.isTypeAssignableTo(type, it.keyType)));
  return index && { type: index.type, optional: true };
}

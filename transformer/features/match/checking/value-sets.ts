// The sets of values that a type holds, before any pattern has split them further.
import type ts from "typescript";
import type { Category } from "../../../core/classification/category.js";
import { isClassLike } from "../../../core/classification/classes.js";
import { baseOf, classify, inheritedSequence, partsOf, structureOf } from "../../../core/classification/classify.js";
import { extendedSequence } from "../../../core/classification/extensions.js";
import { flagEnumsIn } from "../../../core/classification/flags.js";
import { identityOf, type TypeofName } from "../../../core/classification/primitives.js";
import { memoized, type Context } from "../../../core/compiler/context.js";
import { arrayOf } from "../../../core/compiler/internals.js";
import {
  standardLibraryName,
  typeArguments,
  unionMembers,
  type Literal,
  type Sequence,
} from "../../../core/compiler/types.js";
import { declaredOfType, type Declared } from "../../../core/model/declared.js";
import { inSourceOrder } from "../../../core/model/unions.js";
import { possibleCasesOf, type PossibleCase } from "../../sealed/index.js";

export type ValueSet = { readonly type: ts.Type } & (
  | { readonly is: "unit"; readonly value: Literal | ts.Type }
  /** More values than any match could list. `isFlags`: they are the combinations of an enum's members. */
  | { readonly is: "primitive"; readonly name: TypeofName; readonly isFlags?: boolean }
  | { readonly is: "sequence"; readonly elements: Sequence["elements"] }
  | { readonly is: "function" }
  /** `isOpen`: nothing is known of its properties. `isExact`: it is of no subclass of its class. */
  | { readonly is: "object"; readonly declared?: Declared; readonly isOpen?: boolean; readonly isExact?: boolean }
);

export const valueSetsOf = memoized((cx: Context, type: ts.Type): readonly ValueSet[] => {
  const { checker } = cx;
  const category = classify(cx, type);
  if (category.is === "never") return [];
  if (category.is === "any" || category.is === "unknown") {
    const empties = [checker.getNullType(), checker.getUndefinedType()].flatMap((it) => valueSetsOf(cx, it));
    return [
      ...primitiveTypes(cx).flatMap((it) => valueSetsOf(cx, it)),
      ...empties,
      ...openSets(cx, checker.getUnknownType()),
    ];
  }
  if (category.is === "union") {
    return [
      ...inSourceOrder(cx, category.members).flatMap((it) => valueSetsOf(cx, it)),
      ...flagEnumsIn(cx, type).map((it): ValueSet => ({ is: "primitive", type: it, name: "number", isFlags: true })),
    ];
  }
  const parts = partsOf(category);
  if (parts.some((it) => it.is === "generic")) {
    const bound = checker.getBaseConstraintOfType(type) ?? checker.getUnknownType();
    if (bound !== type && !unionMembers(bound).includes(type)) return valueSetsOf(cx, bound);
  }
  const [identity, name] = [identityOf(cx, type), category.primitive];
  if (identity) return [{ is: "unit", type, ...identity }];
  return name ? [{ is: "primitive", type, name }] : objectSets(cx, type, parts);
});

function primitiveTypes({ checker }: Context): ts.Type[] {
  return [
    checker.getStringType(),
    checker.getNumberType(),
    checker.getBooleanType(),
    checker.getBigIntType(),
    checker.getESSymbolType(),
  ];
}

function openSets(cx: Context, type: ts.Type): ValueSet[] {
  const elements = [{ type: cx.checker.getUnknownType(), form: "rest" as const }];
  return [
    { is: "object", type, isOpen: true },
    { is: "sequence", type, elements },
    { is: "function", type },
  ];
}

function objectSets(cx: Context, type: ts.Type, parts: readonly Category[]): ValueSet[] {
  const { checker } = cx;
  const { extension } = classify(cx, type);
  const sequence =
    (extension && extendedSequence(cx, extension)) ??
    parts.map((it) => it.sequence ?? inheritedSequence(cx, it.type)).find((it) => it);
  if (sequence) return [{ is: "sequence", type, elements: sequence.elements }];
  const structure = structureOf(cx, type);
  if (structure.is === "function" || parts.some((it) => it.libraryName === "Function"))
    return [{ is: "function", type }];

  const cases = sealedCases(cx, type, parts);
  if (cases) return cases.map((it) => ({ is: "object", ...it }));
  const declared = parts
    .map((it) => baseOf(it).declared)
    .find((it) => it && isClassLike(cx, it) && it.name !== "Object");
  if (declared) return [{ is: "object", type, declared }];

  // `{}`, `{ length: number }` and `Iterable<T>` hold more than plain objects.
  const members = type.getProperties();
  const isWeak = members.length > 0 && members.every((it) => it.flags & cx.ts.SymbolFlags.Optional);
  const primitives = isWeak ? [] : primitiveTypes(cx).filter((it) => checker.isTypeAssignableTo(it, type));
  const isOpen =
    (members.length === 0 && structure.is === "object" && structure.indexes.length === 0) ||
    declaredOfType(cx, type)?.name === "Object";
  const item = itemIfArray(cx, type);
  const arrays: ValueSet[] =
    item && !isWeak ? [{ is: "sequence", type, elements: [{ type: item, form: "rest" }] }] : [];
  return [
    ...(isOpen ? openSets(cx, type) : [{ is: "object" as const, type }, ...arrays]),
    ...primitives.flatMap((it) => valueSetsOf(cx, it)),
  ];
}

/** What an array's items are, if an array can have this type. */
function itemIfArray(cx: Context, type: ts.Type): ts.Type | undefined {
  const { checker } = cx;
  if (!checker.isTypeAssignableTo(arrayOf(cx, checker.getNeverType()), type)) return undefined;
  const [first] = declaredOfType(cx, type) ? typeArguments(cx, type) : [];
  return (
    type.getNumberIndexType() ??
    (standardLibraryName(cx, type) === "Iterable" ? first : undefined) ??
    checker.getUnknownType()
  );
}

/** The cases that every sealed part of the type allows. */
function sealedCases(cx: Context, type: ts.Type, parts: readonly Category[]): PossibleCase[] | undefined {
  const [first, ...others] = parts.flatMap((it) => {
    const cases = possibleCasesOf(cx, it.type);
    return cases ? [cases] : [];
  });
  // A part that is one of the cases says more than the sealed type above it.
  const named = parts.flatMap((it) => it.declared ?? []);
  const isNamed = (it: PossibleCase): boolean => named.includes(it.declared) && !it.isExact;
  const common = first?.filter((it) => others.every((other) => other.some(({ declared }) => declared === it.declared)));
  return common?.some(isNamed) ? common.filter(isNamed).map((it) => ({ ...it, type })) : common;
}

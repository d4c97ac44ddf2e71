// The kinds of value that a type holds, before any pattern has split them further.
import type ts from "typescript";
import { memoized, type Context } from "../compiler/context.js";
import { arrayOf } from "../compiler/internals.js";
import {
  literalOf,
  sequenceOf,
  standardName,
  typeArguments,
  unionMembers,
  type Literal,
  type Sequence,
} from "../compiler/types.js";
import { declaredOfType, type Declared } from "../model/declared.js";
import { instancesOf, type Instance } from "../sealed/instances.js";
import { inSourceOrder } from "../sealed/unions.js";
import { isClassLike, type TypeofName } from "./surface.js";

export type ValueKind = { readonly type: ts.Type } & (
  | { readonly is: "unit"; readonly value: Literal | ts.Type }
  /** More values than any match could list. */
  | { readonly is: "primitive"; readonly name: TypeofName }
  | { readonly is: "sequence"; readonly elements: Sequence["elements"] }
  | { readonly is: "function" }
  /** `isOpen`: nothing is known of its properties. `isExact`: it is of no subclass of its class. */
  | { readonly is: "object"; readonly declared?: Declared; readonly isOpen?: boolean; readonly isExact?: boolean }
);

/** The one value of a unit type. */
export function identityOf(cx: Context, type: ts.Type): { readonly value: Literal | ts.Type } | undefined {
  const { TypeFlags, SymbolFlags } = cx.ts;
  if (type.flags & TypeFlags.Void) return { value: undefined };
  if (type.isIntersection()) return type.types.map((it) => identityOf(cx, it)).find((it) => it);
  const isComputedMember = type.flags & TypeFlags.Enum && type.symbol.flags & SymbolFlags.EnumMember;
  const isUnspelled = isComputedMember || type.flags & TypeFlags.UniqueESSymbol;
  return literalOf(cx, type) ?? (isUnspelled ? { value: cx.checker.getTypeOfSymbol(type.symbol) } : undefined);
}

export function typeofNameOf(cx: Context, type: ts.Type): TypeofName | undefined {
  const { StringLike, NumberLike, BooleanLike, BigIntLike, ESSymbolLike } = cx.ts.TypeFlags;
  const flags = type.isIntersection() ? type.types.reduce((all, it) => all | it.flags, 0) : type.flags;
  const names = [
    [StringLike, "string"],
    [NumberLike, "number"],
    [BooleanLike, "boolean"],
    [BigIntLike, "bigint"],
    [ESSymbolLike, "symbol"],
  ] as const;
  return names.find(([flag]) => flags & flag)?.[1];
}

export const kindsOf = memoized((cx: Context, type: ts.Type): readonly ValueKind[] => {
  const { checker, ts } = cx;
  if (type.flags & ts.TypeFlags.Never) return [];
  if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) {
    const empties = [checker.getNullType(), checker.getUndefinedType()].flatMap((it) => kindsOf(cx, it));
    return [
      ...primitiveTypes(cx).flatMap((it) => kindsOf(cx, it)),
      ...empties,
      ...openKinds(cx, checker.getUnknownType()),
    ];
  }
  if (type.isUnion()) return inSourceOrder(cx, type.types).flatMap((it) => kindsOf(cx, it));
  const parts = type.isIntersection() ? type.types : [type];
  const isGeneric = (it: ts.Type): boolean =>
    (it.flags & (ts.TypeFlags.InstantiableNonPrimitive | ts.TypeFlags.Index)) !== 0;
  if (parts.some(isGeneric)) {
    const bound = checker.getBaseConstraintOfType(type) ?? checker.getUnknownType();
    if (bound !== type && !unionMembers(bound).includes(type)) return kindsOf(cx, bound);
  }
  const [identity, name] = [identityOf(cx, type), typeofNameOf(cx, type)];
  if (identity) return [{ is: "unit", type, ...identity }];
  return name ? [{ is: "primitive", type, name }] : objectKinds(cx, type, parts);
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

function openKinds(cx: Context, type: ts.Type): ValueKind[] {
  const elements = [{ type: cx.checker.getUnknownType(), form: "rest" as const }];
  return [
    { is: "object", type, isOpen: true },
    { is: "sequence", type, elements },
    { is: "function", type },
  ];
}

function objectKinds(cx: Context, type: ts.Type, parts: readonly ts.Type[]): ValueKind[] {
  const { checker } = cx;
  const sequence = parts.map((it) => sequenceOf(cx, it) ?? inheritedSequence(cx, it)).find((it) => it);
  if (sequence) return [{ is: "sequence", type, elements: sequence.elements }];
  const signatures = type.getCallSignatures().length + type.getConstructSignatures().length;
  if (signatures > 0 || parts.some((it) => standardName(cx, it) === "Function")) return [{ is: "function", type }];

  const instances = sealedInstances(cx, type, parts);
  if (instances) return instances.map((it) => ({ is: "object", ...it }));
  const declared = parts
    .map((it) => declaredOfType(cx, it))
    .find((it) => it && isClassLike(cx, it) && it.name !== "Object");
  if (declared) return [{ is: "object", type, declared }];

  // `{}`, `{ length: number }` and `Iterable<T>` hold more than plain objects.
  const members = type.getProperties();
  const isWeak = members.length > 0 && members.every((it) => it.flags & cx.ts.SymbolFlags.Optional);
  const primitives = isWeak ? [] : primitiveTypes(cx).filter((it) => checker.isTypeAssignableTo(it, type));
  const isOpen =
    (members.length === 0 && checker.getIndexInfosOfType(type).length === 0) ||
    declaredOfType(cx, type)?.name === "Object";
  const item = itemIfArray(cx, type);
  const arrays: ValueKind[] =
    item && !isWeak ? [{ is: "sequence", type, elements: [{ type: item, form: "rest" }] }] : [];
  return [
    ...(isOpen ? openKinds(cx, type) : [{ is: "object" as const, type }, ...arrays]),
    ...primitives.flatMap((it) => kindsOf(cx, it)),
  ];
}

function inheritedSequence(cx: Context, type: ts.Type): Sequence | undefined {
  const item = cx.checker.isArrayLikeType(type) ? type.getNumberIndexType() : undefined;
  return item && { readonly: true, elements: [{ type: item, form: "rest" }] };
}

/** What an array's items are, if an array can have this type. */
function itemIfArray(cx: Context, type: ts.Type): ts.Type | undefined {
  const { checker } = cx;
  if (!checker.isTypeAssignableTo(arrayOf(cx, checker.getNeverType()), type)) return undefined;
  const [first] = declaredOfType(cx, type) ? typeArguments(cx, type) : [];
  return (
    type.getNumberIndexType() ?? (standardName(cx, type) === "Iterable" ? first : undefined) ?? checker.getUnknownType()
  );
}

/** The cases that every sealed part of the type allows. */
function sealedInstances(cx: Context, type: ts.Type, parts: readonly ts.Type[]): Instance[] | undefined {
  const [first, ...others] = parts.flatMap((it) => {
    const instances = instancesOf(cx, it);
    return instances ? [instances] : [];
  });
  // A part that is one of the cases says more than the sealed type above it.
  const named = parts.flatMap((it) => declaredOfType(cx, it) ?? []);
  const isNamed = (it: Instance): boolean => named.includes(it.declared) && !it.isExact;
  const common = first?.filter((it) => others.every((other) => other.some(({ declared }) => declared === it.declared)));
  return common?.some(isNamed) ? common.filter(isNamed).map((it) => ({ ...it, type })) : common;
}

// A type as the standard instances see it: a kind of value, and the parts that need instances of their own.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { aroundRest, sequenceOf, show, standardName, typeArguments, unionMembers } from "../compiler/types.js";
import { typeofNameOf } from "../match/kinds-of-value.js";
import type { TypeofName } from "../match/surface.js";
import { declaredOfType, type Declared } from "../model/declared.js";
import { isHierarchy } from "../sealed/hierarchy.js";
import { instancesOf } from "../sealed/instances.js";
import { isGenericMapped } from "../variance/type-forms.js";
import { alternativesOf, isOrderedAsWritten, type Alternative } from "./alternatives.js";
import { Underivable } from "./obstacle.js";
import { fieldsOf, type Field } from "./products.js";

/** `Part` is first a type, and then whatever stands for that type's instance. */
export type Shape<Part> =
  | { readonly is: "nothing" | "date" }
  /** `isWhole`: it has every value of its `typeof`, as `string` has and `"a" | "b"` has not. */
  | { readonly is: "primitive"; readonly name: TypeofName | "empty"; readonly isWhole: boolean }
  | { readonly is: "array" | "set" | "record"; readonly item: Part }
  | { readonly is: "map"; readonly key: Part; readonly item: Part }
  | {
      readonly is: "tuple";
      readonly before: readonly Part[];
      readonly isFixed: boolean;
      readonly rest?: Part;
      readonly after: readonly Part[];
    }
  | Product<Part>
  | { readonly is: "sum"; readonly cases: readonly Alternative<Part>[] }
  | { readonly is: "hierarchy"; readonly cases: readonly Product<Part>[] };

export interface Product<Part> {
  readonly is: "product";
  /** The class, if it is one. */
  readonly declared: Declared | undefined;
  readonly fields: readonly { readonly field: Field; readonly part: Part }[];
}

const BY_HAND = "Write a given for it.";

/** A class shows its fields only if it `asks`, with `@derive` or for a `Mirror`. */
export function shapeOf(cx: Context, type: ts.Type, asks: boolean): Shape<ts.Type> {
  const { TypeFlags } = cx.ts;
  const name = show(cx, type);
  if (type.flags & TypeFlags.Never) return { is: "nothing" };
  if (type.flags & (TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void))
    return { is: "primitive", name: "empty", isWhole: false };
  const [primitive, ...others] = new Set(unionMembers(type).map((it) => typeofNameOf(cx, it)));
  if (primitive && others.length === 0 && !isOrderedAsWritten(cx, type, asks)) {
    return {
      is: "primitive",
      name: primitive,
      isWhole: (type.flags & (TypeFlags.String | TypeFlags.Number | TypeFlags.BigInt)) !== 0,
    };
  }
  if (type.isUnion()) return { is: "sum", cases: alternativesOf(cx, type) };
  const collection = collectionShape(cx, type);
  if (collection) return collection;

  const parts = type.isIntersection() ? type.types : [type];
  if (!parts.every((it) => it.flags & TypeFlags.Object && !isGenericMapped(cx, it)))
    throw new Underivable(`nothing is known about the values of '${name}'`, BY_HAND);
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0)
    throw new Underivable(`'${name}' is a function`, BY_HAND);
  const declared = parts
    .map((it) => declaredOfType(cx, it))
    .find((it) => it && (it.form === "class" || isHierarchy(cx, it)));
  if (declared && (!asks || parts.length > 1)) throw new NotAsked(declared);
  if (declared && isHierarchy(cx, declared)) {
    return { is: "hierarchy", cases: (instancesOf(cx, type) ?? []).map((it) => productOf(cx, it.type, it.declared)) };
  }
  if (standardName(cx, type)) throw new Underivable(`the state of '${name}' cannot be seen`, BY_HAND);
  const indexes = cx.checker.getIndexInfosOfType(type);
  if (!indexes[0]) return productOf(cx, type, declared);
  const isPlain =
    !declared &&
    indexes.length === 1 &&
    type.getProperties().length === 0 &&
    typeofNameOf(cx, indexes[0].keyType) !== "symbol";
  if (!isPlain) throw new Underivable(`'${name}' mixes an index signature with other members`, BY_HAND);
  return { is: "record", item: indexes[0].type };
}

export class NotAsked extends Underivable {
  constructor(readonly declared: Declared) {
    super(`'${declared.name}' has to ask for an instance`, BY_HAND);
  }
}

function productOf(cx: Context, type: ts.Type, declared: Declared | undefined): Product<ts.Type> {
  const fields = fieldsOf(cx, type, declared?.name ?? show(cx, type));
  return { is: "product", declared, fields: fields.map((field) => ({ field, part: field.type })) };
}

function collectionShape(cx: Context, type: ts.Type): Shape<ts.Type> | undefined {
  const name = standardName(cx, type)?.replace("Readonly", "");
  const [first = type, second = type] = typeArguments(cx, type);
  if (name === "Date") return { is: "date" };
  if (name === "Set" || name === "Array") return { is: name === "Set" ? "set" : "array", item: first };
  if (name === "Map") return { is: "map", key: first, item: second };
  const elements = sequenceOf(cx, type)?.elements;
  if (!elements || elements.some((it) => it.form === "spread")) return undefined;
  const isFixed = elements.every((it) => it.form === "required");
  return { is: "tuple", isFixed, ...aroundRest(elements, (it) => it.type) };
}

/** Visits the parts in one fixed order. `place` names a field. */
export function mapShape<A, B>(shape: Shape<A>, f: (part: A, place?: string) => B): Shape<B> {
  const product = (it: Product<A>, prefix = ""): Product<B> => ({
    ...it,
    fields: it.fields.map(({ field, part }) => ({ field, part: f(part, prefix + field.name) })),
  });
  switch (shape.is) {
    case "array":
    case "set":
    case "record":
      return { is: shape.is, item: f(shape.item) };
    case "map":
      return { is: "map", key: f(shape.key), item: f(shape.item) };
    case "tuple":
      return {
        ...shape,
        before: shape.before.map((it) => f(it)),
        rest: shape.rest === undefined ? undefined : f(shape.rest),
        after: shape.after.map((it) => f(it)),
      };
    case "product":
      return product(shape);
    case "sum":
      return { is: "sum", cases: shape.cases.map((it) => ({ ...it, part: f(it.part) })) };
    case "hierarchy":
      return { is: "hierarchy", cases: shape.cases.map((it) => product(it, `${it.declared?.name}.`)) };
    default:
      return shape;
  }
}

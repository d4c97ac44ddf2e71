// A type as the standard instances see it: a kind of value, and the parts that need instances of their own.
import type ts from "typescript";
import { withoutOptionalBrands } from "../../core/classification/brands.js";
import type { Category, Extension } from "../../core/classification/category.js";
import { classify, isConstructed, isPlatform, partsOf, structureOf } from "../../core/classification/classify.js";
import { isAboutItems } from "../../core/classification/extensions.js";
import { VALUE_FORMS } from "../../core/classification/platform.js";
import { typeofNameOf, type TypeofName } from "../../core/classification/primitives.js";
import type { Context } from "../../core/compiler/context.js";
import { aroundRest, show } from "../../core/compiler/types.js";
import { NoInstance } from "../../core/contract/search-rule.js";
import { annotationsOf } from "../../core/model/annotations.js";
import type { Declared } from "../../core/model/declared.js";
import { possibleCasesOf } from "../sealed/index.js";
import { alternativesOf, isOrderedAsWritten, type Alternative } from "./alternatives.js";
import { askingAdvice } from "./instance-names.js";
import { overlapOf, type Overlap } from "./overlaps.js";
import { fieldsOf, isOwned, type Field } from "./products.js";
import type { PlainValue } from "./values.js";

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
  | PlainValue
  /** `narrowed`: the members, such as `0` and `length`, by which it allows fewer lists of items than its base. */
  | {
      readonly is: "extended";
      readonly base: Part;
      readonly extras: Product<Part>;
      readonly narrowed: readonly string[];
    }
  | Product<Part>
  /** Fields, and a record of all its other keys. */
  | { readonly is: "open"; readonly named: Product<Part>; readonly item: Part }
  | Overlap<Part>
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
  const category = classify(cx, type);
  const { primitive } = category;
  if (primitive && !isOrderedAsWritten(cx, type, asks)) {
    const isWhole = withoutOptionalBrands(cx, partsOf(category)).every((it) => it.is === "primitive");
    return { is: "primitive", name: primitive, isWhole: isWhole && primitive !== "symbol" };
  }
  if (category.extension) return extendedShape(cx, type, category.extension);
  const form = (category.libraryName ?? isPlatform(category)) && VALUE_FORMS.get(category.globalName ?? "");
  if (form) return { is: "value", name: category.globalName ?? "", form };
  switch (category.is) {
    case "never":
      return { is: "nothing" };
    case "empty":
      return { is: "primitive", name: "empty", isWhole: false };
    case "union":
      return unionShape(cx, category);
    case "date":
      return { is: "date" };
    case "array":
    case "set":
      return { is: category.is, item: category.item };
    case "map":
      return { is: "map", key: category.key, item: category.item };
    case "tuple": {
      const { elements } = category.sequence;
      if (elements.some((it) => it.form === "spread")) break;
      const isFixed = elements.every((it) => it.form === "required");
      return { is: "tuple", isFixed, ...aroundRest(elements, (it) => it.type) };
    }
  }
  return objectShape(cx, category, show(cx, type), asks);
}

function unionShape(cx: Context, union: Category & { is: "union" }): Shape<ts.Type> {
  const cases = alternativesOf(cx, union);
  const shape = cases ? ({ is: "sum", cases } as const) : overlapOf(cx, union);
  if (shape) return shape;
  throw new NoInstance(
    `the members of '${show(cx, union.type)}' cannot be told apart at run time`,
    "Give each a tag, or write a given for the union.",
  );
}

function extendedShape(cx: Context, type: ts.Type, { base, extras }: Extension): Shape<ts.Type> {
  const named = extras.filter((it) => !isAboutItems(base, it));
  const narrowed = extras.filter((it) => isAboutItems(base, it)).map((it) => it.name);
  return { is: "extended", base: base.type, extras: productOf(cx, type, undefined, named), narrowed };
}

function objectShape(cx: Context, category: Category, name: string, asks: boolean): Shape<ts.Type> {
  // In `object & { id: number }`, the first part adds no state.
  const [{ type }, parts] = [category, partsOf(category).filter((it) => it.is !== "non-primitive")];
  if (parts.length === 0 || !parts.every((it) => it.isObject))
    throw new NoInstance(`nothing is known about the values of '${name}'`, BY_HAND);
  const structure = structureOf(cx, type);
  if (structure.is === "function") throw new NoInstance(`'${name}' is a function`, BY_HAND);
  const declared = parts.find(isConstructed)?.declared;
  if (declared && (!asks || parts.length > 1)) {
    if (isOwned(cx, declared) || annotationsOf(cx, declared)?.derive.size) throw new NotAsked(cx, declared);
    throw new NoInstance(`'${declared.name}' is a class from outside this project, whose state may be hidden`, BY_HAND);
  }
  if (category.is === "hierarchy")
    return {
      is: "hierarchy",
      cases: (possibleCasesOf(cx, type) ?? []).map((it) => productOf(cx, it.type, it.declared)),
    };
  if (category.libraryName ?? parts.some(isPlatform))
    throw new NoInstance(`the state of '${name}' cannot be seen`, BY_HAND);
  if (structure.is === "object" && structure.indexes.length === 0) return productOf(cx, type, declared);
  if (structure.is === "record" && !declared) {
    if (typeofNameOf(cx, structure.key) !== "symbol") return { is: "record", item: structure.item };
    throw new NoInstance(`'${name}' has symbols for its keys`, "Use a Map, or write a given for it.");
  }
  const [index, ...more] = structure.is === "object" && !declared ? structure.indexes : [];
  if (index && more.length === 0 && typeofNameOf(cx, index.keyType) === "string")
    return { is: "open", named: productOf(cx, type, undefined), item: index.type };
  throw new NoInstance(`'${name}' mixes an index signature with other members`, BY_HAND);
}

class NotAsked extends NoInstance {
  constructor(
    private readonly cx: Context,
    private readonly declared: Declared,
  ) {
    super(`'${declared.name}' has to ask for an instance`, BY_HAND);
  }

  override howToAsk(typeClass: string): string {
    return askingAdvice(this.cx, this.declared, typeClass, ", or write a given for it") ?? BY_HAND;
  }
}

function productOf(
  cx: Context,
  type: ts.Type,
  declared: Declared | undefined,
  members?: readonly ts.Symbol[],
): Product<ts.Type> {
  const fields = fieldsOf(cx, type, declared?.name ?? show(cx, type), members);
  return { is: "product", declared, fields: fields.map((field) => ({ field, part: field.type })) };
}

/** The lists of fields that a shape has. */
export function productsOf<Part>(shape: Shape<Part>): readonly Product<Part>[] {
  if (shape.is === "hierarchy") return shape.cases;
  if (shape.is === "open") return [shape.named];
  return shape.is === "product" ? [shape] : shape.is === "extended" ? [shape.extras] : [];
}

/** Visits the parts in one fixed order. `place` names a field. Those that need a test go to `tested`. */
export function mapShape<A, B>(
  shape: Shape<A>,
  f: (part: A, place?: string) => B,
  tested: (part: A) => B = f,
): Shape<B> {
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
    case "extended":
      return { ...shape, base: f(shape.base), extras: product(shape.extras) };
    case "open":
      return { is: "open", named: product(shape.named), item: f(shape.item) };
    case "product":
      return product(shape);
    case "sum":
      return { is: "sum", cases: shape.cases.map((it) => ({ ...it, part: f(it.part) })) };
    case "overlap": {
      const members = shape.members.map(({ part, test }) => ({
        part: f(part),
        test: test === undefined ? undefined : tested(test),
      }));
      return { is: "overlap", members };
    }
    case "hierarchy":
      return { is: "hierarchy", cases: shape.cases.map((it) => product(it, `${it.declared?.name}.`)) };
    default:
      return shape;
  }
}

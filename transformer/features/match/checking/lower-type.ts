// Lowers the type that a predicate or a matcher tests for.
import type ts from "typescript";
import { classify } from "../../../core/classification/classify.js";
import { identityOf, TYPEOF_NAMES, typeofNameOf } from "../../../core/classification/primitives.js";
import type { Context } from "../../../core/compiler/context.js";
import {
  aroundRest,
  isOptional,
  standardLibraryName,
  typeArguments,
  withoutNoInfer,
} from "../../../core/compiler/types.js";
import { membersOf, type Declared } from "../../../core/model/declared.js";
import { ABSENT, anyOf, not, passes, PRESENT, type Lowered } from "./lowered-pattern.js";
import { allOf, ANY, NOTHING, OPAQUE } from "./usefulness.js";

/** How far a tested type is opened. Below that, only values that are known to have the type are covered. */
const MAX_TYPE_DEPTH = 3;

const NULLISH = anyOf([null, undefined].map((value) => passes({ is: "equal", value })));

/** What a value of a primitive type may be equal to. */
export function widest(cx: Context, type: ts.Type): Lowered {
  const [identity, name] = [identityOf(cx, type), typeofNameOf(cx, type)];
  return identity ? passes({ is: "equal", ...identity }) : name ? passes({ is: "typeof", name }) : ANY;
}

export function instanceOf(cx: Context, declared: Declared): Lowered {
  const isArray = standardLibraryName(cx, declared.type) === "Array";
  return passes(isArray ? { is: "tuple", before: [], rest: ANY, after: [] } : { is: "instance", declared });
}

export function ofType(cx: Context, written: ts.Type, depth = 0): Lowered {
  const type = withoutNoInfer(cx, written);
  const { TypeFlags } = cx.ts;
  const category = classify(cx, type);
  if (category.is === "any" || category.is === "unknown") return ANY;
  if (category.is === "never") return NOTHING;
  if (category.is === "union") return anyOf(category.members.map((it) => ofType(cx, it, depth)));
  if (category.is === "non-primitive")
    return not(anyOf([NULLISH, ...TYPEOF_NAMES.map((name) => passes({ is: "typeof", name }))]));
  if (category.is === "object" && isEmptyObject(cx, type)) return not(NULLISH);
  const within = passes({ is: "within", type });
  const name = category.primitive;
  if (category.is === "primitive" || identityOf(cx, type)) return widest(cx, type);
  if (name) return anyOf([within, allOf([passes({ is: "typeof", name }), OPAQUE])]);
  if (category.is === "intersection") return allOf(category.parts.map((it) => ofType(cx, it.type, depth)));

  // A value of any class fits `Object`, and one of the user's own may fit a read-only collection.
  const isLoose = ["Object", "ReadonlyMap", "ReadonlySet"].includes(category.libraryName ?? "");
  const classes = isLoose ? [] : (category.classes ?? []);
  if (classes.length === 0) return anyOf([within, depth < MAX_TYPE_DEPTH ? ofStructure(cx, type, depth + 1) : OPAQUE]);
  const instance = anyOf(classes.map((it) => instanceOf(cx, it)));
  const isBare = typeArguments(cx, type).every((it) => it.flags & (TypeFlags.Any | TypeFlags.Unknown));
  const fields = depth < MAX_TYPE_DEPTH ? ofStructure(cx, type, depth + 1) : ANY;
  return isBare ? instance : allOf([instance, anyOf([within, allOf([fields, OPAQUE])])]);
}

const isEmptyObject = (cx: Context, type: ts.Type): boolean =>
  type.getProperties().length === 0 && cx.checker.getIndexInfosOfType(type).length === 0;

function ofStructure(cx: Context, type: ts.Type, depth: number): Lowered {
  const of = (part: ts.Type): Lowered => ofType(cx, part, depth);
  const elements = classify(cx, type).sequence?.elements;
  if (elements) {
    const at = elements.findIndex((it) => it.form === "rest");
    const isPlain = elements.every((it, index) => it.form === "required" || index === at);
    if (!isPlain) return allOf([passes({ is: "tuple", before: [], rest: ANY, after: [] }), OPAQUE]);
    return passes({ is: "tuple", ...aroundRest(elements, (it) => of(it.type)) });
  }
  if (!(type.flags & cx.ts.TypeFlags.Object)) return OPAQUE;
  const members = membersOf(cx, type);
  const data = members.filter(
    (it) => it.flags & cx.ts.SymbolFlags.Property && !it.name.startsWith("__@") && !it.name.startsWith("#"),
  );
  const holdsPrimitives = [cx.checker.getStringType(), cx.checker.getNumberType()].some((it) =>
    cx.checker.isTypeAssignableTo(it, type),
  );
  if (data.length === 0 || holdsPrimitives || type.getCallSignatures().length > 0) return allOf([not(NULLISH), OPAQUE]);
  const fields = data.map((it) => {
    const value = of(cx.checker.getTypeOfSymbol(it));
    return [it.name, isOptional(cx, it) ? anyOf([ABSENT, value]) : allOf([PRESENT, value])] as const;
  });
  const isWhole = data.length === members.length && cx.checker.getIndexInfosOfType(type).length === 0;
  return allOf([passes({ is: "object", fields: new Map(fields), isClaim: true }), isWhole ? ANY : OPAQUE]);
}

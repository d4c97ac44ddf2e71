// Lowers the type that a predicate or a matcher tests for.
import type ts from "typescript";
import { classify } from "../../../core/classification/classify.js";
import { flagEnumsIn, isCombinationOf } from "../../../core/classification/flags.js";
import { runtimeClassOf } from "../../../core/classification/platform.js";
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
import { ABSENT, anyOf, not, passes, PRESENT, type Lowered, type Verdict } from "./lowered-pattern.js";
import { allOf, ANY, NOTHING, OPAQUE } from "./usefulness.js";
import type { ValueSet } from "./value-sets.js";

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
  return passes(
    isArray
      ? { is: "tuple", before: [], rest: ANY, after: [] }
      : { is: "instance", declared: runtimeClassOf(cx, declared) },
  );
}

export function ofType(cx: Context, written: ts.Type, depth = 0): Lowered {
  const type = withoutNoInfer(cx, written);
  const { TypeFlags } = cx.ts;
  const category = classify(cx, type);
  if (category.is === "any" || category.is === "unknown") return ANY;
  if (category.is === "never") return NOTHING;
  if (category.is === "union")
    return anyOf([...category.members.map((it) => ofType(cx, it, depth)), ...flagEnumsIn(cx, type).map(ofFlags)]);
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

/** The combinations of an enum's members. */
function ofFlags(flags: ts.Type): Lowered {
  const judge = (set: ValueSet): Verdict => {
    if (set.is === "unit") return typeof set.value === "number" && isCombinationOf(flags, set.value);
    return set.is === "primitive" && set.name === "number" && (set.type === flags || "maybe");
  };
  return passes({ is: "judged", what: "this test of flags", judge });
}

const isEmptyObject = (cx: Context, type: ts.Type): boolean =>
  type.getProperties().length === 0 && cx.checker.getIndexInfosOfType(type).length === 0;

function ofStructure(cx: Context, type: ts.Type, depth: number): Lowered {
  const of = (part: ts.Type): Lowered => ofType(cx, part, depth);
  const { sequence, extension } = classify(cx, type);
  if (extension) return allOf([of(extension.base.type), ofFields(cx, extension.extras, depth)]);
  const elements = sequence?.elements;
  if (elements) {
    const at = elements.findIndex((it) => it.form === "rest");
    const isPlain = elements.every((it, index) => it.form === "required" || index === at);
    if (!isPlain) return allOf([passes({ is: "tuple", before: [], rest: ANY, after: [] }), OPAQUE]);
    return passes({ is: "tuple", ...aroundRest(elements, (it) => of(it.type)) });
  }
  if (!(type.flags & cx.ts.TypeFlags.Object)) return OPAQUE;
  const members = membersOf(cx, type);
  const holdsPrimitives = [cx.checker.getStringType(), cx.checker.getNumberType()].some((it) =>
    cx.checker.isTypeAssignableTo(it, type),
  );
  if (!members.some((it) => isData(cx, it)) || holdsPrimitives || type.getCallSignatures().length > 0)
    return allOf([not(NULLISH), OPAQUE]);
  return allOf([ofFields(cx, members, depth), cx.checker.getIndexInfosOfType(type).length === 0 ? ANY : OPAQUE]);
}

const isData = (cx: Context, { flags, name }: ts.Symbol): boolean =>
  (flags & cx.ts.SymbolFlags.Property) !== 0 && !name.startsWith("__@") && !name.startsWith("#");

function ofFields(cx: Context, members: readonly ts.Symbol[], depth: number): Lowered {
  if (members.length === 0) return ANY;
  const data = members.filter((it) => isData(cx, it));
  const fields = data.map((it) => {
    const value = ofType(cx, cx.checker.getTypeOfSymbol(it), depth);
    return [it.name, isOptional(cx, it) ? anyOf([ABSENT, value]) : allOf([PRESENT, value])] as const;
  });
  const isWhole = data.length === members.length;
  return allOf([passes({ is: "object", fields: new Map(fields), isClaim: true }), isWhole ? ANY : OPAQUE]);
}

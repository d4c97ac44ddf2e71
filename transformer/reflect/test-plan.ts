// What has to be looked at to test a value for a type. A test that could not be honest throws `Underivable`.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { unionOf } from "../compiler/internals.js";
import {
  aroundRest,
  isOptional,
  isPublic,
  literalOf,
  sequenceOf,
  show,
  standardName,
  typeArguments,
  whenPresent,
  type Literal,
} from "../compiler/types.js";
import { classesOf } from "../derive/alternatives.js";
import { Underivable } from "../derive/obstacle.js";
import { typeofNameOf } from "../match/kinds-of-value.js";
import { declaredOfType, membersOf, type Declared } from "../model/declared.js";
import { isHierarchy } from "../sealed/hierarchy.js";
import { discriminate, inSourceOrder } from "../sealed/unions.js";
import { isGenericMapped } from "../variance/type-forms.js";
import { classPlan } from "./class-plan.js";
import { BY_GIVEN, fieldTest, type FieldTest } from "./field-plan.js";
import type { Need } from "./rules.js";
import { templateOf, type Template } from "./templates.js";

/** A number is the index of a part's test. */
export type TestPlan =
  | { readonly is: "always" | "never" | "present" | "non-primitive" }
  | { readonly is: "unit"; readonly value: Literal }
  | { readonly is: "typeof"; readonly name: string }
  | Template
  | {
      readonly is: "sequence";
      readonly before: readonly number[];
      readonly least: number;
      readonly rest?: number;
      readonly after: readonly number[];
    }
  | { readonly is: "collection"; readonly of: Declared; readonly parts: readonly number[] }
  | {
      readonly is: "object";
      readonly fields: readonly FieldTest[];
      readonly indexes: readonly IndexTest[];
      readonly takesStrings: boolean;
      /** `named`: any object but an array, which `tsc` refuses for a type whose members are all optional. */
      readonly holder: "any" | "named" | "record" | "record-or-list";
    }
  | {
      readonly is: "classes";
      readonly cases: readonly { readonly of: Declared; readonly fields: readonly FieldTest[] }[];
      readonly except: readonly Declared[];
    }
  | { readonly is: "every"; readonly members: readonly number[]; readonly fields: readonly FieldTest[] }
  | {
      readonly is: "some";
      readonly members: readonly number[];
      readonly tagged?: { readonly field: string; readonly cases: readonly (readonly [Literal, readonly number[]])[] };
    };

export interface IndexTest {
  /** A number is the test that picks the keys. */
  readonly keys: number | "string" | "number" | "symbol";
  readonly test: number;
}

export function testPlanOf(cx: Context, type: ts.Type, need: Need): TestPlan {
  const { TypeFlags } = cx.ts;
  const refuse = (problem: string): Underivable => new Underivable(`'${show(cx, type)}' ${problem}`, BY_GIVEN);
  if (type.flags & (TypeFlags.Any | TypeFlags.Unknown)) return { is: "always" };
  if (type.flags & (TypeFlags.Never | TypeFlags.NonPrimitive))
    return { is: type.flags & TypeFlags.Never ? "never" : "non-primitive" };
  const unit = type.flags & TypeFlags.Void ? { value: undefined } : literalOf(cx, type);
  if (unit) return { is: "unit", value: unit.value };
  const name = typeofNameOf(cx, type);
  if (
    name &&
    type.flags & (TypeFlags.String | TypeFlags.Number | TypeFlags.Boolean | TypeFlags.BigInt | TypeFlags.ESSymbol)
  )
    return { is: "typeof", name };
  if (type.isUnion()) return unionPlan(cx, type, need);
  if (type.flags & (TypeFlags.TemplateLiteral | TypeFlags.StringMapping)) {
    const template = templateOf(cx, type);
    if (!template) throw refuse("has a hole that cannot be tested inside a template");
    return template;
  }
  if (type.isIntersection()) {
    const isBrand =
      name !== undefined && type.types.some((it) => it.flags & TypeFlags.Object && it.getProperties().length > 0);
    if (isBrand) throw refuse("is a branded primitive, and a brand leaves no trace at run time");
    // Alone, a type of optional members refuses an array.
    const extras = type.types.some((it) => sequenceOf(cx, it)) ? type.types.filter((it) => isWeak(cx, it)) : [];
    return {
      is: "every",
      members: type.types.filter((it) => !extras.includes(it)).map((it) => need(it)),
      fields: extras.flatMap((it) => membersOf(cx, it)).map((it) => fieldTest(cx, it, need)),
    };
  }
  if (name) throw refuse("has a value that is not known until run time");
  if (!(type.flags & TypeFlags.Object) || isGenericMapped(cx, type))
    throw refuse("depends on a type parameter, which is erased");
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0)
    throw refuse("is a signature, which a function does not show at run time");

  const elements = sequenceOf(cx, type)?.elements;
  if (elements) {
    if (elements.some((it) => it.form === "spread")) throw refuse("depends on a type parameter, which is erased");
    const tests = aroundRest(elements, (it) => need(it.form === "optional" ? whenPresent(cx, it.type) : it.type));
    return { is: "sequence", least: elements.filter((it) => it.form === "required").length, ...tests };
  }
  const [of] = classesOf(cx, type);
  if (of && /^(Readonly)?(Map|Set)$/.test(standardName(cx, type) ?? ""))
    return { is: "collection", of, parts: typeArguments(cx, type).map((it) => need(it)) };
  const declared = declaredOfType(cx, type);
  if (declared && standardName(cx, type) === "Object") return { is: "present" };
  return declared && (of || isHierarchy(cx, declared))
    ? classPlan(cx, type, declared, need)
    : objectPlan(cx, type, need);
}

function unionPlan(cx: Context, union: ts.UnionType, need: Need): TestPlan {
  const { Null, Undefined, Object: object, Intersection } = cx.ts.TypeFlags;
  const empties = union.types.filter((it) => it.flags & (Null | Undefined));
  const rest = union.types.filter((it) => !empties.includes(it));
  // Whole, so that a given for the rest is found.
  if (empties.length > 0) return { is: "some", members: [...empties, unionOf(cx, rest)].map((it) => need(it)) };
  const members = inSourceOrder(cx, rest);
  const objects = members.filter(
    (it) => it.flags & (object | Intersection) && !typeofNameOf(cx, it) && !sequenceOf(cx, it),
  );
  const tagged = objects.length > 1 ? discriminate(cx, objects) : undefined;
  const tests = new Map(members.map((it) => [it, need(it)]));
  const testsOf = (types: readonly ts.Type[]): number[] => types.flatMap((it) => tests.get(it) ?? []);
  if (!tagged || /^(__@|#)/.test(tagged.field) || tagged.field in Object.prototype)
    return { is: "some", members: testsOf(members) };
  const cases = tagged.cases.map((it) => [it.tag, testsOf(it.members)] as const);
  return {
    is: "some",
    members: testsOf(members.filter((it) => !objects.includes(it))),
    tagged: { field: tagged.field, cases },
  };
}

function isWeak(cx: Context, type: ts.Type): boolean {
  const members = type.flags & cx.ts.TypeFlags.Object && classesOf(cx, type).length === 0 ? membersOf(cx, type) : [];
  const others = [
    ...cx.checker.getIndexInfosOfType(type),
    ...type.getCallSignatures(),
    ...type.getConstructSignatures(),
  ];
  return members.length > 0 && others.length === 0 && members.every((it) => isOptional(cx, it));
}

function objectPlan(cx: Context, type: ts.Type, need: Need): TestPlan {
  const { checker } = cx;
  const members = membersOf(cx, type);
  const hidden = members.find((it) => !isPublic(cx, it));
  if (hidden)
    throw new Underivable(`'${show(cx, type)}' has the member '${hidden.name}', which is not public`, BY_GIVEN);
  const { String: text, Number: number, ESSymbol, Any } = cx.ts.TypeFlags;
  const infos = checker.getIndexInfosOfType(type);
  const indexes = infos.map(({ keyType, type: value }): IndexTest => {
    const whole =
      keyType.flags & text
        ? "string"
        : keyType.flags & number
          ? "number"
          : keyType.flags & ESSymbol
            ? "symbol"
            : undefined;
    if (!whole && typeofNameOf(cx, keyType) !== "string")
      throw new Underivable(`keys of the type '${show(cx, keyType)}' cannot be told from others`, BY_GIVEN);
    return { keys: whole ?? need(keyType), test: need(value) };
  });
  if (members.length + indexes.length === 0) return { is: "present" };
  // `tsc` lets every object be a `Record<string, any>`.
  const isLax = infos.some((it) => it.keyType.flags & text) && infos.every((it) => it.type.flags & Any);
  const indexed = indexes.every((it) => it.keys === "number") ? "record-or-list" : "record";
  const plain = isWeak(cx, type) && !members.some((it) => it.name === "length") ? "named" : "any";
  return {
    is: "object",
    fields: members.map((it) => fieldTest(cx, it, need)),
    indexes,
    takesStrings: checker.isTypeAssignableTo(checker.getStringType(), type),
    holder: indexes.length === 0 || isLax ? plain : indexed,
  };
}

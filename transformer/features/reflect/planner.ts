// Plans the test for a type. One that could not be honest throws `NoInstance`.
import type ts from "typescript";
import { isOptionalBrand, withoutOptionalBrands } from "../../core/classification/brands.js";
import type { Category, Extension } from "../../core/classification/category.js";
import { classify, hasMembers, structureOf } from "../../core/classification/classify.js";
import type { Context } from "../../core/compiler/context.js";
import { aroundRest, isOptional, isPublic, show, whenPresent } from "../../core/compiler/types.js";
import { NoInstance, type Need } from "../../core/contract/search-rule.js";
import { membersOf } from "../../core/model/declared.js";
import { classPlan } from "./class-plan.js";
import { BY_GIVEN, fieldTest } from "./field-plan.js";
import { templateOf } from "./templates.js";
import type { FieldTest, IndexTest, TestPlan } from "./test-plan.js";
import { unionPlan } from "./union-plan.js";

const KEYS = ["string", "number", "symbol"] as const;
const ERASED = "depends on a type parameter, which is erased";

export function testPlanOf(cx: Context, type: ts.Type, need: Need): TestPlan {
  const refuse = (problem: string): NoInstance => new NoInstance(`'${show(cx, type)}' ${problem}`, BY_GIVEN);
  const category = classify(cx, type);
  switch (category.is) {
    case "any":
    case "unknown":
      return { is: "always" };
    case "never":
    case "non-primitive":
      return { is: category.is };
    case "empty":
    case "literal":
      return { is: "unit", value: category.value };
    case "primitive":
      return { is: "typeof", name: category.primitive };
    case "computed":
      throw refuse("has a value that is not known until run time");
    case "template": {
      const template = templateOf(cx, type);
      if (!template) throw refuse("has a hole that cannot be tested inside a template");
      return template;
    }
    case "union":
      return category.whole === "boolean" ? { is: "typeof", name: "boolean" } : unionPlan(cx, category.members, need);
    case "intersection": {
      const parts = category.primitive ? withoutOptionalBrands(cx, category.parts) : category.parts;
      if (category.primitive && parts.some((it) => hasMembers(it) && it.type.getProperties().length > 0))
        throw refuse("is a branded primitive, and a brand leaves no trace at run time");
      const [only, ...others] = parts;
      const isBare = others.length === 0 && only?.is === "primitive";
      return isBare ? testPlanOf(cx, only.type, need) : intersectionPlan(cx, parts, need);
    }
    case "extended":
      return extensionPlan(cx, category.extension, need);
    case "generic":
    case "generic-mapped":
      throw refuse(ERASED);
    case "array":
    case "tuple": {
      const { elements } = category.sequence;
      if (elements.some((it) => it.form === "spread")) throw refuse(ERASED);
      const tests = aroundRest(elements, (it) => need(it.form === "optional" ? whenPresent(cx, it.type) : it.type));
      return { is: "sequence", least: elements.filter((it) => it.form === "required").length, ...tests };
    }
  }
  if (category.is === "function" && isToJson(cx, category.only)) return { is: "typeof", name: "function" };
  if (structureOf(cx, type).is === "function")
    throw refuse("is a signature, which a function does not show at run time");
  const { declared, classes: [of] = [] } = category;
  if (of && category.is === "set") return { is: "collection", of, parts: [need(category.item)] };
  if (of && category.is === "map") return { is: "collection", of, parts: [need(category.key), need(category.item)] };
  if (category.libraryName === "Object") return { is: "present" };
  return declared && (of || category.is === "hierarchy")
    ? classPlan(cx, type, declared, need)
    : objectPlan(cx, category, need);
}

/** JavaScript fixes how `toJSON` is called. So where its result is `unknown`, any function will do. */
function isToJson({ ts }: Context, signature: ts.Signature | undefined): boolean {
  const node = signature?.declaration;
  const member = node && ts.isFunctionTypeNode(node) ? node.parent : node;
  const isNamed = member !== undefined && ts.isTypeElement(member) && member.name?.getText() === "toJSON";
  const isOpen = (it: ts.Type): boolean => (it.flags & (ts.TypeFlags.Unknown | ts.TypeFlags.Any)) !== 0;
  return isNamed && signature?.parameters.length === 0 && isOpen(signature.getReturnType());
}

function extensionPlan(cx: Context, { base, extras }: Extension, need: Need): TestPlan {
  const fields = fieldTests(cx, extras, need);
  return fields.length > 0 ? { is: "every", members: [need(base.type)], fields } : testPlanOf(cx, base.type, need);
}

function fieldTests(cx: Context, members: readonly ts.Symbol[], need: Need): FieldTest[] {
  return members.filter((it) => !isOptionalBrand(cx, it)).map((it) => fieldTest(cx, it, need));
}

function intersectionPlan(cx: Context, parts: readonly Category[], need: Need): TestPlan {
  // Alone, a type of optional members refuses an array.
  const extras = parts.some((it) => it.sequence) ? parts.filter((it) => isWeak(cx, it)) : [];
  return {
    is: "every",
    members: parts.filter((it) => !extras.includes(it)).map((it) => need(it.type)),
    fields: fieldTests(
      cx,
      extras.flatMap((it) => membersOf(cx, it.type)),
      need,
    ),
  };
}

/** Whether all its members are optional. */
function isWeak(cx: Context, category: Category): boolean {
  const structure = hasMembers(category) && !category.classes?.length ? structureOf(cx, category.type) : undefined;
  const members = structure?.is === "object" && structure.indexes.length === 0 ? membersOf(cx, category.type) : [];
  return members.length > 0 && members.every((it) => isOptional(cx, it));
}

function objectPlan(cx: Context, category: Category, need: Need): TestPlan {
  const { checker } = cx;
  const { type } = category;
  const members = membersOf(cx, type);
  const hidden = members.find((it) => !isPublic(cx, it));
  if (hidden)
    throw new NoInstance(`'${show(cx, type)}' has the member '${hidden.name}', which is not public`, BY_GIVEN);
  const infos = checker.getIndexInfosOfType(type);
  const indexes = infos.map(({ keyType, type: value }): IndexTest => {
    const key = classify(cx, keyType);
    const whole = key.is === "primitive" ? KEYS.find((it) => it === key.primitive) : undefined;
    if (!whole && key.primitive !== "string")
      throw new NoInstance(`keys of the type '${show(cx, keyType)}' cannot be told from others`, BY_GIVEN);
    return { keys: whole ?? need(keyType), test: need(value) };
  });
  if (members.length + indexes.length === 0) return { is: "present" };
  // `tsc` lets every object be a `Record<string, any>`.
  const isLax = indexes.some((it) => it.keys === "string") && infos.every((it) => it.type.flags & cx.ts.TypeFlags.Any);
  const indexed = indexes.every((it) => it.keys === "number") ? "record-or-list" : "record";
  const plain = isWeak(cx, category) && !members.some((it) => it.name === "length") ? "named" : "any";
  return {
    is: "object",
    fields: fieldTests(cx, members, need),
    indexes,
    takesStrings: checker.isTypeAssignableTo(checker.getStringType(), type),
    holder: indexes.length === 0 || isLax ? plain : indexed,
  };
}

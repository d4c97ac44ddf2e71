// What has to be looked at to test a value for a type. A test that could not be honest throws `Underivable`.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { instantiate, unionOf } from "../compiler/internals.js";
import {
  hasFlag,
  isOptional,
  isPublic,
  literalOf,
  memberForm,
  sequenceOf,
  show,
  standardName,
  typeArguments,
  unionMembers,
  type Literal,
} from "../compiler/types.js";
import { classesOf } from "../derive/alternatives.js";
import { Underivable } from "../derive/obstacle.js";
import { typeofNameOf } from "../match/kinds-of-value.js";
import { declaredOfType, membersOf, type Declared } from "../model/declared.js";
import { isHierarchy } from "../sealed/hierarchy.js";
import { asAncestor, instancesOf } from "../sealed/instances.js";
import { discriminate, inSourceOrder } from "../sealed/unions.js";
import { positionsIn, signOf } from "../variance/graph.js";
import { isClosed, isGenericMapped } from "../variance/type-forms.js";
import type { Need } from "./rules.js";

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
      readonly primitives: readonly string[];
    }
  | {
      readonly is: "classes";
      readonly cases: readonly { readonly of: Declared; readonly fields: readonly FieldTest[] }[];
      readonly except: readonly Declared[];
    }
  | { readonly is: "every"; readonly members: readonly number[] }
  | {
      readonly is: "some";
      readonly members: readonly number[];
      readonly tagged?: { readonly field: string; readonly cases: readonly (readonly [Literal, readonly number[]])[] };
    };

export interface Template {
  readonly is: "template";
  readonly texts: readonly string[];
  readonly holes: readonly string[];
}

export interface FieldTest {
  readonly key: string;
  readonly test: number;
  /** `required`: `undefined` passes the test, so the key has to be looked for. `exact`: only absence is let through. */
  readonly presence: "implied" | "required" | "exact";
}

export interface IndexTest {
  readonly keys: Template | "string" | "number";
  readonly test: number;
}

const BY_GIVEN = "Write a given TypeTest for it with TypeTest.of, or test for a wider type.";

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
  if (type.flags & (TypeFlags.TemplateLiteral | TypeFlags.StringMapping)) return templateOf(cx, type);
  if (type.isIntersection()) {
    const isBrand =
      name !== undefined && type.types.some((it) => it.flags & TypeFlags.Object && it.getProperties().length > 0);
    if (isBrand) throw refuse("is a branded primitive, and a brand leaves no trace at run time");
    return { is: "every", members: type.types.map((it) => need(it)) };
  }
  if (name) throw refuse("has a value that is not known until run time");
  if (!(type.flags & TypeFlags.Object) || isGenericMapped(cx, type))
    throw refuse("depends on a type parameter, which is erased");
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0)
    throw refuse("is a signature, which a function does not show at run time");

  const elements = sequenceOf(cx, type)?.elements;
  if (elements) {
    if (elements.some((it) => it.form === "spread")) throw refuse("depends on a type parameter, which is erased");
    const [tests, at] = [elements.map((it) => need(it.type)), elements.findIndex((it) => it.form === "rest")];
    const least = elements.filter((it) => it.form === "required").length;
    return {
      is: "sequence",
      least,
      before: at < 0 ? tests : tests.slice(0, at),
      rest: tests[at],
      after: at < 0 ? [] : tests.slice(at + 1),
    };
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
  if (!tagged) return { is: "some", members: testsOf(members) };
  const cases = tagged.cases.map((it) => [it.tag, testsOf(it.members)] as const);
  return {
    is: "some",
    members: testsOf(members.filter((it) => !objects.includes(it))),
    tagged: { field: tagged.field, cases },
  };
}

function templateOf(cx: Context, type: ts.Type): Template {
  const { TypeFlags } = cx.ts;
  const template = hasFlag<ts.TemplateLiteralType>(type, TypeFlags.TemplateLiteral);
  const holes = (template?.types ?? [type]).map((it) => {
    if (it.flags & (TypeFlags.String | TypeFlags.Any)) return "string";
    if (it.flags & (TypeFlags.Number | TypeFlags.BigInt)) return it.flags & TypeFlags.Number ? "number" : "bigint";
    if ((hasFlag<ts.StringMappingType>(it, TypeFlags.StringMapping)?.type.flags ?? 0) & TypeFlags.String)
      return it.symbol.name;
    throw new Underivable(`'${show(cx, it)}' cannot be tested inside a template`, BY_GIVEN);
  });
  return { is: "template", texts: template?.texts ?? ["", ""], holes };
}

function fieldTest(cx: Context, member: ts.Symbol, need: Need): FieldTest {
  const { checker, ts } = cx;
  const key = member.name;
  if (key.startsWith("__@"))
    throw new Underivable(`the member '${checker.symbolToString(member)}' has a symbol for its key`, BY_GIVEN);
  const type = checker.getTypeOfSymbol(member);
  if (!isOptional(cx, member)) {
    const mayBeUndefined = unionMembers(type).some(
      (it) =>
        it.flags &
        (ts.TypeFlags.Undefined |
          ts.TypeFlags.Void |
          ts.TypeFlags.Any |
          ts.TypeFlags.Unknown |
          ts.TypeFlags.Instantiable),
    );
    return { key, test: need(type, key), presence: mayBeUndefined ? "required" : "implied" };
  }
  // Without `strictNullChecks` the type does not hold `undefined`, and under `exactOptionalPropertyTypes` it holds one of its own.
  const present = unionMembers(type).filter(
    (it) => !(it.flags & ts.TypeFlags.Undefined) || it === checker.getUndefinedType(),
  );
  const isExact = !present.includes(checker.getUndefinedType());
  return { key, test: need(isExact ? unionOf(cx, present) : type, key), presence: isExact ? "exact" : "implied" };
}

function objectPlan(cx: Context, type: ts.Type, need: Need): TestPlan {
  const { checker } = cx;
  const members = membersOf(cx, type);
  const hidden = members.find((it) => !isPublic(cx, it));
  if (hidden)
    throw new Underivable(`'${show(cx, type)}' has the member '${hidden.name}', which is not public`, BY_GIVEN);
  const indexes = checker.getIndexInfosOfType(type).map(({ keyType, type: value }): IndexTest => {
    const isWhole = keyType.flags & (cx.ts.TypeFlags.String | cx.ts.TypeFlags.Number);
    return {
      keys: !isWhole ? templateOf(cx, keyType) : keyType.flags & cx.ts.TypeFlags.String ? "string" : "number",
      test: need(value),
    };
  });
  if (members.length + indexes.length === 0) return { is: "present" };
  const isText = members.some((it) => !isOptional(cx, it)) && checker.isTypeAssignableTo(checker.getStringType(), type);
  return {
    is: "object",
    fields: members.map((it) => fieldTest(cx, it, need)),
    indexes,
    primitives: isText ? ["string"] : [],
  };
}

function classPlan(cx: Context, type: ts.Type, declared: Declared, need: Need): TestPlan {
  const instances = instancesOf(cx, type) ?? [{ declared, type, isExact: false }];
  const cases = instances.map((it) => {
    if (it.declared !== declared) assertDecidable(cx, type, declared, it);
    const unknown = new Map(it.declared.parameters.map((parameter) => [parameter, cx.checker.getUnknownType()]));
    const own = it.declared === declared ? type : instantiate(cx, it.type, unknown);
    return {
      of: it.declared,
      fields: genericFields(cx, own, it.declared).map((member) => fieldTest(cx, member, need)),
    };
  });
  const except = classesOf(cx, type).filter((it) => instances.every((one) => one.declared !== it));
  return { is: "classes", cases, except };
}

/** Whether a value is a GADT's case says what its argument is, but not whether that is some type parameter. */
function assertDecidable(
  cx: Context,
  type: ts.Type,
  base: Declared,
  leaf: { declared: Declared; type: ts.Type },
): void {
  const fixed = typeArguments(cx, asAncestor(cx, leaf.declared.type, base) ?? base.type);
  const known = typeArguments(cx, asAncestor(cx, leaf.type, base) ?? base.type);
  typeArguments(cx, type).forEach((argument, index) => {
    const [own = argument, sign] = [fixed[index], signOf(cx, { owner: base, index })];
    if (
      isVacuous(cx, argument, sign) ||
      known[index] === argument ||
      (sign === "+" && own.flags & cx.ts.TypeFlags.Never)
    )
      return;
    if (isClosed(cx, argument) && isClosed(cx, known[index] ?? own)) return;
    throw new Underivable(
      `whether a '${leaf.declared.name}' is a '${show(cx, type)}' depends on a type argument that is erased`,
      BY_GIVEN,
    );
  });
}

function isVacuous(cx: Context, argument: ts.Type, sign: string): boolean {
  const { Any, Unknown, Never } = cx.ts.TypeFlags;
  return (argument.flags & (sign === "-" ? Any | Never : Any | Unknown)) !== 0;
}

/** The public fields through which a class's type arguments show. */
function genericFields(cx: Context, type: ts.Type, owner: Declared): ts.Symbol[] {
  const state = membersOf(cx, owner.type).filter((it) => ["readonly", "writable"].includes(memberForm(cx, it)));
  const fields = typeArguments(cx, type).flatMap((argument, index) => {
    const parameter = owner.parameters[index];
    const isDefault = standardName(cx, type) !== undefined && parameter?.getDefault() === argument;
    if (isDefault || isVacuous(cx, argument, signOf(cx, { owner, index }))) return [];
    const holders = state.filter((it) => positionsIn(cx, owner, index, cx.checker.getTypeOfSymbol(it)).length > 0);
    const hidden = holders.find((it) => !isPublic(cx, it));
    if (holders.length > 0 && !hidden) return holders;
    const where = hidden
      ? `holds its '${show(cx, argument)}' in '${hidden.name}', which is not public`
      : `has no public field that shows its '${show(cx, argument)}'`;
    throw new Underivable(
      `'${show(cx, type)}' ${where}`,
      `Test for '${owner.name}<${owner.parameters.map(() => "unknown").join(", ")}>', or write a given TypeTest with TypeTest.of.`,
    );
  });
  return [...new Set(fields)].flatMap((it) => type.getProperty(it.name) ?? []);
}

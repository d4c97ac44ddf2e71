// A class is tested by `instanceof`, and its type arguments by the public fields that show them.
import type ts from "typescript";
import { classesOf } from "../../core/classification/classes.js";
import { globalNameOf, runtimeClassOf } from "../../core/classification/platform.js";
import type { Context } from "../../core/compiler/context.js";
import { instantiate } from "../../core/compiler/internals.js";
import {
  isFromStandardLibrary,
  isPrivate,
  isPublic,
  memberForm,
  modifiersOf,
  show,
  standardLibraryName,
  typeArguments,
} from "../../core/compiler/types.js";
import { NoInstance, type Need } from "../../core/contract/search-rule.js";
import { isSealed } from "../../core/model/annotations.js";
import { membersOf, type Declared } from "../../core/model/declared.js";
import { isUsable } from "../../core/model/exports.js";
import { isClosed } from "../../core/model/generic-types.js";
import { leavesOf } from "../../core/model/hierarchy.js";
import { asAncestor, derivesFrom } from "../../core/model/supertypes.js";
import { positionsIn, signOf } from "../../core/signs/graph.js";
import { possibleCasesOf } from "../sealed/index.js";
import { BY_GIVEN, fieldTest } from "./field-plan.js";
import type { TestPlan } from "./test-plan.js";

export function classPlan(cx: Context, type: ts.Type, declared: Declared, need: Need): TestPlan {
  // `unknown` stands for any argument, also where the parameter is invariant and a case fixes it.
  const given = typeArguments(cx, type);
  const bindings = declared.parameters.map((parameter, at) => [parameter, given[at] ?? parameter] as const);
  const open = bindings.filter(([, it], index) => isVacuous(cx, it, signOf(cx, { owner: declared, index })));
  const wanted =
    open.length > 0 ? instantiate(cx, declared.type, new Map(bindings.filter((it) => !open.includes(it)))) : type;
  const instances = possibleCasesOf(cx, wanted) ?? [{ declared, type, isExact: false }];
  const cases = instances.map((it) => {
    if (it.declared.form === "interface" && isSealed(cx, it.declared))
      throw new NoInstance(`'${it.declared.name}' has cases that its package does not export`, BY_GIVEN);
    if (it.declared !== declared) assertDecidable(cx, type, declared, it);
    const unknown = new Map([
      ...it.declared.parameters.map((parameter) => [parameter, cx.checker.getUnknownType()] as const),
      ...open,
    ]);
    const own = it.declared === declared ? type : instantiate(cx, it.type, unknown);
    return {
      of: runtimeClassOf(cx, it.declared),
      fields: genericFields(cx, own, it.declared).map((member) => fieldTest(cx, member, need)),
    };
  });
  const tested = new Set(cases.map((it) => it.of));
  const except = classesOf(cx, declared).filter((it) => !tested.has(it));
  const hidden = cases.filter((it) => it.of !== runtimeClassOf(cx, declared) && !isUsable(cx, it.of));
  const ruledOut = leavesOf(cx, declared).filter((it) => !tested.has(it));
  // The class itself finds the cases that cannot be named, once every other has been tested.
  const standsIn =
    declared.form === "class" &&
    hidden.length > 0 &&
    isUsable(cx, declared) &&
    [...hidden, ...cases.filter((it) => it.of === declared)].every(
      (it) => it.fields.length === 0 && derivesFrom(cx, it.of, declared),
    ) &&
    ruledOut.every((it) => it.form === "class" && isUsable(cx, it));
  const named = cases.filter((it) => !hidden.includes(it) && it.of !== declared);
  return standsIn
    ? { is: "classes", cases: [...named, { of: declared, fields: [] }], except: ruledOut }
    : { is: "classes", cases, except };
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
    const actual = known[index] ?? own;
    const fits = sign === "-" || sign === "*" || cx.checker.isTypeAssignableTo(actual, argument);
    if (isClosed(cx, argument) && isClosed(cx, actual) && fits) return;
    throw new NoInstance(
      `whether a '${leaf.declared.name}' is a '${show(cx, type)}' depends on a type argument that is erased`,
      BY_GIVEN,
    );
  });
}

function isVacuous(cx: Context, argument: ts.Type, sign: string): boolean {
  const { Any, Unknown, Never } = cx.ts.TypeFlags;
  return (argument.flags & (sign === "-" ? Any | Never : Any | Unknown)) !== 0;
}

/** A declaration file leaves out the types of private members. */
function isUntyped(cx: Context, member: ts.Symbol): boolean {
  return isPrivate(cx, member) && member.valueDeclaration?.getSourceFile().isDeclarationFile === true;
}

/** An abstract method draws on a subclass's state, and one inherited from `Map` or `Array` on the engine's. */
function hasUnseenBody(cx: Context, owner: Declared, member: ts.Symbol): boolean {
  if (modifiersOf(cx, member) & cx.ts.ModifierFlags.Abstract) return true;
  return isFromStandardLibrary(cx, member) && globalNameOf(cx, owner) === undefined;
}

/** The public fields through which a class's type arguments show. */
function genericFields(cx: Context, type: ts.Type, owner: Declared): ts.Symbol[] {
  const state = membersOf(cx, owner.type).filter((it) => ["readonly", "writable"].includes(memberForm(cx, it)));
  const fields = typeArguments(cx, type).flatMap((argument, index) => {
    const parameter = owner.parameters[index];
    const sign = signOf(cx, { owner, index });
    const isDefault = standardLibraryName(cx, type) !== undefined && parameter?.getDefault() === argument;
    const isBound = sign !== "-" && parameter?.getConstraint() === argument;
    if (isDefault || isBound || isVacuous(cx, argument, sign)) return [];
    const mentions = (it: ts.Symbol): boolean =>
      positionsIn(cx, owner, index, cx.checker.getTypeOfSymbol(it)).length > 0;
    const holders = state.filter(mentions);
    const shown = show(cx, argument);
    const hidden = holders.find((it) => !isPublic(cx, it)) ?? state.find((it) => isUntyped(cx, it));
    const unseen = membersOf(cx, owner.type).find(
      (it) => !state.includes(it) && hasUnseenBody(cx, owner, it) && mentions(it),
    );
    if (holders.length > 0 && !hidden && !unseen) return holders;
    const where = hidden
      ? `${holders.includes(hidden) ? "holds" : "may hold"} its '${shown}' in '${hidden.name}', which is not public`
      : holders.length > 0 && unseen
        ? `may hold its '${shown}' behind '${unseen.name}', where no field shows it`
        : `has no public field that shows its '${shown}'`;
    throw new NoInstance(
      `'${show(cx, type)}' ${where}`,
      `Test for '${owner.name}<${owner.parameters.map(() => "unknown").join(", ")}>', or write a given TypeTest with TypeTest.of.`,
    );
  });
  return [...new Set(fields)].flatMap((it) => type.getProperty(it.name) ?? []);
}

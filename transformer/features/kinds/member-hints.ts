// The phantoms from which `tsc` infers the kind of an interface, and of a union of interfaces or classes.
import type ts from "typescript";
import { memoized, remember, type Context } from "../../core/compiler/context.js";
import { index } from "../../core/compiler/facts.js";
import { constraintOf } from "../../core/compiler/internals.js";
import { angled, block } from "../../core/compiler/text.js";
import { standardLibraryName, typeArguments } from "../../core/compiler/types.js";
import type { Part } from "../../core/contract/part.js";
import { declaredOfType, membersOf, type Declared } from "../../core/model/declared.js";
import { exportOf } from "../../core/model/exports.js";
import { isClosed } from "../../core/model/generic-types.js";
import { ancestorsOf, asAncestor } from "../../core/model/supertypes.js";
import { constraintText, ownBindings } from "../../core/printing/print-parameters.js";
import { boundsOf } from "../../core/printing/print-type.js";
import { ifNameable, type Scope } from "../../core/printing/scope.js";
import { hasKind, isKindInUse, kindedTypes } from "./kinded.js";
import { kindInAugmentation } from "./parts.js";

/** A member of a union, with its own parameter for each of the union's that it is handed as it is. */
export interface Carrier {
  readonly type: ts.Type;
  readonly declared: Declared;
  readonly parameters: readonly (ts.Type | undefined)[];
}

/** The unions that each class or interface stands in, once for each time that it does. */
const unionsByMember = index("unions of members", (cx): ReadonlyMap<Declared, readonly Declared[]> => {
  const unions = new Map<Declared, Declared[]>();
  for (const union of kindedTypes(cx))
    for (const it of union.type.isUnion() ? union.type.types.flatMap((it) => declaredOfType(cx, it) ?? []) : [])
      remember(unions, it, () => []).push(union);
  return unions;
});

/** A member that two unions share says nothing, and leaves it to the others. */
export const carriersOf = memoized((cx: Context, union: Declared): readonly Carrier[] => {
  const constraints = union.parameters.slice(0, -1).flatMap((it) => constraintOf(cx, it) ?? []);
  if (!union.type.isUnion() || !constraints.every((it) => isClosed(cx, it))) return [];
  return union.type.types.flatMap((type) => {
    const declared = declaredOfType(cx, type);
    if (declared?.file !== union.file || unionsByMember.get(cx, declared)?.length !== 1) return [];
    const given = typeArguments(cx, type);
    const parameters = union.parameters.map((it) => declared.parameters[given.indexOf(it)]);
    return canCarry(cx, declared) ? [{ type, declared, parameters }] : [];
  });
});

/** With the phantom alone, an interface would be a weak type. An index signature would have to take its type too. */
function canCarry(cx: Context, declared: Declared): boolean {
  const { type } = declared;
  const indexes = cx.checker.getIndexInfosOfType(type);
  return (
    exportOf(cx, declared) !== undefined &&
    [membersOf(cx, type), type.getCallSignatures(), type.getConstructSignatures(), indexes].some((it) => it.length) &&
    !indexes.some((it) => it.keyType.flags & cx.ts.TypeFlags.ESSymbol) &&
    !ancestorsOf(cx, declared).some((it) => standardLibraryName(cx, it.declared.type) === "Object")
  );
}

export function memberParts(scope: Scope, target: Declared): Part[] {
  const { cx } = scope;
  if (target.form === "alias")
    return isKindInUse(cx, target) ? carriersOf(cx, target).map((it) => unionMemberPart(scope, target, it)) : [];
  const top = [target, ...ancestorsOf(cx, target).map((it) => it.declared)].findLast(
    (it) => it.form === "interface" && isKindInUse(cx, it),
  );
  if (!top || !canCarry(cx, target) || (target.form === "class" && hasKind(cx, target))) return [];
  // What extends the interface inherits its phantom. A class that implements it needs its own.
  const inherits = ancestorsOf(cx, target).some((it) => it.declared === top && it.inherited);
  const [union, ...others] = unionsByMember.get(cx, target) ?? [];
  const isCarrier = union && others.length === 0 && union.file === target.file && isKindInUse(cx, union);
  const part = inherits || isCarrier || top.file !== target.file ? undefined : interfacePart(scope, target, top);
  return part ? [part] : [];
}

function interfacePart(scope: Scope, target: Declared, top: Declared): Part | undefined {
  const given = typeArguments(scope.cx, asAncestor(scope.cx, target.type, top) ?? top.type);
  const texts = ifNameable(() => given.map((it) => boundsOf({ scope, bindings: ownBindings(target) }, it).upper));
  const { name, internals } = kindInAugmentation(scope, top);
  return (
    texts && hinted(scope, target, [`kind: ${name}${angled(texts.slice(0, -1))}`, `item: ${texts.at(-1)}`], internals)
  );
}

function unionMemberPart(scope: Scope, union: Declared, { declared, parameters }: Carrier): Part {
  const { cx } = scope;
  const others = union.parameters.slice(0, -1).map((wanted, at) => {
    const [own, bound] = [parameters[at], constraintText(scope, union, wanted, ownBindings(union))];
    if (!own) return "never";
    const fits = bound === undefined || constraintOf(cx, own) === constraintOf(cx, wanted);
    return fits ? own.symbol.name : `globalThis.Extract<${own.symbol.name}, ${bound}>`;
  });
  const { name, internals } = kindInAugmentation(scope, union);
  const kind = name + angled(others);
  const item = parameters.at(-1);
  // A member that lacks an argument fits the union with any, so `never` will do until another member tells.
  const isSure = parameters.slice(0, -1).every((it) => it);
  const hints = [
    isSure ? `kind: ${kind}` : `guess: ${scope.helper("Kinded.Guess")}<${kind}>`,
    ...(item ? [`item: ${item.symbol.name}`] : []),
  ];
  return hinted(scope, declared, hints, internals);
}

function hinted(scope: Scope, target: Declared, hints: readonly string[], internals: readonly string[]): Part {
  const member = scope.helper("Kinded.Member");
  return {
    // As with a variance phantom, this keeps a look-alike that lacks the member a subtype.
    internals: [...internals, block("declare global", [`interface Object extends ${member}<unknown> {}`])],
    augmentations: [{ target, bases: [`${member}<{ ${hints.join("; ")} }>`] }],
  };
}

// `tsc` lets a subtype narrow a method's parameter or a writable property, which would undo the variance check.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { asFunctionType, isStrict, writeTypeOf } from "../compiler/internals.js";
import { isPrivate, memberForm, methodSignatures, show } from "../compiler/types.js";
import { placeOf, type Finding } from "../diagnostics/finding.js";
import { annotationsOf } from "../model/annotations.js";
import { declaredIn, membersOf, type Declared } from "../model/declared.js";
import { ancestorsOf, supertypesOf, type Supertype } from "../model/supertypes.js";
import { isUnchecked } from "./members.js";
import * as say from "./messages.js";

export function checkOverrides(cx: Context, file: ts.SourceFile): Finding[] {
  return declaredIn(cx, file)
    .filter((it) => it.file === file && ancestorsOf(cx, it).some((above) => isGuarded(cx, above.declared)))
    .flatMap((it) => narrowingsIn(cx, it));
}

function isGuarded(cx: Context, declared: Declared): boolean {
  const annotations = annotationsOf(cx, declared);
  return annotations?.variance !== undefined || annotations?.sealed !== undefined;
}

function narrowingsIn(cx: Context, declared: Declared): Finding[] {
  const own = new Map(membersOf(cx, declared.type).map((it) => [it.escapedName, it]));
  const findings = new Map<ts.Symbol, Finding>();
  for (const supertype of supertypesOf(cx, declared)) {
    const guarded = guardedMembers(cx, supertype);
    for (const inherited of membersOf(cx, supertype.type)) {
      const member = own.get(inherited.escapedName);
      if (!member || findings.has(member) || !guarded.has(inherited.escapedName) || isPrivate(cx, inherited)) continue;
      if (member.declarations?.[0] === inherited.declarations?.[0] || isUnchecked(cx, member.declarations)) continue;
      const names = { member: cx.checker.symbolToString(member), type: declared.name, base: show(cx, supertype.type) };
      const message = narrowing(cx, member, inherited, names);
      if (!message) continue;
      const written = member.declarations?.find((it) =>
        cx.ts.findAncestor(it, (node) => declared.nodes.some((own) => own === node)),
      );
      const at = placeOf(cx.ts.getNameOfDeclaration(written) ?? supertype.node);
      findings.set(member, { name: "unsound-override", at, message });
    }
  }
  return [...findings.values()];
}

/** The members that can be reached through a `@variance` or `@sealed` type at or above a supertype. */
function guardedMembers(cx: Context, { declared }: Supertype): Set<ts.__String> {
  const above = declared ? [declared, ...ancestorsOf(cx, declared).map((it) => it.declared)] : [];
  return new Set(
    above.filter((it) => isGuarded(cx, it)).flatMap((it) => membersOf(cx, it.type).map((member) => member.escapedName)),
  );
}

function narrowing(
  cx: Context,
  member: ts.Symbol,
  inherited: ts.Symbol,
  names: Omit<say.Override, "own" | "inherited">,
): string | undefined {
  const [own, base] = [cx.checker.getTypeOfSymbol(member), cx.checker.getTypeOfSymbol(inherited)];
  // `tsc` reports this one itself.
  if (!cx.checker.isTypeAssignableTo(own, base)) return undefined;
  const form = memberForm(cx, inherited);
  if (form === "method") {
    const isSound = mentionsThis(cx, inherited) || acceptsAll(cx, own, base);
    return isSound ? undefined : say.narrowedMethod({ ...names, own: show(cx, own), inherited: show(cx, base) });
  }
  if (form === "readonly" || form === "getter") return undefined;
  const [takes, written] = [writeTypeOf(cx, member), writeTypeOf(cx, inherited)];
  if (cx.checker.isTypeAssignableTo(written, takes) || mentionsThis(cx, inherited)) return undefined;
  return say.narrowedProperty({ ...names, own: show(cx, takes), inherited: show(cx, written) });
}

/** Where a base takes `this`, it is the base that promises too much. The variance check covers that. */
function mentionsThis(cx: Context, member: ts.Symbol): boolean {
  const hasThis = (node: ts.Node): boolean => cx.ts.isThisTypeNode(node) || (node.forEachChild(hasThis) ?? false);
  const inputs = (node: ts.Declaration): readonly (ts.Node | undefined)[] =>
    cx.ts.isFunctionLike(node) ? node.parameters.map((it) => it.type) : [(node as ts.PropertyDeclaration).type];
  return member.declarations?.flatMap(inputs).some((it) => it && hasThis(it)) ?? false;
}

function acceptsAll(cx: Context, own: ts.Type, base: ts.Type): boolean {
  const [offered, promised] = [methodSignatures(cx, own), methodSignatures(cx, base)];
  if (offered.length === 0) return true;
  if (isStrict(cx, "strictFunctionTypes")) {
    return cx.checker.isTypeAssignableTo(asFunctionType(cx, offered), asFunctionType(cx, promised));
  }
  // Without that flag the checker compares no parameter strictly, so they are compared one by one.
  const takes = (offer: ts.Signature, promise: ts.Signature): boolean =>
    offer.typeParameters !== undefined ||
    promise.parameters.every((_, at) => {
      const wanted = at < offer.parameters.length ? offer.getTypeParameterAtPosition(at) : undefined;
      return !wanted || cx.checker.isTypeAssignableTo(promise.getTypeParameterAtPosition(at), wanted);
    });
  return promised.every((promise) => offered.some((offer) => takes(offer, promise)));
}

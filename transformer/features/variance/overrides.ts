// `tsc` lets a subtype narrow a method's parameter or a writable property, which would undo the variance check.
import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import { asFunctionType, erased, isStrict, writeTypeOf } from "../../core/compiler/internals.js";
import { isTypeDeclaration } from "../../core/compiler/syntax.js";
import { isPrivate, memberForm, methodSignatures, show } from "../../core/compiler/types.js";
import { placeOf, type Finding } from "../../core/diagnostics/finding.js";
import { annotationsOf, mayHoldAnnotatedSubtype } from "../../core/model/annotations.js";
import { declaredAt, declaredIn, membersOf, type Declared } from "../../core/model/declared.js";
import { supertypesOf, withAncestors, type Supertype } from "../../core/model/supertypes.js";
import { isUnchecked } from "../../core/signs/member-edges.js";
import * as say from "./messages.js";

export function checkOverrides(cx: Context, file: ts.SourceFile): Finding[] {
  if (!mayHoldAnnotatedSubtype(cx, file)) return [];
  return declaredIn(cx, file)
    .filter(
      (it) =>
        it.file === file &&
        supertypesOf(cx, it).some((above) => !above.declared || guardsAbove(cx, above.declared).length > 0),
    )
    .flatMap((it) => [...narrowingsIn(cx, it), ...narrowedIndexes(cx, it)]);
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
      const message = narrowing(cx, declared, member, inherited, names);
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
function guardedMembers(cx: Context, { declared, type }: Supertype): Set<ts.__String> {
  // A mapped type, as in `implements Readonly<Sink<T>>`, shows where its members come from only in their declarations.
  const isCopied = (member: ts.Symbol): boolean => {
    const holder = cx.ts.findAncestor(member.declarations?.[0], (it) => isTypeDeclaration(cx.ts, it));
    const owner = holder && declaredAt(cx, holder);
    return owner !== undefined && guardsAbove(cx, owner).length > 0;
  };
  const members = declared
    ? guardsAbove(cx, declared).flatMap((it) => membersOf(cx, it.type))
    : membersOf(cx, type).filter(isCopied);
  return new Set(members.map((it) => it.escapedName));
}

function guardsAbove(cx: Context, declared: Declared): Declared[] {
  return withAncestors(cx, declared).filter((it) => isGuarded(cx, it));
}

function narrowedIndexes(cx: Context, declared: Declared): Finding[] {
  const guarded = supertypesOf(cx, declared).filter((it) => it.declared && guardsAbove(cx, it.declared).length > 0);
  return cx.checker.getIndexInfosOfType(declared.type).flatMap(({ keyType, type, declaration }) =>
    guarded.flatMap((supertype): Finding[] => {
      const inherited = cx.checker.getIndexInfosOfType(supertype.type).find((it) => it.keyType === keyType);
      if (!declaration || !inherited || inherited.isReadonly || inherited.declaration === declaration) return [];
      if (cx.checker.isTypeAssignableTo(inherited.type, type) || isUnchecked(cx, [declaration])) return [];
      const names = { member: `[key: ${show(cx, keyType)}]`, type: declared.name, base: show(cx, supertype.type) };
      const message = say.narrowedProperty({ ...names, own: show(cx, type), inherited: show(cx, inherited.type) });
      return [{ name: "unsound-override", at: placeOf(declaration), message }];
    }),
  );
}

/** `tsc` compares `this` parameters only where both methods declare one. */
function demandsMoreOfThis(cx: Context, owner: Declared, own: ts.Type, base: ts.Type): boolean {
  if (methodSignatures(cx, base).some((it) => it.thisParameter)) return false;
  const demands = methodSignatures(cx, own).map(
    (it) => it.thisParameter && erased(cx, cx.checker.getTypeOfSymbol(it.thisParameter)),
  );
  return (
    demands.length > 0 &&
    demands.every((it) => it && !(it.flags & cx.ts.TypeFlags.Void) && !cx.checker.isTypeAssignableTo(owner.type, it))
  );
}

function narrowing(
  cx: Context,
  owner: Declared,
  member: ts.Symbol,
  inherited: ts.Symbol,
  names: Omit<say.Override, "own" | "inherited">,
): string | undefined {
  const [own, base] = [cx.checker.getTypeOfSymbol(member), cx.checker.getTypeOfSymbol(inherited)];
  // `tsc` reports this one itself.
  if (!cx.checker.isTypeAssignableTo(own, base)) return undefined;
  const form = memberForm(cx, inherited);
  if (form === "method") {
    const isSound =
      (mentionsThis(cx, inherited) || acceptsAll(cx, own, base)) && !demandsMoreOfThis(cx, owner, own, base);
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

// `tsc` lets a subtype narrow a method's parameter or a writable property, which would undo the variance check.
import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import { writeTypeOf } from "../../core/compiler/internals.js";
import { isPrivate, memberForm, show } from "../../core/compiler/types.js";
import { placeOf, type Finding, type Place } from "../../core/diagnostics/finding.js";
import { annotationsOf, mayHoldAnnotatedSubtype } from "../../core/model/annotations.js";
import { holderOf, membersOf, type Declared } from "../../core/model/declared.js";
import { subtypesIn, supertypesOf, withAncestors, type Supertype } from "../../core/model/supertypes.js";
import { isUnchecked } from "../../core/signs/member-edges.js";
import { freezingOf } from "./cures.js";
import * as say from "./messages.js";
import { acceptsAll, mentionsThis, unmetDemands } from "./proof/signatures.js";
import { brokenClaimsIn, replacedMembersIn, writtenName } from "./proved.js";

export function checkOverrides(cx: Context, file: ts.SourceFile): Finding[] {
  const broken = brokenClaimsIn(cx, file);
  const isChecked = cx.options.checkOverrides || mayHoldAnnotatedSubtype(cx, file);
  const isGuarded = (it: Declared): boolean => cx.options.checkOverrides || isAnnotated(cx, it);
  const narrowed = (isChecked ? subtypesIn(cx, [file]) : []).flatMap((it) => narrowingsOf(cx, it, isGuarded));
  const isSaid = (at: Place): boolean =>
    [...broken.values()].some((it) => it.at.file === at.file && it.at.start === at.start);
  return [...broken.values(), ...narrowed.filter((it) => !isSaid(it.at)), ...replacedMembersIn(cx, file)];
}

function isAnnotated(cx: Context, declared: Declared): boolean {
  const annotations = annotationsOf(cx, declared);
  return annotations?.variance !== undefined || annotations?.sealed !== undefined;
}

type Guard = (declared: Declared) => boolean;

/** Where a type narrows a member of a guarded type above it. */
export function narrowingsOf(cx: Context, declared: Declared, isGuarded: Guard): Finding[] {
  const guardsAbove = (it: Declared): Declared[] => withAncestors(cx, it).filter(isGuarded);
  const isBelowOne = supertypesOf(cx, declared).some((it) => !it.declared || guardsAbove(it.declared).length > 0);
  return isBelowOne
    ? [...narrowedMembers(cx, declared, guardsAbove), ...narrowedIndexes(cx, declared, guardsAbove)]
    : [];
}

type GuardsAbove = (declared: Declared) => readonly Declared[];

function narrowedMembers(cx: Context, declared: Declared, guardsAbove: GuardsAbove): Finding[] {
  const own = new Map(membersOf(cx, declared.type).map((it) => [it.escapedName, it]));
  const findings = new Map<ts.Symbol, Finding>();
  for (const supertype of supertypesOf(cx, declared)) {
    const guarded = guardedMembers(cx, supertype, guardsAbove);
    for (const inherited of membersOf(cx, supertype.type)) {
      const member = own.get(inherited.escapedName);
      if (!member || findings.has(member) || !guarded.has(inherited.escapedName) || isPrivate(cx, inherited)) continue;
      if (member.declarations?.[0] === inherited.declarations?.[0] || isUnchecked(cx, member.declarations)) continue;
      const names = { member: cx.checker.symbolToString(member), type: declared.name, base: show(cx, supertype.type) };
      const found = narrowing(cx, declared, member, inherited, names);
      if (!found) continue;
      const at = placeOf(writtenName(cx, declared, member) ?? supertype.node);
      findings.set(member, { name: "unsound-override", at, ...found });
    }
  }
  return [...findings.values()];
}

/** The members that can be reached through a guarded type at or above a supertype. */
function guardedMembers(cx: Context, { declared, type }: Supertype, guardsAbove: GuardsAbove): Set<ts.__String> {
  // A mapped type, as in `implements Readonly<Sink<T>>`, shows where its members come from only in their declarations.
  const isCopied = (member: ts.Symbol): boolean => {
    const owner = holderOf(cx, member.declarations?.[0]);
    return owner !== undefined && guardsAbove(owner).length > 0;
  };
  const members = declared
    ? guardsAbove(declared).flatMap((it) => membersOf(cx, it.type))
    : membersOf(cx, type).filter(isCopied);
  return new Set(members.map((it) => it.escapedName));
}

function narrowedIndexes(cx: Context, declared: Declared, guardsAbove: GuardsAbove): Finding[] {
  const guarded = supertypesOf(cx, declared).filter((it) => it.declared && guardsAbove(it.declared).length > 0);
  return cx.checker.getIndexInfosOfType(declared.type).flatMap(({ keyType, type, declaration }) =>
    guarded.flatMap((supertype): Finding[] => {
      const inherited = cx.checker.getIndexInfosOfType(supertype.type).find((it) => it.keyType === keyType);
      if (!declaration || !inherited || inherited.isReadonly || inherited.declaration === declaration) return [];
      if (cx.checker.isTypeAssignableTo(inherited.type, type) || isUnchecked(cx, [declaration])) return [];
      const names = { member: `[key: ${show(cx, keyType)}]`, type: declared.name, base: show(cx, supertype.type) };
      const cure =
        inherited.declaration && cx.sources.has(inherited.declaration.getSourceFile()) ? "by hand" : undefined;
      const message = say.narrowedProperty(
        { ...names, own: show(cx, type), inherited: show(cx, inherited.type) },
        cure,
      );
      const at = placeOf(cx.sources.has(declaration.getSourceFile()) ? declaration : supertype.node);
      return [{ name: "unsound-override", at, message }];
    }),
  );
}

function demandsMoreOfThis(cx: Context, owner: Declared, own: ts.Type, base: ts.Type): boolean {
  const unmet = unmetDemands(cx, owner, own, base, "erased");
  return unmet.length > 0 && !unmet.includes(false);
}

function narrowing(
  cx: Context,
  owner: Declared,
  member: ts.Symbol,
  inherited: ts.Symbol,
  names: Omit<say.Override, "own" | "inherited">,
): Pick<Finding, "message" | "fix"> | undefined {
  const [own, base] = [cx.checker.getTypeOfSymbol(member), cx.checker.getTypeOfSymbol(inherited)];
  // `tsc` reports this one itself.
  if (!cx.checker.isTypeAssignableTo(own, base)) return undefined;
  const form = memberForm(cx, inherited);
  if (form === "method") {
    // Where a base takes `this`, it is the base that promises too much. The variance check covers that.
    const isSound =
      (mentionsThis(cx, inherited) || acceptsAll(cx, own, base)) && !demandsMoreOfThis(cx, owner, own, base);
    return isSound
      ? undefined
      : { message: say.narrowedMethod({ ...names, own: show(cx, own), inherited: show(cx, base) }) };
  }
  if (form === "readonly" || form === "getter") return undefined;
  const [takes, written] = [writeTypeOf(cx, member), writeTypeOf(cx, inherited)];
  if (cx.checker.isTypeAssignableTo(written, takes) || mentionsThis(cx, inherited)) return undefined;
  const remedies = form === "writable" ? freezingOf(cx, inherited.declarations?.[0]) : undefined;
  return {
    message: say.narrowedProperty(
      { ...names, own: show(cx, takes), inherited: show(cx, written) },
      remedies && "by fix",
    ),
    fix: remedies && { is: "make-readonly", sets: [remedies] },
  };
}

// Holds each class to what is claimed of it: by itself if it is sealed, and by the types above it.
import type ts from "typescript";
import { memoized, remember, type Context } from "../../../core/compiler/context.js";
import { writeTypeOf } from "../../../core/compiler/internals.js";
import { isPrivate, memberForm, methodSignatures, modifiersOf, typeArguments } from "../../../core/compiler/types.js";
import type { Declared } from "../../../core/model/declared.js";
import { appliedTo } from "../../../core/model/generic-types.js";
import { ancestorOf, ancestorsOf, asAncestor, supertypesOf, withAncestors } from "../../../core/model/supertypes.js";
import { claimRecord, claimsOf, handedParameter, recordedClaims, type Claim } from "../../../core/signs/claims.js";
import { isUnchecked, signatureEdges } from "../../../core/signs/member-edges.js";
import type { Assumption } from "../../../core/signs/solver.js";
import { BodyProof } from "./bodies.js";
import { firstFault, type Fault } from "./fault.js";
import { functionsOf, isAnsweredFor } from "./members.js";
import type { Use } from "./reach.js";
import { acceptsAll, mentionsThis, takesWider, unmetDemands } from "./signatures.js";
import { propertyNamed, Widening } from "./widening.js";

export interface Verdict {
  readonly fault: Fault | undefined;
  readonly relied: readonly Claim[];
}

/** Judges the implementation that a type has of a member, own or inherited, under claims of one owner about it. */
export function verdictOn(
  cx: Context,
  type: Declared,
  claims: readonly [Claim, ...Claim[]],
  assumed?: Assumption<Declared>,
): Verdict {
  const [{ owner, member: claimed }] = claims;
  const member = type === owner ? claimed : propertyNamed(cx, type.type, claimed.escapedName);
  const relied: Claim[] = [];
  if (!member || isUnchecked(cx, member.declarations)) return { fault: undefined, relied };
  const own = cx.checker.getTypeOfSymbol(member);
  const seen = asAncestor(cx, type.type, owner) ?? owner.type;
  const fixed = ({ index }: Claim): Fault => ({ is: "fixed", own, argument: typeArguments(cx, seen)[index] ?? seen });

  const base =
    type === owner
      ? undefined
      : propertyNamed(cx, appliedTo(cx, owner, ...typeArguments(cx, seen)), claimed.escapedName);
  if (base) {
    const promised = cx.checker.getTypeOfSymbol(base);
    // A case's `other: this` promises it a value of its own class, where the view takes any case.
    const takesItsOwnKind = mentionsThis(cx, claimed) && !acceptsAll(cx, own, promised);
    if (takesItsOwnKind || unmetDemands(cx, type, own, promised, "as written").includes(true))
      return { fault: { is: "fixed", own, argument: seen }, relied };
  }
  const [first, ...others] = claims.filter((it) => !handedParameter(cx, type, it));
  if (first && !takesWider(cx, type, member, [first, ...others])) return { fault: fixed(first), relied };
  const fault = firstFault(claims, (claim) => {
    const parameter = handedParameter(cx, type, claim);
    if (!parameter) return undefined;
    const { sign } = claim;
    const proof = new BodyProof(cx, { receiver: type, parameter, sign, assumed });
    const uses = brokenUses(new Widening(cx, [parameter], sign, assumed), member, claimed);
    const found = firstFault(uses, (use) =>
      proof.faultIn(member, use, type !== owner && hasSafeResult(cx, claim, assumed)),
    );
    const index = type.parameters.indexOf(parameter);
    relied.push(...[...proof.relied].map((it) => ({ owner: type, member: it, index, sign })));
    return found;
  });
  return { fault, relied: fault ? [] : relied };
}

/** The ways of using a member that its own signature does not vouch for. */
function brokenUses(widening: Widening, member: ts.Symbol, claimed: ts.Symbol): Use[] {
  const { cx } = widening;
  const form = memberForm(cx, member);
  const canSet = (it: ts.Symbol): boolean => ["setter", "accessors"].includes(memberForm(cx, it));
  const isSet = canSet(member) || (form === "writable" && canSet(claimed));
  // An overload may promise more than the signature of its body does.
  const written = functionsOf(cx, member, "read").bodies.flatMap(
    (it) => cx.checker.getSignatureFromDeclaration(it) ?? [],
  );
  const isReadable =
    widening.canRead(cx.checker.getTypeOfSymbol(member)) &&
    written.every((it) => widening.allows(signatureEdges(cx, it)));
  return [
    ...(form === "setter" || isReadable ? [] : ["read" as const]),
    ...(isSet && !widening.canWrite(writeTypeOf(cx, member)) ? ["write" as const] : []),
  ];
}

function hasSafeResult(cx: Context, { owner, member, index, sign }: Claim, assumed?: Assumption<Declared>): boolean {
  const widening = new Widening(cx, owner.parameters.slice(index, index + 1), sign, assumed);
  const type = cx.checker.getTypeOfSymbol(member);
  const results =
    memberForm(cx, member) === "method" ? methodSignatures(cx, type).map((it) => it.getReturnType()) : [type];
  return results.every((it) => widening.canRead(it));
}

/** Whether a type brings an implementation that no type between it and the claim's owner has answered for. */
export function hasOwnImplementation(cx: Context, type: Declared, { owner, member: claimed }: Claim): boolean {
  const member = propertyNamed(cx, type.type, claimed.escapedName);
  if (type.form !== "class" || !member || modifiersOf(cx, member) & cx.ts.ModifierFlags.Abstract) return false;
  return !supertypesOf(cx, type).some(
    ({ declared, inherited }) =>
      inherited &&
      declared?.form === "class" &&
      withAncestors(cx, declared).includes(owner) &&
      propertyNamed(cx, declared.type, claimed.escapedName)?.valueDeclaration === member.valueDeclaration,
  );
}

export interface Judged extends Verdict {
  readonly claim: Claim;
}

/** One verdict for each member of each type above that the type has to answer for. */
export const overrideVerdicts = memoized((cx: Context, type: Declared): readonly Judged[] =>
  ancestorsOf(cx, type).flatMap(({ declared }) => {
    const byMember = new Map<ts.__String, Claim[]>();
    for (const it of obligationsOf(cx, declared)) {
      if (!isPrivate(cx, it.member) && hasOwnImplementation(cx, type, it))
        remember(byMember, it.member.escapedName, () => []).push(it);
    }
    return [...byMember.values()].flatMap(([claim, ...others]) =>
      claim ? [{ claim, ...verdictOn(cx, type, [claim, ...others]) }] : [],
    );
  }),
);

/** The members that a type's proofs went through, beyond those that are claimed of it anyway. */
export const reliedOn = memoized((cx: Context, type: Declared): readonly Claim[] => {
  if (type.parameters.length === 0 || type.form !== "class") return [];
  if (type.file.isDeclarationFile) return recordedClaims(cx, type, "relied");
  // A class that extends itself is `tsc`'s to report.
  if (ancestorsOf(cx, type).some((it) => ancestorOf(cx, it.declared, type))) return [];
  const verdicts = [...claimsOf(cx, type).map((it) => verdictOn(cx, type, [it])), ...overrideVerdicts(cx, type)];
  const isNew = ({ member, index }: Claim): boolean =>
    !isAnsweredFor(cx, type.type, member, type.parameters.slice(index, index + 1));
  const distinct = new Map(verdicts.flatMap((it) => it.relied).map((it) => [claimRecord(cx, it, "relied"), it]));
  return [...distinct.values()].filter(isNew);
});

export function obligationsOf(cx: Context, type: Declared): Claim[] {
  return [...claimsOf(cx, type), ...reliedOn(cx, type)];
}

import type { Context } from "../../core/compiler/context.js";
import { show } from "../../core/compiler/types.js";
import { BY_FIX, counted, listedBriefly } from "../../core/diagnostics/wording.js";
import type { Declared } from "../../core/model/declared.js";
import { SIGN_WORDS } from "../../core/model/sign.js";
import type { Claim } from "../../core/signs/claims.js";
import { codeFixes, faultFix, signFix, withArgument } from "./advice.js";
import type { Fault } from "./proof/fault.js";
import { faultText, reasonFor } from "./reasons.js";
import { parameterOf, type Violation } from "./violations.js";
import { widenedOverride } from "./widened.js";

/** `others` have the same cause. */
export function violationMessage(cx: Context, violation: Violation, others: readonly Violation[] = []): string {
  const { owner, sign, use, fault } = violation;
  const parameter = parameterOf(violation);
  const fixes = [...codeFixes(cx, violation), signFix(cx, violation)];
  return [
    `'${parameter}' is declared ${SIGN_WORDS[sign]} (${sign}) in '${owner.name}', but stands in ` +
      `${use.position === "=" ? "an" : "a"} ${SIGN_WORDS[use.position]} position: ${reasonFor(cx, violation)}.`,
    ...(fault
      ? [`A sealed type's member may do that if its implementation is safe, but ${faultText(cx, fault)}.`]
      : []),
    harm(owner, use.index, sign),
    ...(others.length > 0 ? [sameCause(others)] : []),
    `To fix it, ${fixes.join(", or ")}.`,
    ...(owner.form === "class" && fixes.some((it) => it.startsWith("widen"))
      ? ["A wider method may need another body."]
      : []),
  ].join(" ");
}

function sameCause(others: readonly Violation[]): string {
  const sharers = [...new Set(others.map((it) => `'${it.owner.name}'`))];
  return `The same property breaks a sign in ${counted(others.length, "more place")}, in ${listedBriefly(sharers, "type")}.`;
}

function harm(owner: Declared, index: number, sign: "+" | "-"): string {
  const [from, to] = sign === "+" ? ["Dog", "Animal"] : ["Animal", "Dog"];
  return `${withArgument(owner, index, from)} would pass as ${withArgument(owner, index, to)}, and then an Animal could end up where a Dog is expected.`;
}

export function brokenClaim(cx: Context, type: Declared, claim: Claim, fault: Fault): string {
  const { owner, index, sign } = claim;
  const [member, parameter] = [cx.checker.symbolToString(claim.member), owner.parameters[index]?.symbol.name ?? ""];
  const demand =
    `'${member}' in '${type.name}' has to be safe for any ${sign === "+" ? "wider" : "narrower"} '${parameter}', ` +
    `since '${owner.name}' is ${SIGN_WORDS[sign]} (${sign}) in it, but ${faultText(cx, fault)}.`;
  if (fault.is !== "fixed") return `${demand} ${harm(owner, index, sign)} To fix it, ${faultFix(fault)}.`;
  const isBounded = type.parameters.includes(fault.argument);
  const wider = widenedOverride(cx, type, claim);
  const fixes = [
    wider ? `take the wider type, as in '${wider}'` : `give it a type that holds for any '${parameter}'`,
    ...(isBounded ? [`pass '${show(cx, fault.argument)}' to '${owner.name}' once, with no bound of its own`] : []),
  ];
  return `${demand} ${harm(owner, index, sign)} To fix it, ${fixes.join(", or ")}.`;
}

export function replacedMember(cx: Context, { owner, member, index }: Claim): string {
  return (
    `'${cx.checker.symbolToString(member)}' may take any '${owner.parameters[index]?.symbol.name}' only because every ` +
    `implementation in '${owner.name}' is known to be safe, and this assignment adds another. Override it in a subclass instead.`
  );
}

export function shadowed(name: string, owner: string): string {
  return (
    `The type parameter '${name}' hides the '${name}' of '${owner}', so the two look alike but are unrelated. ` +
    `Remove it to use the outer one, or rename it.`
  );
}

export interface Override {
  readonly member: string;
  readonly type: string;
  readonly base: string;
  readonly own: string;
  readonly inherited: string;
}

export function narrowedMethod({ member, type, base, own, inherited }: Override): string {
  return (
    `'${member}' has the type '${own}' in '${type}', which demands more than '${inherited}' in '${base}'. ` +
    `A caller that sees only '${base}' could pass what it cannot handle. Accept the same parameters, or wider ones.`
  );
}

/** `freezing` says how the base's member can be made readonly, if it can. */
export function narrowedProperty(
  { member, type, base, own, inherited }: Override,
  freezing?: "by hand" | "by fix",
): string {
  const other = freezing ? `, or make it readonly in '${base}'${freezing === "by fix" ? BY_FIX : ""}` : "";
  return (
    `'${member}' takes '${own}' in '${type}', but any '${inherited}' can be written to it through '${base}'. ` +
    `Give it the same type${other}.`
  );
}

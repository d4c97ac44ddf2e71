// What to do about a violation. Each piece of advice is one alternative, and is given only where it would compile.
import type { Context } from "../../core/compiler/context.js";
import { isPrivate, memberForm, modifiersOf } from "../../core/compiler/types.js";
import { BY_FIX, listed } from "../../core/diagnostics/wording.js";
import { annotationsOf } from "../../core/model/annotations.js";
import { holderOf, ownMembersOf, ownParameters, type Declared } from "../../core/model/declared.js";
import { usesOfMember } from "../../core/model/member-uses.js";
import { subtypesOf } from "../../core/model/supertypes.js";
import { hasBody, isClosedType } from "../../core/signs/claims.js";
import { nativeSign } from "../../core/signs/given-signs.js";
import { curesFor } from "./cures.js";
import type { Fault } from "./proof/fault.js";
import { sealingTagFor, wouldBeProved } from "./sealing.js";
import { parameterOf, violationsIf, type Violation } from "./violations.js";
import { widenedMethod } from "./widened.js";

export function codeFixes(cx: Context, violation: Violation): string[] {
  const { owner, site, fault } = violation;
  const cures = curesFor(cx, violation);
  const isAutomatic = cures?.every((it) => it.remedies) ?? false;
  const freeze = cures ? [listed(cures.map((it) => it.advice)) + (isAutomatic ? BY_FIX : "")] : [];
  const tag = wouldBeProved(cx, violation) ? sealingTagFor(cx, owner) : undefined;
  const seal = tag
    ? [`mark '${owner.name}' ${tag}, so that this member is judged by its implementations, which are safe`]
    : [];
  const own = site.symbol && isPrivate(cx, site.symbol) ? [`reach '${site.name}' only through 'this'`] : [];
  const gentler = [...(fault?.is === "leaks" ? [faultFix(fault)] : []), ...asGetter(cx, violation)];
  if (freeze.length + own.length > 0) return [...gentler, ...freeze, ...seal, ...own];
  const change = changeFor(cx, violation);
  if (fault) return [faultFix(fault), ...change];
  const lastResort =
    site.kind === "member" && seal.length + change.length === 0
      ? [`move '${site.name}' out of '${owner.name}'`, "mark it @uncheckedVariance if you know it to be safe"]
      : [];
  return [...seal, ...change, ...lastResort];
}

/** A sealed type's getter is judged by its implementations, which a property is not. */
function asGetter(cx: Context, { owner, site: { symbol, name } }: Violation): string[] {
  if (!symbol || !isClosedType(cx, owner) || memberForm(cx, symbol) !== "readonly") return [];
  const below = subtypesOf(cx, owner).flatMap((it) =>
    ownMembersOf(cx, it).filter((one) => one.escapedName === symbol.escapedName),
  );
  const isUnwritten = owner.form === "interface" || modifiersOf(cx, symbol) & cx.ts.ModifierFlags.Abstract;
  return isUnwritten && below.length > 0 && below.every((it) => memberForm(cx, it) === "getter")
    ? [`declare '${name}' as a getter, as its implementations are`]
    : [];
}

/** A change to what the member takes or shows. */
function changeFor(cx: Context, violation: Violation): string[] {
  const { site, sign, use, owner } = violation;
  const root = use.path[0]?.label;
  if (root?.kind === "setter") return [`remove the setter '${root.name}'`];
  const isInput = root?.kind === "parameter" || root?.kind === "constraint";
  const widened = sign === "+" && isInput && site.kind === "member" ? widenedMethod(cx, violation) : undefined;
  if (widened) return [`widen the method, as in '${widened}'`];
  const field = site.symbol;
  const isField =
    field && owner.form === "class" && !hasBody(cx, site) && holderOf(cx, field.valueDeclaration) === owner;
  if (!isField || modifiersOf(cx, field) & cx.ts.ModifierFlags.Abstract) return [];
  const outside = usesOfMember(cx, field, (it) => it.isWrite && it.receiver?.kind !== cx.ts.SyntaxKind.ThisKeyword);
  if (outside.length > 0) return [];
  return [`make '${site.name}' private${sign === "+" ? ", and give callers a getter of a read-only type" : ""}`];
}

export function faultFix(fault: Fault): string {
  if (fault.is === "fixed") return "take the wider type";
  const exempt = "mark the member @uncheckedVariance if you know it to be safe";
  if (fault.is === "leaks" && fault.state === "this")
    return `pass the object on as a type that respects the sign, or ${exempt}`;
  if (fault.is === "unread" && fault.why === "reshaped")
    return `override '${fault.state}' without calling 'super', or ${exempt}`;
  if (fault.is === "unread") return `write '${fault.state}' as a plain method of this class, or ${exempt}`;
  return {
    writes: `return a new object instead of changing '${fault.state}'`,
    feeds: `keep the caller's values away from '${fault.state}'`,
    erases: `give '${fault.state}' a type that says what it holds`,
    leaks: `hand out a copy of '${fault.state}'`,
  }[fault.is];
}

export function withArgument(owner: Declared, index: number, argument: string): string {
  const moved = owner.parameters[index];
  return `${owner.name}<${ownParameters(owner)
    .map((it) => (it === moved ? argument : it.symbol.name))
    .join(", ")}>`;
}

export function signFix(cx: Context, violation: Violation): string {
  const { owner, use, sign } = violation;
  const opposite = sign === "+" ? "-" : "+";
  const fitting = violationsIf(cx, owner, use.index, opposite).length === 0 ? opposite : "=";
  const [from, to] = sign === "+" ? ["never", "number"] : ["unknown", "number"];
  const price = `, after which '${withArgument(owner, use.index, from)}' no longer passes as '${withArgument(owner, use.index, to)}'`;
  const modifiers = { "+": "out", "-": "in", "=": "in out" }[fitting];
  const parameter = parameterOf(violation);
  if (!annotationsOf(cx, owner)?.variance) return `declare it '${modifiers} ${parameter}'${price}`;
  const native = nativeSign(cx, { owner, index: use.index }) === sign ? ` and its modifier to '${modifiers}'` : "";
  return `change the sign of '${parameter}' to "${fitting}"${native}${price}`;
}

// A sealed type may have a method whose signature breaks its sign. It then claims that every implementation is sound
// all the same. Here the claims are only listed and taken at their word; `features/variance` holds the bodies to them.
import type ts from "typescript";
import { memoized, perProgram, type Context } from "../compiler/context.js";
import { constraintOf, instantiate } from "../compiler/internals.js";
import { memberForm, typeArguments } from "../compiler/types.js";
import { isSealed, annotatedTypes } from "../model/annotations.js";
import { membersOf, ownParameters, type Declared } from "../model/declared.js";
import { isHierarchy } from "../model/hierarchy.js";
import { pathOf, recordsAbout, twinOf } from "../model/records.js";
import { allows, type DeclaredSign } from "../model/sign.js";
import { ancestorsOf, asAncestor } from "../model/supertypes.js";
import { part, type TypeEdge } from "./edges.js";
import { promisedSign } from "./given-signs.js";
import type { Site } from "./member-edges.js";
import { sitesOf, sitesThrough } from "./sites.js";
import { solverOver } from "./type-solver.js";

/** That one member can be used on a value whose argument has been moved the way that the sign allows. */
export interface Claim {
  readonly owner: Declared;
  readonly member: ts.Symbol;
  readonly index: number;
  readonly sign: "+" | "-";
}

/** What is claimed bears on the signs of the cases, so it is itself worked out from signatures alone. */
const plainSolverOf = perProgram((cx) => solverOver(cx, (_, site) => site.edges));

/** Whether every implementation of its members can be found. An interface with no cases has none to be judged by. */
export function isClosedType(cx: Context, declared: Declared): boolean {
  return isSealed(cx, declared) && (declared.form === "class" || isHierarchy(cx, declared));
}

export function hasBody(cx: Context, { symbol }: Site): boolean {
  return symbol !== undefined && !["readonly", "writable"].includes(memberForm(cx, symbol));
}

export const claimsOf = memoized((cx: Context, owner: Declared): readonly Claim[] => {
  if (owner.parameters.length === 0) return [];
  // A library says what it proved. Its declarations may have lost the tags that exempted the rest.
  if (owner.file.isDeclarationFile && twinOf(cx, owner.file)) return recordedClaims(cx, owner, "proved");
  if (!isClosedType(cx, owner)) return [];
  return owner.parameters.flatMap((parameter, index) => {
    const sign = promisedSign(cx, { owner, index });
    if (sign !== "+" && sign !== "-") return [];
    const breaks = (site: Site): boolean =>
      site.edges.some((root) =>
        plainSolverOf(cx)
          .usesBelow([parameter], root)
          .some((it) => !allows(sign, it.position)),
      );
    const broken = sitesOf(cx, owner)
      .filter(breaks)
      .flatMap((it) => sitesThrough(cx, owner, it)?.filter(breaks) ?? [it]);
    const members = new Set(broken.flatMap((it) => (hasBody(cx, it) && it.symbol) || []));
    return [...members].map((member): Claim => ({ owner, member, index, sign }));
  });
});

/** `proved` is a sealed type's own claim, and `relied` is a member that a proof in this type went through. */
type Standing = "proved" | "relied";

export function claimRecord(cx: Context, { owner, member, index, sign }: Claim, standing: Standing): string {
  return `${standing} ${pathOf(cx, owner.node)} ${index}${sign} ${cx.checker.symbolToString(member)}`;
}

export function recordedClaims(cx: Context, owner: Declared, standing: Standing): Claim[] {
  const head = `${standing} ${pathOf(cx, owner.node)} `;
  return [...recordsAbout(cx, owner.file)].flatMap((record): Claim[] => {
    const [, index, sign, name] =
      (record.startsWith(head) && /^(\d+)([+-]) (.*)/s.exec(record.slice(head.length))) || [];
    const member = name && membersOf(cx, owner.type).find((it) => cx.checker.symbolToString(it) === name);
    return member ? [{ owner, member, index: Number(index), sign: sign === "+" ? "+" : "-" }] : [];
  });
}

/**
 * The parameter that a subtype hands to a slot unchanged. Its code is then as valid for any argument that the slot can
 * be moved to, which it would not be if a bound or another slot tied that parameter down.
 */
export function handedParameter(
  cx: Context,
  subtype: Declared,
  { owner, index, sign }: Omit<Claim, "member">,
): ts.Type | undefined {
  if (subtype === owner) return owner.parameters[index];
  const given = typeArguments(cx, asAncestor(cx, subtype.type, owner) ?? owner.type);
  const [parameter, slot] = [given[index], owner.parameters[index]];
  if (!parameter || !slot || !ownParameters(subtype).includes(parameter)) return undefined;
  const positionsIn = (type: ts.Type | undefined): DeclaredSign[] =>
    (type ? plainSolverOf(cx).usesBelow([parameter], part(type)) : []).map((it) => it.position);
  if (given.some((it, at) => at !== index && positionsIn(it).length > 0)) return undefined;
  const others = subtype.parameters.filter((it) => it !== parameter);
  if (others.some((it) => positionsIn(constraintOf(cx, it)).some((position) => position !== sign))) return undefined;

  const [own, promised] = [constraintOf(cx, parameter), constraintOf(cx, slot)];
  const bindings = new Map(owner.parameters.map((it, at) => [it, given[at] ?? it]));
  const bound = promised ? instantiate(cx, promised, bindings) : cx.checker.getUnknownType();
  return !own || cx.checker.isTypeAssignableTo(bound, own) ? parameter : undefined;
}

/** The claims of the sealed types above a type. */
export const claimsAbove = memoized((cx: Context, declared: Declared): readonly Claim[] =>
  ancestorsOf(cx, declared).flatMap((it) => claimsOf(cx, it.declared)),
);

/** A site's edges, without the parameters for which a sealed type above answers. */
export function countedEdges(cx: Context, owner: Declared, site: Site): readonly TypeEdge[] {
  if (!site.symbol || annotatedTypes.isEmpty(cx)) return site.edges;
  const except = claimsAbove(cx, owner)
    .filter((it) => it.member.escapedName === site.symbol?.escapedName && hasBody(cx, site))
    .flatMap((it) => handedParameter(cx, owner, it) ?? []);
  return except.length > 0 ? site.edges.map((it) => ({ ...it, except })) : site.edges;
}

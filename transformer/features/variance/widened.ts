// Spells a method with type parameters of its own, which stand for what Scala writes as lower bounds.
import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import { constraintOf } from "../../core/compiler/internals.js";
import { angled, freshName, operand } from "../../core/compiler/text.js";
import {
  fullName,
  isRestParameter,
  memberForm,
  methodSignatures,
  sequenceOf,
  typeArguments,
} from "../../core/compiler/types.js";
import { parameterNames, type Declared } from "../../core/model/declared.js";
import type { DeclaredSign } from "../../core/model/sign.js";
import { asAncestor } from "../../core/model/supertypes.js";
import { handedParameter, type Claim } from "../../core/signs/claims.js";
import { promisedSign } from "../../core/signs/given-signs.js";
import { positionsIn, usesBelow } from "../../core/signs/graph.js";
import { obligationsOf } from "./proof/verdicts.js";
import type { Violation } from "./violations.js";

/** One of the type's parameters that the method misplaces. */
interface Moved {
  readonly index: number;
  readonly name: string;
  /** What it is known to hold already. */
  readonly lower: string;
  readonly wide: string;
}

/** The member of a covariant type, in a form that respects its signs. */
export function widenedMethod(cx: Context, { owner, site, use }: Violation): string | undefined {
  const signatures = site.symbol ? methodSignatures(cx, cx.checker.getTypeOfSymbol(site.symbol)) : [];
  const signature = signatures.find((it) => it.declaration === site.node?.parent) ?? signatures[0];
  if (!signature || !site.symbol || memberForm(cx, site.symbol) !== "method") return undefined;
  const misplaced = usesBelow(cx, owner, site.edges).filter(
    (it) => it.position !== "+" && (it.index === use.index || promisedSign(cx, { owner, index: it.index }) === "+"),
  );
  const indexes = owner.parameters.flatMap((_, at) =>
    at === use.index || misplaced.some((it) => it.index === at) ? [at] : [],
  );
  const nameOf = (index: number): string => owner.parameters[index]?.symbol.name ?? "";
  // A `this` parameter flips every argument of the type, so none that has a sign may stay as it is.
  const signed = owner.parameters.flatMap((_, index) =>
    indexes.includes(index) || ["+", "-"].includes(promisedSign(cx, { owner, index }) ?? "=") ? [index] : [],
  );
  const byUnion = takesUnion(cx, owner, signature, indexes);
  const moved = movedParameters(owner, signature, byUnion ? indexes : signed, nameOf);
  return spelled(cx, owner, site.name, signature, moved, "own", byUnion);
}

/** What a subtype that fixes an argument has to take. */
export function widenedOverride(cx: Context, subtype: Declared, { owner, member, sign }: Claim): string | undefined {
  const [signature, ...others] = methodSignatures(cx, cx.checker.getTypeOfSymbol(member));
  if (!signature || others.length > 0 || sign === "-" || memberForm(cx, member) !== "method") return undefined;
  const given = typeArguments(cx, asAncestor(cx, subtype.type, owner) ?? owner.type).map((it) => fullName(cx, it));
  const fixed = obligationsOf(cx, owner).filter((it) => it.member === member && !handedParameter(cx, subtype, it));
  const moved = movedParameters(
    owner,
    signature,
    fixed.map((it) => it.index),
    (index) => given[index] ?? "never",
    parameterNames(subtype),
  );
  const kept = new Map(owner.parameters.map((it, at) => [it.symbol.name, given[at] ?? it.symbol.name]));
  return spelled(
    cx,
    owner,
    cx.checker.symbolToString(member),
    signature,
    moved,
    kept,
    takesUnion(
      cx,
      owner,
      signature,
      moved.map((it) => it.index),
    ),
  );
}

function movedParameters(
  owner: Declared,
  signature: ts.Signature,
  indexes: readonly number[],
  lowerOf: (index: number) => string,
  avoided: readonly string[] = [],
): Moved[] {
  const taken = [...avoided, ...[...owner.parameters, ...(signature.typeParameters ?? [])].map((it) => it.symbol.name)];
  return indexes.map((index) => {
    const name = owner.parameters[index]?.symbol.name ?? "";
    const wide = freshName(taken.includes("B") ? `Wide${name}` : "B", (it) => taken.includes(it));
    taken.push(wide);
    return { index, name, lower: lowerOf(index), wide };
  });
}

interface Parameter {
  readonly symbol: ts.Symbol;
  readonly type: ts.Type;
  readonly isRest: boolean;
  /** For a rest parameter, the type of its elements. */
  readonly inside: ts.Type;
}

function parametersOf(cx: Context, signature: ts.Signature): Parameter[] {
  return signature.parameters.map((symbol) => {
    const [type, isRest] = [cx.checker.getTypeOfSymbol(symbol), isRestParameter(cx, symbol)];
    return { symbol, type, isRest, inside: (isRest && sequenceOf(cx, type)?.elements[0]?.type) || type };
  });
}

/** A union will do where values only come in. Anything else needs the whole object at the wider type. */
function takesUnion(cx: Context, owner: Declared, signature: ts.Signature, indexes: readonly number[]): boolean {
  const fixed = [
    signature.thisParameter && cx.checker.getTypeOfSymbol(signature.thisParameter),
    cx.checker.getTypePredicateOfSignature(signature)?.type,
    ...(signature.typeParameters ?? []).map((it) => constraintOf(cx, it)),
  ];
  return indexes.every((index) => {
    const isAll = (type: ts.Type | undefined, sign?: DeclaredSign): boolean =>
      !type || positionsIn(cx, owner, index, type).every((it) => it === sign);
    return (
      parametersOf(cx, signature).every(({ inside }) => isAll(inside, "+") || isAll(inside, "-")) &&
      isAll(signature.getReturnType(), "+") &&
      fixed.every((it) => isAll(it))
    );
  });
}

/** `kept` is what the other parameters are called in a subtype. */
function spelled(
  cx: Context,
  owner: Declared,
  name: string,
  signature: ts.Signature,
  moved: readonly Moved[],
  kept: ReadonlyMap<string, string> | "own",
  byUnion: boolean,
): string {
  const { checker, ts } = cx;
  const self = `${owner.name}${angled(parameterNames(owner))}`;
  const returned = signature.getReturnType();
  const predicate = checker.getTypePredicateOfSignature(signature);
  const generics = signature.typeParameters ?? [];
  const demanded = signature.thisParameter && checker.getTypeOfSymbol(signature.thisParameter);
  const text = (type: ts.Type, by: (one: Moved) => string): string =>
    fullName(cx, type)
      .replace(/(?<![.\p{ID_Continue}$])this(?![\p{ID_Continue}$:])/gu, self)
      .replace(
        /"(?:[^"\\]|\\.)*"|(?<![.\p{ID_Continue}$])([\p{ID_Continue}$]+)(?![\p{ID_Continue}$]|\??:)(\[\])?/gu,
        (all, word: string, list) => {
          const one = moved.find((it) => it.name === word);
          const replacement = one ? by(one) : kept === "own" ? undefined : kept.get(word);
          return replacement === undefined ? all : list ? `${operand(replacement)}[]` : replacement;
        },
      );
  const wide = (it: Moved): string => it.wide;
  const either = (it: Moved): string => (!byUnion || it.lower === "never" ? it.wide : `${it.lower} | ${it.wide}`);
  const bound = (parameter: ts.Type | undefined): string => {
    const constraint = parameter && constraintOf(cx, parameter);
    return constraint ? ` extends ${text(constraint, wide)}` : "";
  };
  const head = [
    ...generics.map((it) => it.symbol.name + bound(it)),
    ...moved.map((it) => it.wide + bound(owner.parameters[it.index])),
  ];
  const receiver = demanded ?? (byUnion || kept !== "own" ? undefined : owner.type);
  const list = parametersOf(cx, signature).map(({ symbol, type, isRest, inside }, at) => {
    const declaration = symbol.valueDeclaration;
    const isOptional = declaration && ts.isParameter(declaration) && checker.isOptionalParameter(declaration);
    const label = /^__\d+$/.test(symbol.name) ? `input${at + 1}` : symbol.name;
    const by = (it: Moved): string =>
      byUnion && positionsIn(cx, owner, it.index, inside).includes("-") ? it.lower : it.wide;
    const taken = text(type, by);
    return isOptional
      ? `${label}?: ${taken.replace(/ \| undefined$/, "")}`
      : `${isRest ? "..." : ""}${label}: ${taken}`;
  });
  // A method that returns nothing changes its object, and the sound one returns a new object instead.
  const isChange = kept === "own" && (returned.flags & ts.TypeFlags.Void) !== 0;
  const result = predicate?.type
    ? `${predicate.parameterName ?? "this"} is ${text(predicate.type, wide)}`
    : text(isChange ? owner.type : returned, either);
  return `${name}${angled(head)}(${[...(receiver ? [`this: ${text(receiver, wide)}`] : []), ...list].join(", ")}): ${result}`;
}

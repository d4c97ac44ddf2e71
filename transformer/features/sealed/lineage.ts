// What the type arguments of a sealed type tell about those of one of its cases, and the other way round.
import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import { constraintOf } from "../../core/compiler/internals.js";
import { hasObjectFlag, isNominal, typeArguments } from "../../core/compiler/types.js";
import { membersOf, type Declared } from "../../core/model/declared.js";
import { isClosed } from "../../core/model/generic-types.js";
import type { Sign } from "../../core/model/sign.js";
import { ancestorOf, argumentsAlong } from "../../core/model/supertypes.js";
import { signsOf } from "../../core/signs/graph.js";

type Recovered =
  /** The case passes it straight on, as the base's parameter `index`. */
  | { readonly how: "passed"; readonly index: number; readonly sign: Sign }
  /** It can be read out of the base's invariant parameter `index`, as `X` out of `[X, Y]`. */
  | { readonly how: "nested"; readonly index: number }
  | { readonly how: "hidden" };

export interface Lineage {
  /** What the parameters of the types above the case stand for. */
  readonly along: ReadonlyMap<ts.Type, ts.Type>;
  /** The base's arguments, in the case's terms. */
  readonly arguments: readonly ts.Type[];
  /** One for each of the case's parameters. */
  readonly recovered: readonly Recovered[];
}

export function lineageOf(cx: Context, base: Declared, subtype: Declared): Lineage {
  const along = argumentsAlong(cx, ancestorOf(cx, subtype, base)?.route ?? []);
  const resolve = (type: ts.Type): ts.Type => {
    const next = along.get(type);
    return next ? resolve(next) : type;
  };
  const baseArguments = base.parameters.map(resolve);
  const signs = signsOf(cx, base);
  const recovered = subtype.parameters.map((parameter): Recovered => {
    const constraint = constraintOf(cx, parameter);
    const slots = baseArguments.flatMap((it, index) => (it === parameter ? [index] : []));
    const passed = slots.find((it) => signs[it] === "=") ?? slots[0];
    const isPlain = !constraint || isClosed(cx, constraint);
    // The base's own constraint, repeated, is met already.
    const isRepeated = passed !== undefined && constraintOf(cx, base.parameters[passed] ?? parameter) !== undefined;
    if (passed !== undefined && (isPlain || isRepeated))
      return { how: "passed", index: passed, sign: signs[passed] ?? "=" };
    const holds = (type: ts.Type, depth: number): boolean =>
      resolve(type) === parameter || (depth < 8 && componentsOf(cx, resolve(type)).some((it) => holds(it, depth + 1)));
    const nested = baseArguments.findIndex((it, index) => signs[index] === "=" && holds(it, 0));
    return nested >= 0 && isPlain ? { how: "nested", index: nested } : { how: "hidden" };
  });
  return { along, arguments: baseArguments, recovered };
}

/** The parts that two equal types must have equal. A union or a computed type has none. */
export function componentsOf(cx: Context, type: ts.Type): readonly ts.Type[] {
  if (isNominal(cx, type)) return typeArguments(cx, type);
  if (!hasObjectFlag(cx, type, cx.ts.ObjectFlags.Anonymous)) return [];
  const signatures = type.getCallSignatures().filter((it, _, all) => all.length === 1 && !it.typeParameters);
  const symbols = [...membersOf(cx, type), ...signatures.flatMap((it) => it.parameters)];
  return [...symbols.map((it) => cx.checker.getTypeOfSymbol(it)), ...signatures.map((it) => it.getReturnType())];
}

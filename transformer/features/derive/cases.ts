// An operation on a union or a sealed hierarchy, from the code for each of its cases.
import type { Scope } from "../../core/printing/scope.js";
import {
  areDisjoint,
  byDiscriminator,
  discriminatorTest,
  inTestOrder,
  isWide,
  ordinalOf,
  type Discriminator,
  type Hoist,
} from "./discriminators.js";
import type { Body, Operand } from "./operand.js";
import type { Product, Shape } from "./shapes.js";

export interface Cases {
  readonly scope: Scope;
  readonly hoist: Hoist;
  readonly shape: Shape<Operand> & { is: "sum" | "hierarchy" };
  /** A hierarchy's cases are handled in place, and a union's by their own instances. */
  readonly product: (it: Product<Operand>) => string;
}

function discriminatorsOf({ shape }: Cases): Discriminator[] {
  return shape.is === "sum"
    ? shape.cases.map((it) => it.discriminator)
    : shape.cases.map((it) => ({ is: "instance", of: it.declared ? [it.declared] : [] }));
}

function caseCode({ shape, product }: Cases, index: number, values: readonly string[]): string {
  const one = shape.cases[index];
  return !one ? "" : "part" in one ? one.part.call(...values) : product(one);
}

const ordinal = (cases: Cases, value: string): string =>
  ordinalOf(cases.scope, discriminatorsOf(cases), value, cases.hoist);

/** Picks by the case of `a`. */
export function byCase(
  cases: Cases,
  values: readonly string[],
  wrap = (code: string, _index: number): string => code,
): string {
  const result = (index: number): string => wrap(caseCode(cases, index, values), index);
  return byDiscriminator(cases.scope, discriminatorsOf(cases), "a", result, cases.hoist);
}

export function sameCases(cases: Cases): Body {
  if (!isWide(discriminatorsOf(cases))) return inStep(cases, ["false", "false"]);
  return `${ordinal(cases, "a")} === ${ordinal(cases, "b")} && ${byCase(cases, ["a", "b"])}`;
}

export function compareCases(cases: Cases): Body {
  const discriminators = discriminatorsOf(cases);
  if (!isWide(discriminators) && inTestOrder(cases.scope.cx, discriminators).every((it, at) => it.index === at))
    return inStep(cases, ["-1", "1"]);
  return [
    `const order = ${ordinal(cases, "a")} - ${ordinal(cases, "b")};`,
    `return order || ${byCase(cases, ["a", "b"])};`,
  ];
}

export function hashCase(cases: Cases): string {
  const mix = (code: string, index: number | string): string => `${cases.scope.runtime("mix")}(${index}, ${code})`;
  return isWide(discriminatorsOf(cases)) ? mix(byCase(cases, ["a"]), ordinal(cases, "a")) : byCase(cases, ["a"], mix);
}

/** Tests both values for each case in turn. `apart` is the result where only `a` is of it, and where only `b` is. */
function inStep(cases: Cases, apart: [string, string]): Body {
  const { scope } = cases;
  const order = inTestOrder(scope.cx, discriminatorsOf(cases));
  if (order.length === 0) return `${scope.runtime("noMatch")}(a)`;
  // Where no value passes two tests and the two results are one, `b` needs only the test that `a` passed.
  const isShort = apart[0] === apart[1] && order.length > 1 && areDisjoint(scope.cx, discriminatorsOf(cases));
  return order.flatMap(({ discriminator, index }, at) => {
    const [a, b] = [discriminatorTest(scope, discriminator, "a"), discriminatorTest(scope, discriminator, "b")];
    const same = caseCode(cases, index, ["a", "b"]);
    const result = `return ${b} ? ${same} : ${apart[0]};`;
    if (at === order.length - 1) return isShort ? result : `return ${same};`;
    return [`if (${a}) ${result}`, ...(isShort ? [] : [`if (${b}) return ${apart[1]};`])];
  });
}

// `TypeTest` and `TypeTag`, as rules of the search for givens.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { show } from "../compiler/types.js";
import { Underivable } from "../derive/obstacle.js";
import type { Emitter } from "../givens/emit.js";
import type { Instance } from "../givens/resolve.js";
import { declaredOfType } from "../model/declared.js";
import { supertypesOf, withAncestors } from "../model/supertypes.js";
import { tagRule } from "./tags.js";
import { testText } from "./test-code.js";
import { testPlanOf, type TestPlan } from "./test-plan.js";

export interface Reflected {
  readonly is: "reflected";
  /** Only for a test. */
  readonly plan?: TestPlan;
  /** The field behind each instance that it needs, where there is one. */
  readonly places: ReadonlyMap<number, string>;
  build(emitter: Emitter, instance: Instance): string;
}

/** Asks for the instance of a part, and gives its index. */
export type Need = (part: ts.Type, place?: string) => number;

export function reflect(cx: Context, typeClass: string, subject: ts.Type, need: Need): Reflected | undefined {
  const places = new Map<number, string>();
  const noting: Need = (part, place) => {
    const index = need(part);
    if (place !== undefined) places.set(index, place);
    return index;
  };
  if (typeClass === "TypeTest" || typeClass === "TypeTag") assertResolved(cx, subject);
  if (typeClass === "TypeTest")
    return { is: "reflected", places, plan: testPlanOf(cx, subject, noting), build: testText };
  return typeClass === "TypeTag" ? { is: "reflected", places, build: tagRule(cx, subject, noting) } : undefined;
}

/** To the checker a type that it cannot find is `any`, which every value would pass. A bundler shows no such error. */
function assertResolved(cx: Context, type: ts.Type): void {
  const isUnresolved = (it: ts.Type): boolean =>
    (it.flags & cx.ts.TypeFlags.Any) !== 0 && it !== cx.checker.getAnyType();
  const declared = declaredOfType(cx, type);
  const lineage = declared?.form === "interface" ? withAncestors(cx, declared) : [];
  const parent = lineage.flatMap((it) => supertypesOf(cx, it)).find((it) => isUnresolved(it.type));
  if (!parent && !isUnresolved(type)) return;
  const name = parent ? `'${parent.node.getText()}'` : type.aliasSymbol ? `'${show(cx, type)}'` : "its type";
  throw new Underivable(`${name} cannot be found`, "Mend its import, or install its package.");
}

/** As `tsc` prints it, in full. */
export function fullName(cx: Context, type: ts.Type): string {
  const { NoTruncation, UseAliasDefinedOutsideCurrentScope } = cx.ts.TypeFormatFlags;
  return cx.checker.typeToString(type, undefined, NoTruncation | UseAliasDefinedOutsideCurrentScope);
}

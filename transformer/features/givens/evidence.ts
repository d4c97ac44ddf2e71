// `Subtype<A, B>` and `Equal<A, B>`, which exist where the relation holds.
import type ts from "typescript";
import { show } from "../../core/compiler/types.js";
import { builtIn } from "../../core/contract/instance.js";
import { NoInstance, type SearchRule } from "../../core/contract/search-rule.js";
import { Unifier } from "./conformance.js";

export const evidenceRule: SearchRule = {
  recipeFor(cx, { typeClass: { name }, subject, other }) {
    if (!other || (name !== "Subtype" && name !== "Equal")) return undefined;
    const isBelow = (a: ts.Type, b: ts.Type): boolean => new Unifier(cx, [], true).isSubtype(a, b);
    if (isBelow(subject, other) && (name === "Subtype" || isBelow(other, subject))) return builtIn("evidence");
    const relation = name === "Equal" ? "the same type as" : "a subtype of";
    throw new NoInstance(
      `'${show(cx, subject)}' is not known to be ${relation} '${show(cx, other)}'`,
      "Call this only where it is.",
    );
  },
};

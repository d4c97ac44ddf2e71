// The few questions that every pattern comes down to.
import type ts from "typescript";
import type { TypeofName } from "../../../core/classification/primitives.js";
import type { Literal } from "../../../core/compiler/types.js";
import type { Declared } from "../../../core/model/declared.js";
import type { Pattern } from "./usefulness.js";
import type { ValueSet } from "./value-sets.js";

export type Lowered = Pattern<Test>;

/** Whether all of some values pass, or none. */
export type Verdict = boolean | "maybe";

export type Test =
  /** A type stands for its one value where no literal spells it: a unique symbol, or a computed enum member. */
  | { readonly is: "equal"; readonly value: Literal | ts.Type }
  | { readonly is: "typeof"; readonly name: TypeofName }
  | { readonly is: "instance"; readonly declared: Declared }
  /** `isClaim`: it stands for a type, which a value can have through keys that its own type does not declare. */
  | { readonly is: "object"; readonly fields: ReadonlyMap<string, Lowered>; readonly isClaim?: boolean }
  | {
      readonly is: "tuple";
      readonly before: readonly Lowered[];
      readonly rest?: Lowered;
      readonly after: readonly Lowered[];
    }
  /** Passes the values that are known to have this type, and no others. */
  | { readonly is: "within"; readonly type: ts.Type }
  /** Splits no type any further, and says what it can of each set. `what` names it in a message. */
  | { readonly is: "judged"; readonly what: string; readonly judge: (set: ValueSet) => Verdict }
  | { readonly is: "absent" };

export const passes = (test: Test): Lowered => ({ is: "test", test });
export const anyOf = (parts: readonly Lowered[]): Lowered => ({ is: "or", parts });

export const not = (inner: Lowered): Lowered => ({ is: "not", inner });

export const ABSENT = passes({ is: "absent" });
export const PRESENT = not(ABSENT);

export function subtestsOf(pattern: Lowered): readonly Lowered[] {
  if (pattern.is === "not") return [pattern.inner];
  if ("parts" in pattern) return pattern.parts;
  if (pattern.is !== "test") return [];
  const { test } = pattern;
  if (test.is === "object") return [...test.fields.values()];
  return test.is === "tuple" ? [...test.before, ...(test.rest ? [test.rest] : []), ...test.after] : [];
}

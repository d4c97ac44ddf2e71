// The few questions that every pattern comes down to.
import type ts from "typescript";
import type { TypeofName } from "../../core/classification/primitives.js";
import type { Literal } from "../../core/compiler/types.js";
import type { Declared } from "../../core/model/declared.js";
import type { Pattern } from "./usefulness.js";

export type Lowered = Pattern<Test>;

export type Test =
  /** A type stands for its one value where no literal spells it: a unique symbol, or a computed enum member. */
  | { readonly is: "equal"; readonly value: Literal | ts.Type }
  | { readonly is: "typeof"; readonly name: TypeofName }
  | { readonly is: "instance"; readonly declared: Declared }
  | { readonly is: "object"; readonly fields: ReadonlyMap<string, Lowered> }
  | {
      readonly is: "tuple";
      readonly before: readonly Lowered[];
      readonly rest?: Lowered;
      readonly after: readonly Lowered[];
    }
  /** Passes the values that are known to have this type, and no others. */
  | { readonly is: "within"; readonly type: ts.Type }
  | { readonly is: "absent" };

export const passes = (test: Test): Lowered => ({ is: "test", test });
export const anyOf = (parts: readonly Lowered[]): Lowered => ({ is: "or", parts });

export const ABSENT = passes({ is: "absent" });
export const PRESENT: Lowered = { is: "not", inner: ABSENT };

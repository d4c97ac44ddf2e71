// What has to be looked at to test a value for a type.
import type { Bits } from "../../core/classification/flags.js";
import type { Literal } from "../../core/compiler/types.js";
import type { Instance, Recipe } from "../../core/contract/instance.js";
import type { Declared } from "../../core/model/declared.js";
import type { Template } from "./templates.js";

/** A number is the index of a part's test. */
export type TestPlan =
  | { readonly is: "always" | "never" | "present" | "non-primitive" }
  | { readonly is: "unit"; readonly value: Literal }
  | { readonly is: "typeof"; readonly name: string }
  /** Any combination of these bits, or one of the other values. */
  | ({ readonly is: "flags" } & Bits)
  | Template
  | {
      readonly is: "sequence";
      readonly before: readonly number[];
      readonly least: number;
      readonly rest?: number;
      readonly after: readonly number[];
    }
  | { readonly is: "collection"; readonly of: Declared; readonly parts: readonly number[] }
  | {
      readonly is: "object";
      readonly fields: readonly FieldTest[];
      readonly indexes: readonly IndexTest[];
      readonly takesStrings: boolean;
      /** `named`: any object but an array, which `tsc` refuses for a type whose members are all optional. */
      readonly holder: "any" | "named" | "record" | "record-or-list";
    }
  | {
      readonly is: "classes";
      readonly cases: readonly { readonly of: Declared; readonly fields: readonly FieldTest[] }[];
      readonly except: readonly Declared[];
    }
  | { readonly is: "every"; readonly members: readonly number[]; readonly fields: readonly FieldTest[] }
  | {
      readonly is: "some";
      readonly members: readonly number[];
      readonly tagged?: { readonly field: string; readonly cases: readonly (readonly [Literal, readonly number[]])[] };
    };

export type PlanOf<Kind extends TestPlan["is"]> = TestPlan & { readonly is: Kind };

export interface IndexTest {
  /** A number is the test that picks the keys. */
  readonly keys: number | "string" | "number" | "symbol";
  readonly test: number;
}

export interface FieldTest {
  readonly key: string;
  readonly test: number;
  /** `required`: `undefined` passes the test, so the key has to be looked for. `exact`: only absence is let through. */
  readonly presence: "implied" | "required" | "exact";
}

export interface TestRecipe extends Recipe {
  readonly plan: TestPlan;
}

const isTest = (recipe: Recipe): recipe is TestRecipe => "plan" in recipe;

/** `undefined` for a test that the user has given. */
export function planOf({ how }: Instance): TestPlan | undefined {
  return how.is === "rule" && isTest(how.recipe) ? how.recipe.plan : undefined;
}

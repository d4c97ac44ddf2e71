import type { Marked } from "../../types/annotations.js";
import type { Erased } from "../../types/erased.js";
import { using } from "../type-classes/using.js";
import { CastError, messageOf } from "./cast-error.js";
import { failAt, isTooDeep, throughPredicate, type Check, type Fault, type Walk } from "./walk.js";

type Validated<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly issues: readonly { readonly message: string; readonly path: readonly PropertyKey[] }[] };

/**
 * A deep test for a type, and a Standard Schema. It is invariant: a test for dogs would refuse other animals.
 *
 * @example
 * const only = <T>(items: unknown[], test: TypeTest<T> = using()): T[] => items.filter((it) => test.is(it));
 * @covaryStandard
 */
export interface TypeTest<in out T> {
  is(value: unknown): value is T;
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => Validated<T>;
    readonly types?: { readonly input: T; readonly output: T };
  };
}

/** What covary's own tests keep on `is`, where a copy of the test with another `is` does not inherit it. */
interface Traced {
  readonly "~check"?: Check;
  readonly "~name"?: string;
}

type AnyTest = { readonly is: ((value: unknown) => boolean) & Traced };

/** Tests one part with a given. */
export function testPart(test: AnyTest, value: unknown, walk?: Walk, depth = 0): boolean {
  if (walk === undefined) return test.is(value);
  const check = test.is["~check"];
  if (check ? check(value, walk, depth) : throughPredicate(walk, test, value, depth)) return true;
  const name = test.is["~name"];
  return name !== undefined && failAt(walk, undefined, name, value);
}

function faultIn(test: AnyTest, value: unknown): [Fault, isTooDeep: boolean] | undefined {
  if (test.is(value)) return undefined;
  const walk: Walk = { steps: 0, trace: {}, memory: undefined };
  testPart(test, value, walk);
  return [
    walk.trace?.fault ?? { path: [], expected: test.is["~name"] ?? "another type", found: value },
    isTooDeep(walk),
  ];
}

function testFrom(predicate: (value: unknown) => boolean, traced: Traced): Erased {
  const is = Object.assign((value: unknown) => predicate(value), traced);
  const validate = (value: unknown): Validated<unknown> => {
    const found = faultIn({ is }, value);
    return found ? { issues: [{ message: messageOf(...found), path: found[0].path.reverse() }] } : { value };
  };
  return { is, "~standard": { version: 1, vendor: "covary", validate } };
}

export function typeTestOf(name: string, check: Check, predicate: (value: unknown) => boolean): Erased {
  return testFrom(predicate, { "~check": check, "~name": name });
}

export const TypeTest = {
  /**
   * A test from a predicate of your own. `name` is what an error says was expected.
   *
   * @example
   * const testEmail: TypeTest<Email> = TypeTest.of("Email", (it): it is Email => typeof it === "string" && it.includes("@"));
   */
  of<T>(name: string, predicate: (value: unknown) => value is T): TypeTest<T> {
    return testFrom(predicate, { "~name": name }) as TypeTest<T>;
  },
};

/**
 * Whether a value has a type, all the way down.
 *
 * @example
 * if (is<{ id: number }[]>(body)) console.log(body[0]?.id);
 */
export const is: (<T>(value: unknown, /** @using */ test?: TypeTest<T>) => value is T) & Marked<"is"> = <T>(
  value: unknown,
  test: TypeTest<T> = using(),
): value is T => test.is(value);

/**
 * The value itself if it has the type. Otherwise it throws a `CastError`.
 *
 * @example
 * const user = checkedCast<User>(JSON.parse(text));
 */
export function checkedCast<T>(value: unknown, /** @using */ test: TypeTest<T> = using()): T {
  const found = faultIn(test, value);
  if (found) throw new CastError(...found);
  return value as T;
}

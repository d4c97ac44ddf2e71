// What the types say after a class pattern, on each compiler that has an API.
import ts6 from "typescript";
import ts5 from "typescript-5";
import { expect, test } from "vitest";
import { compile } from "../../support/check.js";

test.each([ts5, ts6])("a class pattern drops only its own class, and gives no 'any'", (compiler) => {
  const source = `import { match } from "covary";
    class Animal { legs = 4; }
    class Pup extends Animal {}
    class Failure { private code = 1; }
    class Missing extends Failure {}
    class Timeout extends Error {}
    class Refusal extends Error {}
    /** @variance = */ export class Cell<A> { constructor(public value: A) {} }
    export const all = (a: Animal | string, b: Failure | string, c: Timeout | Refusal | string, d: unknown) => [
      match(a).with(Animal, () => "").otherwise((it) => it.trim()),
      match(b).with(Missing, () => "").with(Failure, () => "").otherwise((it) => it.trim()),
      match(c).with(Timeout, () => "").with(Refusal, (it) => it.message).otherwise((it) => it.trim()),
      // @ts-expect-error an Animal that is no Pup is left
      match(a).with(Pup, () => "").otherwise((it) => it.trim()),
      // @ts-expect-error a Failure that is not Missing is left
      match(b).with(Missing, () => "").otherwise((it) => it.trim()),
      // @ts-expect-error nothing is known of the value
      match(d).with(Cell, (it) => it.value.trim()).otherwise(() => ""),
    ];`;
  const result = compile(source, { compiler });
  expect([result.errors, result.typeErrors()]).toEqual([[], []]);
});

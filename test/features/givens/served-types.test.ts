import { expect, test } from "vitest";
import { rewriteTransformer } from "../../../transformer/pipeline/rewrites.js";
import { check, execute } from "../../support/check.js";

const result = (files) => {
  const { cx } = check(files);
  return execute(cx, { before: [rewriteTransformer(cx)] }).result;
};

test.each([
  `import { is } from "covary"; export const fits = is;`,
  `export { is as fits } from "covary";`,
  `import * as all from "covary"; export const { is: fits } = all;`,
])("covary's own functions are filled in under any name: %s", (kit) => {
  expect(
    result({ "kit.ts": kit, "main.ts": `import { fits } from "./kit.js"; export const result = fits<string>(1);` }),
  ).toBe(false);
});

test("a derived instance does not serve a wider type, whose further fields it would skip", () => {
  const source = `import { summon, type Eq } from "covary";
    /** @derive Eq */ export interface Named { name: string }
    interface Person { name: string; age: number }
    export const result = summon<Eq<Person>>().equals({ name: "a", age: 1 }, { name: "a", age: 2 });`;
  expect(result(source)).toBe(false);
});

test("a test for an object type does not serve one with a further optional property", () => {
  const source = `import { is, TypeTest } from "covary";
    /** @given */ export const testPoint: TypeTest<{ n: number }> = TypeTest.of("point", (it): it is { n: number } => true);
    export const result = is<{ n: number; label?: string }>({ n: 1, label: 2 });`;
  expect(result(source)).toBe(false);
});
